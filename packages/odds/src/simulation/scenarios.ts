// Seeded draws of all that rows share: the table's factor, each group's, and the factor on all widths.
import type { Random } from "@matroidal/core/toolkit";
import { normalCdf, normalQuantile } from "../distributions/normal.js";
import type { Posterior } from "../inference/posterior.js";

export class Scenarios<E> {
  readonly draws: number;
  readonly table: Float64Array;
  /** Log-normal, with a mean of 1, so that it moves no row's mean. */
  readonly width: Float64Array;
  private readonly posterior: Posterior<E>;
  private readonly random: Random;
  private readonly groups: Map<number, Float64Array>[];
  private readonly shared: Float64Array;

  constructor(posterior: Posterior<E>, draws: number, random: Random) {
    const { logWidthVariance, groupings } = posterior.copula;
    this.draws = draws;
    this.posterior = posterior;
    this.random = random;
    this.table = this.drawFactor();
    const widths = this.drawFactor().map((z) =>
      Math.exp(Math.sqrt(logWidthVariance) * z - logWidthVariance / 2),
    );
    const mean = draws > 1 ? widths.reduce((sum, width) => sum + width) / draws : 1;
    this.width = widths.map((width) => width / mean);
    this.groups = groupings.map(() => new Map());
    this.shared = new Float64Array(draws);
  }

  /** Standard normal numbers that cover their curve evenly over the draws, as in a Latin hypercube. */
  drawScores(scores: Float64Array = new Float64Array(this.draws)): Float64Array {
    this.random.stratify(scores);
    for (let draw = 0; draw < scores.length; draw++) scores[draw] = normalQuantile(scores[draw]);
    return scores;
  }

  /** A group's factor in each draw, unless no row of the group has been drawn. */
  groupFactor(grouping: number, group: number): Float64Array | undefined {
    return this.groups[grouping].get(group);
  }

  /** Draws a row's weight in each scenario, into `weights`. */
  drawRow(at: number, weights: Float64Array): Float64Array {
    const { posterior, width } = this;
    if (posterior.isKnown(at)) return weights.fill(posterior.expected[at]);
    const shared = this.sharedScores(at);
    const own = Math.sqrt(posterior.copula.ownVariance(at));
    this.drawScores(weights);
    for (let draw = 0; draw < weights.length; draw++)
      weights[draw] = posterior.of(at, width[draw]).quantile(normalCdf(shared[draw] + own * weights[draw]));
    return weights;
  }

  /** The chance in one scenario that a row, which has been drawn and has variance of its own, is below `threshold`. */
  chanceBelow(at: number, draw: number, threshold: number, winsTies: boolean): number {
    const { copula } = this.posterior;
    const alone = this.posterior.of(at, this.width[draw]).chanceBelow(threshold, winsTies);
    if (alone <= 0 || alone >= 1) return alone;
    const own = Math.sqrt(copula.ownVariance(at));
    let shared = copula.tableLoading[at] * this.table[draw];
    for (let k = 0; k < copula.groupings.length; k++)
      shared +=
        copula.groupLoading(at, k) * (this.groupFactor(k, copula.groupings[k].groupOf[at])?.[draw] ?? 0);
    return normalCdf((normalQuantile(alone) - shared) / own);
  }

  /** Scores with a mean of just 0 and a variance of just 1, since all rows share their error, also in four draws. */
  private drawFactor(): Float64Array {
    const { draws } = this;
    if (draws === 1) return this.drawScores();
    const slices = this.random.stratify(new Float64Array(draws));
    const scores = slices.map((share) => normalQuantile((Math.floor(share * draws) + 0.5) / draws));
    const deviation = Math.sqrt(scores.reduce((sum, z) => sum + z * z, 0) / draws);
    return scores.map((z) => z / deviation);
  }

  /** The part of a row's normal score that it shares, in each draw. It holds until the next call. */
  private sharedScores(at: number): Float64Array {
    const { shared, table, groups } = this;
    const { copula } = this.posterior;
    for (let draw = 0; draw < shared.length; draw++) shared[draw] = copula.tableLoading[at] * table[draw];
    for (let k = 0; k < groups.length; k++) {
      const [group, loading] = [copula.groupings[k].groupOf[at], copula.groupLoading(at, k)];
      if (group < 0) continue;
      const factor = groups[k].get(group) ?? this.drawScores();
      groups[k].set(group, factor);
      for (let draw = 0; draw < shared.length; draw++) shared[draw] += loading * factor[draw];
    }
    return shared;
  }
}
