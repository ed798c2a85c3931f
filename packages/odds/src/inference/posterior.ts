// What is believed of every weight: the stated ranges, taken through each step of the model in turn.
import { flags, where } from "@matroidal/core/toolkit";
import { Discrete } from "../distributions/discrete.js";
import { type Distribution, trustIn } from "../distributions/distribution.js";
import { quantile, VARIANCE } from "../distributions/logistic.js";
import { normalCdf, normalQuantile } from "../distributions/normal.js";
import { SplitLogistic } from "../distributions/split-logistic.js";
import { type Estimates, readEstimates } from "../input/estimates.js";
import type { Forecast } from "../input/forecast.js";
import { readGroupings } from "../input/groupings.js";
import { type History, readHistory } from "../input/history.js";
import { type Readings, type RowReading, readReadings } from "../input/readings.js";
import { type Correction, correct, NO_CORRECTION } from "./calibration.js";
import { Copula } from "./copula.js";
import { GroupEffects, type Normal, type Score } from "./group-effects.js";
import { learnFromValues } from "./lesson.js";
import { takeReading } from "./own-reading.js";
import { CORRELATION } from "./priors.js";
import { type Ranges, rangesOf, setRange } from "./ranges.js";
import { shrinkRanges } from "./shrinkage.js";
import { learnFromHistory } from "./track-record.js";

/** A value further out than this share of its curve tells its group no more than one there. */
const FAR_TAIL = 1e-6;
/** A curve is matched to another at its median, and at this percentile on either side. */
const MATCHED = { score: normalQuantile(0.9), scales: quantile(0.9) };

export class Posterior<E> {
  readonly estimates: Estimates<E>;
  readonly history: History | undefined;
  readonly readings: readonly RowReading[];
  /** The readings that count for their own rows, and teach nothing. */
  readonly wild: readonly RowReading[];
  readonly byHistory: Correction;
  /** Of the unmeasured ranges. */
  readonly byValues: Correction;
  readonly copula: Copula;
  readonly expected: Float64Array;
  private readonly ranges: Ranges;
  private readonly sets = new Map<number, Discrete>();
  private readonly isSet: Uint8Array;
  private readonly curve: SplitLogistic;

  constructor(forecast: Forecast<E>, measured?: Readings<E>) {
    const estimates = readEstimates(forecast);
    const { matroid, reach } = estimates;
    const { coverage, shrink } = forecast;
    this.estimates = estimates;
    this.history = readHistory(estimates);
    this.readings = readReadings(estimates, measured);
    const correlation = forecast.correlation ?? (this.history ? CORRELATION.withHistory : CORRELATION.usual);
    const copula = new Copula(matroid.size, correlation, readGroupings(estimates));
    const ranges = rangesOf(estimates, reach);
    this.copula = copula;
    this.ranges = ranges;
    this.curve = new SplitLogistic(estimates.floor, estimates.ceiling);
    this.isSet = new Uint8Array(matroid.size);
    for (const [at, values] of estimates.sets) this.putSet(at, new Discrete(values));

    const rows = where(matroid.size, (at) => ranges.below[at] > 0);
    if (shrink) shrinkRanges(ranges, rows, reach, coverage);
    const past = this.history && learnFromHistory(this.history, { reach, coverage, shrink });
    this.byHistory = past ? correct(ranges, copula, rows, past) : NO_CORRECTION;
    const { calibration, wild } = learnFromValues(ranges, copula, this.readings);
    const isRead = flags(
      matroid.size,
      Int32Array.from(this.readings, ({ at }) => at),
    );
    this.wild = wild;
    this.byValues = calibration
      ? correct(ranges, copula, rows, calibration, (at) => !isRead[at])
      : NO_CORRECTION;
    this.learnGroups();
    for (const reading of this.readings) this.take(reading);

    this.expected = this.means();
  }

  /** A row's distribution, where all widths are off by the factor `width`. It holds only until the next call. */
  of(at: number, width = 1): Distribution {
    if (this.isSet[at]) return this.sets.get(at) as Discrete;
    const { median, below, above } = this.ranges;
    const factor = 1 + (width - 1) * this.copula.widthExposure[at];
    return this.curve.set(median[at], factor * below[at], factor * above[at]);
  }

  isKnown(at: number): boolean {
    return !this.isSet[at] && this.ranges.below[at] === 0;
  }

  /** Whether the weight has a curve, on which no value short of a floor or a ceiling is ruled out. */
  isContinuous(at: number): boolean {
    return this.ranges.below[at] > 0;
  }

  private means(): Float64Array {
    const means = new Float64Array(this.isSet.length);
    for (let at = 0; at < means.length; at++) means[at] = this.of(at).mean;
    return means;
  }

  private learnGroups(): void {
    if (this.copula.groupings.length === 0 || this.readings.length === 0) return;
    const isWild = new Set(this.wild);
    const telling = this.readings.filter((reading) => !this.isKnown(reading.at) && !isWild.has(reading));
    const effects = new GroupEffects(
      this.copula,
      telling.map((reading) => this.scoreOf(reading)),
    );
    for (let at = 0; at < this.isSet.length; at++)
      if (!this.isKnown(at)) this.condition(at, effects.scoreOf(at));
    effects.narrowGroups();
  }

  private scoreOf({ at, value, error }: RowReading): Score {
    const row = this.of(at);
    const near = Math.min(Math.max(value, row.quantile(FAR_TAIL)), row.quantile(1 - FAR_TAIL));
    const share = (row.chanceBelow(near, false) + row.chanceBelow(near, true)) / 2;
    const score = normalQuantile(Math.min(Math.max(share, FAR_TAIL), 1 - FAR_TAIL));
    return { at, value: score, noise: error && (VARIANCE * error * error) / row.variance };
  }

  /** Gives a row the distribution that it has once its normal score is known to be `score`. */
  private condition(at: number, { mean, variance }: Normal): void {
    if (variance === 1) return;
    const deviation = Math.sqrt(variance);
    this.copula.scaleLoadings(at, 1 / deviation);
    const set = this.sets.get(at);
    if (set) {
      this.putSet(at, set.withScore(mean, deviation));
      return;
    }
    const { median, below, above } = this.ranges;
    const [low, middle, high] = [-1, 0, 1].map((side) => {
      const score = mean + side * MATCHED.score * deviation;
      const scales = -quantile(normalCdf(-Math.abs(score)));
      return score < 0 ? -below[at] * scales : above[at] * scales;
    });
    setRange(
      this.ranges,
      at,
      median[at] + middle,
      (middle - low) / MATCHED.scales,
      (high - middle) / MATCHED.scales,
    );
  }

  private take(reading: RowReading): void {
    const { at, value, error, miss } = reading;
    const set = this.sets.get(at);
    let trust = 1;
    // A known weight or a finite set that its reading rules out was wrong, and leaves only the reading.
    if (error === 0 || (miss !== 0 && !this.isContinuous(at))) {
      this.isSet[at] = 0;
      setRange(this.ranges, at, value, error, error);
    } else if (set) {
      this.putSet(at, set.given(reading));
      trust = trustIn(error, set.variance);
    } else if (this.isContinuous(at)) trust = takeReading(this.ranges, at, reading);
    // The reading's own error is shared with no other row.
    this.copula.scaleLoadings(at, Math.sqrt(1 - trust));
    this.copula.widthExposure[at] = 1 - trust;
  }

  private putSet(at: number, set: Discrete): void {
    this.sets.set(at, set);
    this.isSet[at] = 1;
    setRange(this.ranges, at, set.mean, 0, 0);
  }
}
