import {
  complement,
  concat,
  flags,
  floatArray,
  range,
  select,
  sortByKey,
  sortWithKeys,
} from "@matroidal/core/toolkit";
import { invalid } from "../problem/checks.js";
import { decimalSum } from "../problem/decimal.js";
import { type Bounded, copyOf, type Instance, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { midpointOf } from "../problem/units.js";

/**
 * The most by which `basis` can be worse than the best basis: 0 when it is uniformly optimal, and
 * possibly `Infinity` with unbounded areas. With open ends it is a supremum. Weights are added as the
 * decimals that they were typed as.
 */
export function maximumRegret<E>(problem: Problem<E>, basis: Iterable<E>): number {
  const instance = readProblem(problem);
  return regretOf(instance, readBasis(instance, basis, "maximumRegret"));
}

/** The positions of a basis given to `caller`, checked. Blanks fill the places that optional picks leave. */
export function readBasis<E>(
  { ground, matroid }: Instance<E>,
  basis: Iterable<E>,
  caller: string,
): Int32Array {
  const own = ground.positionsOf(basis);
  const rank = matroid.greedy(range(matroid.size)).length;
  const filled = concat(own, range(Math.max(Math.min(rank - own.length, ground.blanks), 0)));
  if (filled.length === rank && matroid.greedy(filled).length === rank) return filled;
  const misfit = own.length === rank ? "is dependent" : `has ${own.length} elements and not ${rank}`;
  const fault = ground.blanks > 0 ? "is dependent, or lacks what the rule requires" : misfit;
  throw invalid(`${caller} needs a basis, and this set ${fault}`);
}

/**
 * The best basis for the areas' midpoints. Its maximum regret is at most twice the least possible
 * (Kasperski and Zieliński), and it is uniformly optimal if any basis is.
 */
export function lowRegretBasis<E>(problem: Problem<E>): E[] {
  const instance = readProblem(problem);
  return instance.ground.elementsAt(midpointBasis(instance).toSorted());
}

export function midpointBasis(bounded: Bounded): Int32Array {
  return bounded.matroid.greedy(byMidpoints(bounded).order);
}

/** The midpoints by position, and the order in which `lowRegretBasis` considers the positions. */
export interface Midpoints {
  readonly middle: Float64Array;
  readonly order: Int32Array;
}

export function byMidpoints({ low, high }: Bounded): Midpoints {
  const middle = floatArray(low.length);
  for (let at = 0; at < middle.length; at++) {
    // An area unbounded both ways has no midpoint. Unless every basis agrees on it, all regrets are infinite.
    middle[at] = midpointOf(low[at], high[at]);
  }
  const { order, keys } = sortWithKeys(middle);
  const hasTies = keys.some((key, step) => key === keys[step + 1]);
  return { middle, order: hasTies ? sortByKey(middle, sortByKey(low, sortByKey(high))) : order };
}

/** `maximumRegret` of what is known to be a basis, in the decimals that the weights were typed as. */
export function regretOf(bounded: Bounded, basis: Int32Array): number {
  const { best, worst } = worstCase(bounded, basis);
  const [paid, avoided] = exchanged(worst, basis, best);
  return decimalSum(2 * paid.length, (i) => (i % 2 ? paid[i >> 1] : -avoided[i >> 1]));
}

/** The weights with `own` at their highest and all others at their lowest, and the best basis for them. */
function worstCase(
  { matroid, low, high }: Bounded,
  own: Int32Array,
): { worst: Float64Array; best: Int32Array } {
  const worst = copyOf(low);
  for (const position of own) worst[position] = high[position];
  return { worst, best: matroid.greedy(sortByKey(worst, concat(own, complement(matroid.size, own)))) };
}

/** Paired in order, no difference is negative, so a running total stays small and infinities never meet. */
function exchanged(weights: Float64Array, own: Int32Array, best: Int32Array): [Float64Array, Float64Array] {
  const weightsOnlyIn = (set: Int32Array, other: Int32Array): Float64Array => {
    const shared = flags(weights.length, other);
    const rest = select(set, (position) => !shared[position]);
    return sortWithKeys(weights, rest).keys;
  };
  return [weightsOnlyIn(own, best), weightsOnlyIn(best, own)];
}
