// The default fast paths, from independence tests alone. Costs count tests, for m elements of rank r.
// Every loop is bounded whatever the tests answer, so an oracle that is no matroid cannot hang them.

import type { Side } from "./matroid.js";
import { DisjointSets } from "./tools/disjoint-sets.js";
import { firstIndex } from "./tools/positions.js";

/** An independence oracle on positions. It must not keep or change its argument. */
export type IndependenceTest = (positions: ArrayLike<number>) => boolean;

/** m tests. */
export function greedyByOracle(isIndependent: IndependenceTest, order: Int32Array): Int32Array {
  const basis: number[] = [];
  for (const position of order) {
    basis.push(position);
    if (!isIndependent(basis)) basis.pop();
  }
  return Int32Array.from(basis);
}

/** m + r log r tests for the side of `basis`, the greedy basis of `order`; m log r for the other. */
export function partnersByOracle(
  isIndependent: IndependenceTest,
  order: Int32Array,
  basis: Int32Array,
  side?: Side,
): Int32Array {
  const partners = new Int32Array(order.length).fill(-1);
  const basisSteps: number[] = [];
  const paired: number[] = [];
  const unpaired: number[] = [];
  const unpairedSteps: number[] = [];

  order.forEach((position, step) => {
    if (position === basis[basisSteps.length]) {
      partners[step] = order.length;
      basisSteps.push(step);
      unpaired.push(position);
      unpairedSteps.push(step);
      return;
    }
    if (side !== "basis") {
      const needed = firstIndex(
        basisSteps.length,
        (count) => !isIndependent([...basis.subarray(0, count), position]),
      );
      if (needed > 0) partners[step] = basisSteps[needed - 1];
    }
    if (side === "outside") return;
    for (const index of partsOnCircuit(isIndependent, [...paired, position], unpaired)) {
      paired.push(unpaired.splice(index, 1)[0]);
      partners[unpairedSteps.splice(index, 1)[0]] = step;
    }
  });
  return partners;
}

/** The steps of `partnersByOracle`, if a test takes ten for each element of half a basis. */
export function passWorkByOracle(size: number, rank: number): number {
  return (size + rank) * Math.log2(rank + 4) * 5 * (rank + 2);
}

/** Krogdahl's method, with the basis elements joined so far searched as one part: m log r tests. */
export function componentsByOracle(
  isIndependent: IndependenceTest,
  size: number,
  basis: Int32Array,
): Int32Array {
  const sets = new DisjointSets(size);
  const inBasis = new Set(basis);
  const parts = Array.from(basis, (position) => [position]);
  for (let position = 0; position < size; position++) {
    if (inBasis.has(position)) continue;
    const touched = partsOnCircuit(isIndependent, [position], parts).map(
      (index) => parts.splice(index, 1)[0],
    );
    for (const part of touched) sets.union(position, part[0]);
    if (touched.length > 0) parts.push(touched.flat());
  }
  return sets.labels();
}

/** The indices, descending, of the `parts` that meet the only circuit within `given` and all of them. */
function partsOnCircuit(
  isIndependent: IndependenceTest,
  given: number[],
  parts: readonly (number | number[])[],
): number[] {
  const found: number[] = [];
  let known = given;
  let candidates = parts.length;
  while (candidates > 0 && isIndependent(known)) {
    const closesCircuit = (last: number): boolean =>
      !isIndependent(known.concat(parts.slice(0, last + 1).flat()));
    candidates = firstIndex(candidates - 1, closesCircuit);
    found.push(candidates);
    known = known.concat(parts[candidates]);
  }
  return found;
}
