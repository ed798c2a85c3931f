import { byMidpoints } from "../decide/regret.js";
import { openPart, settle } from "../decide/settle.js";
import { extremePasses, thresholdPass } from "../decide/thresholds.js";
import { type Bounded, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { inUnits } from "../problem/units.js";

/**
 * For each element, the most that leaving it unmeasured can add to the regret of `lowRegretBasis`: 0 if
 * it is certain, surely in or surely out, and at most half its range.
 */
export function stakes<E>(problem: Problem<E>): Map<E, number> {
  const instance = readProblem(problem);
  const open = openPart(instance, settle(instance));
  const byPosition = new Float64Array(instance.low.length);
  const scaled = { ...open, ...inUnits(open) };
  stakesOf(scaled, byMidpoints(scaled).middle).forEach((stake, at) => {
    byPosition[open.origin[at]] = stake / scaled.scale;
  });
  return instance.ground.mapOf((at) => byPosition[at]);
}

export function stakesOf(open: Bounded, middle: Float64Array): Float64Array {
  const { lowest, highest } = extremePasses(open);
  return stakesBetween(open, middle, lowest.threshold, highest.threshold);
}

/**
 * Three measures of what measuring each element is worth. Stakes alone suit a network. Where many compete for
 * few places, an element matters more if it adds to the regret of today's `chosen`, or is near the cut-off.
 */
export function worthsOf(
  open: Bounded,
  middle: Float64Array,
  chosen: Int32Array,
  stakes: Float64Array,
): Float64Array[] {
  const atMiddle = thresholdPass(open, middle).threshold;
  const nearCutOff = stakesBetween(open, middle, atMiddle, atMiddle);
  const worst = open.low.slice();
  for (const at of chosen) worst[at] = open.high[at];
  const inWorstCase = thresholdPass(open, worst).threshold.map((threshold, at) => {
    const loss = worst[at] === open.low[at] ? threshold - worst[at] : worst[at] - threshold;
    return Math.min(stakes[at], Math.max(loss || 0, 0));
  });
  return [
    stakes,
    stakes.map((stake, at) => stake / 4 + inWorstCase[at]),
    stakes.map((stake, at) => stake / 2 + inWorstCase[at] + nearCutOff[at]),
  ];
}

/**
 * What each element can lose while its threshold is between `least` and `most`. Going by the midpoint as
 * it was rounded, rather than by half the range, keeps this true of ranges a few digits wide.
 */
function stakesBetween(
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
