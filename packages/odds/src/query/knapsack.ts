// What to buy within the budget and the batch, if worths simply added up.
import { floatArray, intArray, range, select, sortByKey } from "@matroidal/core/toolkit";
import type { Candidates, Caps } from "./candidates.js";
import type { Constraints } from "./limits.js";
import { costOf, firstLots, type Query, readingsIn } from "./query.js";
import type { Lots, Worths } from "./worths.js";

/** Rounding moves a running total by less than this share of its terms. */
const ROUNDING = 1e-9;
/** Buying by worth over cost misses at most one lot's worth, which does not matter below this share of the whole. */
const SLIGHT = 0.01;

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
    const { mandatory, fewest } = this.candidates;
    const lots = worths.lots(rows, fewest, caps);
    const gainOf = (lot: number): number => this.gain(lots.rows[lot], lots.rates[lot]);
    // A row that is worth nothing by itself may still matter together with another.
    const all = range(lots.rows.length);
    const wanted = price === 0 ? all : select(all, (lot) => gainOf(lot) > 0);
    const takeBy = (keyOf: (lot: number) => number): Lots => {
      const keys = floatArray(all.length);
      for (let i = 0; i < wanted.length; i++) keys[wanted[i]] = keyOf(wanted[i]);
      return takeWhatFits(mandatory, lots, sortByKey(keys, wanted), this.constraints);
    };
    const byValue = takeBy((lot) => logPrice(costs[lots.rows[lot]], lots.rates[lot]));
    const isFull = readingsIn(byValue) === batch;
    // On the way to a tolerance, money is what counts, even in a batch.
    if (isFull ? tolerance !== undefined : byValue.rows.length === mandatory.rows.length + wanted.length)
      return byValue;

    // Cheap rows may use up the batch, or crowd out a dear one that is worth more than all of them.
    const gained = this.gainOf(byValue);
    if (!isFull && !wanted.some((lot) => lots.rates[lot] > SLIGHT * gained)) return byValue;
    const byGain = takeBy((lot) => -gainOf(lot));
    return this.gainOf(byGain) > gained ? byGain : byValue;
  }

  private gainOf({ rows, sizes, rates }: Lots): number {
    let gain = 0;
    for (let lot = this.candidates.mandatory.rows.length; lot < rows.length; lot++)
      gain += sizes[lot] * this.gain(rows[lot], rates[lot]);
    return gain;
  }
}

/** `start`, and then as much of each lot as still fits the budget and the batch, in `order`. */
export function takeWhatFits(
  start: Query,
  lots: Lots,
  order: Int32Array,
  { costs, budget, batch }: Pick<Constraints, "costs" | "budget" | "batch">,
): Lots {
  let length = start.rows.length;
  const room = length + order.length;
  const taken = { rows: intArray(room), sizes: intArray(room) };
  const rates = floatArray(room);
  taken.rows.set(start.rows);
  taken.sizes.set(start.sizes);
  const spent = length && costOf(start, costs);
  const slack = budget < Infinity ? ROUNDING * (budget + Math.abs(spent)) : 0;
  let [left, places, tooDear] = [budget - spent, batch - readingsIn(start), Infinity];
  for (let i = 0; i < order.length && places > 0; i++) {
    const at = lots.rows[order[i]];
    const cost = costs[at];
    if (cost >= tooDear) continue;
    let size = Math.min(lots.sizes[order[i]], places, cost > 0 ? Math.floor((left + slack) / cost) : places);
    taken.rows[length] = at;
    taken.sizes[length] = size;
    const isClose = size > 0 && cost > 0 && left - size * cost <= slack;
    if (isClose && costOf(firstLots(taken, length + 1), costs) > budget) taken.sizes[length] = --size;
    if (size < lots.sizes[order[i]]) tooDear = cost;
    if (size <= 0) continue;
    rates[length++] = lots.rates[order[i]];
    left -= size * cost;
    places -= size;
  }
  return { ...firstLots(taken, length), rates: rates.subarray(0, length) };
}

/** Beyond the logarithm of any finite ratio. */
const BEYOND = 750;

/** The logarithm of a cost over its worth, kept finite, since that sorts much faster than the ratio. */
export function logPrice(cost: number, worth: number): number {
  if (!(worth > 0)) return BEYOND + 1;
  // Free readings come first, by their worth.
  if (cost <= 0) return -2 * BEYOND - Math.log(worth);
  return Math.min(Math.max(Math.log(cost / worth), -BEYOND), BEYOND);
}
