// Batches for a run that may stop short of certainty. It then matters that the regret falls early.
import { concat, select, sortByKey } from "@matroidal/core/toolkit";
import type { Spending } from "../budget/spending.js";
import { stakesOf, worthsOf } from "../budget/stakes.js";
import { byMidpoints } from "../decide/regret.js";
import type { Instance, Part } from "../problem/instance.js";
import { nearestFirst, SHARE_PER_REVIEW, split } from "./batches.js";
import { notAMatroid, type Progress } from "./progress.js";

/** `inBatches`, until the choice is good enough or nothing more fits the budget. */
export function* inLimitedBatches<E>(
  progress: Progress<E>,
  size: number,
  spending: Spending,
  isGoodEnough?: () => boolean,
): Generator<Int32Array, void, void> {
  const { instance, isMeasured } = progress;
  yield* split(
    select(instance.paying, (position) => !isMeasured[position]),
    size,
  );

  let measuredCount = isMeasured.reduce((count, flag) => count + flag, 0);
  for (let open = progress.reduce(); open.matroid.size > 0 && !isGoodEnough?.(); open = progress.reduce()) {
    const unavoidable = progress.unavoidable(open);
    const plan = concat(unavoidable, nearestFirst(instance, open, unavoidable));
    if (plan.length === 0) throw notAMatroid();
    const willBeCertain = !isGoodEnough && spending.affordable(plan).length === plan.length;
    const atOnce = SHARE_PER_REVIEW * Math.min(measuredCount, open.matroid.size);
    const count = size * Math.max(1, Math.floor(atOnce / size));
    const queue = spending.affordable(willBeCertain ? plan : byWorthForCost(instance, open, plan), count);
    if (queue.length === 0) return;
    yield* split(queue, size);
    measuredCount += queue.length;
  }
}

/** Elements of infinite worth tie, and keep their order in `plan`. */
function byWorthForCost<E>(instance: Instance<E>, open: Part, plan: Int32Array): Int32Array {
  const { middle, order } = byMidpoints(open);
  const [, , worths] = worthsOf(open, middle, open.matroid.greedy(order), stakesOf(open, middle));
  const prices = new Float64Array(instance.low.length);
  open.origin.forEach((position, at) => {
    prices[position] = instance.costAt(position) / worths[at] || 0;
  });
  return sortByKey(prices, plan);
}
