// What a budget's spare money buys while the ranges are untested. Real ranges are often several times too narrow, and
// then a row that seems out of contention is not. So a short plan goes on to the nearest such rows, if they are cheap.
import { select, sortByKey } from "@matroidal/core/toolkit";
import type { Candidates } from "./candidates.js";
import { NEGLIGIBLE, type Plan } from "./greedy-plan.js";
import { takeWhatFits } from "./knapsack.js";
import type { Constraints } from "./limits.js";
import { countsOf, oneEach, readingsIn } from "./query.js";
import type { ValueOfInformation } from "./value-of-information.js";

/** With this chance, all ranges are so many times too narrow. */
const TOO_NARROW = { chance: 0.05, times: 4 };
/** So many rows' values show whether they are. */
const ROWS_THAT_TEST = 20;
/** A near miss would then save this share of its stated deviation: it lies within about three ranges of its threshold. */
const NEAR = 0.05;
/** It costs at most so many times the dearest row of the plan. */
const CHEAP = 3;

export function withNearMisses<E>(
  plan: Plan,
  candidates: Candidates<E>,
  constraints: Constraints,
  value: ValueOfInformation<E>,
): Plan {
  const { budget, tolerance, price, costs } = constraints;
  const { posterior, isRead } = value.preview;
  if (budget === Infinity || tolerance !== undefined || price > 0 || posterior.history) return plan;
  const counts = countsOf(plan.query, value.size);
  const places =
    ROWS_THAT_TEST - posterior.readings.length - counts.reduce((rows, count) => rows + Math.sign(count), 0);
  if (places <= 0) return plan;

  const dearest = plan.query.rows.reduce((most, at) => Math.max(most, costs[at]), -Infinity);
  const worthOf = (at: number): number => TOO_NARROW.chance * value.ifWider(at, TOO_NARROW.times);
  const leastWorth = (at: number): number =>
    Math.max(TOO_NARROW.chance * NEAR * Math.sqrt(posterior.of(at).variance), NEGLIGIBLE * value.lossNow);
  const rows = select(
    candidates.rows,
    (at) => counts[at] === 0 && !isRead[at] && costs[at] <= CHEAP * dearest && worthOf(at) > leastWorth(at),
  );
  const rates = Float64Array.from(rows, worthOf);
  const order = sortByKey(rates.map((worth, i) => costs[rows[i]] / worth));
  const batch = Math.min(constraints.batch, readingsIn(plan.query) + places);
  const query = takeWhatFits(plan.query, { ...oneEach(rows), rates }, order, { costs, budget, batch });

  const worths = plan.worths.copy();
  for (let lot = plan.query.rows.length; lot < query.rows.length; lot++)
    worths.raise(query.rows[lot], query.rates[lot]);
  return { query, worths, loss: plan.loss };
}
