import type { Matroid } from "@matroidal/core";
import { checkCount, describe, type IndexedMatroid, indexMatroid, range } from "@matroidal/core/toolkit";
import { checkClosures, checkExhaustively, checkSample, orderDependence } from "./axioms.js";
import { checkFastPaths } from "./fast-paths.js";
import type { Fault, Rule } from "./fault.js";
import { Random } from "./random.js";

/** How hard `checkMatroid` looks. */
export interface CheckOptions {
  /** Picks the random trials; 1 by default. */
  readonly seed?: number;
  /** How many random trials to make; 60 by default. */
  readonly trials?: number;
  /** The most elements that one trial adds one by one; 200 by default. */
  readonly sampleSize?: number;
}

/** A broken rule, and a small counterexample. */
export interface Violation<E> {
  readonly rule: Rule;
  /** The sets that `message` names, in its order. */
  readonly sets: E[][];
  readonly message: string;
}

const EXHAUSTIVE_LIMIT = 12;
// A sweep asks about every element, so only some trials make one.
const TRIALS_PER_SWEEP = 10;
const MOST_SHOWN = 20;

/**
 * Looks for a broken matroid axiom, or a fast path that disagrees with `isIndependent`, and gives
 * `undefined` if it finds none. The axioms are checked on every subset of up to 12 elements, and by
 * seeded trials beyond that. An error that the oracle throws is passed on.
 */
export function checkMatroid<E>(matroid: Matroid<E>, options: CheckOptions = {}): Violation<E> | undefined {
  const { ground, indexed } = indexMatroid(matroid);
  const fault = findFault(indexed, options);
  if (!fault) return undefined;
  const sets = fault.sets.map((positions) => ground.elementsAt(positions));
  return { rule: fault.rule, sets, message: fault.explain(...sets.map(showSet)) };
}

function findFault(
  matroid: IndexedMatroid,
  { seed = 1, trials = 60, sampleSize = 200 }: CheckOptions,
): Fault | undefined {
  checkCount(trials, "checkMatroid: trials");
  checkCount(sampleSize, "checkMatroid: sampleSize");
  const { size, isIndependent } = matroid;
  if (!isIndependent([]))
    return { rule: "empty-set", sets: [[]], explain: () => "the empty set must be independent" };

  const random = new Random(seed);
  const isSmall = size <= EXHAUSTIVE_LIMIT;
  let fault = isSmall ? checkExhaustively(isIndependent, [], [...range(size)], random) : undefined;
  for (let trial = 0; trial < trials && !isSmall; trial++) {
    fault ??= checkSample(isIndependent, size, sampleSize, random);
    if (trial % TRIALS_PER_SWEEP === 0) fault ??= checkClosures(isIndependent, size, random);
  }
  if (fault) return orderDependence(isIndependent, fault) ?? fault;
  for (let trial = 0; trial < trials; trial++)
    fault ??= checkFastPaths(matroid, sampleSize, random, trial === 0);
  return fault;
}

function showSet(set: unknown[]): string {
  const more = set.length > MOST_SHOWN ? `, and ${set.length - MOST_SHOWN} more` : "";
  return `[${set.slice(0, MOST_SHOWN).map(describe).join(", ")}${more}]`;
}
