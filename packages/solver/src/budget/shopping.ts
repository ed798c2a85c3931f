// Choosing what to measure within a limit. The best choice is NP-hard to find, so a few good ones compete.
import { concat, select, sortByKey } from "@matroidal/core/toolkit";
import { costOfAll } from "../plan/queries.js";
import { Total } from "../problem/sum.js";
import type { Outlook, Purchase } from "./outlook.js";

// Up to this many open elements, trying each one separately takes no time that anyone would notice.
const FEW = 24;
// Up to this many that are worth measuring, every set of them is tried.
const VERY_FEW = 9;
// The search for the least cost stops within this share of it.
const CLOSE_ENOUGH = 1 / 256;
const MOST_HALVINGS = 64;

/** The best guarantee found for at most `budget`, with at most `batch` measurements. */
export function withinBudget<E>(outlook: Outlook<E>, budget: number, batch = Infinity): Purchase {
  if (outlook.planCost <= budget && outlook.plan.length <= batch) return outlook.buy(outlook.plan);
  const offers = listsToTry(outlook).map((list) => fill(outlook, list, budget, 0, batch));
  offers.push(...everyPurchase(outlook).filter(({ cost, query }) => cost <= budget && query.length <= batch));
  return offers.reduce((best, offer) => (offer.regret < best.regret ? offer : best));
}

/** The least cost found for a guarantee of `tolerance`; the whole plan if nothing less will do. */
export function withinTolerance<E>(outlook: Outlook<E>, tolerance: number): Purchase {
  let best = outlook.buy(outlook.plan);
  if (tolerance === 0) return best;
  const [paying, nothing] = [outlook.paying, new Int32Array(0)].map((query) => outlook.buy(query));
  if (paying.regret <= tolerance) return paying;
  if (nothing.regret <= tolerance && (best.cost >= 0 || best.regret > tolerance)) best = nothing;
  if (best.regret > tolerance) return best;

  for (const offer of everyPurchase(outlook))
    if (offer.regret <= tolerance && offer.cost < best.cost) best = offer;
  for (const list of listsToTry(outlook)) {
    // The first try shows whether this list can beat the best so far at all.
    let [tooLittle, enough] = [paying.cost, best.cost];
    for (let halvings = 0, budget = enough; halvings < MOST_HALVINGS; halvings++) {
      const offer = fill(outlook, list, budget, tolerance);
      if (offer.regret > tolerance) tooLittle = budget;
      else enough = offer.cost;
      if (offer.regret <= tolerance && offer.cost < best.cost) best = offer;
      if (enough - tooLittle <= CLOSE_ENOUGH * (enough - paying.cost)) break;
      budget = tooLittle / 2 + enough / 2;
    }
  }
  const { query, cost, regret } = withoutSurplus(outlook, best, tolerance);
  return { query, cost, regret: Math.min(regret, outlook.buy(query).regret) };
}

/** Going by worth for the cost can crowd out one large prize, so small problems also try each first. */
function listsToTry<E>(outlook: Outlook<E>): Int32Array[] {
  const rankings = outlook.rankings();
  const [byStakes] = rankings;
  if (outlook.open.matroid.size > FEW || byStakes.length <= VERY_FEW) return rankings;
  const others = (first: number): Int32Array => select(byStakes, (at) => at !== first);
  return [...rankings, ...Array.from(byStakes.subarray(1), (first) => concat([first], others(first)))];
}

const tried = new WeakMap<object, Purchase[]>();

/** Every set that is worth measuring, with its guarantee, if there are few enough. */
function everyPurchase<E>(outlook: Outlook<E>): Purchase[] {
  const [useful] = outlook.rankings();
  if (outlook.open.matroid.size > FEW || useful.length > VERY_FEW) return [];
  const purchases =
    tried.get(outlook) ??
    Array.from({ length: 2 ** useful.length - 1 }, (_, index) => {
      const chosen = select(useful, (_, bit) => (((index + 1) >> bit) & 1) === 1);
      return outlook.buy(concat(outlook.paying, chosen).sort());
    });
  tried.set(outlook, purchases);
  return purchases;
}

/** Takes what pays, and then whatever of `list` still fits. */
function fill<E>(
  outlook: Outlook<E>,
  list: Int32Array,
  budget: number,
  enough = 0,
  batch = Infinity,
): Purchase {
  const { costAt } = outlook.instance;
  const paying = outlook.paying.subarray(0, batch);
  let room = batch - paying.length;
  const spent = new Total();
  for (const at of paying) spent.add(costAt(at));
  const bought = select(list, (at) => {
    const fits = spent.plus(costAt(at)) <= budget && room-- > 0;
    if (fits) spent.add(costAt(at));
    return fits;
  });
  return outlook.buy(concat(paying, bought).sort(), spent.value, enough);
}

/** Drops from a short query, dearest first, what the tolerance can do without. */
function withoutSurplus<E>(outlook: Outlook<E>, purchase: Purchase, tolerance: number): Purchase {
  const { instance } = outlook;
  const dear = select(purchase.query, (at) => instance.costAt(at) > 0);
  if (dear.length > FEW || outlook.open.matroid.size > FEW ** 3) return purchase;
  let best = purchase;
  for (const index of sortByKey(Float64Array.from(dear, instance.costAt)).reverse()) {
    const query = select(best.query, (at) => at !== dear[index]);
    const offer = outlook.buy(query, costOfAll(instance, query), tolerance);
    if (offer.regret <= tolerance) best = offer;
  }
  return best;
}
