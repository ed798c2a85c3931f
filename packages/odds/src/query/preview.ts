// What planned readings would show, and what they would then be worth: a preposterior analysis.
import { concat, flags, gather, type Random, where } from "@matroidal/core/toolkit";
import type { ThresholdPass } from "@matroidal/solver/internal";
import { partialSaving, trustIn } from "../distributions/distribution.js";
import { quantile } from "../distributions/logistic.js";
import type { Score } from "../inference/group-effects.js";
import type { Posterior } from "../inference/posterior.js";
import { drawColumns, drawingOrder } from "../simulation/draws.js";
import { type Informed, Spillover } from "./spillover.js";

/** A first reading is pointless if it saves less than this share of the row's standard deviation. */
const LEAST_SAVING = 1e-5;
/** Further readings are pointless below this share of one reading's error. They save ever less, so they end. */
const LEAST_SAVING_AGAIN = 2e-3;

/** One simulated outcome of the open rows: their true weights, and the error that one reading of each would have. */
export interface Scenario {
  readonly truths: Float64Array;
  readonly noise?: Float64Array;
}

/** The open rows' posterior means after `counts` readings of each position. */
export interface Outlook<E> {
  readonly counts: Int32Array;
  readonly means: Float64Array;
  readonly spillover: Spillover<E> | undefined;
}

const UNINFORMED: Informed = { shift: 0, left: 1 };

export class Preview<E> {
  /** By position: whether a row has a reading already, and whether it has an exact one. */
  readonly isRead: Uint8Array;
  readonly isReadExactly: Uint8Array;
  /** Whether a reading can tell of other rows. */
  readonly hasGroups: boolean;
  private readonly posterior: Posterior<E>;
  private readonly open: Int32Array;
  private readonly errors: Float64Array | undefined;
  /** How many readings each row's belief is worth, unless all readings are exact. */
  private readonly priorCounts: Float64Array | undefined;
  private readonly expected: Float64Array;
  private readonly means: Float64Array;

  constructor(posterior: Posterior<E>, open: Int32Array, errors: Float64Array | undefined) {
    const { readings, expected } = posterior;
    const rowsOf = (some: typeof readings): Uint8Array =>
      flags(expected.length, concat(some.map(({ at }) => at)));
    this.isRead = rowsOf(readings);
    this.isReadExactly = rowsOf(readings.filter(({ error }) => error === 0));
    this.hasGroups = posterior.copula.groupings.length > 0;
    this.posterior = posterior;
    this.open = open;
    this.errors = errors;
    this.priorCounts = errors?.map((error, at) => 1 / trustIn(error, posterior.of(at).variance) - 1);
    this.expected = gather(expected, open);
    this.means = new Float64Array(open.length);
  }

  /** Whether a reading could tell nothing. */
  isKnown(at: number): boolean {
    return this.posterior.isKnown(at);
  }

  /** A scenario for each draw of the open rows' true weights. */
  scenarios(draws: readonly Float64Array[], random: Random): Scenario[] {
    const { open, errors } = this;
    const noises =
      errors &&
      drawColumns(drawingOrder(this.posterior, open), draws.length, (row, column) => {
        random.stratify(column);
        for (let draw = 0; draw < column.length; draw++)
          column[draw] = errors[open[row]] * quantile(column[draw]);
      });
    return draws.map((truths, draw) => ({ truths, noise: noises?.[draw] }));
  }

  /** What would be believed after `counts` readings of each position. It holds until the next call. */
  after(counts: Int32Array, { truths, noise }: Scenario): Outlook<E> {
    const { posterior, open, expected, means } = this;
    const surpriseIn = (row: number): number =>
      truths[row] + (noise ? noise[row] / Math.sqrt(counts[open[row]]) : 0) - expected[row];
    const scoreOf = (row: number): Score => {
      const at = open[row];
      const value = surpriseIn(row) / Math.sqrt(posterior.of(at).variance) || 0;
      return { at, value, noise: this.noiseOf(at, counts[at]) };
    };
    const isRead = (row: number): boolean => counts[open[row]] > 0 && !posterior.isKnown(open[row]);
    const spillover = this.hasGroups
      ? new Spillover(posterior, Array.from(where(open.length, isRead), scoreOf))
      : undefined;

    for (let row = 0; row < open.length; row++) {
      const at = open[row];
      const { shift, left } = spillover?.informed(at) ?? UNINFORMED;
      if (counts[at] === 0) means[row] = expected[row] + shift;
      else if (!noise) means[row] = truths[row];
      else
        means[row] =
          expected[row] + shift + (surpriseIn(row) - shift) / (1 + this.noiseOf(at, counts[at]) / left);
    }
    return { counts, means, spillover };
  }

  /** What `count` readings of a row are expected to save in the row itself, where it is chosen when below `threshold`. */
  worth(at: number, threshold: number, count: number, { shift, left }: Informed = UNINFORMED): number {
    const share = left / Math.sqrt(left + this.noiseOf(at, count));
    return partialSaving(this.posterior.of(at), threshold - shift, share);
  }

  /** `worth` for the open rows beside an outlook's readings, with what is saved in their groups. `pass` is at its means. */
  worthsIn({ counts, spillover }: Outlook<E>, pass: ThresholdPass): (row: number, count: number) => number {
    const { open } = this;
    if (!spillover) return (row, count) => this.worth(open[row], pass.threshold[row], count);
    const inGroups = spillover.savingsAt(open, pass, counts);
    return (row, count) =>
      this.worth(open[row], pass.threshold[row], count, spillover.informed(open[row])) +
      inGroups(open[row], this.noiseOf(open[row], count));
  }

  /** The variance of the mean of `count` readings of a row, over that of its weight. */
  private noiseOf(at: number, count: number): number {
    return this.priorCounts && count < Infinity ? this.priorCounts[at] / count : 0;
  }

  /** The worth below which reading a row is pointless, however little else there is to gain. */
  leastWorth(at: number): number {
    const deviation = Math.sqrt(this.posterior.of(at).variance);
    if (!this.isRead[at]) return LEAST_SAVING * deviation;
    const { low, high } = this.posterior.estimates;
    // A reading far rougher than the range was never going to save a share of its own error.
    const error = Math.min(this.errors?.[at] ?? 0, Math.max(high[at] - low[at], deviation));
    return Math.max(LEAST_SAVING_AGAIN * error, LEAST_SAVING * deviation);
  }
}
