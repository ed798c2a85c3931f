// A forecast, checked and read into arrays.
import { isMatroidalError, MatroidalError } from "@matroidal/core";
import {
  describe,
  elementError,
  type GroundSet,
  type IndexedMatroid,
  indexMatroid,
} from "@matroidal/core/toolkit";
import type { Area, Problem } from "@matroidal/solver";
import { quantile } from "./shape.js";

/** A problem whose ranges can miss. A finite set keeps its values, at equal odds. */
export interface Forecast<E> extends Problem<E> {
  /** The share of true weights within their ranges, above 0 and below 1. Misses fall evenly on both sides. */
  readonly coverage: number;
  /** An element's median. Where it gives `undefined`, that is the middle of the range. */
  readonly likely?: (element: E) => number | undefined;
}

/** The estimates by position, in inner weights: those are to be minimised, and safe to square. */
export interface Estimates<E> {
  readonly ground: GroundSet<E>;
  readonly matroid: IndexedMatroid;
  readonly low: Float64Array;
  readonly median: Float64Array;
  readonly high: Float64Array;
  /** The ascending values of each finite set. */
  readonly sets: ReadonlyMap<number, readonly number[]>;
  /** A caller's weight over the inner one: a power of two, negative if the forecast maximises. */
  readonly unit: number;
  /** Where a range ends on the standard shape. */
  readonly reach: number;
}

/** Weights are rescaled where the largest is beyond this power of two, or its inverse. */
const SAFE_EXPONENT = 300;

export function readForecast<E>(forecast: Forecast<E>): Estimates<E> {
  checkFields(forecast);
  const { ground, indexed: matroid } = indexMatroid(forecast.matroid);
  const { elements } = ground;
  const [from, median, to] = [0, 1, 2].map(() => new Float64Array(elements.length));
  const sets = new Map<number, number[]>();
  let largest = 0;
  for (let at = 0; at < elements.length; at++) {
    const area = rangeOf(forecast, elements[at]);
    from[at] = area.low;
    to[at] = area.high;
    median[at] = likelyOf(forecast, elements[at], area);
    largest = Math.max(largest, -area.low, area.high);
    const values = area.gapless || area.low === area.high ? undefined : valuesOf(area);
    if (values) sets.set(at, values);
  }

  const exponent = largest > 0 ? Math.round(Math.log2(largest)) : 0;
  const surplus = exponent - Math.min(Math.max(exponent, -SAFE_EXPONENT), SAFE_EXPONENT);
  const unit = (forecast.maximize ? -1 : 1) * 2 ** surplus;
  if (unit !== 1)
    for (const weights of [from, median, to, ...sets.values()])
      for (let i = 0; i < weights.length; i++) weights[i] /= unit;
  if (unit < 0) for (const values of sets.values()) values.reverse();
  const [low, high] = unit < 0 ? [to, from] : [from, to];
  const reach = Math.max(-quantile((1 - forecast.coverage) / 2), Number.EPSILON);
  return { ground, matroid, low, median, high, sets, unit, reach };
}

export function invalid(message: string): MatroidalError {
  return new MatroidalError("invalid-argument", message);
}

export function isArea(value: unknown): value is Area {
  const area = value as Area | undefined;
  const hasEnds = typeof area?.low === "number" && typeof area.high === "number" && area.low <= area.high;
  return hasEnds && typeof area.has === "function" && typeof area.meets === "function";
}

function checkFields<E>(forecast: Forecast<E>): void {
  if (typeof forecast?.area !== "function")
    throw invalid("A forecast's `area` must be a function of an element");
  for (const name of ["cost", "likely"] as const)
    if (forecast[name] !== undefined && typeof forecast[name] !== "function")
      throw invalid(`A forecast's \`${name}\` must be a function of an element`);
  if ("maximise" in forecast || typeof (forecast.maximize ?? false) !== "boolean")
    throw invalid("To seek the heaviest basis, a forecast needs `maximize: true`, spelt so and a boolean");
  const { coverage } = forecast;
  if (typeof coverage === "number" && coverage > 0 && coverage < 1) return;
  const hint = coverage === 1 ? ". Ranges that always hold are bounds, which the solver takes" : "";
  throw invalid(`The coverage must be above 0 and below 1, such as 0.8, not ${describe(coverage)}${hint}`);
}

function rangeOf<E>(forecast: Forecast<E>, element: E): Area {
  let area: Area;
  try {
    area = forecast.area(element);
  } catch (error) {
    const lacksElement =
      isMatroidalError(error) && error.code === "invalid-area" && error.element === undefined;
    throw lacksElement ? elementError("invalid-area", element, error.message) : error;
  }
  if (!isArea(area))
    throw elementError(
      "invalid-area",
      element,
      `expected an area such as interval(1, 3), not ${describe(area)}`,
    );
  if (area.low > -Infinity && area.high < Infinity) return area;
  const problem = `its range from ${area.low} to ${area.high} is endless, and odds need both ends`;
  throw elementError("invalid-area", element, problem);
}

function likelyOf<E>(forecast: Forecast<E>, element: E, { low, high }: Area): number {
  const likely = forecast.likely?.(element);
  if (likely === undefined) return low === high ? low : low / 2 + high / 2;
  if (typeof likely === "number" && likely >= low && likely <= high) return likely;
  const problem = Number.isFinite(likely)
    ? `its likely value ${likely} is outside its range from ${low} to ${high}`
    : `its likely value must be a finite number, not ${describe(likely)}`;
  throw elementError("invalid-argument", element, problem);
}

/** The values of a finite set. Any other area counts as its whole range. */
function valuesOf(area: Area): number[] | undefined {
  if (!area.pieces) return area.meets(area.low, area.high) ? undefined : [area.low, area.high];
  return area.pieces.every(({ low, high }) => low === high) ? area.pieces.map(({ low }) => low) : undefined;
}
