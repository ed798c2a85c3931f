import { MatroidalError } from "@matroidal/core";
import { complement, concat, flags, select, sortByKey, sortWithKeys } from "@matroidal/core/toolkit";
import { readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { sum } from "../problem/sum.js";

/**
 * The most by which `basis` can be worse than the best basis: 0 when it is uniformly optimal, and
 * possibly `Infinity` with unbounded areas. With open ends it is a supremum.
 */
export function maximumRegret<E>(problem: Problem<E>, basis: Iterable<E>): number {
  const { ground, matroid, low, high } = readProblem(problem);
  const own = ground.positionsOf(basis);
  const worst = low.slice();
  for (const position of own) worst[position] = high[position];
  const best = matroid.greedy(sortByKey(worst, concat(own, complement(matroid.size, own))));
  if (own.length !== best.length || matroid.greedy(own).length !== own.length) {
    const fault =
      own.length === best.length ? "is dependent" : `has ${own.length} elements and not ${best.length}`;
    throw new MatroidalError("invalid-argument", `maximumRegret needs a basis, and this set ${fault}`);
  }

  const weightsOnlyIn = (set: Int32Array, other: Int32Array): Float64Array => {
    const shared = flags(matroid.size, other);
    const rest = select(set, (position) => !shared[position]);
    return sortWithKeys(worst, rest).keys;
  };
  // Paired in order, no difference is negative, so nothing cancels and infinities never meet.
  const [paid, avoided] = [weightsOnlyIn(own, best), weightsOnlyIn(best, own)];
  return sum(paid.length, (i) => paid[i] - avoided[i]);
}

/**
 * The best basis for the areas' midpoints. Its maximum regret is at most twice the least possible
 * (Kasperski and Zieliński), and it is uniformly optimal if any basis is.
 */
export function lowRegretBasis<E>(problem: Problem<E>): E[] {
  const { ground, matroid, low, high } = readProblem(problem);
  // An area unbounded both ways has no midpoint. Unless every basis agrees on it, all regrets are infinite.
  const midpoints = low.map((weight, position) => weight / 2 + high[position] / 2 || 0);
  const order = sortByKey(midpoints, sortByKey(low, sortByKey(high)));
  return ground.elementsAt(matroid.greedy(order).toSorted());
}
