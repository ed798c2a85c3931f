import { type IndexedMatroid, Numbering } from "@matroidal/core/toolkit";
import type { Breach } from "./breach.js";

/** A matroid or one of its minors, with its fast paths and without. */
export interface Pair {
  readonly fast: IndexedMatroid;
  readonly slow: IndexedMatroid;
  /** In the whole matroid's positions: its elements, and what was contracted to get it, if it is a minor. */
  readonly kept: number[];
  readonly contracted?: number[];
}

/** Component labels in a form that is the same for all correct implementations. */
export function componentsIn(matroid: IndexedMatroid): Int32Array {
  const numbering = new Numbering<number>(matroid.size);
  return matroid
    .components()
    .map((label) => (label >= 0 && label < matroid.size ? numbering.add(label) : -1));
}

/** The breach by a fast path that has a `problem` on these positions. */
export function pairBreach(
  { kept, contracted }: Pair,
  name: string,
  positions: ArrayLike<number>,
  problem: string,
): Breach {
  const elements = Array.from(positions, (position) => kept[position]);
  return {
    rule: "fast-path",
    sets: contracted ? [elements, contracted] : [elements],
    explain: (on, given) =>
      `${name}${given ? ` of the minor contracting ${given},` : ""} on ${on} ${problem}`,
  };
}
