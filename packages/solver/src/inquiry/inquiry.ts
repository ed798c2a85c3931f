import {
  defineMatroid,
  flags,
  groundSet,
  indexMatroid,
  once,
  sortByKey,
  where,
} from "@matroidal/core/toolkit";
import { type NextQuery, nextQuery } from "../adaptive/index.js";
import { checkRounds, limitedRound } from "../adaptive/rounds.js";
import { type BoundedQuery, QueryEvaluator } from "../budget/evaluator.js";
import { curveOf, type Guarantee, type GuaranteedQuery } from "../budget/limits.js";
import { midpointBasis, regretOf } from "../decide/regret.js";
import { type Reserve, reserves } from "../decide/reserves.js";
import { Status } from "../decide/settle.js";
import { type Survey, verdictsOf } from "../plan/explain.js";
import type { Area } from "../problem/area.js";
import { decimalSum } from "../problem/decimal.js";
import { readProblem } from "../problem/instance.js";
import { type Problem, partsOf } from "../problem/problem.js";
import { reveal } from "../problem/reveal.js";
import { type Choice, choiceOf } from "./choice.js";
import { isMiss, type Measured, widenedFor } from "./measured.js";
import { roughRound } from "./rough-guarantee.js";

/** What the measuring that is left may take. The budget and the tolerance are for all the rounds together. */
export interface Means {
  readonly budget?: number;
  readonly tolerance?: number;
  /** How many are left, this one included; 1 by default. */
  readonly rounds?: number;
  /** The most measurements that a round can hold. */
  readonly batch?: number;
}

/** How an `Inquiry` takes its values. */
export interface InquiryOptions<E> {
  /** Take values that are outside their areas: all, or those of some elements. Otherwise they throw. */
  readonly acceptOutside?: boolean | ((element: E) => boolean);
  /** How far a measurement that is still to be made can be off. Guarantees then allow for it. */
  readonly accuracy?: (element: E) => number;
}

/**
 * A problem, what has been measured of it, and all that follows. Each answer is worked out when first asked.
 */
export class Inquiry<E> {
  /** Before any measuring, but with room for the values that were accepted outside their areas. */
  readonly original: Problem<E>;
  readonly measured: Measured<E>;
  /** With the measured values as its areas, and nothing more to pay for those elements. */
  readonly problem: Problem<E>;
  /** What was measured with an error. It stays uncertain, and is not asked for again. */
  readonly inexact: readonly E[];
  /** What was measured outside its area. Every answer then holds only if the other areas do. */
  readonly missed: readonly E[];
  readonly accuracy: InquiryOptions<E>["accuracy"];

  constructor(given: Problem<E>, measured: Measured<E> = new Map(), options: InquiryOptions<E> = {}) {
    const { acceptOutside = false, accuracy } = options;
    const isAccepted = typeof acceptOutside === "function" ? acceptOutside : () => acceptOutside;
    const original = widenedFor(given, measured, isAccepted);
    const cost = (element: E): number => (measured.has(element) ? 0 : (original.cost?.(element) ?? 1));
    this.original = original;
    this.measured = measured;
    this.problem = measured.size === 0 ? original : { ...reveal(original, measured), cost };
    this.inexact = [...measured].flatMap(([element, value]) => (typeof value === "number" ? [] : [element]));
    const misses = (element: E): boolean =>
      measured.has(element) && isMiss(given, element, measured.get(element) ?? 0);
    const mayMiss = original !== given || this.problem.matroid !== given.matroid;
    this.missed = mayMiss ? given.matroid.elements.filter(misses) : [];
    this.accuracy = accuracy;
  }

  private readonly evaluator = once(() => new QueryEvaluator(this.problem, this.inexact));

  /** The cheapest plan of what can still be measured, and each element's verdict. */
  readonly survey: () => Survey<E> = once(() => {
    const { instance, structure, plan, planCost } = this.evaluator();
    const { ground } = instance;
    return {
      query: ground.elementsAt(plan),
      cost: planCost,
      core: ground.elementsAt(structure.core),
      groups: structure.groups.map((group) => ground.elementsAt(group)),
      verdicts: verdictsOf(instance, structure),
    };
  });

  /** The choice from before any measuring, among the elements that are still available. */
  private readonly firstChoice = once(() =>
    midpointBasis(readProblem({ ...partsOf(this.original), matroid: this.problem.matroid })),
  );

  /**
   * The best choice if it is certain. Else the one for the midpoints, or the first choice if that is safer.
   */
  readonly choice: () => Choice<E> = once(() =>
    choiceOf(this.evaluator(), this.measured.size === 0 ? undefined : this.firstChoice),
  );

  /** For each element of the choice, who best takes its place. */
  readonly reserves: () => Map<E, Reserve<E>> = once(() => reserves(this.problem, this.choice().basis));

  /** Guarantees by rising cost, from deciding now to the whole plan. */
  readonly tradeOff: () => Guarantee[] = once(() => {
    const points = curveOf(this.evaluator());
    if (!this.accuracy && !this.choice().isKept) return points;
    const redone = points.map(({ cost }) => this.guarantee(Math.max(cost, 0)));
    return redone.filter(({ regret }, i) => redone.slice(0, i).every((earlier) => regret < earlier.regret));
  });

