// What planned readings might show, and what each would be worth by itself: the start of a preposterior analysis.
import { concat, flags, gather, type Random } from "@matroidal/core/toolkit";
import { partialSaving, trustIn } from "../distributions/distribution.js";
import { quantile } from "../distributions/logistic.js";
import type { Posterior } from "../inference/posterior.js";
import { drawColumns, drawingOrder, type Outcomes } from "../simulation/draws.js";

/** A first reading is pointless if it saves less than this share of the row's standard deviation. */
const LEAST_SAVING = 1e-5;
/** Further readings are pointless below this share of one reading's error. They save ever less, so they end. */
const LEAST_SAVING_AGAIN = 2e-3;

/** One simulated outcome of the open rows: their true weights, and the error that one reading of each would have. */
export interface Scenario {
  readonly truths: Float64Array;
  readonly errors?: Float64Array;
  /** The factor by which all widths are off. */
  readonly width: number;
}

export class Preview<E> {
  readonly posterior: Posterior<E>;
  /** By position: whether a row has a reading already, and whether it has an exact one. */
  readonly isRead: Uint8Array;
  readonly isReadExactly: Uint8Array;
  /** Whether some rows share a risk of their own. */
  readonly hasGroups: boolean;
  /** The simulated positions, with each one's mean, its deviation, and its loading on the table's factor. */
  readonly open: Int32Array;
  readonly expected: Float64Array;
  readonly deviation: Float64Array;
  readonly loading: Float64Array;
  private readonly errors: Float64Array | undefined;
  /** How many readings each row's belief is worth, unless all readings are exact. */
  private readonly priorCounts: Float64Array | undefined;

  constructor(posterior: Posterior<E>, open: Int32Array, errors: Float64Array | undefined) {
    const { readings, expected, copula } = posterior;
    const rowsOf = (some: typeof readings): Uint8Array =>
      flags(expected.length, concat(some.map(({ at }) => at)));
    this.posterior = posterior;
    this.isRead = rowsOf(readings);
    this.isReadExactly = rowsOf(readings.filter(({ error }) => error === 0));
    this.hasGroups = copula.groupings.length > 0;
    this.open = open;
    this.expected = gather(expected, open);
    this.deviation = this.expected.map((_, row) => Math.sqrt(posterior.of(open[row]).variance));
    this.loading = gather(copula.tableLoading, open);
    this.errors = errors;
    this.priorCounts = errors?.map((error, at) => 1 / trustIn(error, posterior.of(at).variance) - 1);
  }

  /** A scenario for each draw of the open rows. */
  scenarios({ weights, scenarios }: Outcomes<E>, random: Random): Scenario[] {
    const { open, errors } = this;
    const drawn =
      errors &&
      drawColumns(drawingOrder(this.posterior, open), weights.length, (row, column) => {
        random.stratify(column);
        for (let draw = 0; draw < column.length; draw++)
          column[draw] = errors[open[row]] * quantile(column[draw]);
      });
    return weights.map((truths, draw) => ({ truths, errors: drawn?.[draw], width: scenarios.width[draw] }));
  }

  /** What `count` readings of a row are expected to save by themselves, where it is chosen when below `threshold`. */
  worth(at: number, threshold: number, count: number): number {
    return partialSaving(this.posterior.of(at), threshold, 1 / Math.sqrt(1 + this.noiseOf(at, count)));
  }

  /** The variance of the mean of `count` readings of a row, over that of its weight. */
  noiseOf(at: number, count: number): number {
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
