import { describe } from "@matroidal/core/toolkit";
import {
  checkMeasuring,
  invalid,
  type Measure,
  measureInBatches,
  type Signal,
} from "@matroidal/solver/internal";
import type { LikelyBasis } from "../choice/likely-basis.js";
import type { Forecast } from "../input/forecast.js";
import { Run, type RunStop } from "./run.js";

/** When `measureUntilLikely` stops, how it asks, and where it keeps the readings. It needs a budget or a tolerance. */
export interface UntilLikelyOptions<E> {
  /** The most to spend in all, the readings already in `measured` included. Without costs, that counts readings. */
  readonly budget?: number;
  /** The expected loss that is good enough. */
  readonly tolerance?: number;
  /** The most readings in one call of `measure`. By default, each call adds an eighth to the readings so far. */
  readonly batch?: number;
  /** Your own `Map`, which is read at the start and gets each reading as it arrives. Give it again to resume. */
  readonly measured?: Map<E, number[]>;
  /** An `AbortSignal`, which `measure` is handed too. A call that is under way is waited for, so its values are kept. */
  readonly signal?: Signal;
  /** Is called, and awaited, after each batch. */
  readonly onBatch?: (progress: MeasuredOdds<E>) => unknown;
}

/** The choice and its odds after some readings. */
export interface MeasuredOdds<E> extends LikelyBasis<E> {
  /** Each element's readings, in the order of their arrival. */
  readonly measured: Map<E, number[]>;
  /** What all of them cost. */
  readonly spent: number;
}

const NAMES = ["budget", "tolerance", "batch", "measured", "signal", "onBatch"];

/**
 * Calls `measure` for batches of noisy readings, until the budget is spent or the expected loss is within the
 * tolerance. A batch may list an element many times. Unless the forecast has an `accuracy`, the noise is learnt from
 * the readings. Where all elements have the same range, it is taken as the ends of the scale.
 */
export async function measureUntilLikely<E>(
  forecast: Forecast<E>,
  measure: Measure<E>,
  options: UntilLikelyOptions<E>,
): Promise<MeasuredOdds<E> & { readonly stoppedBy: RunStop }> {
  checkMeasuring(measure, options);
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown) throw invalid(`The options may have ${NAMES.join(", ")}, but not ${describe(unknown)}`);
  const { budget = Infinity, tolerance, batch = Infinity, measured = new Map(), signal, onBatch } = options;
  if (budget === Infinity && tolerance === undefined)
    throw invalid(
      "Noisy readings never make a choice certain, so the options need a `budget` or a `tolerance`",
    );

  const run = new Run(forecast, measured, { budget, tolerance, batch });
  const odds = (): MeasuredOdds<E> => ({ ...run.evidence.odds(), measured, spent: run.spent });
  let stoppedBy: RunStop = "budget";
  function* batches(): Generator<E[]> {
    let next = run.next();
    for (; Array.isArray(next); next = run.next()) yield next;
    stoppedBy = next;
  }
  await measureInBatches(batches(), measure, {
    keep: (element, value) => run.keep(element, value),
    onBatch: onBatch && (() => onBatch(odds())),
    signal,
  });
  return { ...odds(), stoppedBy };
}
