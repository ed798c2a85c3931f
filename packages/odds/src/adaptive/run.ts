// The state of one run of repeated measuring: what has been read, and what to read next.
import { describe, elementError, range, where } from "@matroidal/core/toolkit";
import { ThresholdPass } from "@matroidal/solver/internal";
import type { Posterior } from "../inference/posterior.js";
import type { Estimates } from "../input/estimates.js";
import type { Forecast } from "../input/forecast.js";
import { takeWhatFits } from "../query/knapsack.js";
import { readCosts } from "../query/limits.js";
import { costOf, type Query, readingsIn } from "../query/query.js";
import type { Lots } from "../query/worths.js";
import { Simulation } from "../simulation/simulation.js";
import { type Contender, rankReadings } from "./allocation.js";
import { type Evidence, uncertainRows, withLearntNoise, withStatedNoise } from "./evidence.js";
import { degreesOfFreedom } from "./noise.js";
import { Tally } from "./tally.js";
import { LEAST_FREEDOM, WarmUp } from "./warm-up.js";

/** Why a run ended: its tolerance was met, its budget was spent, or further readings would be `worthless`. */
export type RunStop = "tolerance" | "budget" | "worthless";

export interface RunLimits {
  readonly budget: number;
  readonly tolerance: number | undefined;
  readonly batch: number;
}

/** A batch's size as a share of the readings so far: if none is given, and at most. It has at least a few. */
const BATCH = { usual: 1 / 8, most: 4, fewest: 4 };
/**
 * A row is read no more once knowing it exactly would save less than this share of one reading's error. Where no budget
 * or tolerance would ever end its readings, the share is higher.
 */
const POINTLESS = { usually: 1e-6, unbounded: 2e-3 };
/** A free reading is ranked as if it cost this share of the cheapest other, so that it cannot hold up those for ever. */
const FREE_SHARE = 0.01;

export class Run<E> {
  private readonly estimates: Estimates<E>;
  private readonly measured: Map<E, number[]>;
  private readonly limits: RunLimits;
  private readonly costs: Float64Array;
  private readonly tallies: readonly Tally[];
  private readonly uncertain: readonly Tally[];
  /** Only where the noise has to be learnt. */
  private readonly warmUp: WarmUp<E> | undefined;
  private readonly atStart: Evidence<E>;
  private latest: Evidence<E> | undefined;

  constructor(forecast: Forecast<E>, measured: Map<E, number[]>, limits: RunLimits) {
    this.atStart = withStatedNoise(forecast, new Map());
    const { estimates } = this.atStart.posterior;
    this.estimates = estimates;
    this.measured = measured;
    this.limits = limits;
    this.costs = readCosts(estimates);
    const paid = this.costs.findIndex((cost) => cost < 0);
    if (paid >= 0) {
      const problem = `a reading that can be repeated must cost 0 or more, not ${this.costs[paid]}`;
      throw elementError("invalid-cost", estimates.ground.elementAt(paid), problem);
    }
    this.tallies = Array.from(this.costs, () => new Tally());
    this.uncertain = Array.from(uncertainRows(estimates), (at) => this.tallies[at]);
    for (const [element, readings] of measured) {
      if (!Array.isArray(readings))
        throw elementError(
          "invalid-argument",
          element,
          `its readings must be a list, not ${describe(readings)}`,
        );
      for (const value of readings) this.count(element, value);
    }
    if (forecast.accuracy === undefined)
      this.warmUp = new WarmUp(this.atStart.posterior, this.costs, limits.budget);
  }

  get spent(): number {
    return costOf(this.taken(), this.costs);
  }

  /** What is believed now. */
  get evidence(): Evidence<E> {
    const { estimates } = this;
    if (!this.warmUp) this.latest ??= withStatedNoise(estimates.forecast, this.measured);
    else if (this.isStarted) this.latest ??= withLearntNoise(estimates, this.tallies);
    return this.latest ?? this.atStart;
  }

  /** Checks a value, and adds it to the caller's own list. */
  keep(element: E, value: number): void {
    this.count(element, value);
    const readings = this.measured.get(element) ?? [];
    readings.push(value);
    this.measured.set(element, readings);
  }

