// Measured values, checked and combined into one reading for each row.
import { describe, elementError, midpoint } from "@matroidal/core/toolkit";
import type { Area } from "@matroidal/solver";
import { faultInArea, invalid } from "@matroidal/solver/internal";
import type { Measurement } from "../distributions/distribution.js";
import type { Estimates } from "./estimates.js";
import { type Forecast, isFrom } from "./forecast.js";
import { middleOf, type Pooled, pool } from "./pooling.js";

/**
 * What was measured. An area is a reading with an error, and holds as often as the ranges do. A list is
 * repeated readings of one element.
 */
export type Readings<E> = ReadonlyMap<E, number | Area | readonly (number | Area)[]>;

/** A row's readings as one. Its error is 0 if it is exact. */
export interface RowReading extends Pooled {
  readonly at: number;
  /** 1 if it lies wholly above the row's range, -1 if below, and else 0. */
  readonly miss: number;
}

/** By ascending position. */
export function readReadings<E>(estimates: Estimates<E>, measured: Readings<E> = new Map()): RowReading[] {
  if (typeof measured?.get !== "function")
    throw invalid(`Measurements must be a Map, not ${describe(measured)}`);
  const { ground, low, high, reach } = estimates;
  const readings: RowReading[] = [];
  for (const [element, given] of measured) {
    const at = ground.positionOf(element);
    const list: readonly unknown[] = Array.isArray(given) ? given : [given];
    if (list.length === 0) continue;
    // A known weight has no width by which to judge exact readings.
    const scale = (high[at] - low[at]) / 2 / reach || Infinity;
    const { value, error, strays } = pool(readList(estimates, element, list), scale);
    // Ends that touch as typed may be a rounding apart by now.
    const margin = error && error * reach + 4 * Number.EPSILON * (Math.abs(value) + error * reach);
    const miss = Number(value - margin > high[at]) - Number(value + margin < low[at]);
    readings.push({ at, value, error, strays, miss });
  }
  return readings.sort((a, b) => a.at - b.at);
}

/** The error of a plain number near the inner weight `value`, as a logistic scale. */
export function errorAt<E>(
  { unit, reach }: Estimates<E>,
  accuracy: Forecast<E>["accuracy"],
  element: E,
  value: number,
): number {
  const margin = typeof accuracy === "function" ? accuracy(element, value * unit + 0) : accuracy;
  if (isFrom(0, margin)) return margin / Math.abs(unit) / reach;
  const problem = `its accuracy must be a finite number from 0 up, not ${describe(margin)}`;
  throw elementError("invalid-argument", element, problem);
}

function readList<E>(estimates: Estimates<E>, element: E, list: readonly unknown[]): Measurement[] {
  const { forecast, unit } = estimates;
  const numbers = forecast.accuracy ? (list.filter(Number.isFinite) as number[]) : [];
  // One error for all, or with an accuracy in per cent the lowest reading would count the most.
  const error =
    numbers.length > 0 ? errorAt(estimates, forecast.accuracy, element, middleOf(numbers) / unit) : 0;
  return list.map((given) =>
    Number.isFinite(given) ? { value: (given as number) / unit, error } : readArea(estimates, element, given),
  );
}

function readArea<E>({ unit, reach }: Estimates<E>, element: E, given: unknown): Measurement {
  if (faultInArea(given as Area)) {
    const problem = `its measured value must be a finite number or an area, not ${describe(given)}`;
    throw elementError("invalid-argument", element, problem);
  }
  const area = given as Area;
  const [low, high] = [area.low / unit, area.high / unit];
  if (Number.isFinite(high - low))
    return { value: midpoint(low, high), error: Math.abs(high - low) / 2 / reach };
  const problem = `its measured range from ${area.low} to ${area.high} is endless, and odds need both ends`;
  throw elementError("invalid-argument", element, problem);
}
