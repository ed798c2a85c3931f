// The stated ranges as curves, and what their readings show of them.
import { gather, where } from "@matroidal/core/toolkit";
import type { Crowd } from "./faults.js";
import type { Surprise } from "./fit.js";
import type { Estimates } from "./forecast.js";
import { type Lesson, learn, NO_LESSON } from "./lesson.js";
import { Random } from "./random.js";
import type { RowReading } from "./readings.js";

/** A range whose likely value is one of its ends can still miss there, by about this share of its width. */
const LEAST_SIDE = 1e-3;
/** A miss on the short side of a lopsided range says little of the others, so a side counts as this share at least. */
const LEAST_TELLING_SIDE = 0.2;
/** So many readings fix the shared drift to a fiftieth of a range's width. More would cost time and add nothing. */
const MOST_SURPRISES = 2000;
/** In scales. It keeps squares finite. */
const WIDEST_GAP = 1e30;

/** Each row's scales on either side of its median. Both are 0 for a known weight or a finite set. */
export interface Scales {
  readonly below: Float64Array;
  readonly above: Float64Array;
}

export function scalesOf<E>({ low, median, high, sets, reach }: Estimates<E>): Scales {
  const [below, above] = [new Float64Array(low.length), new Float64Array(low.length)];
  for (let at = 0; at < low.length; at++) {
    const least = LEAST_SIDE * (high[at] - low[at]);
    if (least / reach === 0) continue;
    below[at] = Math.max(median[at] - low[at], least) / reach;
    above[at] = Math.max(high[at] - median[at], least) / reach;
  }
  for (const at of sets.keys()) below[at] = above[at] = 0;
  return { below, above };
}

export function lessonOf(readings: readonly RowReading[], median: Float64Array, scales: Scales): Lesson {
  const { below, above } = scales;
  const telling = readings.filter(({ at }) => below[at] > 0);
  if (telling.length === 0) return NO_LESSON;
  const crowd = crowdOf(median, scales);
  const random = new Random(0);
  const sample = telling.filter(() => random.next() * telling.length < MOST_SURPRISES);
  const surprises = sample.map(({ at, value, error }): Surprise => {
    const side = value < median[at] ? below[at] : above[at];
    const scale = Math.max(side, LEAST_TELLING_SIDE * (below[at] + above[at]), crowd.scale / WIDEST_GAP);
    const gap = Math.min(Math.max(value - median[at], -WIDEST_GAP * crowd.scale), WIDEST_GAP * crowd.scale);
    return { gap, error, scale, offCentre: median[at] - crowd.centre };
  });
  return learn(surprises, crowd);
}

function crowdOf(median: Float64Array, { below, above }: Scales): Crowd {
  const ranges = where(median.length, (at) => below[at] > 0);
  const medians = gather(median, ranges);
  const centre = medians.reduce((sum, value) => sum + value) / medians.length;
  const variance = medians.reduce((sum, value) => sum + (value - centre) ** 2, 0) / medians.length;
  const scales = medians.map((_, i) => (below[ranges[i]] + above[ranges[i]]) / 2).sort();
  return { centre, variance, scale: scales[scales.length >> 1] };
}
