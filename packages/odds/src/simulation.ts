// Seeded outcomes of the contest. Every figure comes from the same ones, so that figures can be compared.
import { flags, gather, sortByKey, where } from "@matroidal/core/toolkit";
import type { Beliefs } from "./beliefs.js";
import { type Contest, findContest } from "./contest.js";
import type { World } from "./lesson.js";
import { Random } from "./random.js";

const MOST_DRAWS = 2000;
const FEWEST_DRAWS = 6;
/** The steps of drawing and sorting one weight. */
const STEPS_PER_WEIGHT = 10;

/** Large problems need fewer draws, since their many rows average out within each. */
function drawsFor({ matroid }: Contest): number {
  const work = matroid.passWork() + STEPS_PER_WEIGHT * matroid.size;
  return Math.round(Math.max(MOST_DRAWS * Math.min((600 / work) ** 0.56, 1), FEWEST_DRAWS));
}

export class Simulation<E> {
  readonly beliefs: Beliefs<E>;
  readonly contest: Contest;
  readonly draws: number;
  readonly worlds: readonly World[];
  /** For each draw, the true weights of the open rows. */
  readonly outcomes: readonly Float64Array[];
  /** The expected weights of the open rows. */
  readonly expected: Float64Array;
  /** The uncertain rows that are not simulated, and what each is expected to lose by itself. */
  readonly longShots: Int32Array;
  readonly longShotLosses: Float64Array;
  /** For each draw so far noted, flags for the best choice, and what the choice of now loses to it. */
  private readonly best: Uint8Array[] = [];
  readonly losses: number[] = [];

  constructor(beliefs: Beliefs<E>) {
    this.beliefs = beliefs;
    this.contest = findContest(beliefs);
    const { open, now } = this.contest;
    this.draws = drawsFor(this.contest);
    this.worlds = beliefs.lesson.worlds(this.draws);
    this.expected = gather(beliefs.expected, open);
    this.outcomes = this.drawRows(1, (at, draw, share) => beliefs.of(at, this.worlds[draw]).quantile(share));
    const isOpen = flags(beliefs.expected.length, open);
    this.longShots = where(isOpen.length, (at) => !isOpen[at] && !beliefs.isKnown(at));
    this.longShotLosses = new Float64Array(this.longShots.length);
    this.longShots.forEach((at, i) => {
      this.longShotLosses[i] = beliefs.of(at).saving(now.threshold[at]);
    });
  }

  /** A Latin hypercube: each open row's shares cover 0 to 1 evenly over the draws. */
  drawRows(seed: number, valueAt: (at: number, draw: number, share: number) => number): Float64Array[] {
    const { open } = this.contest;
    const random = new Random(seed);
    const shares = new Float64Array(this.draws);
    const all = new Float64Array(this.draws * open.length);
    for (let row = 0; row < open.length; row++) {
      random.stratify(shares);
      for (let draw = 0; draw < shares.length; draw++)
        all[draw * open.length + row] = valueAt(open[row], draw, shares[draw]);
    }
    return Array.from(shares, (_, draw) => all.subarray(draw * open.length, (draw + 1) * open.length));
  }

  /** Flags for the lightest basis of the open rows. */
  choose(weights: Float64Array): Uint8Array {
    return flags(weights.length, this.contest.matroid.greedy(sortByKey(weights)));
  }

  /** Takes down the best choice of the next draw. */
  note(best: Uint8Array): void {
    const draw = this.best.push(best) - 1;
    this.losses.push(this.lossOf(new Uint8Array(best.length).fill(1, 0, this.contest.rank), draw));
  }

  noteAll(): void {
    while (this.best.length < this.draws) this.note(this.choose(this.outcomes[this.best.length]));
  }

  /** What a choice loses in a noted draw. It is exactly 0 for one that is as good as the best but for rounding. */
  lossOf(isChosen: Uint8Array, draw: number): number {
    const [weights, best] = [this.outcomes[draw], this.best[draw]];
    let loss = 0;
    let size = 0;
    for (let row = 0; row < weights.length; row++) {
      const term = (isChosen[row] - best[row]) * weights[row];
      loss += term;
      size += Math.abs(term);
    }
    return loss > 4 * Number.EPSILON * size ? loss : 0;
  }

  /** The expected loss of deciding now. */
  get lossNow(): number {
    this.noteAll();
    return sum(this.losses) / this.draws + sum(this.longShotLosses);
  }
}

export function sum(terms: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < terms.length; i++) total += terms[i];
  return total;
}
