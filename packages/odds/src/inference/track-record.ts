// What past estimates show of this table's: reference class forecasting.
import { where } from "@matroidal/core/toolkit";
import type { History } from "../input/history.js";
import { type Calibration, calibrate, observe } from "./calibration.js";
import { typicalOf } from "./covariates.js";
import { rangesOf } from "./ranges.js";
import { shrinkRanges } from "./shrinkage.js";

/** Past rows may come from many jobs, so they count as independent. Those without a width teach nothing. */
export function learnFromHistory(
  history: History,
  { reach, coverage, shrink }: { reach: number; coverage: number; shrink?: boolean },
): Calibration | undefined {
  const ranges = rangesOf(history, reach);
  const rows = where(history.actual.length, (at) => ranges.below[at] > 0);
  if (rows.length === 0) return undefined;
  if (shrink) shrinkRanges(ranges, rows, reach, coverage);
  const typical = typicalOf(ranges);
  const observations = Array.from(rows, (at) =>
    observe(ranges, at, { value: history.actual[at], error: 0 }, typical),
  );
  return calibrate(observations, typical, 0);
}
