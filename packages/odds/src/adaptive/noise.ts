// How noisy each row's readings are, learnt from their scatter. The model is quasi-binomial: on a scale from 0 to 1,
// a row of mean m has readings of variance φ·m·(1 − m). That is exact for passes and fails, where φ is 1. Near one end
// of the scale it describes skewed scores, and far from both it describes noise that is the same at every mean.
import type { Tally } from "./tally.js";

/** A row's own scatter is pooled with so many readings' worth of all rows', and with more where tails are heavy. */
const POOLED_READINGS = 10;
/** An end this many times the readings' span away is as good as none. */
const FAR = 30;
/** No unseen reading is expected beyond so many spans, or a carelessly wide scale would keep a run going for ever. */
const FURTHEST_UNSEEN = 100;
const NORMAL_KURTOSIS = 3;

export interface Scale {
  readonly low: number;
  readonly high: number;
}

/** A row's readings on the scale from 0 to 1. */
interface Sample {
  readonly mean: number;
  readonly count: number;
  /** Its φ: its readings tell as much as `count / dispersion` passes and fails would. */
  readonly dispersion: number;
}

/** The variance of a pass or fail with this mean. */
export function binomialVariance(mean: number): number {
  return mean * (1 - mean);
}

/** How many readings repeat an earlier one of their row. */
export function degreesOfFreedom(tallies: readonly Tally[]): number {
  return tallies.reduce((total, { count }) => total + Math.max(count - 1, 0), 0);
}

/** Some of `tallies` must have a reading. `stated` is the span of the rows' ranges. */
export function learnNoise(tallies: readonly Tally[], stated: Scale): { scale: Scale; samples: Sample[] } {
  const repeated = tallies.filter(({ count }) => count > 1);
  const scale = fitScale(repeated, spanOf(tallies), stated);
  const width = scale.high - scale.low;
  const shareOf = ({ mean }: Tally): number => Math.min(Math.max((mean - scale.low) / width, 0), 1);
  // What a row's squares would sum to if every reading lay at an end.
  const mostSquares = (tally: Tally): number =>
    (tally.count - 1) * binomialVariance(shareOf(tally)) * width ** 2;

  // Readings that agree so far may yet differ, so one more disagreement is counted: the least that was seen.
  const unseen = leastDisagreement(repeated, width) ** 2 / 4;
  const common =
    repeated.reduce((total, { squares }) => total + squares, unseen) /
    repeated.reduce((total, tally) => total + mostSquares(tally), unseen);
  // A variance from few readings is often too low, as Student's t allows for.
  const caution = 1 + 4 / Math.max(degreesOfFreedom(repeated), 1);
  const pooled = (POOLED_READINGS * (kurtosisOf(repeated) - 1)) / (NORMAL_KURTOSIS - 1);
  const samples = tallies.map((tally): Sample => {
    const freedom = Math.max(tally.count - 1, 0);
    const own = freedom > 0 && mostSquares(tally) > 0 ? tally.squares / mostSquares(tally) : common;
    const dispersion = (caution * (pooled * common + freedom * own)) / (pooled + freedom);
    return { mean: shareOf(tally), count: tally.count, dispersion: Math.min(dispersion, 1) };
  });
  return { scale, samples };
}

/**
 * The variance that a row's mean has from readings unlike its own so far, such as a timeout. By the rule of succession,
 * about one in `count` + 2 is such, where `count` is of all rows. It may lie anywhere up to an end of the `stated` scale.
 */
export function unseenVariance({ least, most }: Tally, seen: Scale, stated: Scale, count: number): number {
  const gap = Math.max(least - stated.low, stated.high - most, 0);
  return (
    (Math.min(gap, stated.high - stated.low, FURTHEST_UNSEEN * (seen.high - seen.low)) / 2 / (count + 2)) ** 2
  );
}

export function spanOf(tallies: readonly Tally[]): Scale {
  return {
    low: tallies.reduce((low, { least }) => Math.min(low, least), Infinity),
    high: tallies.reduce((high, { most }) => Math.max(high, most), -Infinity),
  };
}

/** Each end is the furthest reading, the stated end, or far off: whichever best explains the rows' scatter. */
function fitScale(repeated: readonly Tally[], seen: Scale, stated: Scale): Scale {
  const span = seen.high - seen.low;
  if (span === 0) return { low: Math.min(seen.low, stated.low), high: Math.max(seen.high, stated.high) };
  const margins = (toStated: number): number[] => [
    0,
    Math.min(Math.max(toStated, 0), FAR * span),
    FAR * span,
  ];
  let [best, least] = [seen, Infinity];
  for (const below of margins(seen.low - stated.low))
    for (const above of margins(stated.high - seen.high)) {
      const scale = { low: seen.low - below, high: seen.high + above };
      const misfit = misfitOf(repeated, scale);
      if (misfit < least) [best, least] = [scale, misfit];
    }
  return best;
}

/** The negative log-likelihood of the rows' variances, at the dispersion that fits best. A row counts up to a point. */
function misfitOf(repeated: readonly Tally[], { low, high }: Scale): number {
  const typical = repeated.reduce((total, { mean }) => total + mean, 0) / repeated.length;
  let [weights, logarithms, ratios] = [0, 0, 0];
  for (const { count, mean, squares } of repeated) {
    // A row whose readings all lie at an end would have no variance, and would decide the matter alone.
    const inside = mean + (typical - mean) / (count * count);
    const variance = (inside - low) * (high - inside);
    const weight = 1 / (1 / (count - 1) + 1 / POOLED_READINGS);
    weights += weight;
    logarithms += weight * Math.log(variance);
    ratios += (weight * squares) / (count - 1) / variance;
  }
  return ratios > 0 ? logarithms + weights * Math.log(ratios) : Infinity;
}

function leastDisagreement(repeated: readonly Tally[], width: number): number {
  return repeated.reduce((gap, { least, most }) => (most > least ? Math.min(gap, most - least) : gap), width);
}

/** Of all readings about their rows' means, and no less than a normal curve's. */
function kurtosisOf(repeated: readonly Tally[]): number {
  let [count, squares, fourths] = [0, 0, 0];
  for (const tally of repeated) {
    count += tally.count;
    squares += tally.squares;
    fourths += tally.fourths;
  }
  const kurtosis = (count * (fourths / squares)) / squares;
  return kurtosis > NORMAL_KURTOSIS && kurtosis < Infinity ? kurtosis : NORMAL_KURTOSIS;
}
