// How a forecast's history fared.
import { range } from "@matroidal/core/toolkit";
import type { Posterior } from "../inference/posterior.js";
import { sum } from "../simulation/simulation.js";

/** A change to the ranges, on average: raised by `shift` times half their width, and `stretch` times as wide. */
export interface Lesson {
  readonly shift: number;
  readonly stretch: number;
}

/** How the past estimates fared, and what that did to this forecast's ranges. */
export interface TrackRecord extends Lesson {
  readonly count: number;
  /** How many actuals lay within their ranges, above them, and below them. */
  readonly held: number;
  readonly above: number;
  readonly below: number;
  /** The actuals' sum over the likely values', less 1. Absent where the likely values differ in sign, or are all 0. */
  readonly overrun?: number;
  /** The ascending indexes of past rows whose actuals look mistyped. They are in the counts, and in nothing else. */
  readonly outliers: readonly number[];
}

/** In the caller's direction. */
export function lessonOf<E>({ estimates }: Posterior<E>, { shift, stretch }: Lesson): Lesson {
  return { shift: (Math.sign(estimates.unit) * shift) / estimates.reach + 0, stretch };
}

export function trackRecordOf<E>(posterior: Posterior<E>): TrackRecord | undefined {
  if (!posterior.history) return undefined;
  const { low, median, high, actual } = posterior.history;
  const rows = range(actual.length);
  const [over, under] = [rows.filter((i) => actual[i] > high[i]), rows.filter((i) => actual[i] < low[i])];
  const [above, below] = posterior.estimates.unit > 0 ? [over, under] : [under, over];
  const isSound = (_: number, i: number): boolean => !posterior.pastSlips.has(i);
  const [likelies, actuals] = [median.filter(isSound), actual.filter(isSound)];
  const hasOneSign = likelies.some((likely) => likely > 0) !== likelies.some((likely) => likely < 0);
  return {
    count: rows.length,
    held: rows.length - above.length - below.length,
    above: above.length,
    below: below.length,
    ...(hasOneSign && { overrun: sum(actuals) / sum(likelies) - 1 }),
    outliers: [...posterior.pastSlips].sort((a, b) => a - b),
    ...lessonOf(posterior, posterior.byHistory),
  };
}
