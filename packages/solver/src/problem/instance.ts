import { floatArray, gather, type IndexedMatroid, where } from "@matroidal/core/toolkit";
import { type Area, exactly, negated } from "./area.js";
import { areaOf, checkProblem, costOf } from "./checks.js";
import { type Ground, readGround } from "./ground.js";
import type { Problem } from "./problem.js";

/** What an area holds strictly between its ends. */
export const Interior = { full: 0, empty: 1, partial: 2 } as const;

/** A matroid with the ends of its areas, by position. Weights are always to be minimised. */
export interface Bounded {
  readonly matroid: IndexedMatroid;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** A minor of a `Bounded`, with each element's position in the whole problem. */
export interface Part extends Bounded {
  readonly origin: Int32Array;
}

/** A problem, checked and read into arrays. */
export interface Instance<E> extends Bounded {
  readonly ground: Ground<E>;
  readonly interior: Uint8Array;
  /** The positions of negative cost. */
  readonly paying: Int32Array;
  costAt(position: number): number;
  /** The area, negated if the problem maximises. */
  areaAt(position: number): Area;
  /** The area as the caller gave it. */
  givenAreaAt(position: number): Area;
  /** Turns a caller's weight into one to be minimised, and back. */
  signed(weight: number): number;
}

export function readProblem<E>(problem: Problem<E>): Instance<E> {
  checkProblem(problem);
  const { ground, matroid } = readGround(problem);
  const { elements, blanks } = ground;
  const { maximize } = problem;
  const low = floatArray(matroid.size);
  const high = floatArray(matroid.size);
  const costs = problem.cost && floatArray(matroid.size);
  const interior = new Uint8Array(matroid.size);
  for (let position = blanks; position < matroid.size; position++) {
    const element = elements[position - blanks];
    const area = areaOf(problem, element);
    low[position] = maximize ? 0 - area.high : area.low;
    high[position] = maximize ? 0 - area.low : area.high;
    if (costs) costs[position] = costOf(problem, element);
    if (area.gapless || area.low === area.high) continue;
    interior[position] = area.meets(area.low, area.high) ? Interior.partial : Interior.empty;
  }
  const givenAreaAt = (position: number): Area =>
    position < blanks ? exactly(0) : problem.area(ground.elementAt(position));
  return {
    ground,
    matroid,
    low,
    high,
    costAt: (position) => (costs ? costs[position] : 1),
    paying: costs ? where(costs.length, (position) => costs[position] < 0) : new Int32Array(0),
    interior,
    areaAt: (position) => (maximize ? negated(givenAreaAt(position)) : givenAreaAt(position)),
    givenAreaAt,
    signed: (weight) => (maximize ? 0 - weight : weight + 0),
  };
}

/** Quicker than `slice` on the short arrays of a simulation. */
export function copyOf(weights: Float64Array): Float64Array {
  const copy = floatArray(weights.length);
  copy.set(weights);
  return copy;
}

export function hasGaps<E>({ interior }: Instance<E>): boolean {
  return interior.includes(Interior.empty) || interior.includes(Interior.partial);
}

/** The minor on `keep`, which is ascending, with `contract` contracted. */
export function partOf(whole: Bounded | Part, keep: Int32Array, contract: Int32Array): Part {
  if (keep.length === whole.low.length) return { origin: keep, ...whole };
  return minorOf(whole, keep, contract);
}

/** `partOf` for `keep` in any order. */
export function minorOf(whole: Bounded | Part, keep: Int32Array, contract: Int32Array): Part {
  return {
    matroid: whole.matroid.minor(keep, contract),
    low: gather(whole.low, keep),
    high: gather(whole.high, keep),
    origin: "origin" in whole ? gather(whole.origin, keep) : keep,
  };
}
