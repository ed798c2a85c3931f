import type { Matroid } from "@matroidal/core";
import {
  complement,
  concat,
  defineMatroid,
  flags,
  groundSet,
  IndexedMatroid,
  range,
  select,
  sortByKey,
} from "@matroidal/core/toolkit";
import { type Bounded, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { Status, settle, withStatus } from "./settle.js";

/** A basis that is optimal whatever the weights are, or `undefined` if there is none (Theorem 3.11). */
export function uniformlyOptimalBasis<E>(problem: Problem<E>): E[] | undefined {
  const instance = readProblem(problem);
  const status = settle(instance);
  return status.includes(Status.open) ? undefined : instance.ground.elementsAt(withStatus(status, Status.in));
}

/**
 * The matroid on the same elements whose bases are all the uniformly optimal bases, or `undefined` if
 * there is none. It is the direct sum of one minor for each certain weight (Corollary 3.24).
 */
export function uniformlyOptimalMatroid<E>(problem: Problem<E>): Matroid<E> | undefined {
  const instance = readProblem(problem);
  const status = settle(instance);
  if (status.includes(Status.open)) return undefined;
  const { matroid, ground } = instance;
  const level = levels(instance, status);

  // Within each level, the listed elements go before the others.
  const byLevel = (order: Int32Array): Int32Array =>
    sortByKey(level, concat(order, complement(matroid.size, order)));

  function greedy(order: Int32Array): Int32Array {
    const chosen = flags(matroid.size, matroid.greedy(byLevel(order)));
    return select(order, (position) => chosen[position] === 1);
  }

  function partners(order: Int32Array): Int32Array {
    const stepOf = new Int32Array(matroid.size).fill(order.length);
    for (let step = 0; step < order.length; step++) stepOf[order[step]] = step;
    const whole = byLevel(order);
    const found = new Int32Array(order.length);
    matroid.partners(whole).forEach((partner, step) => {
      const position = whole[step];
      if (stepOf[position] === order.length) return;
      const sharesLevel = Number.isFinite(level[position]) && level[whole[partner]] === level[position];
      found[stepOf[position]] = sharesLevel ? stepOf[whole[partner]] : partner > step ? order.length : -1;
    });
    return found;
  }

  const isIndependent = (positions: ArrayLike<number>): boolean =>
    greedy(concat(positions)).length === positions.length;
  const optimal = new IndexedMatroid(matroid.size, isIndependent, { greedy, partners });
  // Blanks span whatever weighs 0, so contracting them leaves only what helps.
  const real =
    ground.blanks > 0
      ? optimal.minor(range(matroid.size).subarray(ground.blanks), range(ground.blanks))
      : optimal;
  return defineMatroid(groundSet(ground.elements), real.isIndependent, real.fastPaths);
}

/** Weights whose minimum bases are the uniformly optimal ones: uncertain elements go first or last. */
function levels({ low, high }: Bounded, status: Uint8Array): Float64Array {
  return low.map((weight, position) => {
    if (weight === high[position]) return weight;
    return status[position] === Status.in ? -Infinity : Infinity;
  });
}
