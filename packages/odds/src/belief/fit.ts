// How well one guess at the ranges' true width explains the readings, and which drift it then suggests.
import { Cholesky } from "./cholesky.js";
import { type Drift, drifted, offsetIn, type World } from "./world.js";

/** A reading, set against its row's estimate. */
export interface Surprise {
  /** The reading less the median. */
  readonly gap: number;
  readonly error: number;
  /** The row's scale on the reading's side. */
  readonly scale: number;
  /** The row's median less the centre of all. */
  readonly offCentre: number;
}

/** A world, give or take a standard normal amount of each of the `drifts`. */
export interface Guess {
  readonly world: World;
  readonly drifts: readonly Drift[];
}

/** A guess after the readings. Its amounts of drift are now normal, with this `precision`. */
export interface Fit extends Guess {
  readonly precision: Cholesky;
  /** The logarithm of the readings' likelihood, but for a constant. */
  readonly evidence: number;
}

/** Readings are weighed by a Student curve as wide as the standard shape, so one wild value cannot sway all rows. */
const STUDENT = { freedom: 5, width: 1.5 };
const REWEIGHINGS = 3;

/** Finds the likeliest drift by reweighted least squares, and integrates around it by Laplace's method. */
export function fit({ world, drifts }: Guess, surprises: readonly Surprise[]): Fit {
  const points = surprises.map((surprise) => standardise(surprise, world, drifts));
  const none = drifts.map(() => 0);
  let step = leastSquares(points, none);
  for (let round = 1; round < REWEIGHINGS; round++) step = leastSquares(points, step.amounts);
  const { amounts, precision } = step;

  let evidence = -dot(amounts, amounts) / 2 - precision.logVolume;
  for (const { z, effects, width } of points) {
    const misfit = (z - dot(effects, amounts)) ** 2 / STUDENT.freedom;
    evidence -= Math.log(width) + ((STUDENT.freedom + 1) / 2) * Math.log1p(misfit);
  }
  return { world: drifted(world, drifts, amounts), drifts, precision, evidence };
}

/** A surprise and what each drift would add to it, in units of its `width`. */
interface Point {
  readonly z: number;
  readonly effects: readonly number[];
  readonly width: number;
}

function standardise(
  { gap, error, scale, offCentre }: Surprise,
  world: World,
  drifts: readonly Drift[],
): Point {
  const own = world.stretch * scale + world.floor;
  const width = STUDENT.width * (error === 0 ? own : Math.hypot(own, error));
  return {
    z: (gap - offsetIn(world, scale, offCentre)) / width,
    effects: drifts.map((drift) => offsetIn(drift, scale, offCentre) / width),
    width,
  };
}

/** Points count less the further they lie from what the amounts of `before` predict. */
function leastSquares(
  points: readonly Point[],
  before: readonly number[],
): { amounts: number[]; precision: Cholesky } {
  const matrix = before.map((_, i) => before.map((_, j) => Number(i === j)));
  const right = before.map(() => 0);
  for (const { z, effects } of points) {
    const weight = (STUDENT.freedom + 1) / (STUDENT.freedom + (z - dot(effects, before)) ** 2);
    for (let i = 0; i < effects.length; i++) {
      right[i] += weight * effects[i] * z;
      for (let j = 0; j <= i; j++) matrix[i][j] += weight * effects[i] * effects[j];
    }
  }
  const precision = new Cholesky(matrix);
  return { amounts: precision.solve(right), precision };
}

function dot(first: readonly number[], second: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] * second[i];
  return total;
}
