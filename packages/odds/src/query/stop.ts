import type { Candidates } from "./candidates.js";
import { NEGLIGIBLE, type Plan } from "./greedy-plan.js";
import type { Constraints } from "./limits.js";
import { costOf, countsOf, readingsIn } from "./query.js";
import type { ValueOfInformation } from "./value-of-information.js";

/**
 * Why a plan buys no more. Most reasons name the limit that was met. The others can leave money, and a tolerance out
 * of reach: only more readings of a row than `repeats` would help, the loss lies in the rows to `skip`, or all that
 * is left is `worthless`.
 */
export type PlanStop =
  "tolerance" | "budget" | "batch" | "rounds" | "worthwhile" | "repeats" | "skip" | "worthless";

export function stopOf<E>(
  { query, worths, loss }: Plan,
  candidates: Candidates<E>,
  constraints: Constraints,
  value: ValueOfInformation<E>,
): PlanStop {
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
    const rate = Math.max(
      worth / (most - counts[at]),
      worths.of(at, counts[at] + 1) - worths.of(at, counts[at]),
    );
    if (rate <= price * costs[at]) add("worthwhile", at, worth);
    else if (costs[at] * (most - counts[at]) > spare) add("budget", at, worth);
    if (constraints.errors) add("repeats", at, value.ofPerfectInformation(at) - value.alone.of(at, most));
  }
  for (let at = 0; at < value.size; at++) if (isSkipped[at]) add("skip", at, value.ofPerfectInformation(at));

  const negligible = NEGLIGIBLE * value.lossNow;
  const found = (Object.keys(left) as (keyof typeof left)[]).find((limit) => left[limit] > negligible);
  if (found) return found;
  // Rows that matter only together have no worth one by one, but the loss shows that they matter.
  const unread = candidates.open.filter((at) => counts[at] === 0);
  if (constraints.errors || loss <= 3 * negligible || unread.length === 0) return "worthless";
  return price > 0 ? "worthwhile" : budget < Infinity ? "budget" : "worthless";
}
