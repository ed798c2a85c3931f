// What a run's readings show. There are three cases: the noise is stated; it is learnt, and the ranges are estimates;
// or it is learnt, and the ranges give only the ends of the scale.
import { where } from "@matroidal/core/toolkit";
import type { Area } from "@matroidal/solver";
import { type LikelyBasis, likelyBasis } from "../choice/likely-basis.js";
import { VARIANCE } from "../distributions/logistic.js";
import { Posterior } from "../inference/posterior.js";
import type { Estimates } from "../input/estimates.js";
import type { Forecast } from "../input/forecast.js";
import type { Readings } from "../input/readings.js";
import { readErrors } from "../query/limits.js";
import { binomialVariance, learnNoise, spanOf, unseenVariance } from "./noise.js";
import { shrinkMeans } from "./populations.js";
import { between, shrunkForecast, withinScale } from "./shrunk-forecast.js";
import type { Tally } from "./tally.js";

export interface Evidence<E> {
  readonly posterior: Posterior<E>;
  /** The variance of one more reading of each row, in the posterior's inner weights. */
  readonly noise: Float64Array;
  odds(): LikelyBasis<E>;
}

/** The rows whose weights are not known. */
export function uncertainRows<E>({ low, high }: Estimates<E>): Int32Array {
  return where(low.length, (at) => low[at] < high[at]);
}

/** Whether the forecast tells no uncertain row from another, so that its ranges give only the ends of the scale. */
export function isScaleOnly<E>(estimates: Estimates<E>): boolean {
  const { forecast, low, median, high } = estimates;
  const rows = uncertainRows(estimates);
  const isAlike = (weights: Float64Array): boolean => rows.every((at) => weights[at] === weights[rows[0]]);
  return !forecast.shared?.length && !forecast.history && [low, median, high].every(isAlike);
}

export function withStatedNoise<E>(forecast: Forecast<E>, readings: Readings<E>): Evidence<E> {
  const posterior = new Posterior(forecast, readings);
  const errors = readErrors(posterior) ?? new Float64Array(posterior.expected.length);
  const noise = errors.map((error) => VARIANCE * error * error);
  return { posterior, noise, odds: () => likelyBasis(forecast, readings) };
}

/** `tallies` are by position, in inner weights. Some uncertain row must have a reading. */
export function withLearntNoise<E>(estimates: Estimates<E>, tallies: readonly Tally[]): Evidence<E> {
  const rows = uncertainRows(estimates);
  const read = Array.from(rows, (at) => tallies[at]);
  const stated = {
    low: rows.reduce((low, at) => Math.min(low, estimates.low[at]), Infinity),
    high: rows.reduce((high, at) => Math.max(high, estimates.high[at]), -Infinity),
  };
  const { scale, samples } = learnNoise(read, stated);
  const shrunk = shrinkMeans(
    samples.map(({ mean, count, dispersion }) => ({ mean, trials: count / dispersion })),
  );
  const noise = new Float64Array(tallies.length);
  for (let i = 0; i < rows.length; i++)
    noise[rows[i]] = samples[i].dispersion * binomialVariance(shrunk[i].mean) * (scale.high - scale.low) ** 2;

  if (!isScaleOnly(estimates)) {
    const means = meansWithErrors(estimates, rows, tallies, noise);
    const posterior = new Posterior(estimates.forecast, means);
    return { posterior, noise, odds: () => likelyBasis(estimates.forecast, means) };
  }
  const seen = spanOf(read);
  const count = read.reduce((total, tally) => total + tally.count, 0);
  const widened = shrunk.map((row, i) => {
    const unseen = unseenVariance(read[i], seen, stated, count) / (scale.high - scale.low) ** 2;
    return { ...row, variance: row.variance + unseen };
  });
  const forecast = shrunkForecast(estimates, rows, widened, scale);
  const posterior = new Posterior(forecast);
  const rescale = (estimates.unit / posterior.estimates.unit) ** 2;
  const ends = {
    low: Math.max(Math.min(stated.low, seen.low), estimates.floor),
    high: Math.min(Math.max(stated.high, seen.high), estimates.ceiling),
  };
  return {
    posterior,
    noise: noise.map((variance) => variance * rescale),
    odds: () => withinScale(likelyBasis(forecast), estimates, ends),
  };
}

/** Each row's mean reading as a range, which the model weighs against the row's own estimate. */
function meansWithErrors<E>(
  { ground, unit, reach }: Estimates<E>,
  rows: Int32Array,
  tallies: readonly Tally[],
  noise: Float64Array,
): Readings<E> {
  const means = new Map<E, Area>();
  for (const at of rows) {
    const { count, mean } = tallies[at];
    const margin = reach * Math.sqrt(noise[at] / count / VARIANCE);
    if (count > 0) means.set(ground.elementAt(at), between((mean - margin) * unit, (mean + margin) * unit));
  }
  return means;
}
