import { checkLimit } from "../problem/checks.js";
import type { Problem } from "../problem/problem.js";
import { type BoundedQuery, QueryEvaluator } from "./evaluator.js";
import { withinBudget, withinTolerance } from "./search.js";

/** What some measuring costs, and the guarantee that it buys. */
export interface Guarantee {
  readonly cost: number;
  /** Whatever the measurements show, `lowRegretBasis` then has a maximum regret of at most this. */
  readonly regret: number;
}

/** What to measure, with its cost and its guarantee. */
export interface GuaranteedQuery<E> extends Guarantee {
  readonly query: E[];
}

const SHARES = [0.01, 0.02, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
// Beyond this many open elements the curve is smooth, and each point takes long.
const LARGE = 5000;

/**
 * What to measure for at most `budget`, so that little can be lost afterwards. Elements of negative cost
 * are always measured, and add to the budget. Money is left over only where spending it would weaken the
 * guarantee.
 */
export function budgetedQuery<E>(problem: Problem<E>, budget: number): GuaranteedQuery<E> {
  checkLimit(budget, "budget");
  const evaluator = new QueryEvaluator(problem);
  return inElements(evaluator, withinBudget(evaluator, budget));
}

/**
 * A cheap set to measure so that at most `tolerance` can be lost afterwards. If deciding now is within
 * it, nothing is paid for. A tolerance of 0 gives the cheapest plan.
 */
export function tolerantQuery<E>(problem: Problem<E>, tolerance: number): GuaranteedQuery<E> {
  checkLimit(tolerance, "tolerance");
  const evaluator = new QueryEvaluator(problem);
  return inElements(evaluator, withinTolerance(evaluator, tolerance));
}

/**
 * Up to 18 guarantees by cost, with falling regret, from paying for nothing to the whole plan.
 * None of them measures an element of `skip`.
 */
export function tradeOff<E>(problem: Problem<E>, options: { readonly skip?: Iterable<E> } = {}): Guarantee[] {
  return curveOf(new QueryEvaluator(problem, options?.skip));
}

export function curveOf<E>(evaluator: QueryEvaluator<E>): Guarantee[] {
  const [first, last] = [evaluator.evaluate(evaluator.paying), evaluator.evaluate(evaluator.plan)];
  const shares = SHARES.filter((_, i) => evaluator.open.matroid.size <= LARGE || i % 3 === 2);
  const between = shares.map((share) =>
    withinBudget(evaluator, first.cost + share * (last.cost - first.cost)),
  );
  const points = [first];
  for (const point of between.sort((a, b) => a.cost - b.cost || a.regret - b.regret))
    if (last.regret < point.regret && point.regret < points[points.length - 1].regret) points.push(point);
  if (last.regret < first.regret) points.push(last);
  return points.map(({ cost, regret }) => ({ cost, regret }));
}

export function inElements<E>(
  { instance }: QueryEvaluator<E>,
  { query, cost, regret }: BoundedQuery,
): GuaranteedQuery<E> {
  return { query: instance.ground.elementsAt(query), cost, regret };
}
