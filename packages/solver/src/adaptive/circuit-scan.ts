// U-RED (Erlebach, Hoffmann and Kammer): add elements by their low ends, and whenever a circuit closes,
// measure until one of its members is surely the heaviest, and drop that one.
import { concat, type IndexedMatroid, range, select, sortByKey, where } from "@matroidal/core/toolkit";
import type { Part } from "../problem/instance.js";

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
  // Of the known weights only the greatest matters. The other members wait by their high ends.
  let known = { member: -1, weight: -Infinity };
  const record = (member: number): void => {
    if (low[member] > known.weight) known = { member, weight: low[member] };
  };
  const waiting: number[] = [];
  for (const member of circuit) {
    if (low[member] < high[member]) waiting.push(member);
    else record(member);
  }
  // Equal infinite ends differ by NaN, which falls through like 0.
  waiting.sort((a, b) => high[a] - high[b] || low[a] - low[b] || 0);
  const greatestLowUpTo: number[] = [];
  for (const member of waiting)
    greatestLowUpTo.push(Math.max(greatestLowUpTo.at(-1) ?? -Infinity, low[member]));

  for (let top = waiting.pop(); top !== undefined && high[top] > known.weight; ) {
    const second = waiting.at(-1);
    if (known.weight <= low[top] && (second === undefined || high[second] <= low[top])) return top;

    // With open intervals, a member wholly inside the top one's range makes that one unavoidable.
    let chosen = top;
    if (second !== undefined && known.weight <= low[top] && greatestLowUpTo[waiting.length - 1] < low[top]) {
      // Every sufficient set holds one of the two, so charging both costs at most twice the best.
      const charge = Math.min(unpaid[top], unpaid[second]);
      unpaid[top] -= charge;
      unpaid[second] -= charge;
      // When both are paid off, the lower one is measured, as it tends to lie on later circuits too.
      if (unpaid[second] === 0) chosen = second;
    }
    yield chosen;
    record(chosen);
    const next = waiting.pop();
    if (chosen === top) top = next;
  }
  return known.member;
}
