// The checks of a caller's problem and limits. Each error names the field or the element at fault.
import { isMatroidalError, MatroidalError } from "@matroidal/core";
import { describe, elementError } from "@matroidal/core/toolkit";
import { type Area, faultInArea } from "./area.js";
import type { Problem } from "./problem.js";

/** The error for a bad argument. */
export function invalid(message: string): MatroidalError {
  return new MatroidalError("invalid-argument", message);
}

/** Throws unless `holds`, saying what the argument `name` must be. */
export function demand(holds: boolean, name: string, kind: string, value: unknown): void {
  if (!holds) throw invalid(`\`${name}\` must be ${kind}, not ${describe(value)}`);
}

/** Checks the types of a problem's own fields. `noun` is what the caller knows it as. */
export function checkProblem<E>(problem: Problem<E>, noun = "problem"): void {
  if (
    typeof problem?.area !== "function" ||
    (problem.cost !== undefined && typeof problem.cost !== "function")
  )
    throw invalid(`A ${noun}'s \`area\` and \`cost\` must be functions of an element`);
  if ("maximise" in problem || typeof (problem.maximize ?? false) !== "boolean")
    throw invalid(`To seek the heaviest basis, a ${noun} needs \`maximize: true\`, spelt so and a boolean`);
  demand(typeof (problem.optional ?? false) === "boolean", "optional", "true or false", problem.optional);
}

/** Checks a budget or a tolerance, which may be `Infinity`. */
export function checkLimit(limit: number, name: string): void {
  if (typeof limit === "number" && limit >= 0) return;
  throw invalid(`The ${name} must be a number from 0 up, not ${describe(limit)}`);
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

/** An element's cost, checked: 1 in a problem without costs. */
export function costOf<E>(problem: Problem<E>, element: E): number {
  const cost = problem.cost ? problem.cost(element) : 1;
  if (Number.isFinite(cost)) return cost;
  throw elementError("invalid-cost", element, `its cost must be a finite number, not ${describe(cost)}`);
}
