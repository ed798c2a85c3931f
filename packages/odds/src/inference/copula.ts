// How the rows' errors move together: a Gaussian copula with one factor for the table, and one for each group.
import { type Grouping, groupShareOf } from "../input/groupings.js";
import { widthDoubtAt } from "./priors.js";

/**
 * A row's normal score is its loading times the table's factor, plus its loading on each of its groups times
 * that group's factor, plus a part of its own that brings its variance to 1.
 */
export class Copula {
  readonly correlation: number;
  readonly groupings: readonly Grouping[];
  readonly tableLoading: Float64Array;
  /** The share of the doubt about all widths that reaches each row. */
  readonly widthExposure: Float64Array;
  /** The variance of the logarithm of the factor by which all widths are off. */
  logWidthVariance: number;
  /** For each grouping, how much of each group's deviation its values have left. */
  readonly groupDeviation: readonly Float64Array[];
  private readonly groupExposure: Float64Array;

  constructor(size: number, correlation: number, groupings: readonly Grouping[]) {
    this.correlation = correlation;
    this.groupings = groupings;
    this.tableLoading = new Float64Array(size).fill(Math.sqrt(correlation));
    if (groupings.length > 0)
      for (let at = 0; at < size; at++) this.tableLoading[at] = Math.sqrt(this.tableShareOf(at));
    this.widthExposure = new Float64Array(size).fill(1);
    this.logWidthVariance = widthDoubtAt(correlation) ** 2;
    this.groupDeviation = groupings.map(({ groups }) => new Float64Array(groups).fill(1));
    this.groupExposure = new Float64Array(size).fill(1);
  }

  /** The part of a row's stated variance that it shares with the whole table. */
  tableShareOf(at: number): number {
    return this.correlation * (1 - groupShareOf(this.groupings, at));
  }

  groupLoading(at: number, grouping: number): number {
    const { share, groupOf } = this.groupings[grouping];
    if (groupOf[at] < 0) return 0;
    return this.groupExposure[at] * Math.sqrt(share) * this.groupDeviation[grouping][groupOf[at]];
  }

  ownVariance(at: number): number {
    let variance = 1 - this.tableLoading[at] ** 2;
    for (let k = 0; k < this.groupings.length; k++) variance -= this.groupLoading(at, k) ** 2;
    return Math.max(variance, 0);
  }

  /** Multiplies all of a row's loadings. */
  scaleLoadings(at: number, factor: number): void {
    this.tableLoading[at] *= factor;
    this.groupExposure[at] *= factor;
  }
}
