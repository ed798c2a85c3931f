// U-RED (Erlebach, Hoffmann and Kammer): add elements by their low ends, and whenever a circuit closes,
// measure until one of its members is surely the heaviest, and drop that one.
import { concat, type IndexedMatroid, range, select, sortByKey, where } from "@matroidal/core/toolkit";
import type { Part } from "./instance.js";

/** What a run knows so far, by position in the instance. A measured element's ends are equal. */
export interface Knowledge {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** What is left of each cost after the local-ratio steps. */
  readonly unpaid: Float64Array;
}

/** Yields the positions to measure; the caller records each in `known` before it resumes. */
export function* scanCircuits(open: Part, known: Knowledge): Generator<number, void, void> {
  const order = sortByKey(open.low, sortByKey(open.high));
  const origin = order.map((position) => open.origin[position]);
  yield* admit(
    open.matroid.minor(order, new Int32Array(0)),
    origin,
    0,
    known,
    new Uint8Array(known.low.length),
  );
}

/**
 * The first `heldCount` elements are independent, and the others arrive in turn. Each half of the
 * arrivals gets a minor with only the held elements that can matter to it, so a circuit costs about its
 * own length, times the log₂ m levels of this recursion.
 */
function* admit(
  matroid: IndexedMatroid,
  origin: Int32Array,
  heldCount: number,
  known: Knowledge,
  dropped: Uint8Array,
): Generator<number, void, void> {
  const middle = (heldCount + matroid.size) >> 1;
  for (const [start, end] of [
    [heldCount, middle],
    [middle, matroid.size],
  ]) {
    if (start === end) continue;
    const held = where(start, (position) => !dropped[origin[position]]);
    const order = concat(held, range(end).subarray(start));
    const partners = matroid.partners(order, "basis");
    // A held element that is no heavier than any arrival can be is never measured or dropped.
    const lightestArrival = known.low[origin[start]];
    const matters = (position: number, step: number): boolean =>
      partners[step] < order.length && (position >= start || known.high[origin[position]] > lightestArrival);

    const keep = select(order, matters);
    const keptOrigin = keep.map((position) => origin[position]);
    const arrivals = select(keep, (position) => position >= start).length;
    if (arrivals === 0) continue;
    if (end - start === 1) {
      dropped[yield* breakCircuit(keptOrigin, known)] = 1;
      continue;
    }
    const contract = select(order, (position, step) => !matters(position, step));
    yield* admit(matroid.minor(keep, contract), keptOrigin, keep.length - arrivals, known, dropped);
  }
}

/** Measures within a circuit until a member is surely its heaviest, and returns that member. */
function* breakCircuit(
  circuit: Int32Array,
  { low, high, unpaid }: Knowledge,
): Generator<number, number, void> {
  const outranks = (a: number, b: number): boolean =>
    b < 0 || high[a] > high[b] || (high[a] === high[b] && low[a] > low[b]);
  for (;;) {
    let [top, second] = [-1, -1];
    for (const member of circuit) {
      if (outranks(member, top)) [top, second] = [member, top];
      else if (outranks(member, second)) second = member;
    }
    if (second < 0 || low[top] >= high[second]) return top;

    // With open intervals, a member wholly inside the top one's range makes that one unavoidable.
    if (circuit.some((member) => member !== top && low[member] >= low[top] && high[member] > low[top]))
      yield top;
    else if (low[second] === high[second]) yield top;
    else {
      // Every sufficient set holds one of the two, so charging both costs at most twice the best.
      const charge = Math.min(unpaid[top], unpaid[second]);
      unpaid[top] -= charge;
      unpaid[second] -= charge;
      // When both are paid off, the lower one is the better buy: it tends to lie on later circuits too.
      yield unpaid[second] === 0 ? second : top;
    }
  }
}
