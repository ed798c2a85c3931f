import { sortByKey, where } from "@matroidal/core/toolkit";
import { type Bounded, type Part, partOf } from "./instance.js";

/** What can be decided about an element without measuring anything. */
export const Status = { open: 0, in: 1, out: 2 } as const;

/**
 * Lemma 3.4 in two sorts and two half partner passes. An uncertain element is `in` when blue and `out`
 * when red. Ties among certain elements go to the earlier one, so that all these decisions can be taken
 * together: with every uncertain element decided, those that are `in` form a uniformly optimal basis.
 */
export function settle(bounded: Bounded): Uint8Array {
  const status = new Uint8Array(bounded.matroid.size);
  markIn(bounded, status);
  markOut(bounded, status);
  return status;
}

function markIn({ matroid, low, high }: Bounded, status: Uint8Array): void {
  const order = sortByKey(low, certainAtOneEnd(low, high, "start"));
  const partners = matroid.partners(order, "basis");
  for (let step = 0; step < order.length; step++) {
    const partner = partners[step];
    if (partner < step) continue;
    if (partner === order.length || low[order[partner]] >= high[order[step]]) status[order[step]] = Status.in;
  }
}

function markOut({ matroid, low, high }: Bounded, status: Uint8Array): void {
  const order = sortByKey(high, certainAtOneEnd(low, high, "end"));
  const spanned = matroid.spannedByPrefix(order, (step, earlier) => high[order[earlier]] <= low[order[step]]);
  for (let step = 0; step < order.length; step++) if (spanned[step]) status[order[step]] = Status.out;
}

/** All positions, the certain ones together: a known x ranks before areas from x and after areas up to x. */
function certainAtOneEnd(low: Float64Array, high: Float64Array, end: "start" | "end"): Int32Array {
  let certainCount = 0;
  for (let position = 0; position < low.length; position++)
    if (low[position] === high[position]) certainCount++;
  const positions = new Int32Array(low.length);
  let nextCertain = end === "start" ? 0 : low.length - certainCount;
  let nextUncertain = end === "start" ? certainCount : 0;
  for (let position = 0; position < low.length; position++) {
    positions[low[position] === high[position] ? nextCertain++ : nextUncertain++] = position;
  }
  return positions;
}

/** The positions that have a status. */
export function withStatus(status: Uint8Array, wanted: number): Int32Array {
  return where(status.length, (position) => status[position] === wanted);
}

/** What is left to decide. It has the same feasible queries as the whole (Lemma 3.12). */
export function openPart(bounded: Bounded | Part, status: Uint8Array): Part {
  return partOf(bounded, withStatus(status, Status.open), withStatus(status, Status.in));
}
