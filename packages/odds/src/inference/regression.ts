// A robust Bayesian regression of residuals on the rows' covariates, at one guess of the true widths.
import { VARIANCE } from "../distributions/logistic.js";
import { Cholesky } from "./cholesky.js";
import { dot, Term } from "./covariates.js";
import { BLUNDER, blunderDensity, type Prior } from "./priors.js";

/** A value, set against its row's estimate. */
export interface Observation {
  /** The value less the median. */
  readonly residual: number;
  /** The scale of the value's own error. */
  readonly error: number;
  /** The row's stated scale on the value's side. */
  readonly scale: number;
  readonly covariates: readonly number[];
  /** Below 1 where values of one group repeat each other. */
  readonly weight: number;
}

/** A prior after the observations. */
export interface Fit {
  readonly stretch: number;
  readonly added: number;
  /** The logarithm of the marginal likelihood. */
  readonly evidence: number;
  /** The posterior mean of the coefficients that hold for rows not yet measured. */
  readonly coefficients: readonly number[];
  /** Their posterior covariance, as independent standard deviations. */
  deviations(): number[][];
  chanceOfBlunder(observation: Observation): number;
}

/** Residuals follow a Student curve about as wide as the logistic one, so that a far value sways little. */
const STUDENT = { freedom: 5, width: 1.5, peak: 8 / (3 * Math.PI * Math.sqrt(5)) };
const REWEIGHTINGS = 3;

/** The part of the measured rows' common error that holds for the other rows too. */
export function carriedOver(correlation: number): number {
  return Math.sqrt(correlation);
}

/**
 * Finds the likeliest coefficients by iteratively reweighted least squares, and integrates around them by
 * Laplace's method. The observations' errors have this `correlation`, which is one more direction of bias.
 */
export function regress(prior: Prior, observations: readonly Observation[], correlation: number): Fit {
  const { stretch, added, mean } = prior;
  const common = Math.sqrt(correlation * VARIANCE);
  const commonError = [common * stretch, common * added, 0, 0];
  const directions = [...prior.directions, commonError];
  const standardise = ({ residual, error, scale, covariates, weight }: Observation): Point => {
    const own = Math.sqrt(1 - correlation) * (stretch * scale + added * covariates[Term.level]);
    const width = STUDENT.width * (error === 0 ? own : Math.hypot(own, error));
    const z = (residual - dot(mean, covariates)) / width;
    return { z, effects: directions.map((direction) => dot(direction, covariates) / width), width, weight };
  };

  const points = observations.map(standardise);
  let step = leastSquares(points, new Array(directions.length).fill(0));
  for (let round = 1; round < REWEIGHTINGS; round++) step = leastSquares(points, step.amounts);
  const { amounts, precision } = step;

  const ifSound = ({ z, effects, width }: Point, { scale }: Observation): number => {
    const misfit = 1 + (z - dot(effects, amounts)) ** 2 / STUDENT.freedom;
    return ((1 - BLUNDER.chance) * STUDENT.peak * (scale / width)) / (misfit * misfit * misfit);
  };
  const ifBlunder = ({ residual, scale }: Observation): number => blunderDensity(residual / scale);
  const evidence = observations.reduce(
    (sum, each, i) => sum + each.weight * Math.log(ifSound(points[i], each) + ifBlunder(each)),
    -dot(amounts, amounts) / 2 - precision.logVolume,
  );

  const lasting = [...prior.directions, commonError.map((part) => carriedOver(correlation) * part)];
  const combine = (by: readonly number[]): number[] =>
    mean.map((_, term) => lasting.reduce((sum, direction, i) => sum + by[i] * direction[term], 0));
  return {
    stretch,
    added,
    evidence,
    coefficients: combine(amounts).map((part, term) => mean[term] + part),
    deviations: () =>
      amounts.map((_, i) => combine(precision.scatter(amounts.map((_, j) => Number(i === j))))),
    chanceOfBlunder: (each) => ifBlunder(each) / (ifBlunder(each) + ifSound(standardise(each), each)),
  };
}

/** A residual, and what each direction would add to it, in units of its `width`. */
interface Point {
  readonly z: number;
  readonly effects: readonly number[];
  readonly width: number;
  readonly weight: number;
}

/** Points count less the further they lie from what the amounts of `before` predict. */
function leastSquares(
  points: readonly Point[],
  before: readonly number[],
): { amounts: number[]; precision: Cholesky } {
  const matrix = before.map((_, i) => before.map((_, j) => Number(i === j)));
  const right = before.map(() => 0);
  for (const { z, effects, weight: full } of points) {
    const weight = (full * (STUDENT.freedom + 1)) / (STUDENT.freedom + (z - dot(effects, before)) ** 2);
    for (let i = 0; i < effects.length; i++) {
      right[i] += weight * effects[i] * z;
      for (let j = 0; j <= i; j++) matrix[i][j] += weight * effects[i] * effects[j];
    }
  }
  const precision = new Cholesky(matrix);
  return { amounts: precision.solve(right), precision };
}
