// What a caller knows before measuring, and the checks of its own fields.
import { describe } from "@matroidal/core/toolkit";
import type { Problem } from "@matroidal/solver";
import { checkProblem, demand, invalid } from "@matroidal/solver/internal";

/** A problem whose ranges can miss. A finite set keeps its values, at equal odds. */
export interface Forecast<E> extends Problem<E> {
  /** The share of true weights within their ranges, above 0 and below 1. Misses fall evenly on both sides. */
  readonly coverage: number;
  /** An element's median. Where it gives `undefined`, that is the middle of the range. */
  readonly likely?: (element: E) => number | undefined;
  /** How strongly all elements' errors move together, from 0 to below 1. By default 0.3, or 0.2 with a `history`. */
  readonly correlation?: number;
  /** Risks that only some elements share. Their shares sum to at most 1, and `correlation` applies to the rest. */
  readonly shared?: readonly SharedRisk<E>[];
  /** Earlier estimates of this kind, at the same coverage, and what came true. */
  readonly history?: readonly PastEstimate[];
  /** No weight lies below this. */
  readonly floor?: number;
  /** No weight lies above this. */
  readonly ceiling?: number;
  /** The estimates are raw sample means, and are drawn towards the table's own. */
  readonly shrink?: boolean;
  /**
   * Each plain number that is measured, now or later, is within this of the truth as often as the ranges hold.
   * A function is given the element's middle reading, or its expected weight. By default, numbers are exact.
   */
  readonly accuracy?: number | ((element: E, value: number) => number);
}

/** Elements with the same `by` share this part of their variance. `undefined` shares nothing. */
export interface SharedRisk<E> {
  readonly by: (element: E) => unknown;
  readonly share: number;
}

export interface PastEstimate {
  readonly low: number;
  readonly likely?: number;
  readonly high: number;
  readonly actual: number;
}

export function checkForecast<E>(forecast: Forecast<E>): void {
  checkProblem(forecast, "forecast");
  const { likely, coverage, correlation = 0, shrink = false, accuracy = 0 } = forecast;
  if (likely !== undefined && typeof likely !== "function")
    throw invalid("A forecast's `likely` must be a function of an element");
  if (!(typeof coverage === "number" && coverage > 0 && coverage < 1)) {
    const hint = coverage === 1 ? ". Ranges that always hold are bounds, which the solver takes" : "";
    throw invalid(`The coverage must be above 0 and below 1, such as 0.8, not ${describe(coverage)}${hint}`);
  }
  demand(
    isFrom(0, correlation) && correlation < 1,
    "correlation",
    "from 0 to below 1, such as 0.3",
    correlation,
  );
  demand(typeof shrink === "boolean", "shrink", "true or false", shrink);
  const isAccuracy = isFrom(0, accuracy) || typeof accuracy === "function";
  demand(isAccuracy, "accuracy", "a finite number from 0 up, or a function that gives one", accuracy);

  const { floor, ceiling } = extremesOf(forecast);
  demand(typeof floor === "number" && floor < Infinity, "floor", "a number", floor);
  demand(typeof ceiling === "number" && ceiling > -Infinity, "ceiling", "a number", ceiling);
  if (floor > ceiling) throw invalid(`The floor, ${floor}, is above the ceiling, ${ceiling}`);
}

/** The least and the greatest weight that there can be. */
export interface Extremes {
  readonly floor: number;
  readonly ceiling: number;
}

export function extremesOf({ floor = -Infinity, ceiling = Infinity }: Partial<Extremes>): Extremes {
  return { floor, ceiling };
}

export function isFrom(least: number, value: unknown): value is number {
  return Number.isFinite(value) && (value as number) >= least;
}

/** What is wrong with a range and its likely value, if anything. A known weight may lie anywhere. */
export function faultInRange(
  { low, high }: { readonly low: number; readonly high: number },
  likely: number | undefined,
  { floor, ceiling }: Extremes,
): string | undefined {
  if (low === -Infinity || high === Infinity)
    return `${rangeInWords(low, high)} is endless, and odds need both ends`;
  if (low < high && low < floor) return `${rangeInWords(low, high)} passes the floor, ${floor}`;
  if (low < high && high > ceiling) return `${rangeInWords(low, high)} passes the ceiling, ${ceiling}`;
  if (likely === undefined || (typeof likely === "number" && likely >= low && likely <= high))
    return undefined;
  return Number.isFinite(likely)
    ? `its likely value ${likely} is outside ${rangeInWords(low, high)}`
    : `its likely value must be a finite number, not ${describe(likely)}`;
}

/** A function of its own: where several branches write the same numbers, V8 writes them for every sound row too. */
function rangeInWords(low: number, high: number): string {
  return `its range from ${low} to ${high}`;
}
