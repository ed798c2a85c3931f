import { MatroidalError } from "@matroidal/core";
import { concat, describe } from "@matroidal/core/toolkit";
import { checkLimit, type GuaranteedQuery, inElements } from "../budget/limits.js";
import { Outlook, type Purchase } from "../budget/outlook.js";
import { withinBudget, withinTolerance } from "../budget/shopping.js";
import { costOfAll } from "../plan/queries.js";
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
  const refusal = (message: string): Error => new MatroidalError("invalid-argument", message);
  const { budget = 0, tolerance = 0, batch = 1, skip: _, ...unknown } = limits;
  for (const [name, count] of Object.entries({ rounds, batch }))
    if (!Number.isInteger(count) || count < 1)
      throw refusal(`The ${name} must be a whole number from 1 up, not ${describe(count)}`);
  if (typeof limits !== "object" || Object.keys(unknown).length > 0)
    throw refusal(`The limits are { budget, tolerance, batch, skip }, not ${describe(limits)}`);
  checkLimit(budget, "budget");
  checkLimit(tolerance, "tolerance");
}

export function limitedRound<E>(outlook: Outlook<E>, rounds: number, limits: RoundLimits<E>): Purchase {
  const { budget = Infinity, batch = Infinity } = limits;
  const round = roundOfAnySize(outlook, rounds, limits);
  return round.query.length <= batch ? round : withinBudget(outlook, budget, batch);
}

function roundOfAnySize<E>(outlook: Outlook<E>, rounds: number, limits: RoundLimits<E>): Purchase {
  const { budget = Infinity, tolerance = 0 } = limits;
  const enough = withinTolerance(outlook, tolerance);
  if (rounds === 1) return enough.cost <= budget ? enough : withinBudget(outlook, budget);
  if (enough.cost <= budget && enough.cost === outlook.planCost)
    return outlook.buy(towardsCertainty(outlook, rounds));
  if (enough.cost <= 0) return enough;

  // Results make the next stakes truer, so the money is spread evenly. A round must still buy something.
  const available = Math.min(enough.cost, budget);
  const share = withinBudget(outlook, available / rounds);
  if (share.query.length > outlook.paying.length) return share;
  const [byStakes] = outlook.rankings();
  const first = byStakes.find((at) => costOfAll(outlook.instance, concat(outlook.paying, [at])) <= available);
  return first === undefined ? share : outlook.buy(concat(outlook.paying, [first]).sort());
}
