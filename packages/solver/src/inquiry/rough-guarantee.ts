// What a guarantee comes to when the measurements that it counts on have errors.

import { flags, gather } from "@matroidal/core/toolkit";
import { limitedRound, type RoundLimits } from "../adaptive/rounds.js";
import type { BoundedQuery, QueryEvaluator } from "../budget/evaluator.js";
import type { Area } from "../problem/area.js";
import { decimalPlus, decimalSum } from "../problem/decimal.js";
import { Interior } from "../problem/instance.js";

/** `limitedRound` for measurements that can be off by `accuracy`. */
export function roughRound<E>(
  evaluator: QueryEvaluator<E>,
  rounds: number,
  limits: RoundLimits<E>,
  accuracy: (element: E) => number,
): BoundedQuery {
  const { tolerance } = limits;
  // The errors take a part of the tolerance, and more measurements bring more of them.
  for (let aim = tolerance, tries = 2; ; tries--) {
    const exact = limitedRound(evaluator, rounds, { ...limits, tolerance: aim });
    const { regret, fromErrors } = roughGuarantee(evaluator, exact, accuracy);
    if (!tolerance || !aim || rounds > 1 || regret <= tolerance) return { ...exact, regret };
    aim = tries > 0 ? Math.max(decimalPlus(tolerance, -fromErrors), 0) : 0;
  }
}

/**
 * Treat the middle of each measured range as exact, and the query's own guarantee holds. Moving it to the
 * truth then adds at most the error, or the stake if that is less. If an area has gaps, that middle may be no
 * possible weight, so the sum of the other stakes replaces the query's guarantee.
 */
function roughGuarantee<E>(
  evaluator: QueryEvaluator<E>,
  { query, regret }: BoundedQuery,
  accuracy: (element: E) => number,
): { regret: number; fromErrors: number } {
  const { instance, open, stakes } = evaluator;
  const isAsked = gather(flags(instance.low.length, query), open.origin);
  const errors = stakes.map((stake, at) => {
    if (!isAsked[at]) return 0;
    const error = accuracy(instance.ground.elementAt(open.origin[at]));
    return tellsApart(instance.givenAreaAt(open.origin[at]), error) ? 0 : Math.min(error, stake);
  });
  const fromErrors = decimalSum(errors.length, (at) => errors[at]);
  const meetsGaps = errors.some(
    (error, at) => error > 0 && instance.interior[open.origin[at]] !== Interior.full,
  );
  const rest = meetsGaps ? decimalSum(stakes.length, (at) => (isAsked[at] ? 0 : stakes[at])) : regret;
  return { regret: decimalPlus(rest, fromErrors), fromErrors };
}

/** Whether a value with this error still shows which of a few weights is the true one. */
function tellsApart({ pieces }: Area, error: number): boolean {
  const isAlone = (low: number, high: number, i: number): boolean =>
    low === high && (i === 0 || low - (pieces?.[i - 1].high ?? low) > 2 * error);
  return pieces?.every(({ low, high }, i) => isAlone(low, high, i)) ?? false;
}
