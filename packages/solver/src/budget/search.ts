// Choosing what to measure within a limit. The best choice is NP-hard to find, so a few good ones compete.
import { concat, flags, midpoint, select, sortByKey } from "@matroidal/core/toolkit";
import { costOfAll } from "../plan/queries.js";
import { passesWithin } from "../problem/work.js";
import type { BoundedQuery, QueryEvaluator } from "./evaluator.js";
import { canTryEverySet, paretoFront } from "./every-set.js";
import { type Capacity, fill, UNLIMITED } from "./fill.js";

// Up to this many open elements, trying each one separately takes no time that anyone would notice.
const FEW = 24;
/** How many guarantees a search for one budget may work out. */
const TRIES = { fewest: 1, most: 1000, work: 500_000 };
/** The lesser budgets that are tried are powers of this, so that neighbouring budgets try the same ones. */
const BUDGET_STEP = 1.005;
// The search for the least cost stops within this share of it.
const CLOSE_ENOUGH = 1 / 256;
const MOST_HALVINGS = 64;

/** The best guarantee found for at most `budget`, with at most `batch` measurements. */
export function withinBudget<E>(
  evaluator: QueryEvaluator<E>,
  budget: number,
  batch = Infinity,
): BoundedQuery {
  const capacity = { budget, batch };
  const plan =
    evaluator.planCost <= budget && evaluator.plan.length <= batch && evaluator.evaluate(evaluator.plan);
  if (plan && plan.regret === 0) return plan;
  const best = canTryEverySet(evaluator)
    ? paretoFront(evaluator, batch).reduce((last, candidate) => (candidate.cost <= budget ? candidate : last))
    : toppedUp(evaluator, bestFill(evaluator, capacity), capacity);
  if (plan && plan.regret <= best.regret) return plan;
  const hasRoom =
    fill(evaluator, leftOut(evaluator, best), capacity, best.query).query.length > best.query.length;
  return hasRoom ? { ...best, heldBack: true } : best;
}

/** A bound can rise as a query grows, so what less money would buy competes too. */
function bestFill<E>(evaluator: QueryEvaluator<E>, capacity: Capacity): BoundedQuery {
  const lists = listsToTry(evaluator, capacity);
  const tries = passesWithin(evaluator.open.matroid, TRIES) / lists.length;
  let best = evaluator.evaluate(evaluator.paying.slice(0, capacity.batch).sort());
  const least = best.cost;
  for (const list of lists) {
    for (let tried = 0, { budget } = capacity; tried < tries; tried++) {
      const { query, cost } = fill(evaluator, list, { ...capacity, budget });
      const candidate = evaluator.evaluate(query, cost, { tooMuch: best.regret });
      if (candidate.regret < best.regret || (candidate.regret === best.regret && cost > best.cost))
        best = candidate;
      if (cost === least) break;
      budget = least + stepBelow(cost - least);
    }
  }
  return best;
}

function stepBelow(amount: number): number {
  return BUDGET_STEP ** Math.floor(Math.log(amount) / Math.log(BUDGET_STEP) - 1e-6);
}

/**
 * Spends what is left wherever the guarantee still holds. If the bound happens to improve, the old one is
 * still reported, or else a slightly larger budget would often guarantee less.
 */
function toppedUp<E>(evaluator: QueryEvaluator<E>, start: BoundedQuery, capacity: Capacity): BoundedQuery {
  const { regret } = start;
  let best = start;
  let rest = leftOut(evaluator, start);
  for (let tries = passesWithin(evaluator.open.matroid, TRIES); tries > 0; tries--) {
    // With few tries left, each must take more at once.
    const fitting = fill(evaluator, rest, capacity, best.query).query.length - best.query.length;
    if (fitting === 0) break;
    const batch = best.query.length + Math.ceil(fitting / tries);
    const { query, cost } = fill(evaluator, rest, { ...capacity, batch }, best.query);
    const candidate = evaluator.evaluate(query, cost, { enough: regret, tooMuch: regret });
    if (candidate.regret <= regret) best = { query, cost, regret };
    rest = leftOut(evaluator, candidate, rest);
  }
  return best;
}

