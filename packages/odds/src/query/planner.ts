// One round's plan, from the greedy list to the reason that it ends.
import type { Simulation } from "../simulation/simulation.js";
import { Candidates } from "./candidates.js";
import { greedyPlan, NEGLIGIBLE, type Plan } from "./greedy-plan.js";
import { Knapsack } from "./knapsack.js";
import type { Constraints } from "./limits.js";
import { improve } from "./local-search.js";
import { Preview } from "./preview.js";
import { costOf, countsOf, cutDown, readingsIn } from "./query.js";
import { ValueOfInformation } from "./value-of-information.js";
import { countsUpTo } from "./worths.js";

/**
 * Why a plan buys no more. Most reasons name the limit that was met. The others can leave money, and a tolerance out
 * of reach: only more readings of a row than `repeats` would help, the loss lies in the rows to `skip`, or all that
 * is left is `worthless`.
 */
export type PlanStop =
  "tolerance" | "budget" | "batch" | "rounds" | "worthwhile" | "repeats" | "skip" | "worthless";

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
    const first = share.query.rows.length > 0 ? share : this.start(whole, 1);
    return { ...first, stoppedBy: first.loss <= (constraints.tolerance ?? -1) ? "tolerance" : "rounds" };
  }

  private oneRound(constraints: Constraints): Round {
    const { batch, tolerance = Infinity } = constraints;
    let plan = this.plan(constraints);
    // More batches will follow, and several may save much where no single one saves anything.
    if (plan.query.rows.length === 0 && batch > 0 && batch < Infinity && plan.loss > tolerance) {
      const whole = this.plan({ ...constraints, batch: Infinity });
      if (readingsIn(whole.query) > batch) return { ...this.start(whole, batch), stoppedBy: "batch" };
      plan = whole;
    }
    return { ...plan, stoppedBy: this.stopOf(plan) };
  }

  private plan(constraints: Constraints): Plan {
    const knapsack = new Knapsack(this.candidates, constraints);
    const greedy = greedyPlan(knapsack, this.value);
    const improved = improve(greedy, knapsack, this.value);
    return improved === greedy && greedy.worths.counts.length === 1
      ? greedy
      : this.trimmed(improved, knapsack);
  }

  /** The first so many readings of a plan. */
  private start({ query, worths }: Plan, readings: number): Plan {
    let places = Math.max(readings, this.candidates.mandatory.rows.length);
    const start = cutDown(query, (_, size) => {
      places -= size;
      return Math.max(places + size, 0);
    });
    return { query: start, worths, loss: this.value.lossAfter(start) };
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
    const seen = new Int32Array(value.size);
    const query = cutDown(plan.query, (at, size) => {
      seen[at] += size;
      return Math.max(useful(at) - seen[at] + size, 0);
    });
    if (readingsIn(query) === readingsIn(plan.query)) return plan;
    const loss = value.lossAfter(query);
    return plan.loss <= tolerance && loss > tolerance ? plan : { query, worths: plan.worths, loss };
  }

  private stopOf({ query, worths, loss }: Plan): PlanStop {
    const { candidates, constraints, value } = this;
    const { tolerance = -1, budget, batch, price, costs, isSkipped } = constraints;
    if (loss <= tolerance) return "tolerance";
    if (readingsIn(query) >= batch) return "batch";

    // What could still be saved, by the limit that stands in its way.
    const left = { budget: 0, worthwhile: 0, repeats: 0, skip: 0 };
    const add = (limit: keyof typeof left, at: number, worth: number): void => {
      if (worth > 0 && !candidates.isPointless(at, worth)) left[limit] += worth;
    };
    const counts = countsOf(query, value.size);
    const spare = budget - costOf(query, costs);
    for (const at of candidates.rows) {
      const most = candidates.most(at);
      const worth = worths.of(at, most) - worths.of(at, counts[at]);
      const pays = Math.max(
        worth / (most - counts[at]),
        worths.of(at, counts[at] + 1) - worths.of(at, counts[at]),
      );
      if (pays <= price * costs[at]) add("worthwhile", at, worth);
      else if (costs[at] > spare) add("budget", at, worth);
      if (constraints.errors) add("repeats", at, value.ofPerfectInformation(at) - value.alone.of(at, most));
    }
    for (let at = 0; at < value.size; at++)
      if (isSkipped[at]) add("skip", at, value.ofPerfectInformation(at));

    const negligible = NEGLIGIBLE * value.lossNow;
    const found = (Object.keys(left) as (keyof typeof left)[]).find((limit) => left[limit] > negligible);
    if (found) return found;
    // Rows that matter only together have no worth one by one, but the loss shows that they matter.
    const unread = candidates.open.filter((at) => counts[at] === 0);
    if (constraints.errors || loss <= 3 * negligible || unread.length === 0) return "worthless";
    return price > 0 ? "worthwhile" : budget < Infinity ? "budget" : "worthless";
  }
}
