import type { FastPaths, Matroid } from "@matroidal/core";
import { checkCount, defineMatroid, groundSet, intArray, range } from "@matroidal/core/toolkit";

/** The matroid in which any `k` or fewer elements are independent. `k` may exceed their number. */
export function uniform<E>(elements: Iterable<E>, k: number): Matroid<E> {
  checkCount(k, "uniform: k");
  const ground = groundSet(elements);
  return defineMatroid(ground, (positions) => positions.length <= k, fastPaths(ground.elements.length, k));
}

function fastPaths(size: number, k: number): FastPaths {
  return {
    greedy: (order) => order.slice(0, k),
    partners(order) {
      const chosen = Math.min(k, order.length);
      return intArray(order.length)
        .fill(chosen, 0, chosen)
        .fill(chosen - 1, chosen);
    },
    components: () => (k > 0 && k < size ? new Int32Array(size) : range(size)),
    minor: (keep, contract) => fastPaths(keep.length, Math.max(k - contract.length, 0)),
    // Once rank and corank exceed what is kept, no minor of that can use either up.
    condense(kept) {
      const [rank, corank] = [Math.min(k, size), Math.max(size - k, 0)].map((count) =>
        Math.min(count, kept.length + 1),
      );
      return { size: rank + corank, fastPaths: fastPaths(rank + corank, rank) };
    },
  };
}
