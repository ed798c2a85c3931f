// What a query is expected to lose, and what each row's readings are worth beside it.
import { Random, workOfPass } from "@matroidal/core/toolkit";
import { ThresholdPass } from "@matroidal/solver/internal";
import { drawOutcomes } from "../simulation/draws.js";
import type { Simulation } from "../simulation/simulation.js";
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
  private readonly preview: Preview<E>;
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
    for (let at = 0; at < this.size; at++)
      reviseRow(this.alone, at, (count) => preview.worth(at, threshold[at], count), 1);
    this.trials = Math.min(1 + (draws >> 1), effort.mostTrials);
    this.work =
      this.trials * (workOfPass(contest.matroid) + contest.open.length * (counts.length - 1)) + this.size;
    this.forLosses = preview.scenarios(outcomes.weights, random);
    this.forWorths = preview.scenarios(
      drawOutcomes(posterior, contest.open, this.trials, random).weights,
      random,
    );
    if (preview.hasGroups) this.revise(this.alone, new Int32Array(this.size), 0, 1);
  }

  /** The expected loss once `query` is measured. */
  lossAfter(query: Query): number {
    const { simulation, preview, lossNow } = this;
    const { longShots, longShotLosses, draws } = simulation;
    if (query.rows.length === 0) return lossNow;
    const counts = countsOf(query, this.size);
    let loss = 0;
    this.forLosses.forEach((scenario, draw) => {
      loss += simulation.lossOf(simulation.choose(preview.after(counts, scenario).means), draw) / draws;
    });
    longShots.forEach((at, i) => {
      loss += Math.max(longShotLosses[i] - this.alone.of(at, counts[at]), 0);
    });
    return Math.min(loss, lossNow);
  }

  /** What knowing a row exactly would save, if nothing else is measured. */
  ofPerfectInformation(at: number): number {
    return this.preview.worth(at, this.simulation.contest.now.threshold[at], Infinity);
  }

  /** What each row's readings save, beside the rest of `query`. */
  worthsBeside(query: Query): Worths {
    if (query.rows.length === 0) return this.alone;
    const [worths, counts] = [this.alone.copy(), countsOf(query, this.size)];
    for (let trial = 0; trial < this.trials; trial++) this.revise(worths, counts, trial, 1 / (trial + 1));
    return worths;
  }

  /** Moves `worths` by `share` of the way to what they are in one trial, beside `counts` readings of each row. */
  revise(worths: Worths, counts: Int32Array, trial: number, share: number): void {
    const { open } = this.simulation.contest;
    const outlook = this.preview.after(counts, this.forWorths[trial]);
    const worthOf = this.preview.worthsIn(outlook, this.pass.run(outlook.means));
    for (let row = 0; row < open.length; row++)
      reviseRow(worths, open[row], (count) => worthOf(row, count), share);
  }
}

function reviseRow(
  { counts, values }: Worths,
  at: number,
  worthOf: (count: number) => number,
  share: number,
): void {
  for (let step = 0, index = at * counts.length; step < counts.length; step++, index++)
    values[index] += share * (worthOf(counts[step]) - values[index]);
}
