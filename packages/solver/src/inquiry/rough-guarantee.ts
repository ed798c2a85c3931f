// What a guarantee comes to when the measurements that it counts on have errors.
import { flags, gather } from "@matroidal/core/toolkit";
import type { Outlook, Purchase } from "../budget/outlook.js";
import type { Area } from "../problem/area.js";
import { decimalSum } from "../problem/decimal.js";
import { Interior } from "../problem/instance.js";

/**
 * A rough value's middle stands in for the exact one, and the way from there to the truth costs at most
 * the error, or the stake. In a gap the middle is no possible weight, and only the stakes' own bound holds.
 */
export function roughGuarantee<E>(
  outlook: Outlook<E>,
  { query, regret }: Purchase,
  accuracy: (element: E) => number,
): { regret: number; fromErrors: number } {
  const { instance, open, stakes } = outlook;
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
  return { regret: decimalSum(2, (term) => (term ? fromErrors : rest)), fromErrors };
}

/** Whether a value with this error still shows which of a few weights is the true one. */
function tellsApart({ pieces }: Area, error: number): boolean {
  const isAlone = (low: number, high: number, i: number): boolean =>
    low === high && (i === 0 || low - (pieces?.[i - 1].high ?? low) > 2 * error);
  return pieces?.every(({ low, high }, i) => isAlone(low, high, i)) ?? false;
}
