// A robust Bayesian regression of residuals on the rows' covariates, at one guess of the true widths.
import { VARIANCE } from "../../distributions/logistic.js";
import { BLUNDER, blunderDensity, type Prior } from "../priors.js";
import { Cholesky } from "./cholesky.js";
import { dot, Term } from "./covariates.js";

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
function carriedOver(correlation: number): number {
  return Math.sqrt(correlation);
}

/**
 * Finds the likeliest coefficients by iteratively reweighted least squares, and integrates around them by
 * Laplace's method. The observations' errors have this `correlation`, which is one more direction of bias.
 */
export function regress(prior: Prior, observations: readonly Observation[], correlation: number): Fit {
  const { stretch, added, mean } = prior;
  const common = Math.sqrt(correlation * VARIANCE);
  const commonError = (part: number): number[] => [part * common * stretch, part * common * added, 0, 0];
  const directions = [...prior.directions, commonError(1)];
  const widthOf = (each: Observation): number => STUDENT.width * spreadOf(each, prior, correlation);

  const widths = observations.map(widthOf);
  let step = leastSquares(observations, widths, mean, directions, mean);
  for (let round = 1; round < REWEIGHTINGS; round++)
    step = leastSquares(observations, widths, mean, directions, step.coefficients);
  const { amounts, coefficients, precision } = step;

  const ifSound = ({ residual, covariates, scale }: Observation, width: number): number => {
    const misfit = 1 + ((residual - dot(coefficients, covariates)) / width) ** 2 / STUDENT.freedom;
    return ((1 - BLUNDER.chance) * STUDENT.peak * (scale / width)) / (misfit * misfit * misfit);
  };
  const ifBlunder = ({ residual, scale }: Observation): number => blunderDensity(residual / scale);
  const evidence = observations.reduce(
    (sum, each, i) => sum + each.weight * Math.log(ifSound(each, widths[i]) + ifBlunder(each)),
    -dot(amounts, amounts) / 2 - precision.logVolume,
  );

  const lasting = [...prior.directions, commonError(carriedOver(correlation))];
  const unitAt = (i: number): number[] => amounts.map((_, j) => Number(i === j));
  return {
    stretch,
    added,
    evidence,
    coefficients: moved(mean, lasting, amounts),
    deviations: () => amounts.map((_, i) => moved([0, 0, 0, 0], lasting, precision.scatter(unitAt(i)))),
    chanceOfBlunder: (each) => ifBlunder(each) / (ifBlunder(each) + ifSound(each, widthOf(each))),
  };
}

/** The logistic scale of a value around the bias: its row's own error at these true widths, and the reading's. */
export function spreadOf(
  { error, scale, covariates }: Observation,
  { stretch, added }: Pick<Prior, "stretch" | "added">,
  correlation: number,
): number {
  const own = Math.sqrt(1 - correlation) * (stretch * scale + added * covariates[Term.level]);
  return error === 0 ? own : Math.hypot(own, error);
}

/** One step. Observations count less the further they lie from what the coefficients of `before` predict. */
function leastSquares(
  observations: readonly Observation[],
  widths: readonly number[],
  mean: readonly number[],
  directions: Prior["directions"],
  before: readonly number[],
): { amounts: number[]; coefficients: number[]; precision: Cholesky } {
  const matrix = directions.map((_, i) => directions.map((_, j) => Number(i === j)));
  const [right, effects] = [directions.map(() => 0), new Float64Array(directions.length)];
  for (let row = 0; row < observations.length; row++) {
    const { residual, covariates, weight: full } = observations[row];
    const perWidth = 1 / widths[row];
    const misfit = ((residual - dot(before, covariates)) * perWidth) ** 2;
    const weight = (full * (STUDENT.freedom + 1)) / (STUDENT.freedom + misfit);
    const z = (residual - dot(mean, covariates)) * perWidth;
    for (let i = 0; i < effects.length; i++) {
      effects[i] = dot(directions[i], covariates) * perWidth;
      right[i] += weight * effects[i] * z;
      for (let j = 0; j <= i; j++) matrix[i][j] += weight * effects[i] * effects[j];
    }
  }
  const precision = new Cholesky(matrix);
  const amounts = precision.solve(right);
  return { amounts, coefficients: moved(mean, directions, amounts), precision };
}

function moved(
  from: readonly number[],
  directions: Prior["directions"],
  amounts: readonly number[],
): number[] {
  const to = [...from];
  for (let i = 0; i < directions.length; i++)
    for (let term = 0; term < to.length; term++) to[term] += amounts[i] * directions[i][term];
  return to;
}
