// The first readings of a run that has to learn the noise. No worth can be worked out until some are repeated.
import { concat, select, sortByKey } from "@matroidal/core/toolkit";
import { ThresholdPass } from "@matroidal/solver/internal";
import type { Posterior } from "../inference/posterior.js";
import { oneEach } from "../query/query.js";
import type { Lots } from "../query/worths.js";
import { isScaleOnly, uncertainRows } from "./evidence.js";
import type { Tally } from "./tally.js";

/** So many readings must repeat earlier ones before the noise counts as learnt. */
export const LEAST_FREEDOM = 12;
/** The rows are read more than once only if that takes at most this share of the budget. */
const MOST_OF_BUDGET = 0.5;
/** A row is no contender if knowing it would save less than this share of what knowing another would. */
const HOPELESS = 0.01;

export class WarmUp<E> {
  /** The best buys first. */
  private readonly rows: Int32Array;
  private readonly turns: number;

  /** Where the ranges tell no row from another, every contender is read. Otherwise a few will do. */
  constructor(posterior: Posterior<E>, costs: Float64Array, budget: number) {
    const { estimates, expected } = posterior;
    const { threshold } = new ThresholdPass(estimates.matroid).run(expected);
    const savings = threshold.map((level, at) => posterior.of(at).saving(level));
    const least = HOPELESS * savings.reduce((most, saving) => Math.max(most, saving), 0);
    const isAlike = isScaleOnly(estimates);
    const contenders = sortByKey(
      savings.map((saving, at) => costs[at] / saving || 0),
      select(uncertainRows(estimates), (at) =>
        isAlike ? Number.isFinite(threshold[at]) : savings[at] > least,
      ),
    );
    this.rows = isAlike ? contenders : contenders.subarray(0, LEAST_FREEDOM);
    const turns = 1 + Math.ceil(LEAST_FREEDOM / Math.max(this.rows.length, 1));
    const cost = turns * this.rows.reduce((total, at) => total + costs[at], 0);
    this.turns = cost <= MOST_OF_BUDGET * budget ? turns : 1;
  }

  /** The readings that are still due, each row's first before any row's second. */
  due(tallies: readonly Tally[]): Lots {
    const turns = Array.from({ length: this.turns }, (_, turn) =>
      select(this.rows, (at) => tallies[at].count <= turn),
    );
    const readings = oneEach(concat(...turns));
    return { ...readings, rates: new Float64Array(readings.rows.length) };
  }
}
