// Which rows may be read, how often, and how many of those readings are worth having.
import { concat, flags, floatArray, select, sortByKey, where } from "@matroidal/core/toolkit";
import type { Constraints } from "./limits.js";
import type { Preview } from "./preview.js";
import { oneEach, type Query } from "./query.js";
import type { Lots, Worths } from "./worths.js";

/** The tail is found by a histogram of worths, with this many bins to each halving, and so many in all. */
const BINS = { perHalving: 4, inAll: 96 };

/** The most readings of each row, by its position. */
export type Caps = (at: number) => number;

export class Candidates<E> {
  /** The first reading of each row whose cost is negative. Every query starts with these. */
  readonly mandatory: Query;
  /** The rows of which a reading could tell something. The simulated ones come first, in the simulation's order. */
  readonly rows: Int32Array;
  /** Those of them that are simulated. */
  readonly open: Int32Array;
  private readonly isMandatory: Uint8Array;
  private readonly preview: Preview<E>;
  private readonly constraints: Constraints;

  constructor(preview: Preview<E>, open: Int32Array, constraints: Constraints) {
    const { costs, isSkipped, batch } = constraints;
    const paid = where(costs.length, (at) => costs[at] < 0 && !isSkipped[at] && !preview.isRead[at]);
    const isCandidate = (at: number): boolean =>
      !isSkipped[at] && !preview.isReadExactly[at] && !preview.posterior.isKnown(at);
    const isOpen = flags(costs.length, open);
    this.mandatory = oneEach(sortByKey(costs, paid).slice(0, batch));
    this.open = select(open, isCandidate);
    this.rows = concat(
      this.open,
      where(costs.length, (at) => !isOpen[at] && isCandidate(at)),
    );
    this.isMandatory = flags(costs.length, this.mandatory.rows);
    this.preview = preview;
    this.constraints = constraints;
  }

  readonly fewest: Caps = (at) => this.isMandatory[at];

  /** An exact reading is never repeated. */
  readonly most: Caps = (at) => (this.constraints.errors?.[at] ? this.constraints.repeats : 1);

  /** Whether a row could save `worth` and still be pointless to read. */
  isPointless(at: number, worth: number): boolean {
    return worth <= this.preview.leastWorth(at);
  }

  /** `caps`, less the tail: the least valuable readings, which together save at most `negligible`. */
  withoutTail(worths: Worths, caps: Caps, negligible: number): Caps {
    const lots = worths.lots(this.rows, this.fewest, caps);
    const least = rateBeyondTail(lots, negligible);
    const counts = Int32Array.from(this.isMandatory);
    for (let i = 0; i < lots.rows.length; i++)
      if (lots.rates[i] > least) counts[lots.rows[i]] += lots.sizes[i];
    return (at) =>
      counts[at] > 0 && this.isPointless(at, worths.of(at, counts[at])) ? this.fewest(at) : counts[at];
  }
}

/** A rate up to which the lots are together worth at most `negligible`. Lots that are alike fall on one side of it. */
function rateBeyondTail({ sizes, rates }: Lots, negligible: number): number {
  const worthIn = floatArray(BINS.inAll);
  for (let i = 0; i < rates.length; i++) {
    if (!(rates[i] > 0 && rates[i] <= negligible)) continue;
    const bin = Math.floor(BINS.perHalving * Math.log2(negligible / rates[i]));
    worthIn[Math.min(bin, BINS.inAll - 1)] += sizes[i] * rates[i];
  }
  let bin = BINS.inAll;
  for (let tail = 0; bin > 0 && tail + worthIn[bin - 1] <= negligible; ) tail += worthIn[--bin];
  return negligible * 2 ** (-bin / BINS.perHalving);
}
