import { isMatroidalError, type Matroid, MatroidalError } from "@matroidal/core";
import { describe, elementError, indexMatroid } from "@matroidal/core/toolkit";
import { type Area, exactly, faultInArea } from "./area.js";
import { formatArea } from "./format-area.js";
import { intersection } from "./intersection.js";

/** A choice to make among elements whose weights are uncertain. */
export interface Problem<E> {
  readonly matroid: Matroid<E>;
  /** The weights that an element may have. It may be asked more than once, and must answer the same. */
  readonly area: (element: E) => Area;
  /** What measuring an element costs: any finite number, and 1 by default. */
  readonly cost?: (element: E) => number;
  /** Seek the heaviest basis instead of the lightest. */
  readonly maximize?: boolean;
}

/** An element's area, checked. */
export function areaOf<E>(problem: Problem<E>, element: E): Area {
  let area: Area;
  try {
    area = problem.area(element);
  } catch (error) {
    // The area's constructor cannot know which element it was making one for.
    if (!isMatroidalError(error) || error.code !== "invalid-area" || error.element !== undefined) throw error;
    throw elementError("invalid-area", element, error.message);
  }
  const fault = faultInArea(area);
  if (fault) throw elementError("invalid-area", element, fault);
  return area;
}

/** An element's cost in a problem that has costs, checked. */
export function costOf<E>(problem: Problem<E>, element: E): number {
  const cost = problem.cost?.(element) as number;
  if (Number.isFinite(cost)) return cost;
  throw elementError("invalid-cost", element, `its cost must be a finite number, not ${describe(cost)}`);
}

/** Throws unless `value` is one of the element's possible weights. */
export function checkMeasurement<E>(
  problem: Problem<E>,
  element: E,
  value: number,
  source: "measured" | "claimed" = "measured",
): void {
  if (!Number.isFinite(value)) {
    throw elementError(
      "invalid-argument",
      element,
      `its ${source} value must be a finite number, not ${describe(value)}`,
    );
  }
  const area = areaOf(problem, element);
  if (!area.has(value)) throw outsideArea(element, `the ${source} value ${value}`, area);
}

function outsideArea<E>(element: E, what: string, area: Area): MatroidalError {
  const shown = area.pieces ? ` ${formatArea(area)}` : "";
  const consequence = "so the guarantee is void until that area is widened";
  return elementError("outside-area", element, `${what} is outside its area${shown}, ${consequence}`);
}

/** What is left of an element's area after a measurement that has an error of its own. */
function narrowedArea<E>(problem: Problem<E>, element: E, measured: Area): Area {
  const fault = faultInArea(measured);
  if (fault) throw elementError("invalid-argument", element, `its measured value is no number: ${fault}`);
  const area = areaOf(problem, element);
  const left = intersection(area, measured);
  if (left) return left;
  throw outsideArea(element, `the measured range from ${measured.low} to ${measured.high}`, area);
}

/**
 * The problem once the elements of `measured` are known to have those weights. A measurement with its own
 * error is an `Area`, and leaves the weights that both it and the element's area allow.
 */
export function reveal<E>(problem: Problem<E>, measured: ReadonlyMap<E, number | Area>): Problem<E> {
  if (typeof measured?.get !== "function") {
    throw new MatroidalError("invalid-argument", `Measurements must be a Map, not ${describe(measured)}`);
  }
  const { ground } = indexMatroid(problem.matroid);
  const values = new Float64Array(ground.elements.length).fill(Number.NaN);
  const ranges = new Map<E, Area>();
  for (const [element, value] of measured) {
    const position = ground.positionOf(element);
    if (typeof value === "object" && value !== null)
      ranges.set(element, narrowedArea(problem, element, value));
    else {
      checkMeasurement(problem, element, value);
      values[position] = value;
    }
  }
  return {
    ...problem,
    matroid: problem.matroid,
    area(element) {
      const value = values[ground.positionOf(element)];
      return Number.isNaN(value) ? (ranges.get(element) ?? problem.area(element)) : exactly(value);
    },
    cost: problem.cost?.bind(problem),
    maximize: problem.maximize,
  };
}
