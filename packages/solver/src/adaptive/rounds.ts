import { describe, flags, select } from "@matroidal/core/toolkit";
import { type BoundedQuery, type CostedQuery, QueryEvaluator } from "../budget/evaluator.js";
import { canTryEverySet } from "../budget/every-set.js";
import { fill, UNLIMITED } from "../budget/fill.js";
import { type GuaranteedQuery, inElements } from "../budget/limits.js";
import { withinBudget, withinTolerance } from "../budget/search.js";
import { costOfAll } from "../plan/queries.js";
import { checkLimit, invalid } from "../problem/checks.js";
import type { Problem } from "../problem/problem.js";
import { towardsCertainty } from "./early-round.js";

/** Limits on all the rounds that are left together. With both, the budget holds and the tolerance may not. */
export interface RoundLimits<E> {
  readonly budget?: number;
  readonly tolerance?: number;
  /** The most measurements that a round can hold. Like the budget, it holds where the tolerance may not. */
  readonly batch?: number;
  /** Elements that cannot be measured, or not again. They may leave a regret after the last round. */
  readonly skip?: Iterable<E>;
}

/**
 * What to measure now, to be certain after `rounds` rounds, this one included. The last round is the
 * cheapest plan. Earlier ones take what is most often needed in seeded draws, which steer only the cost.
 */
export function roundQuery<E>(
  problem: Problem<E>,
  rounds: number,
): { readonly query: E[]; readonly cost: number };
/** The same within `limits`. The `regret` is what is guaranteed after this round. */
export function roundQuery<E>(
  problem: Problem<E>,
  rounds: number,
  limits: RoundLimits<E>,
): GuaranteedQuery<E>;
export function roundQuery<E>(
  problem: Problem<E>,
  rounds: number,
  limits?: RoundLimits<E>,
): { query: E[]; cost: number } {
  checkRounds(rounds, limits ?? {});
  const evaluator = new QueryEvaluator(problem, limits?.skip);
  if (limits) return inElements(evaluator, limitedRound(evaluator, rounds, limits));
  const query = towardsCertainty(evaluator, rounds);
  return { query: evaluator.instance.ground.elementsAt(query), cost: costOfAll(evaluator.instance, query) };
}

export function checkRounds<E>(rounds: number, limits: RoundLimits<E>): void {
  const { budget = 0, tolerance = 0, batch = 1, skip: _, ...unknown } = limits;
  for (const [name, count] of Object.entries({ rounds, batch }))
    if (!Number.isInteger(count) || count < 1)
      throw invalid(`The ${name} must be a whole number from 1 up, not ${describe(count)}`);
  if (typeof limits !== "object" || Object.keys(unknown).length > 0)
    throw invalid(`The limits are { budget, tolerance, batch, skip }, not ${describe(limits)}`);
  checkLimit(budget, "budget");
  checkLimit(tolerance, "tolerance");
}

export function limitedRound<E>(
  evaluator: QueryEvaluator<E>,
  rounds: number,
  limits: RoundLimits<E>,
): BoundedQuery {
  const { budget = Infinity, tolerance = 0, batch = Infinity } = limits;
  const enough = withinTolerance(evaluator, tolerance);
  const isAffordable = enough.cost <= budget;
  if (rounds > 1 && isAffordable && enough.cost === evaluator.planCost) {
    const early = towardsCertainty(evaluator, rounds);
    if (early.length <= batch) return evaluator.evaluate(early);
  }
  // Where something is skipped, the whole plan can miss the tolerance, and a part of it do better.
  const isSettled = isAffordable && (enough.regret <= tolerance || budget === Infinity);
  const whole = isSettled && enough.query.length <= batch ? enough : withinBudget(evaluator, budget, batch);
  if (rounds === 1) return whole;

  // Each round's results improve the next round's choice of elements, so the money is spread evenly.
  const part = firstInstalment(evaluator, whole, Math.min(enough.cost, budget) / rounds);
  if (part.query.length >= whole.query.length) return whole;
  const paid = costOfAll(evaluator.instance, evaluator.paying);
  const isPlanStillAffordable = part.cost - paid + evaluator.planCost <= budget;
  return isPlanStillAffordable || keepsPromise(evaluator, whole, Math.max(whole.regret, tolerance))
    ? evaluator.evaluate(part.query, part.cost)
    : whole;
}

/** The most valuable part of `whole` that fits `budget`, and at least one element. */
function firstInstalment<E>(evaluator: QueryEvaluator<E>, whole: CostedQuery, budget: number): CostedQuery {
  const isInWhole = flags(evaluator.instance.low.length, whole.query);
  const list = select(evaluator.rankings()[0], (at) => isInWhole[at] === 1);
  const part = fill(evaluator, list, { ...UNLIMITED, budget });
  return part.query.length > evaluator.paying.length ? part : fill(evaluator, list.subarray(0, 1), UNLIMITED);
}

/**
 * Whether a later round can still promise `regret` for the rest of `whole`, whatever a part of it shows.
 * Measuring the rest always keeps the promise, but the bound computed then may not show it. Only small
 * problems are checked, as a large one's bound falls far with its first results.
 */
function keepsPromise<E>(
  evaluator: QueryEvaluator<E>,
  { query, cost }: CostedQuery,
  regret: number,
): boolean {
  if (!canTryEverySet(evaluator)) return true;
  return (
    evaluator.evaluate(query, cost, { enough: regret, tooMuch: regret, bounds: "lasting" }).regret <= regret
  );
}
