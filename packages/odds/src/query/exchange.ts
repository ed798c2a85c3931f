// Local search, as far as the work allows: put one row in or take one out, and mend the query around that.
import { concat, select } from "@matroidal/core/toolkit";
import type { Appraiser } from "./appraiser.js";
import type { Plan } from "./first-plan.js";
import type { Shop } from "./shop.js";

/** The steps that the search may take, which matter most where a few rows make the whole query. */
const WORK = 1.2e6;
const FEWEST_APPRAISALS = 6;
/** A change must gain this share of the loss, or it may be noise. */
const LEAST_GAIN = 0.005;

export function improve<E>(first: Plan, shop: Shop<E>, appraiser: Appraiser<E>): Plan {
  const { tolerance, batch } = shop.terms;
  const appraisals = Math.floor(WORK / (appraiser.work + shop.offers.length * first.query.length));
  if (appraisals < FEWEST_APPRAISALS) return first;

  const search = new Exchange(shop, appraiser, appraisals);
  const start = search.planOf(first.query, first.loss);
  // More batches will follow, so the best buys stay, though dearer rows might save more at once.
  const isOnTheWay = tolerance !== undefined && first.loss > tolerance && first.query.length === batch;
  const found = isOnTheWay ? start : search.from(start);
  if (found === start) return start;
  // The search only estimates losses, and a tolerance that was met must stay so.
  const loss = appraiser.lossAfter(found.query);
  return tolerance !== undefined && loss > Math.max(tolerance, first.loss) ? start : { ...found, loss };
}

class Exchange<E> {
  private readonly shop: Shop<E>;
  private readonly appraiser: Appraiser<E>;
  private readonly appraisals: number;
  private readonly known = new Map<string, Float64Array>();
  private readonly tolerance: number;

  constructor(shop: Shop<E>, appraiser: Appraiser<E>, appraisals: number) {
    this.shop = shop;
    this.appraiser = appraiser;
    this.appraisals = appraisals;
    this.tolerance = shop.terms.tolerance ?? -Infinity;
  }

  planOf(rows: Int32Array, loss: number): Plan {
    const query = rows.toSorted();
    const key = query.join();
    const worths = this.known.get(key) ?? this.appraiser.worthsBeside(query);
    this.known.set(key, worths);
    return { query, worths, loss };
  }

  /** Tries each row once, the most valuable first. */
  from(start: Plan): Plan {
    let best = start;
    for (const at of this.shop.offers.toSorted((a, b) => start.worths[b] - start.worths[a])) {
      if (this.isSpent) break;
      const isWorthTrying =
        best.query.includes(at) ||
        (best.worths[at] > LEAST_GAIN * best.loss && this.fits(concat(this.shop.gifts, [at])));
      const changed = isWorthTrying ? this.mend(this.toggle(best, at), at) : best;
      if (this.fits(changed.query) && this.isBetter(changed, best)) best = changed;
    }
    return best;
  }

  private get isSpent(): boolean {
    return this.known.size >= this.appraisals;
  }

  /** One row's worth is just what the loss changes by, and is far less noisy than two simulated losses. */
  private toggle({ query, worths, loss }: Plan, at: number): Plan {
    if (query.includes(at))
      return this.planOf(
        select(query, (other) => other !== at),
        loss + worths[at],
      );
    return this.planOf(concat(query, [at]), loss - worths[at]);
  }

  /** Drops the worst buys until the limits hold, adds the best that fit, and drops what is then needless. */
  private mend(changed: Plan, pinned: number): Plan {
    const { shop, tolerance } = this;
    let plan = changed;
    const repeat = (pick: (rows: number[]) => number | undefined, isIn: boolean): void => {
      while (!this.isSpent) {
        const at = pick(this.byValue(plan, isIn).filter((row) => row !== pinned));
        if (at === undefined) return;
        plan = this.toggle(plan, at);
      }
    };
    const isWanted = (at: number): boolean =>
      shop.gain(at, plan.worths) > 0 && this.fits(concat(plan.query, [at]));
    const isNeedless = (at: number): boolean =>
      shop.gain(at, plan.worths) < 0 || plan.loss + plan.worths[at] <= tolerance;
    repeat((rows) => (this.fits(plan.query) ? undefined : rows.at(-1)), true);
    repeat((rows) => (plan.loss > tolerance ? rows.find(isWanted) : undefined), false);
    repeat((rows) => rows.findLast(isNeedless), true);
    return plan;
  }

  /** The offers in the plan or out of it, the best buys first. Without a budget, a batch has only places to spend. */
  private byValue({ query, worths }: Plan, isIn: boolean): number[] {
    const { costs, budget, batch, tolerance } = this.shop.terms;
    const isByPlace = budget === Infinity && batch < Infinity && tolerance === undefined;
    const value = (at: number): number => this.shop.gain(at, worths) / (isByPlace ? 1 : costs[at]) || 0;
    return [...this.shop.offers]
      .filter((at) => query.includes(at) === isIn)
      .sort((a, b) => value(b) - value(a) || 0);
  }

  private fits(query: Int32Array): boolean {
    const { budget, batch } = this.shop.terms;
    return query.length <= batch && (budget === Infinity || this.shop.costOf(query) <= budget);
  }

  /** Within the tolerance the cheaper plan is better, and else the one that loses less, its price included. */
  private isBetter(plan: Plan, other: Plan): boolean {
    const extraCost = this.shop.costOf(plan.query) - this.shop.costOf(other.query);
    if (other.loss <= this.tolerance) return plan.loss <= this.tolerance && extraCost < 0;
    return other.loss - plan.loss - this.shop.terms.price * extraCost > LEAST_GAIN * Math.abs(other.loss);
  }
}
