// What a row's bias may depend on.
import { where } from "@matroidal/core/toolkit";
import { middleOf } from "../../input/pooling.js";
import { type Ranges, scaleOf } from "../ranges.js";

/** The places of a row's covariates, and of the coefficients that go with them. */
export const Term = {
  /** The row's own scale. */
  width: 0,
  /** The typical scale, or less for a small row. */
  level: 1,
  /** The row's median. */
  size: 2,
  /** The row's distance from the centre, or less for a small row. */
  tilt: 3,
} as const;
export const TERMS = 4;

/** A table's ranges, taken together. */
export interface Typical {
  /** The middle one of the medians, and their variance. */
  readonly centre: number;
  readonly variance: number;
  /** The distances from the centre, below and above it, up to which a trend in the medians is followed. */
  readonly span: readonly [number, number];
  /** The middle ones of the scales, and of the medians' magnitudes. */
  readonly scale: number;
  readonly size: number;
}

/** So many rows show what is typical. */
const MOST_ROWS = 4000;
/** A row whose weight and width are both under this share of the typical ones is small. */
const SMALL = 0.5;
/** A trend is followed so many times as far as it was seen. A history of small jobs must not halve a large one. */
const EXTRAPOLATION = 2;

/** At least one of `ranges` must have a width. */
export function typicalOf(ranges: Ranges): Typical {
  const all = where(ranges.median.length, (at) => ranges.below[at] > 0);
  const count = Math.min(all.length, MOST_ROWS);
  const rows = Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]);
  const medians = rows.map((at) => ranges.median[at]);
  const mean = medians.reduce((sum, median) => sum + median) / count;
  const centre = middleOf(medians);
  return {
    centre,
    span: [EXTRAPOLATION * (Math.min(...medians) - centre), EXTRAPOLATION * (Math.max(...medians) - centre)],
    variance: medians.reduce((sum, median) => sum + (median - mean) ** 2, 0) / count,
    scale: middleOf(rows.map((at) => scaleOf(ranges, at))),
    size: middleOf(rows.map((at) => Math.abs(ranges.median[at]) + scaleOf(ranges, at))),
  };
}

/** Writes a row's covariates into `x`. What is learnt in absolute amounts reaches a small row only in proportion. */
export function covariatesOf(median: number, scale: number, typical: Typical, x: number[] = []): number[] {
  const { centre, span } = typical;
  const ratio = Math.max((Math.abs(median) + scale) / typical.size, scale / typical.scale);
  const part = Math.min(ratio / SMALL, 1);
  x[Term.width] = scale;
  x[Term.level] = part * typical.scale;
  x[Term.size] = median;
  x[Term.tilt] = part * Math.min(Math.max(median - part * centre, part * span[0]), part * span[1]);
  return x;
}

export function dot(first: readonly number[], second: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] * second[i];
  return total;
}
