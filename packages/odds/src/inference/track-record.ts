// What past estimates show of this table's: reference class forecasting.
import { where } from "@matroidal/core/toolkit";
import type { History } from "../input/history.js";
import { type Calibration, calibrate, observe } from "./calibration.js";
import { rangesOf } from "./ranges.js";
import { typicalOf } from "./regression/covariates.js";
import { shrinkRanges } from "./shrinkage.js";
import { findSlips } from "./slips.js";

export interface PastLesson {
  /** Absent where no past row teaches anything. */
  readonly calibration?: Calibration;
  /** The past rows whose actuals look mistyped, and teach nothing. */
  readonly slips: ReadonlySet<number>;
}

/** Past rows may come from many jobs, so they count as independent. Those without a width teach nothing. */
export function learnFromHistory(
  history: History,
  { reach, coverage, shrink }: { reach: number; coverage: number; shrink?: boolean },
): PastLesson {
  const ranges = rangesOf(history, reach);
  const rows = where(history.actual.length, (at) => ranges.below[at] > 0);
  const actuals = Array.from(rows, (at) => ({ at, value: history.actual[at], error: 0 }));
  const slips = findSlips(ranges, actuals);
  const sound = actuals.filter(({ at }) => !slips.has(at));
  if (sound.length === 0) return { slips };
  if (shrink) shrinkRanges(ranges, rows, reach, coverage);
  const typical = typicalOf(ranges);
  const observations = sound.map((actual) => observe(ranges, actual.at, actual, typical));
  return { calibration: calibrate(observations, typical, 0), slips };
}
