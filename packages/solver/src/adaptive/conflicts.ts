import { MatroidalError } from "@matroidal/core";
import { concat, range, select, sortByKey } from "@matroidal/core/toolkit";
import { type Bounded, minorOf, type Part } from "../problem/instance.js";

const MOST_PAIRS = 10_000_000;

/**
 * The pairs of an element of `basis` and one of `outside` that could replace it and be lighter, side by
 * side. The rest of the basis is `fixed`. Halving the outside on ever smaller minors makes a pair cost
 * about log m steps of a partner pass.
 */
export function findConflicts(
  { matroid, low, high }: Bounded,
  basis: Int32Array,
  outside: Int32Array,
  fixed: Int32Array,
): Int32Array {
  let pairs: Int32Array = new Int32Array(1024);
  let length = 0;

  function record(inner: Int32Array, outer: number): void {
    const needed = length + 2 * inner.length;
    if (needed > 2 * MOST_PAIRS) throw tooManyPairs();
    if (needed > pairs.length) pairs = concat(pairs, new Int32Array(needed));
    for (let i = 0; i < inner.length; i++) {
      pairs[length++] = inner[i];
      pairs[length++] = outer;
    }
  }

  /** `part` has its basis first, and then the others by low ends, of which those `from` up `to` count. */
  function search(part: Part, rank: number, from: number, to: number): void {
    const { low, high, origin } = part;
    const order = concat(range(rank), range(to).subarray(from));
    const partners = part.matroid.partners(order, "basis");
    const hasConflict = (at: number): boolean =>
      partners[at] < order.length && high[at] > low[order[partners[at]]];
    const kept = select(range(rank), hasConflict);
    if (kept.length === 0) return;
    if (to - from === 1) {
      record(
        kept.map((at) => origin[at]),
        origin[from],
      );
      return;
    }
    const rest = select(range(rank), (at) => !hasConflict(at));
    const smaller = minorOf(part, concat(kept, order.subarray(rank)), rest);
    const middle = kept.length + ((to - from) >> 1);
    search(smaller, kept.length, kept.length, middle);
    search(smaller, kept.length, middle, smaller.low.length);
  }

  const all = concat(basis, sortByKey(low, outside));
  if (outside.length > 0)
    search(minorOf({ matroid, low, high }, all, fixed), basis.length, basis.length, all.length);
  return pairs.subarray(0, length);
}

function tooManyPairs(): MatroidalError {
  return new MatroidalError(
    "invalid-argument",
    `This audit has more than the limit of ${MOST_PAIRS.toLocaleString("en-US")} pairs of rivals of which one must be checked. That happens when many claims lie at the very ends of their ranges; measure some first, or follow a plan`,
  );
}
