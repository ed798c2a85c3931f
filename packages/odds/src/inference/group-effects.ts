// What values show of their groups' factors, by Gaussian belief propagation. With one grouping, that is exact.
import type { Copula } from "./copula.js";

/** A measured row's normal score, and the variance of the reading's error on that scale. */
export interface Score {
  readonly at: number;
  readonly value: number;
  readonly noise: number;
}

export interface Normal {
  readonly mean: number;
  readonly variance: number;
}

/** Groups that cross take sweeps until no message's mean moves by more than this, or so many messages were sent. */
const SWEEPS = { settled: 1e-7, least: 12, messages: 1e5 };
/** Rows that share all their variance still differ by this much of it, or two values could not both be true. */
const LEAST_OWN_VARIANCE = 0.01;

/** A normal density in natural form, in which a product is a sum. */
interface Natural {
  precision: number;
  weightedMean: number;
}

export class GroupEffects {
  private readonly copula: Copula;
  /** By grouping and group. Groups without a value are absent. */
  private readonly posteriors: Map<number, Natural>[];
  /** By measured row and grouping: what its score says of its group. */
  private readonly messages = new Map<number, Natural[]>();

  constructor(copula: Copula, scores: readonly Score[]) {
    const { groupings } = copula;
    this.copula = copula;
    this.posteriors = groupings.map(() => new Map());
    for (const { at } of scores)
      this.messages.set(
        at,
        groupings.map(() => ({ precision: 0, weightedMean: 0 })),
      );
    const affordable = Math.max(SWEEPS.messages / (scores.length * groupings.length), SWEEPS.least);
    for (let sweep = 0; sweep < (groupings.length > 1 ? affordable : 1); sweep++) {
      let moved = 0;
      for (const score of scores)
        for (let k = 0; k < groupings.length; k++) moved = Math.max(moved, this.send(score, k));
      if (moved < SWEEPS.settled) break;
    }
  }

  /** A row's score, given the values of all other rows. */
  scoreOf(at: number): Normal {
    const { mean, variance } = this.foretold(at);
    return { mean, variance: Math.max(variance, LEAST_OWN_VARIANCE / 2) };
  }

  private foretold(at: number): Normal {
    let [mean, variance] = [0, 1];
    for (let k = 0; k < this.posteriors.length; k++) {
      const [loading, effect] = [this.copula.groupLoading(at, k), this.effectWithout(at, k)];
      mean += loading * effect.mean;
      variance -= loading ** 2 * (1 - effect.variance);
    }
    return { mean, variance };
  }

  /** Leaves each group's factor in the copula only as uncertain as it now is. Call it last. */
  narrowGroups(): void {
    this.posteriors.forEach((groups, k) => {
      for (const [group, { precision }] of groups)
        this.copula.groupDeviation[k][group] = 1 / Math.sqrt(precision);
    });
  }

  /** Renews what a score says of its group in grouping `k`, and gives how far that changed. */
  private send({ at, value, noise }: Score, k: number): number {
    const group = this.copula.groupings[k].groupOf[at];
    if (group < 0) return 0;
    const [loading, effect, score] = [
      this.copula.groupLoading(at, k),
      this.effectWithout(at, k),
      this.foretold(at),
    ];
    const residual = value - (score.mean - loading * effect.mean);
    const variance = Math.max(score.variance - loading ** 2 * effect.variance + noise, LEAST_OWN_VARIANCE);
    const message = { precision: loading ** 2 / variance, weightedMean: (loading * residual) / variance };
    this.posteriors[k].set(group, {
      precision: 1 / effect.variance + message.precision,
      weightedMean: effect.mean / effect.variance + message.weightedMean,
    });
    const sent = this.messages.get(at) as Natural[];
    const moved = Math.abs(message.weightedMean - sent[k].weightedMean) / message.precision;
    sent[k] = message;
    return moved;
  }

  /** The factor of a row's group, leaving out what the row itself has said. */
  effectWithout(at: number, k: number): Normal {
    const posterior = this.posteriors[k].get(this.copula.groupings[k].groupOf[at]);
    if (!posterior) return { mean: 0, variance: 1 };
    const own = this.messages.get(at)?.[k];
    const variance = 1 / Math.max(posterior.precision - (own?.precision ?? 0), 1);
    return { mean: variance * (posterior.weightedMean - (own?.weightedMean ?? 0)), variance };
  }
}
