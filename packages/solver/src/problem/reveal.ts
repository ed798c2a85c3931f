// Measured values: checking them, and the problem that they leave.

import { MatroidalError } from "@matroidal/core";
import { defineMatroid, describe, elementError, indexMatroid } from "@matroidal/core/toolkit";
import { type Area, exactly, faultInArea } from "./area.js";
import { areaOf } from "./checks.js";
import { formatArea } from "./format-area.js";
import { intersection } from "./intersection.js";
import { asLoops } from "./loops.js";

import { type Problem, partsOf } from "./problem.js";

/** Throws unless `value` is one of the element's possible weights. */
export function checkWeight<E>(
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

/**
 * Whether a measured value says that its element cannot be had: `Infinity`, or `-Infinity` when maximising.
 */
export function isUnavailable<E>({ maximize }: Problem<E>, value: unknown): boolean {
  return value === (maximize ? -Infinity : Infinity);
}

/** `checkWeight` for a measured value, which may also say that its element is unavailable. */
export function checkMeasured<E>(problem: Problem<E>, element: E, value: number): void {
  if (Number.isFinite(value)) checkWeight(problem, element, value);
  else if (!isUnavailable(problem, value)) {
    const wanted = `a finite number, or ${problem.maximize ? -Infinity : Infinity} if it is not to be had`;
    throw elementError(
      "invalid-argument",
      element,
      `its measured value must be ${wanted}, not ${describe(value)}`,
    );
  }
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
 * error is an `Area`, and leaves the weights that both it and the element's area allow. An unavailable
 * element becomes a loop, which no basis holds.
 */
export function reveal<E>(problem: Problem<E>, measured: ReadonlyMap<E, number | Area>): Problem<E> {
  if (typeof measured?.get !== "function") {
    throw new MatroidalError("invalid-argument", `Measurements must be a Map, not ${describe(measured)}`);
  }
  const { ground, indexed } = indexMatroid(problem.matroid);
  const values = new Float64Array(ground.elements.length).fill(Number.NaN);
  const isGone = new Uint8Array(values.length);
  const ranges = new Map<E, Area>();
  for (const [element, value] of measured) {
    const position = ground.positionOf(element);
    if (typeof value === "object" && value !== null)
      ranges.set(element, narrowedArea(problem, element, value));
    else {
      checkMeasured(problem, element, value);
      values[position] = value;
      isGone[position] = Number(isUnavailable(problem, value));
    }
  }
  const available = isGone.includes(1) && asLoops(indexed, isGone);
  return {
    ...partsOf(problem),
    ...(available && { matroid: defineMatroid(ground, available.isIndependent, available.fastPaths) }),
    area(element) {
      const value = values[ground.positionOf(element)];
      return Number.isFinite(value) ? exactly(value) : (ranges.get(element) ?? problem.area(element));
    },
  };
}
