// Where elements become positions, and back.
import { describe, MatroidalError } from "./errors.js";
import { type GroundSet, groundSet } from "./ground-set.js";
import { IndexedMatroid } from "./indexed.js";
import type { FastPaths, Matroid } from "./matroid.js";

/** Checks a caller's oracle, and gives its elements and its operations on their positions. */
export function indexMatroid<E>(matroid: Matroid<E>): { ground: GroundSet<E>; indexed: IndexedMatroid } {
  if (!Array.isArray(matroid?.elements) || typeof matroid.isIndependent !== "function") {
    throw new MatroidalError(
      "invalid-oracle",
      "A matroid needs an `elements` array and an `isIndependent` function",
    );
  }
  const ground = groundSet<E>(matroid.elements);
  const isIndependent = (positions: ArrayLike<number>): boolean => {
    const answer: unknown = matroid.isIndependent(ground.elementsAt(positions));
    if (typeof answer === "boolean") return answer;
    throw notABoolean(answer, ground.elementsAt(positions));
  };
  return { ground, indexed: new IndexedMatroid(ground.elements.length, isIndependent, matroid.fastPaths) };
}

function notABoolean(answer: unknown, subset: unknown[]): MatroidalError {
  const isPromise = typeof (answer as PromiseLike<unknown> | undefined)?.then === "function";
  // A rejection nobody handles would end the process and hide this error.
  if (isPromise) (answer as PromiseLike<unknown>).then(undefined, () => {});
  const found = isPromise ? "a promise (oracles must be synchronous)" : describe(answer);
  return new MatroidalError(
    "invalid-oracle",
    `isIndependent must return a boolean, but for ${describe(subset)} it returned ${found}`,
  );
}

/** A `Matroid` on `ground` from operations on positions. Its `isIndependent` checks its argument. */
export function defineMatroid<E>(
  ground: GroundSet<E>,
  isIndependent: (positions: Int32Array) => boolean,
  fastPaths: FastPaths,
): Matroid<E> {
  const matroid: Matroid<E> = {
    elements: ground.elements,
    isIndependent: (subset) => isIndependent(ground.positionsOf(subset)),
  };
  // Not enumerable, so that `{ ...matroid, isIndependent }` leaves behind shortcuts that no longer fit.
  return Object.defineProperty(matroid, "fastPaths", { value: fastPaths });
}
