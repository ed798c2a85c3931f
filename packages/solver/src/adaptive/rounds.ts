import { describe, flags, select } from "@matroidal/core/toolkit";
import { canTryEverySet } from "../budget/every-set.js";
import { fill, UNLIMITED } from "../budget/fill.js";
import { type GuaranteedQuery, inElements } from "../budget/limits.js";
import { type Basket, Outlook, type Purchase } from "../budget/outlook.js";
import { withinBudget, withinTolerance } from "../budget/shopping.js";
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
  const outlook = new Outlook(problem, limits?.skip);
  if (limits) return inElements(outlook, limitedRound(outlook, rounds, limits));
  const query = towardsCertainty(outlook, rounds);
  return { query: outlook.instance.ground.elementsAt(query), cost: costOfAll(outlook.instance, query) };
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

export function limitedRound<E>(outlook: Outlook<E>, rounds: number, limits: RoundLimits<E>): Purchase {
  const { budget = Infinity, tolerance = 0, batch = Infinity } = limits;
  const enough = withinTolerance(outlook, tolerance);
  const isAffordable = enough.cost <= budget;
  if (rounds > 1 && isAffordable && enough.cost === outlook.planCost) {
    const early = towardsCertainty(outlook, rounds);
    if (early.length <= batch) return outlook.buy(early);
  }
  // Where something is skipped, the whole plan can miss the tolerance, and a part of it do better.
  const isSettled = isAffordable && (enough.regret <= tolerance || budget === Infinity);
  const whole = isSettled && enough.query.length <= batch ? enough : withinBudget(outlook, budget, batch);
  if (rounds === 1) return whole;

  // Results make the next stakes truer, so the money is spread evenly.
  const part = partOf(outlook, whole, Math.min(enough.cost, budget) / rounds);
  if (part.query.length >= whole.query.length) return whole;
  const paid = costOfAll(outlook.instance, outlook.paying);
  const isPlanStillAffordable = part.cost - paid + outlook.planCost <= budget;
  return isPlanStillAffordable || lasts(outlook, whole, Math.max(whole.regret, tolerance))
    ? outlook.buy(part.query, part.cost)
    : whole;
}

/** The best of one round's purchase for `budget`, so that the rest stays affordable. It must buy something. */
function partOf<E>(outlook: Outlook<E>, whole: Basket, budget: number): Basket {
  const isInWhole = flags(outlook.instance.low.length, whole.query);
  const list = select(outlook.rankings()[0], (at) => isInWhole[at] === 1);
  const part = fill(outlook, list, { ...UNLIMITED, budget });
  return part.query.length > outlook.paying.length ? part : fill(outlook, list.subarray(0, 1), UNLIMITED);
}

/**
 * Whether a later round can still promise `regret` for the rest of `whole`, whatever a part of it shows.
 * The rest keeps that promise in any case, and a large problem's bound falls far with its first results.
 */
function lasts<E>(outlook: Outlook<E>, { query, cost }: Basket, regret: number): boolean {
  if (!canTryEverySet(outlook)) return true;
  return outlook.buy(query, cost, { enough: regret, tooMuch: regret, bounds: "lasting" }).regret <= regret;
}
