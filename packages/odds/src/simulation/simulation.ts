// What choices lose in seeded outcomes. Every figure comes from the same ones, so that figures can be compared.
import { flags, Random, range, sortByKey, where } from "@matroidal/core/toolkit";
import type { Posterior } from "../inference/posterior.js";
import { type Contest, findContest } from "./contest.js";
import { drawOutcomes, drawsFor, type Effort, FULL_EFFORT, type Outcomes } from "./draws.js";
import type { Scenarios } from "./scenarios.js";

export class Simulation<E> {
  readonly posterior: Posterior<E>;
  readonly contest: Contest;
  readonly effort: Effort;
  readonly draws: number;
  /** Of the open rows. */
  readonly outcomes: Outcomes<E>;
  /** The uncertain rows that are not simulated, and what each is expected to lose by itself. */
  readonly longShots: Int32Array;
  readonly longShotLosses: Float64Array;
  /** For each draw, what the choice of now loses. */
  readonly losses: Float64Array;
  /** For each draw, the open rows of the best choice. */
  private readonly best: Int32Array[];
  private readonly counts: Int8Array;

  /** A caller that makes its own pass over each draw can supply the best choices, by `bestIn`. */
  constructor(
    posterior: Posterior<E>,
    contest: Contest = findContest(posterior),
    bestIn?: BestIn<E>,
    effort = FULL_EFFORT,
  ) {
    const { open, now, matroid, rank } = contest;
    this.posterior = posterior;
    this.contest = contest;
    this.effort = effort;
    this.draws = Math.min(drawsFor(matroid), effort.mostDraws);
    this.outcomes = drawOutcomes(posterior, open, this.draws, new Random(4 * effort.seed + 1));
    const { weights, scenarios } = this.outcomes;
    this.best = weights.map((drawn, draw) => bestIn?.(drawn, draw, scenarios) ?? this.choose(drawn));
    this.counts = new Int8Array(open.length);
    const standing = range(rank);
    this.losses = new Float64Array(this.draws).map((_, draw) => this.lossOf(standing, draw));

    const isOpen = flags(posterior.expected.length, open);
    this.longShots = where(isOpen.length, (at) => !isOpen[at] && !posterior.isKnown(at));
    this.longShotLosses = new Float64Array(this.longShots.length);
    this.longShots.forEach((at, i) => {
      this.longShotLosses[i] = posterior.of(at).saving(now.threshold[at]);
    });
  }

  /** The expected loss of deciding now. */
  get lossNow(): number {
    return sum(this.losses) / this.draws + sum(this.longShotLosses);
  }

  /** The lightest basis of the open rows. */
  choose(weights: Float64Array): Int32Array {
    return this.contest.matroid.greedy(sortByKey(weights));
  }

  /** What a choice of open rows loses in a draw. It is exactly 0 if only rounding sets it apart from the best. */
  lossOf(chosen: Int32Array, draw: number): number {
    const { counts } = this;
    const [weights, best] = [this.outcomes.weights[draw], this.best[draw]];
    for (let i = 0; i < chosen.length; i++) counts[chosen[i]]++;
    for (let i = 0; i < best.length; i++) counts[best[i]]--;
    let loss = 0;
    let size = 0;
    for (let row = 0; row < weights.length; row++) {
      const term = counts[row] * weights[row];
      counts[row] = 0;
      loss += term;
      size += Math.abs(term);
    }
    return loss > 4 * Number.EPSILON * size ? loss : 0;
  }
}

type BestIn<E> = (weights: Float64Array, draw: number, scenarios: Scenarios<E>) => Int32Array;

export function sum(terms: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < terms.length; i++) total += terms[i];
  return total;
}
