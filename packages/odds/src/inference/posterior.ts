// What is believed of every weight: the stated ranges, taken through each step of the model in turn.
import { flags, where } from "@matroidal/core/toolkit";
import type { Distribution } from "../distributions/distribution.js";
import { type Estimates, readEstimates } from "../input/estimates.js";
import type { Forecast } from "../input/forecast.js";
import { readGroupings } from "../input/groupings.js";
import { type History, readHistory } from "../input/history.js";
import { type Readings, type RowReading, readReadings } from "../input/readings.js";
import { type Correction, correct, NO_CORRECTION } from "./calibration.js";
import { Copula } from "./copula.js";
import { learnGroups } from "./groups.js";
import { learnFromValues } from "./lesson.js";
import { Marginals } from "./marginals.js";
import { takeReading } from "./own-reading.js";
import { CORRELATION } from "./priors.js";
import { shrinkRanges } from "./shrinkage.js";
import { learnFromHistory } from "./track-record.js";

export class Posterior<E> {
  readonly estimates: Estimates<E>;
  readonly history: History | undefined;
  /** The past rows that teach nothing, as their actuals look mistyped. */
  readonly pastSlips: ReadonlySet<number>;
  readonly readings: readonly RowReading[];
  /** The readings that count for their own rows, and teach nothing. */
  readonly wild: ReadonlySet<RowReading>;
  readonly byHistory: Correction;
  /** Of the unmeasured ranges. */
  readonly byValues: Correction;
  readonly copula: Copula;
  readonly expected: Float64Array;
  private readonly marginals: Marginals;

  constructor(forecast: Forecast<E>, measured?: Readings<E>) {
    const estimates = readEstimates(forecast);
    const history = readHistory(estimates);
    const readings = readReadings(estimates, measured);
    const marginals = new Marginals(estimates);
    const { size, ranges } = marginals;
    const { reach } = estimates;
    const {
      coverage,
      shrink,
      correlation = history ? CORRELATION.withHistory : CORRELATION.usual,
    } = forecast;
    const copula = new Copula(size, correlation, readGroupings(estimates));
    const curves = where(size, (at) => marginals.isContinuous(at));

    if (shrink) shrinkRanges(ranges, curves, reach, coverage);

    const past = history && learnFromHistory(history, { reach, coverage, shrink });
    this.byHistory = past?.calibration ? correct(ranges, copula, curves, past.calibration) : NO_CORRECTION;
    this.pastSlips = past?.slips ?? new Set();

    const { calibration, wild } = learnFromValues(ranges, copula, readings);
    const isRead = flags(
      size,
      Int32Array.from(readings, ({ at }) => at),
    );
    this.byValues = calibration
      ? correct(ranges, copula, curves, calibration, (at) => !isRead[at])
      : NO_CORRECTION;

    const sound = readings.filter((reading) => !wild.has(reading));
    learnGroups(marginals, copula, sound);

    for (const reading of readings) takeReading(marginals, copula, reading);

    this.estimates = estimates;
    this.history = history;
    this.readings = readings;
    this.wild = wild;
    this.copula = copula;
    this.marginals = marginals;
    this.expected = meansOf(marginals);
  }

  /** A row's distribution, where all widths are off by the factor `width`. It holds only until the next call. */
  of(at: number, width = 1): Distribution {
    return this.marginals.of(at, 1 + (width - 1) * this.copula.widthExposure[at]);
  }

  isKnown(at: number): boolean {
    return this.marginals.isKnown(at);
  }

  /** Whether the weight has a curve, on which no value short of a floor or a ceiling is ruled out. */
  isContinuous(at: number): boolean {
    return this.marginals.isContinuous(at);
  }
}

function meansOf(marginals: Marginals): Float64Array {
  const means = new Float64Array(marginals.size);
  for (let at = 0; at < means.length; at++) means[at] = marginals.of(at).mean;
  return means;
}
