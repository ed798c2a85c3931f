// What would be believed after some planned readings, in one simulated scenario after another.
// Weights are taken as linear in their normal scores, so a reading tells of the table's factor by the best linear rule.
import { floatArray, where } from "@matroidal/core/toolkit";
import type { ThresholdPass } from "@matroidal/solver/internal";
import { partialSaving } from "../distributions/distribution.js";
import type { Preview, Scenario } from "./preview.js";
import { Spillover } from "./spillover.js";
import type { Worths } from "./worths.js";

/** Rows that share nearly all their variance still keep this much of it. */
const LEAST_LEFT = 0.005;

/** All arrays are by open row. */
export class Outlook<E> {
  /** The posterior means in the latest scenario. */
  readonly means: Float64Array;
  private readonly preview: Preview<E>;
  private readonly counts: Int32Array;
  /** The noise in the mean of a row's readings, over the variance of its weight: `Infinity` if it is not read. */
  private readonly noise: Float64Array;
  /** The variance of the table's factor, given the readings of all other rows. */
  private readonly unknown: Float64Array;
  /** How far the readings of all other rows move a row's mean, and the share of its variance that they leave. */
  private readonly shift: Float64Array;
  private readonly left: Float64Array;
  /** How far a row's readings lie from its mean, and what that says of the table's factor. */
  private readonly surprise: Float64Array;
  private readonly message: Float64Array;
  private readonly precision: number;
  private factor = 0;
  private spillover: Spillover<E> | undefined;

  /** `counts` are by position. */
  constructor(preview: Preview<E>, counts: Int32Array) {
    const { open, loading, deviation } = preview;
    this.preview = preview;
    this.counts = counts;
    [this.means, this.noise, this.unknown, this.shift, this.left, this.surprise, this.message] = Array.from(
      { length: 7 },
      () => floatArray(open.length),
    );
    let precision = 1;
    for (let row = 0; row < open.length; row++) {
      const count = deviation[row] > 0 ? counts[open[row]] : 0;
      this.noise[row] = count > 0 ? preview.noiseOf(open[row], count) : Infinity;
      precision += loading[row] * this.weightOf(row);
    }
    for (let row = 0; row < open.length; row++)
      this.unknown[row] = 1 / Math.max(precision - loading[row] * this.weightOf(row), 1);
    this.precision = precision;
  }

  /** Takes the readings that `scenario` gives. */
  observe({ truths, errors }: Scenario): this {
    const { open, expected, loading, deviation, hasGroups } = this.preview;
    const { means, noise, unknown, shift, left, surprise, message, counts } = this;
    let messages = 0;
    for (let row = 0; row < open.length; row++) {
      if (noise[row] === Infinity) continue;
      surprise[row] = truths[row] + (errors ? errors[row] / Math.sqrt(counts[open[row]]) : 0) - expected[row];
      message[row] = (this.weightOf(row) * surprise[row]) / deviation[row];
      messages += message[row];
    }
    this.factor = messages / this.precision;
    for (let row = 0; row < open.length; row++) {
      shift[row] = deviation[row] * loading[row] * (messages - message[row]) * unknown[row];
      left[row] = 1 - loading[row] * loading[row] * (1 - unknown[row]);
    }
    if (hasGroups) this.observeGroups();
    for (let row = 0; row < open.length; row++)
      means[row] =
        noise[row] === 0
          ? truths[row]
          : expected[row] + shift[row] + this.trustOf(row) * (surprise[row] - shift[row]);
    return this;
  }

  /**
   * Moves the open rows' `worths` by `share` of the way to what they are beside the other rows' readings in the latest
   * scenario. `pass` is at its means, and all widths are off by its factor `width`.
   */
  revise({ counts, values }: Worths, pass: ThresholdPass, width: number, share: number): void {
    const { preview, unknown, shift, left } = this;
    const { open, loading, deviation, posterior } = preview;
    const inGroups = this.spillover?.savingsAt(open, pass, this.counts);
    for (let row = 0; row < open.length; row++) {
      if (deviation[row] === 0) continue;
      const [at, rival] = [open[row], pass.rival[row]];
      // A reading moves the row's rival as well, through the table's factor. Only the difference can change the choice.
      const exposure = rival < 0 ? 0 : deviation[rival] * loading[rival] * (1 - this.trustOf(rival));
      const followed = (exposure * loading[row] * unknown[row]) / (deviation[row] * left[row]);
      const ownPart = this.factor - (this.factor * this.precision - this.message[row]) * unknown[row];
      const threshold = pass.threshold[row] - exposure * ownPart - shift[row];
      const weight = posterior.of(at, width);
      for (let step = 0, index = at * counts.length; step < counts.length; step++, index++) {
        const noise = preview.noiseOf(at, counts[step]);
        const moved = (Math.min(Math.abs(1 - followed), 1) * left[row]) / Math.sqrt(left[row] + noise);
        const worth = partialSaving(weight, threshold, moved) + (inGroups?.(at, noise) ?? 0);
        values[index] += share * (worth - values[index]);
      }
    }
  }

  /** What a surprise of one deviation in a row adds to the factor's mean, times its precision. */
  private weightOf(row: number): number {
    const loading = this.preview.loading[row];
    return loading / (Math.max(1 - loading * loading, LEAST_LEFT) + this.noise[row]);
  }

  /** The share of the way that a row's own readings move its mean. */
  private trustOf(row: number): number {
    return this.left[row] / (this.left[row] + this.noise[row]);
  }

  /** The groups' factors are learnt from what the table's leaves unexplained. */
  private observeGroups(): void {
    const { open, loading, deviation, posterior } = this.preview;
    const { noise, surprise, shift, left, factor } = this;
    const scores = Array.from(
      where(open.length, (row) => noise[row] < Infinity),
      (row) => ({
        at: open[row],
        value: surprise[row] / deviation[row] - loading[row] * factor,
        noise: noise[row],
      }),
    );
    this.spillover = new Spillover(posterior, scores);
    for (let row = 0; row < open.length; row++) {
      const informed = this.spillover.informed(open[row]);
      shift[row] += informed.shift;
      left[row] = Math.max(left[row] - (1 - informed.left), LEAST_LEFT);
    }
  }
}
