// How hard to try is decided by counted work and never by the clock, so that every answer repeats.
import type { IndexedMatroid } from "@matroidal/core/toolkit";

/** Bounds on a number of repeats, and the steps that they may take together. 10⁸ is about a second. */
export interface Effort {
  readonly fewest: number;
  readonly most: number;
  readonly work: number;
}

/** The steps around a pass: to draw and sort each element, and to set up. */
const STEPS = { perElement: 15, perPass: 300 };

export function workOfPass(matroid: IndexedMatroid): number {
  return matroid.passWork() + STEPS.perElement * matroid.size + STEPS.perPass;
}

/** How many passes over `matroid` the `effort` allows. */
export function passesWithin(matroid: IndexedMatroid, { fewest, most, work }: Effort): number {
  return Math.min(Math.max(Math.floor(work / workOfPass(matroid)), fewest), most);
}
