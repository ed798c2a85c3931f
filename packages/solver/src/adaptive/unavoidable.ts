import { sortByKey, where } from "@matroidal/core/toolkit";
import type { Instance, Part } from "../problem/instance.js";

/** By position in the instance, whether each end of its area is itself a possible weight. */
export interface ClosedEnds {
  readonly low: Uint8Array;
  readonly high: Uint8Array;
}

/** Looks at `positions` alone, since each costs a call of the problem's `area`. */
export function closedEnds<E>(instance: Instance<E>, positions: Int32Array): ClosedEnds {
  const closed = { low: new Uint8Array(instance.low.length), high: new Uint8Array(instance.low.length) };
  for (const position of positions) {
    const area = instance.areaAt(position);
    closed.low[position] = Number(area.has(area.low));
    closed.high[position] = Number(area.has(area.high));
  }
  return closed;
}

/**
 * The elements that every sufficient set holds, whatever the true weights: those whose threshold is
 * strictly inside their range however light or heavy the others are. Gives positions of `part`.
 */
export function findUnavoidable({ matroid, low, high, origin }: Part, closed: ClosedEnds): Int32Array {
  /** Flags the positions whose threshold, with all weights at one end, is inside their own range. */
  function clearOf(ends: Float64Array, isClosed: Uint8Array, inwards: 1 | -1): Uint8Array {
    // An open end counts as a weight infinitesimally further in.
    const nudge = ends.map((_, at) => (low[at] < high[at] && !isClosed[origin[at]] ? inwards : 0));
    const order = sortByKey(ends, sortByKey(nudge));
    const clear = new Uint8Array(order.length);
    matroid.partners(order).forEach((partner, step) => {
      const [position, rival] = [order[step], order[partner]];
      if (rival === undefined) return;
      const isTied = ends[rival] === ends[position];
      clear[position] = Number(isTied ? nudge[rival] !== 0 : inwards * (partner - step) > 0);
    });
    return clear;
  }
  const aboveLow = clearOf(low, closed.low, 1);
  const belowHigh = clearOf(high, closed.high, -1);
  return where(low.length, (position) => aboveLow[position] === 1 && belowHigh[position] === 1);
}