function leftOut<E>(
  evaluator: QueryEvaluator<E>,
  { query }: BoundedQuery,
  list = evaluator.rankings()[0],
): Int32Array {
  const isBought = flags(evaluator.instance.low.length, query);
  return select(list, (at) => !isBought[at]);
}

/** The least cost found for a guarantee of `tolerance`; the whole plan if nothing less will do. */
export function withinTolerance<E>(evaluator: QueryEvaluator<E>, tolerance: number): BoundedQuery {
  let best = evaluator.evaluate(evaluator.plan);
  if (tolerance === 0) return best;
  const [paying, nothing] = [evaluator.paying.toSorted(), new Int32Array(0)].map((query) =>
    evaluator.evaluate(query),
  );
  if (paying.regret <= tolerance) return paying;
  if (nothing.regret <= tolerance && (best.cost >= 0 || best.regret > tolerance)) best = nothing;
  if (canTryEverySet(evaluator)) {
    const cheapest = paretoFront(evaluator, Infinity).find(({ regret }) => regret <= tolerance);
    return cheapest && (cheapest.cost < best.cost || best.regret > tolerance) ? cheapest : best;
  }
  if (best.regret > tolerance) return best;

  for (const list of listsToTry(evaluator, UNLIMITED)) {
    // The first try shows whether this list can beat the best so far at all.
    let [tooLittle, enough] = [paying.cost, best.cost];
    for (let halvings = 0, budget = enough; halvings < MOST_HALVINGS; halvings++) {
      const { query, cost } = fill(evaluator, list, { ...UNLIMITED, budget });
      const candidate = evaluator.evaluate(query, cost, { enough: tolerance, tooMuch: tolerance });
      if (candidate.regret > tolerance) tooLittle = budget;
      else enough = candidate.cost;
      if (candidate.regret <= tolerance && candidate.cost < best.cost) best = candidate;
      if (enough - tooLittle <= CLOSE_ENOUGH * (enough - paying.cost)) break;
      budget = midpoint(tooLittle, enough);
    }
  }
  const { query, cost, regret } = withoutSurplus(evaluator, best, tolerance);
  return {
    query,
    cost,
    regret: Math.min(regret, evaluator.evaluate(query, cost, { tooMuch: regret }).regret),
  };
}

/** Going by worth for the cost can crowd out one large prize, so small problems also try each first. */
function listsToTry<E>(evaluator: QueryEvaluator<E>, { budget, batch }: Capacity): Int32Array[] {
  const rankings = evaluator.rankings();
  const [byStakes] = rankings;
  const lists = batch < byStakes.length ? [...rankings, ...evaluator.rankings(budget / batch)] : rankings;
  if (evaluator.open.matroid.size > FEW) return lists;
  const others = (first: number): Int32Array => select(byStakes, (at) => at !== first);
  return [...lists, ...Array.from(byStakes.subarray(1), (first) => concat([first], others(first)))];
}

/** Drops from a short query, dearest first, what the tolerance can do without. */
function withoutSurplus<E>(
  evaluator: QueryEvaluator<E>,
  start: BoundedQuery,
  tolerance: number,
): BoundedQuery {
  const { instance } = evaluator;
  const dear = select(start.query, (at) => instance.costAt(at) > 0);
  if (dear.length > FEW || evaluator.open.matroid.size > FEW ** 3) return start;
  let best = start;
  for (const index of sortByKey(Float64Array.from(dear, instance.costAt)).reverse()) {
    const query = select(best.query, (at) => at !== dear[index]);
    const candidate = evaluator.evaluate(query, costOfAll(instance, query), {
      enough: tolerance,
      tooMuch: tolerance,
    });
    if (candidate.regret <= tolerance) best = candidate;
  }
  return best;
}
