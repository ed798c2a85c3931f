// How hard to try is decided by counted work and never by the clock, so that every answer repeats.
import { type IndexedMatroid, workOfPass } from "@matroidal/core/toolkit";

/** Bounds on a number of repeats, and the steps that they may take together. 10⁸ is about a second. */
export interface Effort {
  readonly fewest: number;
  readonly most: number;
  readonly work: number;
}

/** How many passes over `matroid` the `effort` allows. */
export function passesWithin(matroid: IndexedMatroid, { fewest, most, work }: Effort): number {
  return Math.min(Math.max(Math.floor(work / workOfPass(matroid)), fewest), most);
}
