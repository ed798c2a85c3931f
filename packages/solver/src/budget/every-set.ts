// With few elements worth measuring, every set of them is tried, so that more money never guarantees less.
import { concat, range, select } from "@matroidal/core/toolkit";
import { costOfAll } from "../plan/queries.js";
import type { Outlook, Purchase } from "./outlook.js";

const MOST_ELEMENTS = 12;
/** The most work of one pass for each set, which leaves a slow oracle fewer elements. */
const MOST_WORK = 2 ** MOST_ELEMENTS * 3000;

const found = new WeakMap<object, Map<number, Purchase[]>>();

export function canTryEverySet<E>(outlook: Outlook<E>): boolean {
  const { length } = outlook.rankings()[0];
  return length <= MOST_ELEMENTS && 2 ** length * outlook.open.matroid.passWork() <= MOST_WORK;
}

/** By rising cost, each set of at most `batch` elements that guarantees as much as any cheaper one. */
export function unbeatenSets<E>(outlook: Outlook<E>, batch: number): Purchase[] {
  const byBatch = found.get(outlook) ?? new Map<number, Purchase[]>();
  const unbeaten = byBatch.get(batch) ?? tryEverySet(outlook, batch);
  found.set(outlook, byBatch.set(batch, unbeaten));
  return unbeaten;
}

function tryEverySet<E>(outlook: Outlook<E>, batch: number): Purchase[] {
  const [useful] = outlook.rankings();
  const paying = outlook.paying.subarray(0, batch);
  const chosen = (bits: number): Int32Array => select(useful, (_, bit) => ((bits >> bit) & 1) === 1);
  const baskets = Array.from(range(2 ** useful.length), (bits) => concat(paying, chosen(bits)).sort())
    .filter((query) => query.length <= batch)
    .map((query) => ({ query, cost: costOfAll(outlook.instance, query) }))
    .sort((a, b) => a.cost - b.cost);

  const unbeaten: Purchase[] = [];
  for (const { query, cost } of baskets) {
    const tooMuch = unbeaten.at(-1)?.regret ?? Infinity;
    const offer = outlook.buy(query, cost, { tooMuch, bounds: "every" });
    if (offer.regret <= tooMuch) unbeaten.push(offer);
  }
  return unbeaten;
}
