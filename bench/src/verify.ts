import assert from "node:assert/strict";
import { components, minimumBasis } from "@matroidal/core";
import { contraction, deletion } from "@matroidal/minors";
import { exactly, type Plan, type Problem, uniformlyOptimalBasis } from "@matroidal/solver";
import { seeded } from "./inputs.js";

/** A made-up true weight for each of the elements 0, …, `size` - 1. */
export function hiddenWeights({ area }: Problem<number>, size: number): Float64Array {
  const random = seeded(3);
  return new Float64Array(size).map((_, element) => {
    const possible = area(element);
    const inner = possible.low + random() * (possible.high - possible.low);
    return possible.has(inner) ? inner : random() < 0.5 ? possible.low : possible.high;
  });
}

export function assertOptimal(
  problem: Problem<number>,
  basis: number[] | undefined,
  truth: Float64Array,
): void {
  assert(basis, "no basis is certain");
  const weights = (elements: number[]): Float64Array =>
    Float64Array.from(elements, (element) => truth[element]).sort();
  assert.deepEqual(weights(basis), weights(minimumBasis(problem.matroid, (element) => truth[element])));
}

/** Checks that the plan suffices on one draw, and holds a few elements in and out of its core to Lemma 4.19. */
export function verifyPlan(problem: Problem<number>, plan: Plan<number>, size: number): void {
  const truth = hiddenWeights(problem, size);
  const marks = (elements: number[]): Uint8Array => {
    const marked = new Uint8Array(size);
    for (const element of elements) marked[element] = 1;
    return marked;
  };
  const [measured, inCore] = [marks(plan.query), marks(plan.core)];
  const after = {
    ...problem,
    area: (element: number) => (measured[element] ? exactly(truth[element]) : problem.area(element)),
  };
  assertOptimal(problem, uniformlyOptimalBasis(after), truth);

  const { elements } = problem.matroid;
  const outside = elements.filter((element) => !inCore[element]);
  for (const list of [plan.core, outside].filter(({ length }) => length > 0)) {
    for (const element of [list[0], list[list.length >> 1]]) {
      assert.equal(isInCore(problem, element), inCore[element] === 1, `element ${element}`);
    }
  }
}

function isInCore({ matroid, area }: Problem<number>, element: number): boolean {
  const { low, high } = area(element);
  if (low === high) return false;
  const below = matroid.elements.filter((other) => area(other).high <= low);
  const above = matroid.elements.filter((other) => area(other).low >= high);
  const component = components(deletion(contraction(matroid, below), above)).find((members) =>
    members.includes(element),
  );
  return component?.some((other) => other !== element && area(other).meets(low, high)) ?? false;
}
