import type { Matroid } from "@matroidal/core";
import type { Area } from "./area.js";

/** A choice to make among elements whose weights are uncertain. */
export interface Problem<E> {
  readonly matroid: Matroid<E>;
  /** The weights that an element may have. It may be asked more than once, and must answer the same. */
  readonly area: (element: E) => Area;
  /** What measuring an element costs: any finite number, and 1 by default. */
  readonly cost?: (element: E) => number;
  /** Seek the heaviest basis instead of the lightest. */
  readonly maximize?: boolean;
  /**
   * Take an element only if it helps: if it weighs less than 0, or more when maximising. A "basis" is then
   * any independent set that holds what the rule requires, such as the `least` of a nested limit.
   */
  readonly optional?: boolean;
}

/** A copy that also has what a class keeps on its prototype. */
export function partsOf<E>(problem: Problem<E>): Problem<E> {
  const { matroid, maximize, optional } = problem;
  return {
    ...problem,
    matroid,
    maximize,
    optional,
    area: problem.area?.bind(problem),
    cost: problem.cost?.bind(problem),
  };
}