  /** The next batch, or why there is none. */
  next(): E[] | RunStop {
    const { batch } = this.limits;
    const taken = this.taken();
    if (!this.isStarted && this.isWithinTolerance(this.atStart)) return "tolerance";
    const due = this.warmUp?.due(this.tallies);
    const first = due ? this.buy(taken, due, range(due.rows.length), batch) : [];
    if (first.length > 0) return first;

    const { evidence } = this;
    const { posterior } = evidence;
    const { threshold } = new ThresholdPass(posterior.estimates.matroid).run(posterior.expected);
    const savings = threshold.map((level, at) => posterior.of(at).saving(level));
    const hasNoise = !this.warmUp || degreesOfFreedom(this.uncertain) >= LEAST_FREEDOM;
    if (hasNoise && this.isWithinTolerance(evidence, savings)) return "tolerance";

    const open = where(savings.length, (at) => savings[at] > this.leastSaving(evidence, at));
    const size = batchSize(batch, Math.max(readingsIn(taken), open.length));
    const { lots, order } = rankReadings(evidence, this.contenders(open, threshold), size);
    const elements = this.buy(taken, lots, order, size);
    return elements.length > 0 ? elements : open.length > 0 ? "budget" : "worthless";
  }

  private contenders(rows: Int32Array, thresholds: Float64Array): Contender[] {
    const left = Math.max(this.limits.budget - this.spent, 0);
    const cheapest = this.costs.reduce((low, cost) => (cost > 0 ? Math.min(low, cost) : low), 1);
    return Array.from(rows, (at) => {
      const cost = this.costs[at];
      const most = cost > 0 ? left / cost + 1 : Infinity;
      return { at, threshold: thresholds[at], cost: cost || FREE_SHARE * cheapest, most };
    });
  }

  private get isStarted(): boolean {
    return this.uncertain.some(({ count }) => count > 0);
  }

  private count(element: E, value: number): void {
    if (!Number.isFinite(value))
      throw elementError(
        "invalid-argument",
        element,
        `a reading must be a finite number, not ${describe(value)}`,
      );
    this.tallies[this.estimates.ground.positionOf(element)].add(value / this.estimates.unit);
    this.latest = undefined;
  }

  private taken(): Query {
    const rows = where(this.tallies.length, (at) => this.tallies[at].count > 0);
    return { rows, sizes: rows.map((at) => this.tallies[at].count) };
  }

  /** An entry for each of up to `size` readings that the budget allows. */
  private buy(taken: Query, lots: Lots, order: Int32Array, size: number): E[] {
    const limits = { costs: this.costs, budget: this.limits.budget, batch: readingsIn(taken) + size };
    const { rows, sizes } = takeWhatFits(taken, lots, order, limits);
    const elements: E[] = [];
    for (let lot = taken.rows.length; lot < rows.length; lot++)
      for (let i = 0; i < sizes[lot]; i++) elements.push(this.estimates.ground.elementAt(rows[lot]));
    return elements;
  }

  /** No choice loses less than any one row's `savings`, which often spares a simulation. */
  private isWithinTolerance({ posterior }: Evidence<E>, savings?: Float64Array): boolean {
    const tolerance = this.toleranceIn(posterior);
    if (tolerance === undefined || savings?.some((saving) => saving > tolerance)) return false;
    return new Simulation(posterior).lossNow <= tolerance;
  }

  private toleranceIn({ estimates }: Posterior<E>): number | undefined {
    const { tolerance } = this.limits;
    return tolerance && tolerance / Math.abs(estimates.unit);
  }

  private leastSaving({ posterior, noise }: Evidence<E>, at: number): number {
    const isBounded = this.costs[at] > 0 && this.limits.budget < Infinity;
    const least = (isBounded ? POINTLESS.usually : POINTLESS.unbounded) * Math.sqrt(noise[at]);
    return Math.min(least, (this.toleranceIn(posterior) || Infinity) / (10 * noise.length));
  }
}

function batchSize(given: number, soFar: number): number {
  const share = given < Infinity ? BATCH.most : BATCH.usual;
  return Math.min(given, Math.max(Math.ceil(share * soFar), BATCH.fewest));
}
