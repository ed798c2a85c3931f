import { concat } from "@matroidal/core/toolkit";
import type { Basket, Outlook } from "./outlook.js";
import { Spending } from "./spending.js";

/** The most that a query may cost, and the most elements that it may hold. */
export interface Room {
  readonly budget: number;
  readonly batch: number;
}

export const UNLIMITED: Room = { budget: Infinity, batch: Infinity };

/** Takes `first`, which is what pays unless given, and then whatever of `list` still fits. */
export function fill<E>(
  outlook: Outlook<E>,
  list: Int32Array,
  { budget, batch }: Room,
  first = outlook.paying.subarray(0, batch),
): Basket {
  const spending = new Spending(outlook.instance.costAt, budget);
  for (const at of first) spending.add(at);
  const bought = spending.affordable(list, batch - first.length);
  for (const at of bought) spending.add(at);
  return { query: concat(first, bought).sort(), cost: spending.total };
}
