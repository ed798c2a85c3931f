// Shrunk means as a forecast, so that their odds come from the same simulation as any other's.
import { type Area, interval } from "@matroidal/solver";
import { ThresholdPass } from "@matroidal/solver/internal";
import type { LikelyBasis } from "../choice/likely-basis.js";
import { HALF_MEAN, quantile, VARIANCE } from "../distributions/logistic.js";
import type { Estimates } from "../input/estimates.js";
import type { Forecast } from "../input/forecast.js";
import { binomialVariance, type Scale } from "./noise.js";
import type { Shrunk } from "./populations.js";

const COVERAGE = 0.8;
/** A split logistic curve whose sides have 1 − x and 1 + x times its scale has a skewness of about this times x. */
const SKEWNESS_PER_TILT = 3.15;
const MOST_TILT = 0.8;
const MOST_CORRELATION = 0.9;

/** Each of `rows` gets a curve with the mean, the variance and the skewness of its posterior on `scale`. */
export function shrunkForecast<E>(
  estimates: Estimates<E>,
  rows: Int32Array,
  shrunk: readonly Shrunk[],
  scale: Scale,
): Forecast<E> {
  const { forecast, ground, unit } = estimates;
  const width = scale.high - scale.low;
  const means = estimates.median.slice();
  const curves = new Map<E, { area: Area; likely: number }>();
  shrunk.forEach(({ mean, variance }, i) => {
    const skewness = (2 * (1 - 2 * mean) * Math.sqrt(variance)) / (binomialVariance(mean) + variance) || 0;
    const tilt = Math.min(Math.max(skewness / SKEWNESS_PER_TILT, -MOST_TILT), MOST_TILT);
    const side = Math.sqrt(variance / VARIANCE) * width;
    const reach = side * quantile((1 + COVERAGE) / 2);
    means[rows[i]] = scale.low + mean * width;
    const median = means[rows[i]] - 2 * HALF_MEAN * tilt * side;
    const area = between((median - (1 - tilt) * reach) * unit, (median + (1 + tilt) * reach) * unit);
    curves.set(ground.elementAt(rows[i]), { area, likely: median * unit });
  });
  const { isChosen } = new ThresholdPass(estimates.matroid).run(means);
  return {
    matroid: forecast.matroid,
    maximize: forecast.maximize,
    optional: forecast.optional,
    area: (element) => curves.get(element)?.area ?? forecast.area(element),
    likely: (element) => curves.get(element)?.likely,
    coverage: COVERAGE,
    correlation: correlationOf(shrunk.filter((_, i) => isChosen[rows[i]])),
  };
}

/** The one correlation that gives the total of these rows its shared variance. */
function correlationOf(rows: readonly Shrunk[]): number {
  const shared = rows.reduce((total, { sharedVariance }) => total + Math.sqrt(sharedVariance), 0);
  const whole = rows.reduce((total, { variance }) => total + Math.sqrt(variance), 0);
  return Math.min((shared / whole) ** 2 || 0, MOST_CORRELATION);
}

/** The curves have no ends, which keeps their means exact. But no total may pass what the `ends` of the scale allow. */
export function withinScale<E>(odds: LikelyBasis<E>, estimates: Estimates<E>, ends: Scale): LikelyBasis<E> {
  const { ground, low, high, unit } = estimates;
  const chosen = ground.positionsOf(odds.basis);
  const totalAt = (end: number): number =>
    chosen.reduce((total, at) => total + (low[at] < high[at] ? end : low[at]) * unit, 0);
  const [least, most] = [totalAt(ends.low), totalAt(ends.high)].sort((a, b) => a - b);
  const clip = (total: number): number => Math.min(Math.max(total, least), most);
  const { p10, p50, p90, mean } = odds.total;
  const total = { p10: clip(p10), p50: clip(p50), p90: clip(p90), mean: clip(mean) };
  return { ...odds, total, percentiles: odds.percentiles.map(clip) };
}

export function between(one: number, other: number): Area {
  return interval(Math.min(one, other), Math.max(one, other));
}
