import { concat, gather, intArray, range, select, sortWithKeys } from "@matroidal/core/toolkit";
import { type Bounded, type Part, partOf } from "../problem/instance.js";

/** What can be decided about an element without measuring anything. */
export const Status = { open: 0, in: 1, out: 2 } as const;

/** Up to this many elements, sorting them all is quicker than screening some out first. */
const FEW_ELEMENTS = 40;

/**
 * Lemma 3.4 in two sorts and two half partner passes. An uncertain element is `in` when blue and `out`
 * when red. Ties among certain elements go to the earlier one, so that all these decisions can be taken
 * together: with every uncertain element decided, those that are `in` form a uniformly optimal basis.
 */
export function settle(bounded: Bounded): Uint8Array {
  const { matroid, low, high } = bounded;
  const screened = matroid.size > FEW_ELEMENTS && matroid.fastPaths.screen?.(low, high);
  if (!screened) return settleBySorting(bounded);
  // What is screened is strictly in or out, so it changes nothing for the rest, not even in ties.
  const { taken, rest, fastPaths } = screened;
  const ofRest = settleBySorting({
    matroid: matroid.minor(rest, taken, fastPaths),
    low: gather(low, rest),
    high: gather(high, rest),
  });
  const status = new Uint8Array(matroid.size).fill(Status.out);
  for (let i = 0; i < taken.length; i++) status[taken[i]] = Status.in;
  for (let i = 0; i < rest.length; i++) status[rest[i]] = ofRest[i];
  return status;
}

function settleBySorting(bounded: Bounded): Uint8Array {
  const status = new Uint8Array(bounded.matroid.size);
  markOut(bounded, range(status.length), status);
  // Deleting red elements changes no other colour (Lemma 3.17), and often leaves little to sort.
  markIn(bounded, withStatus(status, Status.open), status);
  return status;
}

function markOut(bounded: Bounded, positions: Int32Array, status: Uint8Array): void {
  const { order, keys: highs } = sortWithKeys(bounded.high, byCertainty(bounded, positions, "last"));
  const lows = gather(bounded.low, order);
  const spanned = bounded.matroid.spannedByPrefix(order, (step, earlier) => highs[earlier] <= lows[step]);
  for (let step = 0; step < order.length; step++) status[order[step]] = Status.out * spanned[step];
}

function markIn(bounded: Bounded, positions: Int32Array, status: Uint8Array): void {
  const { order, keys: lows } = sortWithKeys(bounded.low, byCertainty(bounded, positions, "first"));
  const highs = gather(bounded.high, order);
  const partners = bounded.matroid.partners(order, "basis");
  for (let step = 0; step < order.length; step++) {
    const partner = partners[step];
    if (partner === order.length || (partner > step && lows[partner] >= highs[step]))
      status[order[step]] = Status.in;
  }
}

/** Breaks ties before a sort: a known x goes before areas that start at x, and after those that end there. */
function byCertainty({ low, high }: Bounded, positions: Int32Array, certainGo: "first" | "last"): Int32Array {
  let leading = 0;
  while (leading < positions.length && low[positions[leading]] < high[positions[leading]]) leading++;
  if (leading === positions.length) return positions;
  const certain = select(positions, (position) => low[position] === high[position]);
  const uncertain = select(positions, (position) => low[position] < high[position]);
  return certainGo === "first" ? concat(certain, uncertain) : concat(uncertain, certain);
}

/** The positions that have a status, ascending. `where` would spend a call on each, twice in every plan. */
export function withStatus(status: Uint8Array, wanted: number): Int32Array {
  const found = intArray(status.length);
  let count = 0;
  for (let position = 0; position < status.length; position++) {
    found[count] = position;
    count += Number(status[position] === wanted);
  }
  return found.subarray(0, count);
}

/** What is left to decide. It has the same feasible queries as the whole (Lemma 3.12). */
export function openPart(bounded: Bounded | Part, status: Uint8Array): Part {
  return partOf(bounded, withStatus(status, Status.open), withStatus(status, Status.in));
}
