// A forecast, checked and read into arrays.
import { elementError, type IndexedMatroid, midpoint } from "@matroidal/core/toolkit";
import type { Area } from "@matroidal/solver";
import { areaOf, type Ground, readGround } from "@matroidal/solver/internal";
import { quantile } from "../distributions/logistic.js";
import { checkForecast, extremesOf, type Forecast, faultInRange } from "./forecast.js";

/** Ranges by position. */
export interface Stated {
  readonly low: Float64Array;
  readonly median: Float64Array;
  readonly high: Float64Array;
}

/** The estimates in inner weights: those are to be minimised, and safe to square. Blanks are known to weigh 0. */
export interface Estimates<E> extends Stated {
  readonly forecast: Forecast<E>;
  readonly ground: Ground<E>;
  readonly matroid: IndexedMatroid;
  /** The ascending values of each finite set. */
  readonly sets: ReadonlyMap<number, readonly number[]>;
  readonly floor: number;
  readonly ceiling: number;
  /** A caller's weight over the inner one: a power of two, negative if the forecast maximises. */
  readonly unit: number;
  /** Where a range ends on the standard logistic curve. */
  readonly reach: number;
}

/** Weights are rescaled where the largest is beyond this power of two, or its inverse. */
const SAFE_EXPONENT = 300;

export function readEstimates<E>(forecast: Forecast<E>): Estimates<E> {
  checkForecast(forecast);
  const { ground, matroid } = readGround(forecast);
  const [low, median, high] = [0, 1, 2].map(() => new Float64Array(matroid.size));
  const sets = new Map<number, number[]>();
  const extremes = extremesOf(forecast);
  let largest = 0;
  for (let at = ground.blanks; at < matroid.size; at++) {
    const element = ground.elementAt(at);
    const area = areaOf(forecast, element);
    const likely = forecast.likely?.(element);
    const fault = faultInRange(area, likely, extremes);
    const isEndless = area.low === -Infinity || area.high === Infinity;
    if (fault) throw elementError(isEndless ? "invalid-area" : "invalid-argument", element, fault);
    low[at] = area.low;
    high[at] = area.high;
    median[at] = likely ?? midpoint(area.low, area.high);
    largest = Math.max(largest, -area.low, area.high);
    const values = area.gapless || area.low === area.high ? undefined : valuesOf(area);
    if (values) sets.set(at, values);
  }

  const exponent = largest > 0 ? Math.round(Math.log2(largest)) : 0;
  const surplus = exponent - Math.min(Math.max(exponent, -SAFE_EXPONENT), SAFE_EXPONENT);
  const unit = (forecast.maximize ? -1 : 1) * 2 ** surplus;
  for (const [at, values] of sets) sets.set(at, ascending(values, unit));
  const [floor, ceiling] = ascending([extremes.floor, extremes.ceiling], unit);
  const reach = Math.max(-quantile((1 - forecast.coverage) / 2), Number.EPSILON);
  return {
    forecast,
    ground,
    matroid,
    ...toInner({ low, median, high }, unit),
    sets,
    floor,
    ceiling,
    unit,
    reach,
  };
}

/** Turns a caller's ranges into inner ones, in place. */
export function toInner({ low, median, high }: Stated, unit: number): Stated {
  if (unit !== 1)
    for (const weights of [low, median, high])
      for (let at = 0; at < weights.length; at++) weights[at] /= unit;
  return unit < 0 ? { low: high, median, high: low } : { low, median, high };
}

function ascending(values: readonly number[], unit: number): number[] {
  const inner = values.map((value) => value / unit);
  return unit < 0 ? inner.reverse() : inner;
}

/** The values of a finite set. Any other area counts as its whole range. */
function valuesOf(area: Area): number[] | undefined {
  if (!area.pieces) return area.meets(area.low, area.high) ? undefined : [area.low, area.high];
  return area.pieces.every(({ low, high }) => low === high) ? area.pieces.map(({ low }) => low) : undefined;
}
