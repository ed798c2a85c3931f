// What values show of the ranges that they were set against, and how that corrects other ranges.
import { Random } from "@matroidal/core/toolkit";
import type { Measurement } from "../distributions/distribution.js";
import { VARIANCE } from "../distributions/logistic.js";
import type { Copula } from "./copula.js";
import { type Ranges, scaleOf, scaleOfMiss, setRange } from "./ranges.js";
import { covariatesOf, dot, TERMS, Term, type Typical } from "./regression/covariates.js";
import { fitModels, type Model, type Moments, momentsOf } from "./regression/model-average.js";
import type { Observation } from "./regression/regression.js";
import { type Tails, tailsOf } from "./regression/tails.js";

/** So many values fix the bias to a thirtieth of a range's width. More would cost time and add little. */
const MOST_OBSERVATIONS = 1000;
/** In typical scales. It keeps squares finite. */
const WIDEST_RESIDUAL = 1e30;
/** The factor on all widths has the mean 1, so more doubt than this would make it tiny in most outcomes. */
const MOST_TAIL_DOUBT = 1;

export function observe(
  ranges: Ranges,
  at: number,
  { value, error }: Measurement,
  typical: Typical,
  weight = 1,
): Observation {
  const median = ranges.median[at];
  const widest = WIDEST_RESIDUAL * typical.scale;
  return {
    residual: Math.min(Math.max(value - median, -widest), widest),
    error,
    scale: Math.max(scaleOfMiss(ranges, at, value), typical.scale / WIDEST_RESIDUAL),
    covariates: covariatesOf(median, scaleOf(ranges, at), typical),
    weight,
  };
}

/** `fitModels`, on a seeded sample where there are very many observations. */
export function fitSample(
  observations: readonly Observation[],
  typical: Typical,
  correlation: number,
): Model[] {
  const random = new Random(0);
  const sample = observations.filter(() => random.next() * observations.length < MOST_OBSERVATIONS);
  return fitModels(sample, typical, correlation);
}

/** What a correction did to the ranges on average: a shift in their former scales, and a stretch. */
export interface Correction {
  readonly shift: number;
  readonly stretch: number;
}

export const NO_CORRECTION: Correction = { shift: 0, stretch: 1 };

/** What a regression found. */
export interface Calibration {
  readonly typical: Typical;
  readonly moments: Moments;
  readonly tails: Tails;
}

export function calibrate(
  observations: readonly Observation[],
  typical: Typical,
  correlation: number,
  models: readonly Model[] = fitSample(observations, typical, correlation),
): Calibration {
  const moments = momentsOf(models);
  return { typical, moments, tails: tailsOf(observations, moments, correlation) };
}

/**
 * Replaces the ranges of `rows` by their posterior predictive ones. The doubt about the bias widens each, and
 * as rows share that doubt, it also adds to their loadings. The average is over the rows that `counts`.
 */
export function correct(
  ranges: Ranges,
  copula: Copula,
  rows: Int32Array,
  { typical, moments, tails }: Calibration,
  counts: (at: number) => boolean = () => true,
): Correction {
  const { stretch, added, coefficients, covariance } = moments;
  const varianceOf = (x: readonly number[]): number => {
    let variance = 0;
    for (let i = 0; i < TERMS; i++) variance += x[i] * dot(covariance[i], x);
    return Math.max(variance, 0);
  };
  const ofTypical = covariatesOf(typical.centre, typical.scale, typical);
  const sharedBias = covariance.map((row) => dot(row, ofTypical) / Math.sqrt(varianceOf(ofTypical)) || 0);

  const x: number[] = [];
  let [before, moved, after] = [0, 0, 0];
  for (const at of rows) {
    const stated = scaleOf(ranges, at);
    covariatesOf(ranges.median[at], stated, typical, x);
    const level = added * x[Term.level];
    const bias = dot(coefficients, x);
    const below = tails.below * (stretch * ranges.below[at] + level);
    const above = tails.above * (stretch * ranges.above[at] + level);
    const scale = (below + above) / 2;
    const wider = Math.sqrt(scale ** 2 + varianceOf(x) / VARIANCE) || scale;
    // The same on both sides, which leaves the mean alone.
    const extra = Math.max(wider - scale, 0);
    setRange(ranges, at, ranges.median[at] + bias, below + extra, above + extra);

    const left = (copula.tableLoading[at] * (scale / wider)) ** 2;
    copula.scaleLoadings(at, scale / wider);
    copula.tableLoading[at] = Math.sqrt(Math.min(left + (dot(sharedBias, x) / wider) ** 2 / VARIANCE, 1));
    if (!counts(at)) continue;
    before += stated;
    moved += bias;
    after += wider;
  }
  // A heavy tail rests on a few far values, so the doubt about it is as large as its effect.
  const tailDoubt = Math.min(Math.log(Math.max(tails.below, tails.above)), MOST_TAIL_DOUBT);
  copula.logWidthVariance += moments.logWidthVariance + tailDoubt ** 2;
  return before > 0 ? { shift: moved / before, stretch: after / before } : NO_CORRECTION;
}
