// What a query is expected to lose, and what each row is worth beside it.
import { flags, workOfPass } from "@matroidal/core/toolkit";
import { Random } from "../belief/random.js";
import { drawOutcomes } from "../simulation/draws.js";
import { Pass } from "../simulation/pass.js";
import type { Simulation } from "../simulation/simulation.js";
import { Preview } from "./preview.js";

/** A worth is exact in the row's own weight, so it needs few draws of the others. */
const MOST_TRIALS = 48;

export class Appraiser<E> {
  /** Each row's worth if nothing else is measured. */
  readonly alone: Float64Array;
  /** How many draws the worths have. They are not those that judge a query, which would then flatter it. */
  readonly trials: number;
  /** The steps that `worthsBeside` takes. */
  readonly work: number;
  private readonly simulation: Simulation<E>;
  private readonly preview: Preview<E>;
  private readonly pass: Pass;
  private readonly readInDraws: readonly Float64Array[];
  private readonly readInTrials: readonly Float64Array[];

  constructor(simulation: Simulation<E>, errors: Float64Array | undefined) {
    const { beliefs, contest, outcomes, draws } = simulation;
    const random = new Random(3);
    this.simulation = simulation;
    this.preview = new Preview(beliefs, contest.open, errors);
    this.pass = new Pass(contest.matroid);
    this.alone = contest.now.threshold.map((threshold, at) => this.preview.worth(at, threshold));
    this.trials = Math.min(1 + (draws >> 1), MOST_TRIALS);
    this.work = this.trials * workOfPass(contest.matroid) + this.alone.length;
    this.readInDraws = this.preview.read(outcomes.weights, random);
    const { weights } = drawOutcomes(beliefs, contest.open, this.trials, random);
    this.readInTrials = this.preview.read(weights, random);
  }

  /** The expected loss once `query` is measured. */
  lossAfter(query: Int32Array): number {
    const { simulation, preview } = this;
    const { longShots, longShotLosses, lossNow, draws } = simulation;
    if (query.length === 0) return lossNow;
    const isMeasured = flags(this.alone.length, query);
    let loss = 0;
    this.readInDraws.forEach((read, draw) => {
      loss += simulation.lossOf(simulation.choose(preview.meansAfter(isMeasured, read)), draw) / draws;
    });
    longShots.forEach((at, i) => {
      loss += Math.max(longShotLosses[i] - isMeasured[at] * this.alone[at], 0);
    });
    return Math.min(loss, lossNow);
  }

  /** What each row saves, beside the rest of `query`. */
  worthsBeside(query: Int32Array): Float64Array {
    const worths = this.alone.slice();
    if (query.length === 0) return worths;
    const isMeasured = flags(worths.length, query);
    for (let trial = 0; trial < this.trials; trial++) this.revise(worths, isMeasured, trial, 1 / (trial + 1));
    return worths;
  }

  /** Moves `worths` by `share` of the way to what they are in one trial. */
  revise(worths: Float64Array, isMeasured: Uint8Array, trial: number, share: number): void {
    const { open } = this.simulation.contest;
    const { threshold } = this.pass.run(this.preview.meansAfter(isMeasured, this.readInTrials[trial]));
    for (let row = 0; row < open.length; row++) {
      const at = open[row];
      worths[at] += share * (this.preview.worth(at, threshold[row]) - worths[at]);
    }
  }
}
