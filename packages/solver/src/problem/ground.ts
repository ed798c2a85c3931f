// A problem's elements as positions. Optional picks add blanks, which stand for the places left empty.
import {
  concat,
  type GroundSet,
  type IndexedMatroid,
  indexMatroid,
  range,
  select,
  withBlanks,
} from "@matroidal/core/toolkit";
import type { Problem } from "./problem.js";

/** The translation between a caller's elements and positions, in which no blank reaches the caller. */
export interface Ground<E> extends GroundSet<E> {
  /** The positions below this are blanks of weight 0. They come first, so that they win their ties. */
  readonly blanks: number;
  /** `position` must not be a blank's. */
  elementAt(position: number): E;
  /** Each element with what `valueAt` gives for its position. */
  mapOf<T>(valueAt: (position: number) => T): Map<E, T>;
}

/** Checks a problem's oracle, and gives the matroid whose lightest bases are the problem's best choices. */
export function readGround<E>(problem: Problem<E>): { ground: Ground<E>; matroid: IndexedMatroid } {
  const { ground, indexed } = indexMatroid(problem.matroid);
  if (!problem.optional) return { ground: afterBlanks(ground, 0), matroid: indexed };
  const blanksLast = withBlanks(indexed);
  const order = concat(range(blanksLast.size).subarray(indexed.size), range(indexed.size));
  return {
    ground: afterBlanks(ground, blanksLast.size - indexed.size),
    matroid: blanksLast.minor(order, new Int32Array(0)),
  };
}

function afterBlanks<E>(real: GroundSet<E>, blanks: number): Ground<E> {
  const { elements } = real;
  const withoutBlanks = (positions: ArrayLike<number>): Int32Array =>
    select(concat(positions), (position) => position >= blanks).map((position) => position - blanks);
  return {
    blanks,
    elements,
    elementAt: (position) => elements[position - blanks],
    elementsAt: (positions) => real.elementsAt(blanks > 0 ? withoutBlanks(positions) : positions),
    positionOf: (element) => real.positionOf(element) + blanks,
    positionsOf: (subset) => real.positionsOf(subset).map((position) => position + blanks),
    mapOf<T>(valueAt: (position: number) => T) {
      const map = new Map<E, T>();
      for (let index = 0; index < elements.length; index++) map.set(elements[index], valueAt(index + blanks));
      return map;
    },
  };
}
