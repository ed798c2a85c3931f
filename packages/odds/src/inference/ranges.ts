// Ranges as split logistic curves, by position.
import type { Stated } from "../input/estimates.js";

/** Each row's median, and its scale on either side. Both scales are 0 for a known weight or a finite set. */
export interface Ranges {
  readonly median: Float64Array;
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** A range whose likely value is one of its ends can still miss there, by about this share of its width. */
const LEAST_SIDE = 1e-3;
/** A miss on the short side of a lopsided range says little of the others, so a side counts as this share at least. */
const LEAST_SIDE_OF_MISS = 0.2;

/** The curves on which the stated ends lie `reach` scales from the median. */
export function rangesOf({ low, median, high }: Stated, reach: number): Ranges {
  const [below, above] = [new Float64Array(low.length), new Float64Array(low.length)];
  for (let at = 0; at < low.length; at++) {
    const least = LEAST_SIDE * (high[at] - low[at]);
    if (least / reach === 0) continue;
    below[at] = Math.max(median[at] - low[at], least) / reach;
    above[at] = Math.max(high[at] - median[at], least) / reach;
  }
  return { median: median.slice(), below, above };
}

export function scaleOf({ below, above }: Ranges, at: number): number {
  return (below[at] + above[at]) / 2;
}

/** The scale by which to judge how far out `value` lies. */
export function scaleOfMiss({ median, below, above }: Ranges, at: number, value: number): number {
  return Math.max(value < median[at] ? below[at] : above[at], LEAST_SIDE_OF_MISS * (below[at] + above[at]));
}

export function setRange(ranges: Ranges, at: number, median: number, below: number, above: number): void {
  ranges.median[at] = median;
  ranges.below[at] = below;
  ranges.above[at] = above;
}
