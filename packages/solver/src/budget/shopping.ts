// Choosing what to measure within a limit. The best choice is NP-hard to find, so a few good ones compete.
import { concat, flags, midpoint, select, sortByKey } from "@matroidal/core/toolkit";
import { costOfAll } from "../plan/queries.js";
import { passesWithin } from "../problem/work.js";
import { canTryEverySet, unbeatenSets } from "./every-set.js";
import { fill, type Room, UNLIMITED } from "./fill.js";
import type { Outlook, Purchase } from "./outlook.js";

// Up to this many open elements, trying each one separately takes no time that anyone would notice.
const FEW = 24;
/** How many guarantees a search for one budget may work out. */
const TRIES = { fewest: 1, most: 1000, work: 500_000 };
/** The lesser budgets that are tried are powers of this, so that neighbouring budgets try the same ones. */
const RUNG = 1.005;
// The search for the least cost stops within this share of it.
const CLOSE_ENOUGH = 1 / 256;
const MOST_HALVINGS = 64;

/** The best guarantee found for at most `budget`, with at most `batch` measurements. */
export function withinBudget<E>(outlook: Outlook<E>, budget: number, batch = Infinity): Purchase {
  const room = { budget, batch };
  const plan = outlook.planCost <= budget && outlook.plan.length <= batch && outlook.buy(outlook.plan);
  if (plan && plan.regret === 0) return plan;
  const best = canTryEverySet(outlook)
    ? unbeatenSets(outlook, batch).reduce((last, offer) => (offer.cost <= budget ? offer : last))
    : toppedUp(outlook, bestFill(outlook, room), room);
  if (plan && plan.regret <= best.regret) return plan;
  const hasRoom = fill(outlook, leftOut(outlook, best), room, best.query).query.length > best.query.length;
  return hasRoom ? { ...best, heldBack: true } : best;
}

/** A bound can rise as a query grows, so what less money would buy competes too. */
function bestFill<E>(outlook: Outlook<E>, room: Room): Purchase {
  const lists = listsToTry(outlook, room);
  const tries = passesWithin(outlook.open.matroid, TRIES) / lists.length;
  let best = outlook.buy(outlook.paying.slice(0, room.batch).sort());
  const least = best.cost;
  for (const list of lists) {
    for (let tried = 0, { budget } = room; tried < tries; tried++) {
      const { query, cost } = fill(outlook, list, { ...room, budget });
      const offer = outlook.buy(query, cost, { tooMuch: best.regret });
      if (offer.regret < best.regret || (offer.regret === best.regret && cost > best.cost)) best = offer;
      if (cost === least) break;
      budget = least + rungBelow(cost - least);
    }
  }
  return best;
}

function rungBelow(amount: number): number {
  return RUNG ** Math.floor(Math.log(amount) / Math.log(RUNG) - 1e-6);
}

/**
 * Spends the rest wherever the guarantee still holds. A lucky gain is not claimed, because a little more
 * money would often lose it again.
 */
function toppedUp<E>(outlook: Outlook<E>, purchase: Purchase, room: Room): Purchase {
  const { regret } = purchase;
  let best = purchase;
  let rest = leftOut(outlook, purchase);
  for (let tries = passesWithin(outlook.open.matroid, TRIES); tries > 0; tries--) {
    // With few tries left, each must take more at once.
    const fitting = fill(outlook, rest, room, best.query).query.length - best.query.length;
    if (fitting === 0) break;
    const batch = best.query.length + Math.ceil(fitting / tries);
    const { query, cost } = fill(outlook, rest, { ...room, batch }, best.query);
    const offer = outlook.buy(query, cost, { enough: regret, tooMuch: regret });
    if (offer.regret <= regret) best = { query, cost, regret };
    rest = leftOut(outlook, offer, rest);
  }
  return best;
}

function leftOut<E>(outlook: Outlook<E>, { query }: Purchase, list = outlook.rankings()[0]): Int32Array {
  const isBought = flags(outlook.instance.low.length, query);
  return select(list, (at) => !isBought[at]);
}

/** The least cost found for a guarantee of `tolerance`; the whole plan if nothing less will do. */
export function withinTolerance<E>(outlook: Outlook<E>, tolerance: number): Purchase {
  let best = outlook.buy(outlook.plan);
  if (tolerance === 0) return best;
  const [paying, nothing] = [outlook.paying.toSorted(), new Int32Array(0)].map((query) => outlook.buy(query));
  if (paying.regret <= tolerance) return paying;
  if (nothing.regret <= tolerance && (best.cost >= 0 || best.regret > tolerance)) best = nothing;
  if (canTryEverySet(outlook)) {
    const cheapest = unbeatenSets(outlook, Infinity).find(({ regret }) => regret <= tolerance);
    return cheapest && (cheapest.cost < best.cost || best.regret > tolerance) ? cheapest : best;
  }
  if (best.regret > tolerance) return best;

  for (const list of listsToTry(outlook, UNLIMITED)) {
    // The first try shows whether this list can beat the best so far at all.
    let [tooLittle, enough] = [paying.cost, best.cost];
    for (let halvings = 0, budget = enough; halvings < MOST_HALVINGS; halvings++) {
      const { query, cost } = fill(outlook, list, { ...UNLIMITED, budget });
      const offer = outlook.buy(query, cost, { enough: tolerance, tooMuch: tolerance });
      if (offer.regret > tolerance) tooLittle = budget;
      else enough = offer.cost;
      if (offer.regret <= tolerance && offer.cost < best.cost) best = offer;
      if (enough - tooLittle <= CLOSE_ENOUGH * (enough - paying.cost)) break;
      budget = midpoint(tooLittle, enough);
    }
  }
  const { query, cost, regret } = withoutSurplus(outlook, best, tolerance);
  return { query, cost, regret: Math.min(regret, outlook.buy(query, cost, { tooMuch: regret }).regret) };
}

/** Going by worth for the cost can crowd out one large prize, so small problems also try each first. */
function listsToTry<E>(outlook: Outlook<E>, { budget, batch }: Room): Int32Array[] {
  const rankings = outlook.rankings();
  const [byStakes] = rankings;
  const lists = batch < byStakes.length ? [...rankings, ...outlook.rankings(budget / batch)] : rankings;
  if (outlook.open.matroid.size > FEW) return lists;
  const others = (first: number): Int32Array => select(byStakes, (at) => at !== first);
  return [...lists, ...Array.from(byStakes.subarray(1), (first) => concat([first], others(first)))];
}

/** Drops from a short query, dearest first, what the tolerance can do without. */
function withoutSurplus<E>(outlook: Outlook<E>, purchase: Purchase, tolerance: number): Purchase {
  const { instance } = outlook;
  const dear = select(purchase.query, (at) => instance.costAt(at) > 0);
  if (dear.length > FEW || outlook.open.matroid.size > FEW ** 3) return purchase;
  let best = purchase;
  for (const index of sortByKey(Float64Array.from(dear, instance.costAt)).reverse()) {
    const query = select(best.query, (at) => at !== dear[index]);
    const offer = outlook.buy(query, costOfAll(instance, query), { enough: tolerance, tooMuch: tolerance });
    if (offer.regret <= tolerance) best = offer;
  }
  return best;
}
