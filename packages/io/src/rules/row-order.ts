import type { Matroid } from "@matroidal/core";
import { defineMatroid, groundSet, indexMatroid } from "@matroidal/core/toolkit";

/** The same matroid on the row `numbers`, of which the i-th stands for `elements[i]`. */
export function inRowOrder<E>(
  matroid: Matroid<E>,
  elements: readonly E[],
  numbers: readonly number[],
): Matroid<number> {
  const { ground, indexed } = indexMatroid(matroid);
  const { isIndependent, fastPaths } = indexed.minor(ground.positionsOf(elements), new Int32Array(0));
  return defineMatroid(groundSet(numbers), isIndependent, fastPaths);
}
