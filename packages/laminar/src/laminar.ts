import type { Matroid } from "@matroidal/core";
import { defineMatroid, groundSet } from "@matroidal/core/toolkit";
import { type CountLimit, checkLimits } from "./limits.js";
import { NestedLimits } from "./nested-limits.js";
import { buildTree } from "./tree.js";

/**
 * The matroid whose bases are the largest sets that meet every limit. Any two limits must be disjoint, or one
 * must hold the other. Throws, with a `LimitConflict` as the cause, if two cross or if no set meets them all.
 */
export function laminar<E>(elements: Iterable<E>, limits: Iterable<CountLimit<E>>): Matroid<E> {
  const ground = groundSet(elements);
  const paths = new NestedLimits(buildTree(ground.elements, checkLimits(ground, limits)));
  return defineMatroid(ground, (positions) => paths.greedy(positions).length === positions.length, paths);
}
