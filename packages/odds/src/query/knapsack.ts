// What to buy within the budget and the batch, if worths simply added up.
import { range, select, sortByKey } from "@matroidal/core/toolkit";
import type { Candidates, Caps } from "./candidates.js";
import type { Constraints } from "./limits.js";
import { costOf, firstLots, type Query, readingsIn } from "./query.js";
import type { Lots, Worths } from "./worths.js";

/** Rounding moves a running total by less than this share of its terms. */
const ROUNDING = 1e-9;
/** Buying by worth over cost misses at most one lot's worth, which does not matter below this share of the whole. */
const SLIGHT = 0.01;

/** Lots in the order of their purchase, with what they gain beyond their price. */
interface Purchase extends Lots {
  readonly gain: number;
  /** Whether every lot that was wanted is in it. */
  readonly isComplete: boolean;
}

export class Knapsack<E> {
  readonly candidates: Candidates<E>;
  readonly constraints: Constraints;
  /** The budget, with what the mandatory readings add to it. */
  private readonly funds: number;

  constructor(candidates: Candidates<E>, constraints: Constraints) {
    this.candidates = candidates;
    this.constraints = constraints;
    this.funds = constraints.budget - this.costOf(candidates.mandatory);
  }

  costOf(query: Query): number {
    return costOf(query, this.constraints.costs);
  }

  /** The most readings of a row that would fit if nothing else were bought. */
  readonly affordable: Caps = (at) => {
    const { costs, batch } = this.constraints;
    const { fewest, most } = this.candidates;
    const paidFor = costs[at] > 0 ? Math.floor((this.funds / costs[at]) * (1 + ROUNDING)) : Infinity;
    return Math.min(most(at), batch, fewest(at) + paidFor);
  };

  /** What a reading gains if it saves `worth`. */
  gain(at: number, worth: number): number {
    return worth - this.constraints.price * Math.max(this.constraints.costs[at], 0);
  }

  /** The best buys among `rows` first, and at most `caps` readings of each. */
  fill(worths: Worths, rows: Int32Array, caps: Caps): Lots {
    const { costs, price, batch, tolerance } = this.constraints;
    const lots = worths.lots(rows, this.candidates.fewest, caps);
    const gainOf = (lot: number): number => this.gain(lots.rows[lot], lots.rates[lot]);
    // A row that is worth nothing by itself may still matter together with another.
    const all = range(lots.rows.length);
    const wanted = price === 0 ? all : select(all, (lot) => gainOf(lot) > 0);
    const byValue = this.takeInOrder(lots, wanted, (lot) => logPrice(costs[lots.rows[lot]], lots.rates[lot]));
    const isFull = readingsIn(byValue) === batch;
    // On the way to a tolerance, money is what counts, even in a batch.
    if (byValue.isComplete || (isFull && tolerance !== undefined)) return byValue;

    // Cheap rows may use up the batch, or crowd out a dear one that is worth more than all of them.
    if (!isFull && !wanted.some((lot) => lots.rates[lot] > SLIGHT * byValue.gain)) return byValue;
    const byGain = this.takeInOrder(lots, wanted, (lot) => -gainOf(lot));
    return byGain.gain > byValue.gain ? byGain : byValue;
  }

  /** Takes as much of each lot as still fits, by ascending key. */
  private takeInOrder(lots: Lots, wanted: Int32Array, keyOf: (lot: number) => number): Purchase {
    const { costs, budget, batch } = this.constraints;
    const { mandatory } = this.candidates;
    const keys = new Float64Array(wanted.length);
    for (let i = 0; i < wanted.length; i++) keys[i] = keyOf(wanted[i]);
    const order = sortByKey(keys);

    let length = mandatory.rows.length;
    const room = length + wanted.length;
    const taken = { rows: new Int32Array(room), sizes: new Int32Array(room) };
    const rates = new Float64Array(room);
    taken.rows.set(mandatory.rows);
    taken.sizes.set(mandatory.sizes);
    let [left, places, gain, tooDear] = [this.funds, batch - length, 0, Infinity];
    let isComplete = true;
    const slack = budget < Infinity ? ROUNDING * this.funds : 0;
    for (let i = 0; i < order.length; i++) {
      const lot = wanted[order[i]];
      const at = lots.rows[lot];
      const cost = costs[at];
      const fitting = cost >= tooDear ? 0 : cost > 0 ? Math.floor((left + slack) / cost) : Infinity;
      let size = Math.min(lots.sizes[lot], places, fitting);
      taken.rows[length] = at;
      taken.sizes[length] = size;
      const isClose = size > 0 && cost > 0 && left - size * cost <= slack;
      if (isClose && this.costOf(firstLots(taken, length + 1)) > budget) taken.sizes[length] = --size;
      if (size < lots.sizes[lot]) [isComplete, tooDear] = [false, Math.min(cost, tooDear)];
      if (places === 0) break;
      if (size <= 0) continue;
      rates[length++] = lots.rates[lot];
      left -= size * cost;
      places -= size;
      gain += size * this.gain(at, lots.rates[lot]);
    }
    return { ...firstLots(taken, length), rates: rates.subarray(0, length), gain, isComplete };
  }
}

/** Beyond the logarithm of any finite ratio. */
const BEYOND = 750;

/** The logarithm of a cost over its worth, kept finite, since that sorts much faster than the ratio. */
function logPrice(cost: number, worth: number): number {
  if (!(worth > 0)) return BEYOND + 1;
  // Free readings come first, by their worth.
  if (cost <= 0) return -2 * BEYOND - Math.log(worth);
  return Math.min(Math.max(Math.log(cost / worth), -BEYOND), BEYOND);
}
