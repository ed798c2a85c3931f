// What may be bought, checked and read into arrays.
import { checkCount, describe, elementError, flags } from "@matroidal/core/toolkit";
import { type Estimates, type Forecast, invalid } from "../belief/forecast.js";

/** Measuring stops at the first limit that it meets. With none, it removes nine tenths of the expected loss. */
export interface Limits<E> {
  /** The most to spend. Elements of negative cost are always measured, and add to it. */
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
  /** No limit: each reading will be within this of the truth, as often as the ranges hold. */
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
  /** The error that each reading will have, on the standard shape, unless all are exact. */
  readonly errors: Float64Array | undefined;
  readonly isSkipped: Uint8Array;
}

/** A million readings leave a thousandth of one reading's error, so this stands in for no limit. */
const MOST_REPEATS = 1e6;
const NAMES = ["budget", "tolerance", "batch", "worthwhile", "repeats", "rounds", "accuracy", "skip"];

export function readLimits<E>(
  forecast: Forecast<E>,
  estimates: Estimates<E>,
  limits: Limits<E> = {},
): Constraints {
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
    accuracy = 0,
    skip = [],
  } = limits;
  for (const [name, limit] of Object.entries({ budget, tolerance }))
    if (limit !== undefined && !(typeof limit === "number" && limit >= 0))
      throw invalid(`The ${name} must be a number from 0 up, not ${describe(limit)}`);
  for (const [name, count] of Object.entries({ repeats, rounds }))
    if (!(count >= 1 && Math.floor(count) === count))
      throw invalid(`The ${name} must be a whole number from 1 up, not ${describe(count)}`);
  if (typeof worthwhile !== "boolean")
    throw invalid(`worthwhile must be a boolean, not ${describe(worthwhile)}`);
  if (worthwhile && !forecast.cost)
    throw invalid("worthwhile needs each element's cost, in the weights' unit");

  const { ground } = estimates;
  const unit = Math.abs(estimates.unit);
  return {
    budget: budget ?? Infinity,
    batch: batch === undefined ? Infinity : checkCount(batch, "The batch"),
    repeats: Math.min(repeats, MOST_REPEATS),
    rounds,
    tolerance: tolerance === undefined ? undefined : tolerance / unit,
    price: worthwhile ? 1 / unit : 0,
    isLimited: worthwhile || (budget ?? tolerance ?? batch) !== undefined,
    costs: readCosts(forecast, ground.elements),
    errors: accuracy === 0 ? undefined : readErrors(accuracy, ground.elements, unit * estimates.reach),
    isSkipped: flags(ground.elements.length, ground.positionsOf(skip)),
  };
}

export function readCosts<E>(forecast: Forecast<E>, elements: readonly E[]): Float64Array {
  const costs = new Float64Array(elements.length).fill(1);
  for (let at = 0; forecast.cost && at < costs.length; at++) {
    const cost = forecast.cost(elements[at]);
    if (!Number.isFinite(cost))
      throw elementError(
        "invalid-cost",
        elements[at],
        `its cost must be a finite number, not ${describe(cost)}`,
      );
    costs[at] = cost;
  }
  return costs;
}

function readErrors<E>(accuracy: Limits<E>["accuracy"], elements: readonly E[], unit: number): Float64Array {
  const isSound = (value: unknown): value is number => Number.isFinite(value) && (value as number) >= 0;
  const fault = (value: unknown): string =>
    `accuracy must be a finite number from 0 up, not ${describe(value)}`;
  const errors = new Float64Array(elements.length);
  if (isSound(accuracy)) return errors.fill(accuracy / unit);
  if (typeof accuracy !== "function") throw invalid(`The ${fault(accuracy)}`);
  return errors.map((_, at) => {
    const value = accuracy(elements[at]);
    if (isSound(value)) return value / unit;
    throw elementError("invalid-argument", elements[at], `its ${fault(value)}`);
  });
}
