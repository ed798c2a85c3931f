// Local search, as far as the work allows: add one reading or drop one, and mend the query around that.
import type { Plan } from "./greedy-plan.js";
import type { Knapsack } from "./knapsack.js";
import { oneEach, type Query, readingsIn } from "./query.js";
import type { ValueOfInformation } from "./value-of-information.js";
import type { Worths } from "./worths.js";

/** The steps that the search may take, which matter most where a few rows make the whole query. */
const WORK = 1.2e6;
const FEWEST_APPRAISALS = 6;
/** A change must gain this share of the loss, or it may be noise. */
const LEAST_GAIN = 0.005;

/** A plan whose readings are listed one by one, by ascending position. */
interface State {
  readonly readings: readonly number[];
  readonly worths: Worths;
  readonly loss: number;
}

export function improve<E>(first: Plan, knapsack: Knapsack<E>, value: ValueOfInformation<E>): Plan {
  const { tolerance, batch } = knapsack.constraints;
  const count = readingsIn(first.query);
  const appraisals = Math.floor(WORK / (value.work + knapsack.candidates.rows.length * count));
  if (appraisals < FEWEST_APPRAISALS) return first;

  const search = new LocalSearch(knapsack, value, appraisals);
  const { rows, sizes } = first.query;
  const start = search.stateOf(
    [...rows].flatMap((at, lot) => Array(sizes[lot]).fill(at)),
    first.loss,
  );
  // More batches will follow, so the best buys stay, though dearer rows might save more at once.
  const isOnTheWay = tolerance !== undefined && first.loss > tolerance && count === batch;
  const found = isOnTheWay ? start : search.from(start);
  const unchanged = { ...first, worths: start.worths };
  if (found === start) return unchanged;
  // The search only estimates losses, and a tolerance that was met must stay so.
  const query = queryOf(found.readings);
  const loss = value.lossAfter(query);
  if (tolerance !== undefined && loss > Math.max(tolerance, first.loss)) return unchanged;
  return { query, worths: found.worths, loss };
}

class LocalSearch<E> {
  private readonly knapsack: Knapsack<E>;
  private readonly value: ValueOfInformation<E>;
  private readonly appraisals: number;
  private readonly known = new Map<string, Worths>();
  private readonly rows: readonly number[];
  private readonly tolerance: number;

  constructor(knapsack: Knapsack<E>, value: ValueOfInformation<E>, appraisals: number) {
    this.knapsack = knapsack;
    this.value = value;
    this.appraisals = appraisals;
    this.rows = [...knapsack.candidates.rows];
    this.tolerance = knapsack.constraints.tolerance ?? -Infinity;
  }

  stateOf(unsorted: readonly number[], loss: number): State {
    const readings = unsorted.toSorted((a, b) => a - b);
    const key = readings.join();
    const worths = this.known.get(key) ?? this.value.worthsBeside(queryOf(readings));
    this.known.set(key, worths);
    return { readings, worths, loss };
  }

  /** Tries each row once, the most valuable first: without one of its readings if it has any, or else with one. */
  from(start: State): State {
    const { candidates, affordable } = this.knapsack;
    let best = start;
    for (const at of this.rows.toSorted((a, b) => start.worths.of(b, 1) - start.worths.of(a, 1))) {
      if (this.isSpent) break;
      const step = countIn(best, at) > candidates.fewest(at) ? -1 : 1;
      const worth = margin(best, at, 1);
      const isPromising = worth > LEAST_GAIN * best.loss && !candidates.isPointless(at, worth);
      if (step > 0 && !(isPromising && affordable(at) > countIn(best, at))) continue;
      const changed = this.mend(this.move(best, at, step), at);
      if (this.fits(changed.readings) && this.isBetter(changed, best)) best = changed;
    }
    return best;
  }

  private get isSpent(): boolean {
    return this.known.size >= this.appraisals;
  }

  /** One reading's worth is just what the loss changes by, and is far less noisy than two simulated losses. */
  private move(state: State, at: number, step: Step): State {
    const { readings, loss } = state;
    const moved = step > 0 ? [...readings, at] : readings.toSpliced(readings.indexOf(at), 1);
    return this.stateOf(moved, loss - step * margin(state, at, step));
  }

  /** Drops the worst buys until the limits hold, adds the best that fit, and drops what is then needless. */
  private mend(changed: State, pinned: number): State {
    const { knapsack, tolerance } = this;
    let state = changed;
    const repeat = (step: Step, pick: (rows: number[]) => number | undefined): void => {
      while (!this.isSpent) {
        const at = pick(this.byValue(state, step).filter((row) => row !== pinned));
        if (at === undefined) return;
        state = this.move(state, at, step);
      }
    };
    const isWanted = (at: number): boolean => {
      const worth = margin(state, at, 1);
      const isWorthIt = knapsack.gain(at, worth) > 0 && !knapsack.candidates.isPointless(at, worth);
      return isWorthIt && this.fits([...state.readings, at]);
    };
    const isNeedless = (at: number): boolean => {
      const worth = margin(state, at, -1);
      return knapsack.gain(at, worth) < 0 || state.loss + worth <= tolerance;
    };
    repeat(-1, (rows) => (this.fits(state.readings) ? undefined : rows.at(-1)));
    repeat(1, (rows) => (state.loss > tolerance ? rows.find(isWanted) : undefined));
    repeat(-1, (rows) => rows.findLast(isNeedless));
    return state;
  }

  /** The rows that can take `step`, the best buys first. Without a budget, a batch has only places to spend. */
  private byValue(state: State, step: Step): number[] {
    const { knapsack } = this;
    const { costs, budget, batch, tolerance } = knapsack.constraints;
    const { fewest, most } = knapsack.candidates;
    const isByPlace = budget === Infinity && batch < Infinity && tolerance === undefined;
    const buyOf = (at: number): number =>
      knapsack.gain(at, margin(state, at, step)) / (isByPlace ? 1 : Math.max(costs[at], 0)) || 0;
    return this.rows
      .filter((at) => (step > 0 ? countIn(state, at) < most(at) : countIn(state, at) > fewest(at)))
      .map((at) => ({ at, value: buyOf(at) }))
      .sort((a, b) => b.value - a.value || 0)
      .map(({ at }) => at);
  }

  private fits(readings: readonly number[]): boolean {
    const { budget, batch } = this.knapsack.constraints;
    return readings.length <= batch && (budget === Infinity || this.costOf(readings) <= budget);
  }

  private costOf(readings: readonly number[]): number {
    return this.knapsack.costOf(queryOf(readings));
  }

  /** Within the tolerance the cheaper plan is better, and else the one that loses less, its price included. */
  private isBetter(state: State, other: State): boolean {
    const extraCost = this.costOf(state.readings) - this.costOf(other.readings);
    if (other.loss <= this.tolerance) return state.loss <= this.tolerance && extraCost < 0;
    const gain = other.loss - state.loss - this.knapsack.constraints.price * extraCost;
    return gain > LEAST_GAIN * Math.abs(other.loss);
  }
}

/** One reading more, or one fewer. */
type Step = 1 | -1;

function queryOf(readings: readonly number[]): Query {
  return oneEach(new Int32Array(readings));
}

function countIn({ readings }: State, at: number): number {
  const first = readings.indexOf(at);
  return first < 0 ? 0 : readings.lastIndexOf(at) - first + 1;
}

/** The worth of the reading that `step` would add to a row, or take from it. */
function margin(state: State, at: number, step: Step): number {
  const count = countIn(state, at);
  return step * (state.worths.of(at, count + step) - state.worths.of(at, count));
}
