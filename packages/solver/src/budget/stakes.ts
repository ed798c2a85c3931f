import { byMidpoints } from "../decide/regret.js";
import { openPart, settle } from "../decide/settle.js";
import { extremePasses } from "../decide/thresholds.js";
import { type Bounded, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";

/**
 * For each element, the most that leaving it unmeasured can add to the regret of `lowRegretBasis`: 0 if
 * it is certain, surely in or surely out, and at most half its range.
 */
export function stakes<E>(problem: Problem<E>): Map<E, number> {
  const instance = readProblem(problem);
  const open = openPart(instance, settle(instance));
  const byPosition = new Float64Array(instance.low.length);
  stakesOf(open, byMidpoints(open).middle).forEach((stake, at) => {
    byPosition[open.origin[at]] = stake;
  });
  const found = new Map<E, number>();
  for (let at = 0; at < byPosition.length; at++) found.set(instance.ground.elements[at], byPosition[at]);
  return found;
}

export function stakesOf(open: Bounded, middle: Float64Array): Float64Array {
  const { lowest, highest } = extremePasses(open);
  return stakesBetween(open, middle, lowest.threshold, highest.threshold);
}

/**
 * What each element can lose while its threshold is between `least` and `most`. Going by the midpoint as
 * it was rounded, rather than by half the range, keeps this true of ranges a few digits wide.
 */
export function stakesBetween(
  { low, high }: Bounded,
  middle: Float64Array,
  least: Float64Array,
  most: Float64Array,
): Float64Array {
  return middle.map((mid, at) => {
    const ifTaken = mid <= most[at] ? high[at] - Math.max(least[at], mid) : 0;
    const ifLeft = mid >= least[at] ? Math.min(most[at], mid) - low[at] : 0;
    const stake = Math.max(ifTaken, ifLeft, 0);
    // An infinite midpoint on the wrong side gives NaN, for a loss without limit.
    return Number.isNaN(stake) ? Infinity : stake;
  });
}