  /** The same problem without what is decided, which is all that further work needs to look at. */
  readonly undecided: () => Problem<E> = once(() => {
    const { instance, structure } = this.evaluator();
    const { status } = structure;
    // What pays to be measured stays in every plan.
    const stays = (at: number): boolean => status[at] === Status.open || instance.costAt(at) < 0;
    const { blanks } = instance.ground;
    const { ground, indexed } = indexMatroid(this.problem.matroid);
    const kept = where(indexed.size, (at) => stays(at + blanks));
    const taken = where(indexed.size, (at) => status[at + blanks] === Status.in && !stays(at + blanks));
    const minor = indexed.minor(kept, taken);
    const { area, cost, maximize, optional } = partsOf(this.problem);
    return {
      matroid: defineMatroid(groundSet(ground.elementsAt(kept)), minor.isIndependent, minor.fastPaths),
      area,
      cost,
      maximize,
      optional,
    };
  });

  /**
   * What to measure now within `means`. With a budget, a tolerance or a batch, the most valuable is listed
   * first.
   */
  round(means: Means): GuaranteedQuery<E> & Pick<BoundedQuery, "heldBack"> {
    const { query, ...rest } = this.queryWithin(means);
    const isRanked = (means.budget ?? means.tolerance ?? means.batch) !== undefined;
    const { ground } = this.evaluator().instance;
    return { query: ground.elementsAt(isRanked ? this.byValue(query) : query), ...rest };
  }

  /** What one round within `budget` costs and guarantees. */
  guarantee(budget: number): Guarantee {
    const { cost, regret } = this.queryWithin({ budget });
    return { cost, regret };
  }

  /** Measuring one at a time, what now: nothing once the choice is certain, or within `tolerance`. */
  next(tolerance = 0): NextQuery<E> {
    const { original, problem, measured } = this;
    if (tolerance > 0 && this.choice().regret <= tolerance) return { query: [], unavoidable: false };
    if (tolerance === 0) {
      const exact = new Map<E, number>();
      for (const [element, value] of measured) if (typeof value === "number") exact.set(element, value);
      const area = (element: E): Area => (exact.has(element) ? original : problem).area(element);
      const found = nextQuery({ ...partsOf(original), area }, exact);
      const query = found.query.filter((element) => !measured.has(element));
      if (query.length > 0 || found.query.length === 0) return { ...found, query };
    }
    const { instance, plan } = this.evaluator();
    return { query: instance.ground.elementsAt(this.byValue(plan).slice(0, 1)), unavoidable: false };
  }

  /** What measuring these costs, or did. Amounts are added as the decimals that they were typed as. */
  costOf(elements: Iterable<E>): number {
    const list = Array.isArray(elements) ? elements : [...elements];
    return decimalSum(list.length, (i) => this.original.cost?.(list[i]) ?? 1);
  }

  /** The least and the most that these can weigh together. */
  weightOf(elements: Iterable<E>): { low: number; high: number } {
    const areas = Array.from(elements, (element) => this.problem.area(element));
    return {
      low: decimalSum(areas.length, (i) => areas[i].low),
      high: decimalSum(areas.length, (i) => areas[i].high),
    };
  }

  /** The most that the first choice can lose. No later choice can lose more, since it can be kept. */
  private readonly firstRegret = once(() =>
    this.measured.size === 0
      ? this.evaluator().regretNow
      : regretOf(this.evaluator().instance, this.firstChoice()),
  );

  private queryWithin({ rounds = 1, budget, tolerance, batch }: Means): BoundedQuery {
    checkRounds(rounds, { budget, tolerance, batch });
    const [evaluator, limits] = [this.evaluator(), { budget, tolerance, batch }];
    const found = this.accuracy
      ? roughRound(evaluator, rounds, limits, this.accuracy)
      : limitedRound(evaluator, rounds, limits);
    if (found.regret === 0 && !tolerance) return found;
    const nothing = { query: new Int32Array(0), cost: 0, regret: this.choice().regret };
    if (found.query.length === 0) return { ...found, ...nothing };
    if (found.cost > 0 && tolerance && nothing.regret <= tolerance) return nothing;
    // Values do not say in which round they came, so a later inquiry can find the first choice again, but no
    // other.
    return { ...found, regret: Math.min(found.regret, this.firstRegret()) };
  }

  private byValue(query: Int32Array): Int32Array {
    const { instance, open, stakes } = this.evaluator();
    const costs = instance.low.map((_, at) => instance.costAt(at));
    const prices = costs.map((cost) => (cost <= 0 ? 0 : Infinity));
    const isAsked = flags(costs.length, query);
    open.origin.forEach((at, i) => {
      if (isAsked[at] && costs[at] > 0) prices[at] = costs[at] / stakes[i];
    });
    return sortByKey(prices, sortByKey(costs, query));
  }
}
