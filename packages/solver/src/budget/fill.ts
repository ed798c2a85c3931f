import { concat, select } from "@matroidal/core/toolkit";
import { DecimalTotal } from "../problem/decimal.js";
import type { Basket, Outlook } from "./outlook.js";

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
  const { costAt } = outlook.instance;
  const spent = new DecimalTotal();
  for (const at of first) spent.add(costAt(at));
  let places = batch - first.length;
  const bought = select(list, (at) => {
    const fits = places > 0 && spent.addWithin(costAt(at), budget);
    if (fits) places--;
    return fits;
  });
  return { query: concat(first, bought).sort(), cost: spent.value };
}
