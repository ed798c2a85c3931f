// What planned readings would tell of the other rows in their groups. Weights are taken as linear in their scores.
import type { ThresholdPass } from "@matroidal/solver/internal";
import { partialSaving } from "../distributions/distribution.js";
import { GroupEffects, type Score } from "../inference/group-effects.js";
import type { Posterior } from "../inference/posterior.js";

/** A row's weight, given the readings of all other rows. */
export interface Informed {
  readonly shift: number;
  /** The share of its variance that is left. */
  readonly left: number;
}

export class Spillover<E> {
  private readonly posterior: Posterior<E>;
  private readonly effects: GroupEffects;

  /** `readings` are in deviations from their rows' means. */
  constructor(posterior: Posterior<E>, readings: readonly Score[]) {
    this.posterior = posterior;
    this.effects = new GroupEffects(posterior.copula, readings);
  }

  informed(at: number): Informed {
    const { mean, variance } = this.effects.scoreOf(at);
    return { shift: mean * Math.sqrt(this.posterior.of(at).variance), left: variance };
  }

  /**
   * Gives what a reading of a row, with so much noise over its variance, saves in the unread rows of its groups.
   * `pass` has the thresholds of `rows`.
   */
  savingsAt(
    rows: Int32Array,
    pass: ThresholdPass,
    counts: Int32Array,
  ): (at: number, noise: number) => number {
    const { posterior, effects } = this;
    const { copula } = posterior;
    // What knowing a group's factor would save in each row, and in all of them.
    const stakes = copula.groupings.map(({ groupOf, groups }, k) => {
      const [ofRow, ofGroup] = [new Map<number, number>(), new Float64Array(groups)];
      rows.forEach((at, row) => {
        // A rival of the same group moves with the row, which changes nothing between them.
        if (groupOf[at] < 0 || counts[at] > 0 || groupOf[rows[pass.rival[row]]] === groupOf[at]) return;
        const stake = partialSaving(posterior.of(at), pass.threshold[row], copula.groupLoading(at, k));
        ofRow.set(at, stake);
        ofGroup[groupOf[at]] += stake;
      });
      return (at: number) => (groupOf[at] < 0 ? 0 : Math.max(ofGroup[groupOf[at]] - (ofRow.get(at) ?? 0), 0));
    });

    return (at, noise) => {
      const { variance } = effects.scoreOf(at);
      return stakes.reduce((saving, stakeOf, k) => {
        const unknown = effects.effectWithout(at, k).variance;
        const resolved = (copula.groupLoading(at, k) * unknown) ** 2 / (variance + noise);
        // Means move by the root of what is known, so a second survey of a group adds far less than the first.
        return saving + stakeOf(at) * (Math.sqrt(1 - unknown + resolved) - Math.sqrt(1 - unknown));
      }, 0);
    };
  }
}
