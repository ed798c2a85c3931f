// Measured values, checked and combined into one reading for each row.
import { describe, elementError } from "@matroidal/core/toolkit";
import type { Area } from "@matroidal/solver";
import type { Reading } from "./belief.js";
import { type Estimates, invalid, isArea } from "./forecast.js";
import { VARIANCE } from "./shape.js";

/**
 * What was measured. An area is a reading with an error, and holds as often as the ranges do. A list is
 * repeated readings of one element.
 */
export type Readings<E> = ReadonlyMap<E, number | Area | readonly (number | Area)[]>;

/** A row's readings as one. Its error is 0 if it is exact. */
export interface RowReading extends Reading {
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
    const { value, error } = combine(list.map((item) => readOne(estimates, element, item)));
    // Ends that touch as typed may be a rounding apart by now.
    const margin = error && error * reach + 4 * Number.EPSILON * (Math.abs(value) + error * reach);
    readings.push({
      at,
      value,
      error,
      miss: Number(value - margin > high[at]) - Number(value + margin < low[at]),
    });
  }
  return readings.sort((a, b) => a.at - b.at);
}

function readOne<E>({ unit, reach }: Estimates<E>, element: E, given: unknown): Reading {
  if (Number.isFinite(given)) return { value: (given as number) / unit, error: 0 };
  if (!isArea(given)) {
    const problem = `its measured value must be a finite number or an area, not ${describe(given)}`;
    throw elementError("invalid-argument", element, problem);
  }
  const [low, high] = [given.low / unit, given.high / unit];
  if (Number.isFinite(high - low))
    return { value: low + (high - low) / 2, error: Math.abs(high - low) / 2 / reach };
  const problem = `its measured range from ${given.low} to ${given.high} is endless, and odds need both ends`;
  throw elementError("invalid-argument", element, problem);
}

/** The mean by precision. Readings that disagree beyond their errors get the error that their scatter shows. */
function combine(readings: Reading[]): Reading {
  if (readings.length === 1) return readings[0];
  const least = readings.reduce((error, reading) => Math.min(error, reading.error), Infinity);
  const counted = least > 0 ? readings : readings.filter(({ error }) => error === 0);
  const weightOf = ({ error }: Reading): number => (least > 0 ? (least / error) ** 2 : 1);
  const total = (of: (reading: Reading) => number): number =>
    counted.reduce((sum, reading) => sum + weightOf(reading) * of(reading), 0);

  const weight = total(() => 1);
  const first = counted[0].value;
  const value = first + total((reading) => reading.value - first) / weight;
  const freedom = Math.max(counted.length - 1, 1);
  const scatter = Math.sqrt(total((reading) => (reading.value - value) ** 2) / freedom / VARIANCE);
  const isBeyondChance = scatter > least * Math.sqrt(1 + 3 * Math.sqrt(2 / freedom));
  return { value, error: (isBeyondChance ? scatter : least) / Math.sqrt(weight) };
}
