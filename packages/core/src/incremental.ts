// Fast paths from `add` and `undo` alone. Costs count adds, for m elements of rank r.
import { defineMatroid } from "./boundary.js";
import { describe, elementError, MatroidalError } from "./errors.js";
import { groundSet } from "./ground-set.js";
import type { FastPaths, GrowingSet, Matroid, Side } from "./matroid.js";
import { Stack } from "./stack.js";
import { concat, gather, range, select, where } from "./tools/positions.js";

/** A guess at the elementary steps of an add and its undo. */
const STEPS_PER_ADD = 50;

/**
 * The matroid of a rule that can keep a growing set, with fast paths. `start` gives an empty set; only
 * the one that it gave last is ever used.
 */
export function incrementalMatroid<E>(elements: Iterable<E>, start: () => GrowingSet<E>): Matroid<E> {
  if (typeof start !== "function")
    throw new MatroidalError(
      "invalid-argument",
      `incrementalMatroid: start must be a function, not ${describe(start)}`,
    );
  const ground = groundSet(elements);
  const stack = new Stack(() => onPositions(start(), ground.elements));
  // Independence rests on successful adds to a new set alone, so that `checkMatroid` can hold the rest to it.
  const isIndependent = (positions: Int32Array): boolean => {
    const set = stack.detach();
    return positions.every((position) => set.add(position));
  };
  const fastPaths = pathsOn(stack, range(ground.elements.length), new Int32Array(0));
  return defineMatroid(ground, isIndependent, { ...fastPaths, start: () => stack.detach() });
}

function onPositions<E>(set: GrowingSet<E>, elements: readonly E[]): GrowingSet<number> {
  if (typeof set?.add !== "function" || typeof set.undo !== "function")
    throw new MatroidalError("invalid-oracle", `start must return { add, undo }, not ${describe(set)}`);
  return {
    add(position) {
      const answer: unknown = set.add(elements[position]);
      if (typeof answer === "boolean") return answer;
      throw elementError(
        "invalid-oracle",
        elements[position],
        `add must return a boolean at once, not ${describe(answer)}`,
      );
    },
    undo: () => set.undo(),
  };
}

/** The minor on `kept`, with the independent set `contracted` at the bottom of the stack. */
function pathsOn(stack: Stack, kept: Int32Array, contracted: Int32Array): FastPaths {
  const greedy = (order: Int32Array): Int32Array =>
    stack.above(contracted, () => select(order, (position) => stack.add(kept[position])));
  return {
    greedy,
    partners: (order, side) => stack.above(contracted, () => findPartners(stack, gather(kept, order), side)),
    minor: (keep, contract) =>
      pathsOn(stack, gather(kept, keep), concat(contracted, gather(kept, greedy(contract)))),
    passWork() {
      const rank = greedy(range(kept.length)).length;
      return STEPS_PER_ADD * (kept.length + 2 * rank) * Math.log2(rank + 4);
    },
  };
}

function findPartners(stack: Stack, order: Int32Array, side: Side | undefined): Int32Array {
  const floor = stack.height;
  const partners = order.map((position) => (stack.add(position) ? order.length : -1));
  const basis = where(order.length, (step) => partners[step] > step);
  const outside = where(order.length, (step) => partners[step] < step);

  /** Each of `steps` needs from `least` to `most` of the basis to span it: (m + r/2) log r adds. */
  function pairOutside(steps: Int32Array, least: number, most: number): void {
    if (steps.length === 0) return;
    if (least === most) {
      for (const step of steps) partners[step] = basis[least - 1] ?? -1;
      return;
    }
    const middle = (least + most) >> 1;
    stack.cutTo(floor + middle);
    while (stack.height < floor + middle) stack.addKnown(order[basis[stack.height - floor]]);
    const needsMore = steps.map((step) => Number(step > basis[middle] && stack.fits(order[step])));
    pairOutside(
      select(steps, (_, i) => needsMore[i] === 1),
      middle + 1,
      most,
    );
    pairOutside(
      select(steps, (_, i) => needsMore[i] === 0),
      least,
      middle,
    );
  }

  /** With the rest of the basis on the stack, only `rivals` can be partners of `steps`: m + 2r log r adds. */
  function pairBasis(steps: Int32Array, rivals: Int32Array): void {
    const height = stack.height;
    const left = select(rivals, (step) => stack.height - height < steps.length && stack.add(order[step]));
    if (left.length > 0 && steps.length === 1) partners[steps[0]] = left[0];
    if (left.length === 0 || steps.length === 1) return;
    const halves = [steps.subarray(0, steps.length >> 1), steps.subarray(steps.length >> 1)];
    for (const [half, other] of [halves, halves.toReversed()]) {
      stack.cutTo(height);
      for (const step of other) stack.addKnown(order[step]);
      pairBasis(
        half,
        select(left, (step) => step > half[0]),
      );
    }
  }

  if (side !== "basis") pairOutside(outside, 0, basis.length);
  stack.cutTo(floor);
  if (side !== "outside") pairBasis(basis, outside);
  return partners;
}
