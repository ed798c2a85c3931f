// What a query is expected to lose, and what each row's readings are worth beside it.
import { Random, workOfPass } from "@matroidal/core/toolkit";
import { ThresholdPass } from "@matroidal/solver/internal";
import { partialSaving } from "../distributions/distribution.js";
import { drawOutcomes } from "../simulation/draws.js";
import type { Simulation } from "../simulation/simulation.js";
import { Outlook } from "./outlook.js";
import type { Preview, Scenario } from "./preview.js";
import { countsOf, type Query } from "./query.js";
import { Worths } from "./worths.js";

export class ValueOfInformation<E> {
  readonly size: number;
  readonly lossNow: number;
  /** Each row's worths if nothing else is measured. */
  readonly alone: Worths;
  /** How many draws the worths have. They are not those that judge a query, which would then flatter it. */
  readonly trials: number;
  /** The steps that `worthsBeside` takes. */
  readonly work: number;
  private readonly simulation: Simulation<E>;
  readonly preview: Preview<E>;
  private readonly pass: ThresholdPass;
  private readonly forLosses: readonly Scenario[];
  private readonly forWorths: readonly Scenario[];

  /** Worths are worked out for each of `counts` readings of a row. */
  constructor(simulation: Simulation<E>, preview: Preview<E>, counts: readonly number[]) {
    const { posterior, contest, outcomes, draws, effort } = simulation;
    const { threshold } = contest.now;
    const random = new Random(4 * effort.seed + 3);
    this.size = threshold.length;
    this.lossNow = simulation.lossNow;
    this.simulation = simulation;
    this.preview = preview;
    this.pass = new ThresholdPass(contest.matroid);
    this.alone = new Worths(counts, new Float64Array(this.size * counts.length));
    for (let at = 0, index = 0; at < this.size; at++)
      for (const count of counts) this.alone.values[index++] = preview.worth(at, threshold[at], count);
    this.trials = Math.min(1 + (draws >> 1), effort.mostTrials);
    this.work =
      this.trials * (workOfPass(contest.matroid) + contest.open.length * (counts.length - 1)) + this.size;
    this.forLosses = preview.scenarios(outcomes, random);
    this.forWorths = preview.scenarios(drawOutcomes(posterior, contest.open, this.trials, random), random);
  }

  /** The expected loss once `query` is measured. */
  lossAfter(query: Query): number {
    const { longShots, longShotLosses } = this.simulation;
    if (query.rows.length === 0) return this.lossNow;
    const counts = countsOf(query, this.size);
    let loss = this.simulatedLoss(counts);
    for (let i = 0; i < longShots.length; i++)
      loss += Math.max(longShotLosses[i] - this.alone.of(longShots[i], counts[longShots[i]]), 0);
    return Math.min(loss, this.lossNow);
  }

  /** What knowing a row exactly would save, if nothing else is measured. */
  ofPerfectInformation(at: number): number {
    return this.preview.worth(at, this.simulation.contest.now.threshold[at], Infinity);
  }

  /** What one reading of a row would save by itself, if its range were so many `times` as wide. */
  ifWider(at: number, times: number): number {
    const share = 1 / Math.sqrt(1 + this.preview.noiseOf(at, 1) / times ** 2);
    return partialSaving(
      this.preview.posterior.of(at, times),
      this.simulation.contest.now.threshold[at],
      share,
    );
  }

  /** What each row's readings save, beside the rest of `query`. */
  worthsBeside(query: Query): Worths {
    const [worths, outlook] = [this.alone.copy(), this.outlookAfter(query)];
    for (let trial = 0; trial < this.trials; trial++) this.revise(worths, outlook, trial, 1 / (trial + 1));
    return worths;
  }

  outlookAfter(query: Query): Outlook<E> {
    return new Outlook(this.preview, countsOf(query, this.size));
  }

  /** Moves `worths` by `share` of the way to what they are in one trial, beside an outlook's readings. */
  revise(worths: Worths, outlook: Outlook<E>, trial: number, share: number): void {
    const scenario = this.forWorths[trial];
    outlook.revise(worths, this.pass.run(outlook.observe(scenario).means), scenario.width, share);
  }

  /**
   * There are two estimates: what the new choices lose in the draws, and today's loss less what they are expected to
   * gain. The first is the steadier where little loss is left, and the second where little is gained.
   */
  private simulatedLoss(counts: Int32Array): number {
    const { simulation, forLosses } = this;
    const outlook = new Outlook(this.preview, counts);
    let [before, after, gain] = [0, 0, 0];
    for (let draw = 0; draw < forLosses.length; draw++) {
      const { means } = outlook.observe(forLosses[draw]);
      const chosen = simulation.choose(means);
      before += simulation.losses[draw];
      after += simulation.lossOf(chosen, draw);
      // Today's choice is the first of the open rows.
      for (let i = 0; i < chosen.length; i++) gain += means[i] - means[chosen[i]];
    }
    const trust = Math.min(after / before, 1) || 0;
    return (after + trust * (Math.max(before - gain, 0) - after)) / forLosses.length;
  }
}
