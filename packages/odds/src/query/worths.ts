// What each row's readings are expected to save, by their number.
import { floatArray, intArray } from "@matroidal/core/toolkit";
import type { Query } from "./query.js";

/** Worths are worked out at counts that grow by this factor, and interpolated between them. */
const GROWTH = 1.3;
/** Large tables get fewer counts, further apart. */
const STEPS = { fewest: 2, inAll: 2e5 };

/** The counts from 1 to `most` at which the worths of `size` rows are worked out. */
export function countsUpTo(most: number, size: number): number[] {
  const steps = Math.max(STEPS.inAll / size, STEPS.fewest);
  const growth = Math.max(GROWTH, most ** (1 / steps));
  const counts = [1];
  for (let count = 1; count < most; counts.push(count)) count = Math.min(Math.ceil(count * growth), most);
  return counts;
}

/** Lots on offer, with what each of their readings is worth. */
export interface Lots extends Query {
  readonly rates: Float64Array;
}

export class Worths {
  readonly counts: readonly number[];
  /** Row by row, the worth at each of `counts`. */
  readonly values: Float64Array;

  constructor(counts: readonly number[], values: Float64Array) {
    this.counts = counts;
    this.values = values;
  }

  copy(): Worths {
    return new Worths(this.counts, this.values.slice());
  }

  /** Makes any number of a row's readings worth at least `worth`. */
  raise(at: number, worth: number): void {
    const { counts, values } = this;
    for (let index = at * counts.length; index < (at + 1) * counts.length; index++)
      values[index] = Math.max(values[index], worth);
  }

  /** The worth of `count` readings of a row. */
  of(at: number, count: number): number {
    const { counts, values } = this;
    if (count === 0) return 0;
    let step = 0;
    while (step < counts.length - 1 && counts[step] < count) step++;
    const index = at * counts.length + step;
    if (count >= counts[step]) return values[index];
    const short = (counts[step] - count) / (counts[step] - counts[step - 1]);
    return values[index] - short * (values[index] - values[index - 1]);
  }

  /**
   * The readings of `rows` beyond `from` and up to `to`, as lots. Worth is S-shaped in the count: one reading may be
   * worth nothing where twenty are worth much. So a lot's rate is its slope on the concave envelope of the worths.
   */
  lots(rows: Int32Array, from: (at: number) => number, to: (at: number) => number): Lots {
    const room = rows.length * this.counts.length;
    const lots = { rows: intArray(room), sizes: intArray(room), rates: floatArray(room) };
    let length = 0;
    for (let i = 0; i < rows.length; i++) {
      const at = rows[i];
      const first = length;
      const most = to(at);
      let count = from(at);
      for (let step = 0; step < this.counts.length && count < most; step++) {
        const next = Math.min(this.counts[step], most);
        if (next <= count) continue;
        lots.rows[length] = at;
        lots.sizes[length] = next - count;
        lots.rates[length] = (this.of(at, next) - this.of(at, count)) / (next - count);
        poolRisingRates(lots, first, length++);
        count = next;
      }
    }
    return {
      rows: lots.rows.subarray(0, length),
      sizes: lots.sizes.subarray(0, length),
      rates: lots.rates.subarray(0, length),
    };
  }
}

/** Averages the `last` lot's rate with those before it, back to `first`, until no rate exceeds an earlier one. */
function poolRisingRates({ sizes, rates }: Lots, first: number, last: number): void {
  let start = last;
  let size = sizes[last];
  let rate = rates[last];
  while (start > first && rates[start - 1] < rate) {
    start--;
    size += sizes[start];
    rate += ((rates[start] - rate) * sizes[start]) / size;
  }
  if (start < last) rates.fill(rate, start, last + 1);
}
