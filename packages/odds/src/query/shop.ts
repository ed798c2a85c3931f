// What to buy within the budget and the batch, if worths simply added up.
import { concat, flags, select, sortByKey, where } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";
import type { Simulation } from "../simulation/simulation.js";
import type { Terms } from "./limits.js";

/** Rounding moves a running total by less than this share of its terms. */
const ROUNDING = 1e-9;
/** Buying by value misses at most one row's worth, which is nothing to speak of below this share of the whole. */
const SLIGHT = 0.01;

export class Shop<E> {
  readonly terms: Terms;
  /** The rows that pay to be measured, as far as the batch goes. Every query starts with them. */
  readonly gifts: Int32Array;
  /** The other rows of which a reading could tell something. */
  readonly offers: Int32Array;
  /** Those of the offers that are simulated. */
  readonly openOffers: Int32Array;
  private readonly isOpen: Uint8Array;

  constructor({ beliefs, contest }: Simulation<E>, terms: Terms) {
    const { costs, isSkipped, batch } = terms;
    const isRead = flags(
      costs.length,
      concat(beliefs.readings.filter(({ error }) => error === 0).map(({ at }) => at)),
    );
    const available = where(costs.length, (at) => !isSkipped[at] && !isRead[at]);
    this.terms = terms;
    this.gifts = sortByKey(
      costs,
      select(available, (at) => costs[at] < 0),
    ).slice(0, batch);
    this.offers = select(available, (at) => costs[at] >= 0 && !beliefs.isKnown(at));
    this.isOpen = flags(costs.length, contest.open);
    this.openOffers = select(this.offers, (at) => this.isOpen[at] === 1);
  }

  /** As the decimals add up, so that 0.1 and 0.2 fit a budget of 0.3. */
  costOf(query: ArrayLike<number>): number {
    return decimalSum(query.length, (i) => this.terms.costs[query[i]]);
  }

  /** What a row is worth beyond its price. */
  gain(at: number, worths: Float64Array): number {
    return worths[at] - this.terms.price * this.terms.costs[at];
  }

  /** The best buys first. */
  fill(worths: Float64Array, offers: Int32Array = this.offers): Int32Array {
    const { costs, price, tolerance } = this.terms;
    // An open row that is worth nothing by itself may still matter together with another.
    const wanted = select(
      offers,
      (at) => this.gain(at, worths) > 0 || (price === 0 && this.isOpen[at] === 1),
    );
    const byValue = this.takeInOrder(wanted, (at) => logPrice(costs[at], worths[at]));
    const isFull = byValue.length === this.terms.batch;
    // On the way to a tolerance, money is what counts, even in a batch.
    if ((isFull && tolerance !== undefined) || byValue.length === this.gifts.length + wanted.length)
      return byValue;

    // Cheap rows may use up the batch, or crowd out a dear one that is worth more than all of them.
    const gained = this.gainOf(byValue, worths);
    if (!isFull && !wanted.some((at) => worths[at] > SLIGHT * gained)) return byValue;
    const byGain = this.takeInOrder(wanted, (at) => -this.gain(at, worths));
    return this.gainOf(byGain, worths) > gained ? byGain : byValue;
  }

  private gainOf(query: Int32Array, worths: Float64Array): number {
    return query.reduce((sum, at) => sum + this.gain(at, worths), 0);
  }

  /** Takes each row that still fits, by ascending key. */
  private takeInOrder(rows: Int32Array, keyOf: (at: number) => number): Int32Array {
    const { costs, budget, batch } = this.terms;
    const keys = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) keys[i] = keyOf(rows[i]);
    const order = sortByKey(keys);

    const taken = concat(this.gifts, rows);
    let count = this.gifts.length;
    let spent = this.costOf(this.gifts);
    let tooDear = Infinity;
    const slack = budget < Infinity ? ROUNDING * (budget - spent) : 0;
    for (let i = 0; i < order.length && count < batch; i++) {
      const at = rows[order[i]];
      const cost = costs[at];
      if (cost >= tooDear) continue;
      taken[count] = at;
      const isClose = cost > 0 && Math.abs(spent + cost - budget) <= slack;
      const total = isClose ? this.costOf(taken.subarray(0, count + 1)) : spent + cost;
      if (total > budget) tooDear = cost;
      else [count, spent] = [count + 1, total];
    }
    return taken.slice(0, count);
  }
}

/** Beyond the logarithm of any finite ratio. */
const BEYOND = 750;

/** The logarithm of a cost over its worth, kept finite, since that sorts much faster than the ratio. */
function logPrice(cost: number, worth: number): number {
  return worth > 0 ? Math.min(Math.max(Math.log(cost / worth), -BEYOND), BEYOND) : BEYOND + 1;
}
