// A list of readings to take.
import { gather, range, select } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";

/** Lot `i` is `sizes[i]` readings of the row at `rows[i]`. A row may have several lots. */
export interface Query {
  readonly rows: Int32Array;
  readonly sizes: Int32Array;
}

/** One reading for each entry of `rows`. */
export function oneEach(rows: Int32Array): Query {
  return { rows, sizes: new Int32Array(rows.length).fill(1) };
}

export function firstLots({ rows, sizes }: Query, length: number): Query {
  return { rows: rows.subarray(0, length), sizes: sizes.subarray(0, length) };
}

/** `query` without the readings of each of `size` rows that come after its first `most`. */
export function cutDown({ rows, sizes }: Query, most: (at: number) => number, size: number): Query {
  const taken = new Int32Array(size);
  const cut = new Int32Array(sizes.length);
  for (let i = 0; i < rows.length; i++) {
    cut[i] = Math.min(sizes[i], most(rows[i]) - taken[rows[i]]);
    taken[rows[i]] += cut[i];
  }
  const kept = select(range(rows.length), (i) => cut[i] > 0);
  return { rows: gather(rows, kept), sizes: gather(cut, kept) };
}

export function readingsIn({ sizes }: Query): number {
  let total = 0;
  for (let i = 0; i < sizes.length; i++) total += sizes[i];
  return total;
}

/** How often `query` reads each of `size` rows. */
export function countsOf({ rows, sizes }: Query, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let i = 0; i < rows.length; i++) counts[rows[i]] += sizes[i];
  return counts;
}

/** As the decimals add up, so that three readings at 0.1 fit a budget of 0.3. */
export function costOf({ rows, sizes }: Query, costs: Float64Array): number {
  return decimalSum(rows.length, (i) =>
    sizes[i] === 1 ? costs[rows[i]] : Number((sizes[i] * costs[rows[i]]).toPrecision(15)),
  );
}
