// What is believed of a table of ranges before any value. docs/odds.md has the same as a table.
import { VARIANCE } from "../distributions/logistic.js";
import type { Typical } from "./regression/covariates.js";

/** The correlation of all rows' errors where a forecast gives none. A history accounts for part of it. */
export const CORRELATION = { usual: 0.3, withHistory: 0.2 };

/** The deviation of the logarithm of the factor by which all widths are off together. Independent rows have none. */
export function widthDoubtAt(correlation: number): number {
  return Math.min(0.9 * Math.sqrt(correlation), 0.5);
}

/** A value may be a blunder. Its distance from the median, in stated scales, then has a Lomax distribution. */
export const BLUNDER = { chance: 0.02, scale: 50 };

export function blunderDensity(distance: number): number {
  return (BLUNDER.chance * BLUNDER.scale) / (2 * (BLUNDER.scale + Math.abs(distance)) ** 2);
}

/** Each side's tail is logistic with the weight of so many values. No value counts as further than so many scales. */
export const TAILS = { priorValues: 2, farthest: 20 };

/** One way in which a table of ranges is commonly wrong. */
export interface Hypothesis {
  readonly weight: number;
  /** Whether every row has the same error on top of its own, where otherwise its own is multiplied. */
  readonly isAdded: boolean;
  /** The logarithm of that factor, or of the added error over the typical scale, is normal. */
  readonly logSize: { readonly mean: number; readonly deviation: number };
  /** The deviation of the rows' bias, over their true scale. */
  readonly bias: number;
}

export const HYPOTHESES: readonly Hypothesis[] = [
  // Somewhat too wide or too narrow.
  { weight: 0.3, isAdded: false, logSize: { mean: 0, deviation: 0.55 }, bias: 1.1 },
  // Several times too wide.
  { weight: 0.1, isAdded: false, logSize: { mean: -0.9, deviation: 0.5 }, bias: 0.4 },
  // Several times too narrow.
  { weight: 0.07, isAdded: false, logSize: { mean: 1.2, deviation: 1 }, bias: 0.4 },
  // All far too low, or all far too high.
  { weight: 0.03, isAdded: false, logSize: { mean: 0.3, deviation: 0.7 }, bias: 5 },
  // Blind to a source of error.
  { weight: 0.25, isAdded: true, logSize: { mean: 1.5, deviation: 1 }, bias: 0.4 },
];

/**
 * The weight of the ranges being right, beside the hypotheses' own. Before any value they are taken at their
 * word, and this eases away from that, so that one value that fits does not make all the others less sure.
 */
export function weightAsStated(values: number): number {
  return 0.3 + 4 / values;
}

/** The true widths, and a normal prior on the coefficients of the bias. */
export interface Prior {
  /** A row's true scale is `stretch` times the stated one, plus `added` times its level. */
  readonly stretch: number;
  readonly added: number;
  /** The coefficients are `mean`, plus a standard normal amount of each of the `directions`. */
  readonly mean: readonly number[];
  readonly directions: readonly (readonly number[])[];
}

export const AS_STATED: Prior = { stretch: 1, added: 0, mean: [0, 0, 0, 0], directions: [] };

/** The deviation of a bias in proportion to the weights, beside that of one in proportion to the widths. */
const OVERRUN = 0.7;
/** Values that match their estimates more closely than this were likely copied from them. */
const LEAST_STRETCH = 0.15;

/** Ranges that are wrong by this `size` may be biased by their widths, by their weights, and away from the centre. */
export function priorAt({ isAdded, bias }: Hypothesis, size: number, typical: Typical): Prior {
  const [stretch, added] = isAdded ? [1, size] : [Math.max(size, LEAST_STRETCH), 0];
  const scale = (stretch + added) * typical.scale;
  const overrun = (OVERRUN * bias * scale) / Math.hypot(typical.centre, Math.sqrt(typical.variance), scale);
  const pull = regressionToTheMean(scale, typical) / 2;
  return {
    stretch,
    added,
    mean: [0, 0, 0, -pull],
    directions: [
      [bias * stretch, bias * added, 0, 0],
      [0, 0, overrun, 0],
      [0, 0, 0, pull],
    ],
  };
}

/** Error that the ranges do not own to may be what made an estimate extreme. This is its share of the variance. */
function regressionToTheMean(scale: number, typical: Typical): number {
  const unstated = VARIANCE * (scale ** 2 - typical.scale ** 2);
  return unstated > 0 ? unstated / (unstated + typical.variance) : 0;
}
