// What planned readings would show, and what they would then be worth: a preposterior analysis.
// This file holds all that the planner knows of the model.
import { concat, flags, gather, type Random } from "@matroidal/core/toolkit";
import { trustIn } from "../distributions/distribution.js";
import { quantile } from "../distributions/logistic.js";
import type { Posterior } from "../inference/posterior.js";
import { drawColumns, drawingOrder } from "../simulation/draws.js";

/** A first reading is pointless if it saves less than this share of the row's standard deviation. */
const LEAST_SAVING = 1e-5;
/** Further readings are pointless below this share of one reading's error. They save ever less, so they end. */
const LEAST_SAVING_AGAIN = 2e-3;

/** One simulated outcome of the open rows: their true weights, and the error that one reading of each would have. */
export interface Scenario {
  readonly truths: Float64Array;
  readonly noise?: Float64Array;
}

export class Preview<E> {
  /** By position: whether a row has a reading already, and whether it has an exact one. */
  readonly isRead: Uint8Array;
  readonly isReadExactly: Uint8Array;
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

  /** The open rows' posterior means after `counts` readings of each position. They hold until the next call. */
  meansAfter(counts: Int32Array, { truths, noise }: Scenario): Float64Array {
    const { open, expected, means, priorCounts } = this;
    for (let row = 0; row < open.length; row++) {
      const count = counts[open[row]];
      if (count === 0) means[row] = expected[row];
      else if (!noise || !priorCounts) means[row] = truths[row];
      else {
        const surprise = truths[row] + noise[row] / Math.sqrt(count) - expected[row];
        means[row] = expected[row] + (surprise * count) / (count + priorCounts[open[row]]);
      }
    }
    return means;
  }

  /** What `count` readings of a row are expected to save, where it is chosen when below `threshold`. */
  worth(at: number, threshold: number, count: number): number {
    const belief = this.posterior.of(at);
    if (!this.priorCounts || count === Infinity) return belief.saving(threshold);
    // The mean will move like the weight itself, but only this share as far.
    const share = Math.sqrt(count / (count + this.priorCounts[at]));
    return share && share * belief.saving(belief.mean + (threshold - belief.mean) / share);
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
