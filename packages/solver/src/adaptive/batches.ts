import {
  concat,
  defineMatroid,
  flags,
  gather,
  groundSet,
  range,
  select,
  sortByKey,
  where,
} from "@matroidal/core/toolkit";
import { extremePasses } from "../decide/thresholds.js";
import { minimumCostQuery } from "../plan/queries.js";
import { exactly } from "../problem/area.js";
import { hasGaps, type Instance, type Part } from "../problem/instance.js";
import { notAMatroid, type Progress } from "./progress.js";

/**
 * One review of all that is open may fill several batches, up to this share of what is measured or still
 * open. A long run then needs few reviews, and wastes little on elements that a fresher one would have
 * decided.
 */
export const SHARE_PER_REVIEW = 1 / 32;

/**
 * Yields up to `size` positions at a time until nothing is open; the caller records them in `progress`
 * before it resumes. All come from the cheapest plan of what is left, so together they never cost more
 * than the plan at the start. The unavoidable ones go first, and then those that are nearest to being so.
 */
export function* inBatches<E>(progress: Progress<E>, size: number): Generator<Int32Array, void, void> {
  const { instance, isMeasured } = progress;
  const paying = select(instance.paying, (position) => !isMeasured[position]);
  yield* split(paying, size);

  let measuredCount = isMeasured.reduce((count, flag) => count + flag, 0);
  for (let open = progress.reduce(); open.matroid.size > 0; open = progress.reduce()) {
    const unavoidable = progress.unavoidable(open);
    const atOnce = Math.max(
      unavoidable.length,
      SHARE_PER_REVIEW * Math.min(measuredCount, open.matroid.size),
    );
    const count = size * Math.max(1, Math.floor(atOnce / size));
    const fillers = count > unavoidable.length ? nearestFirst(instance, open, unavoidable) : [];
    const queue = concat(unavoidable, fillers).subarray(0, count);
    if (queue.length === 0) throw notAMatroid();
    yield* split(queue, size);
    measuredCount += queue.length;
  }
}

export function* split(positions: Int32Array, size: number): Generator<Int32Array, void, void> {
  for (let start = 0; start < positions.length; start += size)
    yield positions.slice(start, start + size).sort();
}

/** The plan for `open` without `taken`, by how far each falls short of being unavoidable, times its cost. */
export function nearestFirst<E>(instance: Instance<E>, open: Part, taken: Int32Array): Int32Array {
  const { matroid, low, high, origin } = open;
  const { lowest, highest } = extremePasses(open);
  // Where few of many are chosen, the contest is at the low ends: an element matters if it can get in.
  // Where most are chosen, it is the mirror image. The power was found by trial, and steers only the cost.
  const chosenShare = matroid.greedy(range(matroid.size)).length / matroid.size;
  const [lowWeight, highWeight] = [(1 - chosenShare) ** 4, chosenShare ** 4];
  const shortfall = low.map((_, at) => {
    const tooHeavy = excess(low[at], lowest.threshold[at]);
    const tooLight = excess(highest.threshold[at], high[at]);
    return (lowWeight * tooHeavy + highWeight * tooLight) * Math.max(0, instance.costAt(origin[at])) || 0;
  });
  const isTaken = flags(instance.low.length, taken);
  const candidates = select(planFor(instance, open), (at) => !isTaken[origin[at]]);
  return gather(origin, sortByKey(shortfall, candidates));
}

/** Equal infinite ends differ by nothing. */
const excess = (a: number, b: number): number => (a > b ? a - b : 0);

/** The cheapest feasible query, as positions of `open`. */
function planFor<E>(instance: Instance<E>, { matroid, low, high, origin }: Part): Int32Array {
  if (!hasGaps(instance)) return where(matroid.size, (at) => low[at] < high[at]);
  const { query } = minimumCostQuery({
    matroid: defineMatroid(groundSet(range(matroid.size)), matroid.isIndependent, matroid.fastPaths),
    area: (at) => (low[at] < high[at] ? instance.areaAt(origin[at]) : exactly(low[at])),
    cost: (at) => Math.max(0, instance.costAt(origin[at])),
  });
  return Int32Array.from(query);
}
