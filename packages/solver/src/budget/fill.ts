import { concat } from "@matroidal/core/toolkit";
import type { CostedQuery, QueryEvaluator } from "./evaluator.js";
import { Spending } from "./spending.js";

/** The most that a query may cost, and the most elements that it may hold. */
export interface Capacity {
  readonly budget: number;
  readonly batch: number;
}

export const UNLIMITED: Capacity = { budget: Infinity, batch: Infinity };

/** Takes `first`, by default the elements of negative cost, and then whatever of `list` still fits. */
export function fill<E>(
  evaluator: QueryEvaluator<E>,
  list: Int32Array,
  { budget, batch }: Capacity,
  first = evaluator.paying.subarray(0, batch),
): CostedQuery {
  const spending = new Spending(evaluator.instance.costAt, budget);
  for (const at of first) spending.add(at);
  const bought = spending.affordable(list, batch - first.length);
  for (const at of bought) spending.add(at);
  return { query: concat(first, bought).sort(), cost: spending.total };
}
