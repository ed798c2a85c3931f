// Measured values, and how they stand to their elements' areas.

import { type Area, exactly, union } from "../problem/area.js";
import { formatArea } from "../problem/format-area.js";
import { intersection } from "../problem/intersection.js";
import { type Problem, partsOf } from "../problem/problem.js";
import { isUnavailable } from "../problem/reveal.js";

/** A measured number, or an area for a value with its own error. */
export type Measured<E> = ReadonlyMap<E, number | Area>;

/** How much of a measured value its element's area allows. */
export function fitOf(area: Area, value: number | Area): "within" | "partly" | "outside" {
  if (typeof value === "number") return area.has(value) ? "within" : "outside";
  const shared = intersection(area, value);
  if (!shared) return "outside";
  return formatArea(shared) === formatArea(value) ? "within" : "partly";
}

/**
 * Whether a value shows its element's area to be wrong. Only an endless area allows for being unavailable.
 */
export function isMiss<E>(problem: Problem<E>, element: E, value: number | Area): boolean {
  const area = problem.area(element);
  if (isUnavailable(problem, value)) return value !== area.low && value !== area.high;
  return fitOf(area, value) === "outside";
}

/** The problem with the areas of the `accepted` elements made to hold their measured values. */
export function widenedFor<E>(
  problem: Problem<E>,
  measured: Measured<E>,
  isAccepted: (element: E) => boolean,
): Problem<E> {
  const widened = new Map<E, Area>();
  for (const [element, value] of measured) {
    if (typeof value === "number" && !Number.isFinite(value)) continue;
    if (!isAccepted(element) || fitOf(problem.area(element), value) === "within") continue;
    widened.set(element, union(problem.area(element), typeof value === "number" ? exactly(value) : value));
  }
  if (widened.size === 0) return problem;
  return { ...partsOf(problem), area: (element) => widened.get(element) ?? problem.area(element) };
}
