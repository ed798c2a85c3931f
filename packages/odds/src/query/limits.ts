// What may be bought, checked and read into arrays.
import { checkCount, describe, flags } from "@matroidal/core/toolkit";
import { checkLimit, costOf, invalid } from "@matroidal/solver/internal";
import type { Posterior } from "../inference/posterior.js";
import type { Estimates } from "../input/estimates.js";
import { isFrom } from "../input/forecast.js";
import { errorAt } from "../input/readings.js";

/** Measuring stops at the first limit that it meets. With none, it removes nine tenths of the expected loss. */
export interface Limits<E> {
  /** The most to spend. Elements of negative cost are always measured once, and add to it. */
  readonly budget?: number;
  /** The expected loss that is good enough. */
  readonly tolerance?: number;
  /** The most readings to take: those that save the most, or on the way to a tolerance the best buys. */
  readonly batch?: number;
  /** Measure only what is expected to save more than it costs. Costs must be in the weights' unit. */
  readonly worthwhile?: boolean;
  /** How often one element may be read: once by default. Only readings with an error are repeated. */
  readonly repeats?: number;
  /** How many rounds are left, this one included. This round then spends only its share of the whole plan's cost. */
  readonly rounds?: number;
  /** No limit: each reading will be within this of the truth, as often as the ranges hold. By default, the forecast's. */
  readonly accuracy?: number | ((element: E) => number);
  /** No limit: the elements that cannot be measured. */
  readonly skip?: Iterable<E>;
}

/** `Limits` by position and in inner weights. */
export interface Constraints {
  readonly budget: number;
  readonly batch: number;
  readonly repeats: number;
  readonly rounds: number;
  readonly tolerance: number | undefined;
  /** The saving that a unit of cost must beat. */
  readonly price: number;
  readonly isLimited: boolean;
  readonly costs: Float64Array;
  /** The error that each reading will have, as a logistic scale, unless all are exact. */
  readonly errors: Float64Array | undefined;
  readonly isSkipped: Uint8Array;
}

/** A million readings leave a thousandth of one reading's error, so this stands in for no limit. */
const MOST_REPEATS = 1e6;
const NAMES = ["budget", "tolerance", "batch", "worthwhile", "repeats", "rounds", "accuracy", "skip"];

export function readLimits<E>(posterior: Posterior<E>, limits: Limits<E> = {}): Constraints {
  const { estimates } = posterior;
  const { forecast, ground, matroid } = estimates;
  const isPlain = typeof limits === "object" && limits !== null && !(Symbol.iterator in limits);
  // A misspelt limit would otherwise be no limit, without a word.
  if (!isPlain || Object.keys(limits).some((name) => !NAMES.includes(name)))
    throw invalid(`The limits may have ${NAMES.join(", ")}, but are ${describe(limits)}`);
  const {
    budget,
    tolerance,
    batch,
    worthwhile = false,
    repeats = 1,
    rounds = 1,
    accuracy,
    skip = [],
  } = limits;
  for (const [name, limit] of Object.entries({ budget, tolerance }))
    if (limit !== undefined) checkLimit(limit, name);
  for (const [name, count] of Object.entries({ repeats, rounds }))
    if (!(count >= 1 && Math.floor(count) === count))
      throw invalid(`The ${name} must be a whole number from 1 up, not ${describe(count)}`);
  if (typeof worthwhile !== "boolean")
    throw invalid(`worthwhile must be a boolean, not ${describe(worthwhile)}`);
  if (worthwhile && !forecast.cost)
    throw invalid("worthwhile needs each element's cost, in the weights' unit");

  const unit = Math.abs(estimates.unit);
  return {
    budget: budget ?? Infinity,
    batch: batch === undefined ? Infinity : checkCount(batch, "The batch"),
    repeats: Math.min(repeats, MOST_REPEATS),
    rounds,
    tolerance: tolerance === undefined ? undefined : tolerance / unit,
    price: worthwhile ? 1 / unit : 0,
    isLimited: worthwhile || (budget ?? tolerance ?? batch) !== undefined,
    costs: readCosts(estimates),
    errors: readErrors(posterior, accuracy),
    isSkipped: flags(matroid.size, ground.positionsOf(skip)),
  };
}

/** Blanks are never measured, so their cost does not matter. */
export function readCosts<E>({ forecast, ground, matroid }: Estimates<E>): Float64Array {
  const costs = new Float64Array(matroid.size).fill(1);
  for (let at = ground.blanks; forecast.cost && at < costs.length; at++)
    costs[at] = costOf(forecast, ground.elementAt(at));
  return costs;
}

export function readErrors<E>(
  { estimates, expected }: Posterior<E>,
  given?: Limits<E>["accuracy"],
): Float64Array | undefined {
  if (!(given === undefined || isFrom(0, given) || typeof given === "function"))
    throw invalid(`The accuracy must be a finite number from 0 up, not ${describe(given)}`);
  const { forecast, ground } = estimates;
  const accuracy =
    typeof given === "function" ? (element: E) => given(element) : (given ?? forecast.accuracy);
  if (!accuracy) return undefined;
  return expected.map((weight, at) =>
    at < ground.blanks ? 0 : errorAt(estimates, accuracy, ground.elementAt(at), weight),
  );
}
