import type { Matroid } from "@matroidal/core";
import { checkCount, defineMatroid, indexMatroid, truncated } from "@matroidal/core/toolkit";

/** The matroid of the independent sets with at most `k` elements. `k` may exceed the rank. */
export function truncation<E>(matroid: Matroid<E>, k: number): Matroid<E> {
  checkCount(k, "truncation: k");
  const { ground, indexed } = indexMatroid(matroid);
  const { isIndependent, fastPaths } = truncated(indexed, k);
  return defineMatroid(ground, isIndependent, fastPaths);
}
