// One round's plan, from the greedy list to the reason that it ends.
import { range, sortByKey } from "@matroidal/core/toolkit";
import type { Simulation } from "../simulation/simulation.js";
import { Candidates } from "./candidates.js";
import { greedyPlan, NEGLIGIBLE, type Plan } from "./greedy-plan.js";
import { Knapsack, logPrice, takeWhatFits } from "./knapsack.js";
import type { Constraints } from "./limits.js";
import { improve } from "./local-search.js";
import { withNearMisses } from "./near-misses.js";
import { Preview } from "./preview.js";
import { costOf, countsOf, cutDown, oneEach, readingsIn } from "./query.js";
import { type PlanStop, stopOf } from "./stop.js";
import { ValueOfInformation } from "./value-of-information.js";
import { countsUpTo } from "./worths.js";

export interface Round extends Plan {
  readonly stoppedBy: PlanStop;
}

export class Planner<E> {
  private readonly constraints: Constraints;
  private readonly candidates: Candidates<E>;
  private readonly value: ValueOfInformation<E>;

  constructor(simulation: Simulation<E>, constraints: Constraints) {
    const { posterior, contest } = simulation;
    const { errors, repeats, costs } = constraints;
    const preview = new Preview(posterior, contest.open, errors);
    this.constraints = constraints;
    this.candidates = new Candidates(preview, contest.open, constraints);
    this.value = new ValueOfInformation(simulation, preview, countsUpTo(errors ? repeats : 1, costs.length));
  }

  /** The first of several rounds spends its share of what one round would, and leaves the rest to be aimed better. */
  firstRound(): Round {
    const { constraints } = this;
    const whole = this.oneRound(constraints);
    const readings = readingsIn(whole.query);
    if (constraints.rounds === 1 || readings <= 1 || readings === constraints.batch) return whole;
    const cost = costOf(whole.query, constraints.costs);
    // Later rounds may read the same rows again, and then they have a use for the rest of the budget.
    const total = whole.stoppedBy === "repeats" ? constraints.budget : Math.max(cost, 0);
    const budget = total === Infinity ? total : total / constraints.rounds;
    if (budget >= cost) return whole;
    const share = this.plan({ ...constraints, budget });
    const first = share.query.rows.length > 0 ? share : this.bestOf(whole, 1);
    return { ...first, stoppedBy: first.loss <= (constraints.tolerance ?? -1) ? "tolerance" : "rounds" };
  }

  private oneRound(constraints: Constraints): Round {
    const { batch, tolerance = Infinity } = constraints;
    let plan = this.plan(constraints);
    // More batches will follow, and several may save much where no single one saves anything.
    if (plan.query.rows.length === 0 && batch > 0 && batch < Infinity && plan.loss > tolerance) {
      const whole = this.plan({ ...constraints, batch: Infinity });
      if (readingsIn(whole.query) > batch) return { ...this.bestOf(whole, batch), stoppedBy: "batch" };
      plan = whole;
    }
    plan = withNearMisses(plan, this.candidates, constraints, this.value);
    return { ...plan, stoppedBy: stopOf(plan, this.candidates, constraints, this.value) };
  }

  private plan(constraints: Constraints): Plan {
    const knapsack = new Knapsack(this.candidates, constraints);
    const greedy = greedyPlan(knapsack, this.value);
    const improved = improve(greedy, knapsack, this.value);
    return improved === greedy && greedy.worths.counts.length === 1
      ? greedy
      : this.trimmed(improved, knapsack);
  }

  /** The best buys of a plan, up to so many readings. */
  private bestOf({ query, worths }: Plan, readings: number): Plan {
    const { costs } = this.constraints;
    const counts = countsOf(query, this.value.size);
    const rates = Float64Array.from(query.rows, (at) => worths.of(at, counts[at]) / counts[at]);
    const order = sortByKey(rates.map((rate, lot) => logPrice(costs[query.rows[lot]], rate)));
    const limits = { costs, budget: Infinity, batch: readings };
    const best = takeWhatFits(oneEach(range(0)), { ...query, rates }, order, limits);
    return { query: best, worths, loss: this.value.lossAfter(best) };
  }

  /** A plan without what has come to be worthless beside the rest of it. A tolerance that it meets stays met. */
  private trimmed(plan: Plan, { affordable, constraints }: Knapsack<E>): Plan {
    const { candidates, value } = this;
    const { tolerance = -1 } = constraints;
    const counts = countsOf(plan.query, value.size);
    const useful = candidates.withoutTail(
      plan.worths,
      (at) => counts[at] || affordable(at),
      NEGLIGIBLE * value.lossNow,
    );
    const query = cutDown(plan.query, useful, value.size);
    if (readingsIn(query) === readingsIn(plan.query)) return plan;
    const loss = value.lossAfter(query);
    return plan.loss <= tolerance && loss > tolerance ? plan : { query, worths: plan.worths, loss };
  }
}
