import { type Matroid, MatroidalError } from "@matroidal/core";
import { checkCount, describe, IndexedMatroid, indexMatroid, range } from "@matroidal/core/toolkit";
import { trialAlong } from "./along-order.js";
import { checkClosures, checkExhaustively, checkSample, orderDependence } from "./axioms.js";
import type { Breach, Rule, Test } from "./breach.js";
import { checkFastPaths } from "./fast-paths.js";
import { checkGrowth } from "./growing.js";
import { Pacer } from "./pace.js";
import { Sampler } from "./sampler.js";

/** How hard `checkMatroid` looks. */
export interface CheckOptions {
  /** Picks the random trials; 1 by default. */
  readonly seed?: number;
  /** How many random trials to make; 60 by default. */
  readonly trials?: number;
  /** The most elements that one trial adds one by one; 200 by default. */
  readonly sampleSize?: number;
  /** About how long it may take; 5 by default. A slow oracle gets fewer and smaller trials. */
  readonly seconds?: number;
  /** Elements from the best to the worst. Further trials follow their greedy basis, where limits that cross show. */
  readonly order?: Iterable<unknown>;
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
const MOST_WINDOWS = 100;
// Twice the elements can take this many times as long, if each test is quadratic.
const GROWTH = 8;
const FAST_PATHS = ["greedy", "partners", "components", "minor", "condense", "screen"] as const;
const MOST_SHOWN = 20;

/**
 * Looks for a broken matroid axiom, or a fast path that disagrees with `isIndependent`, and gives
 * `undefined` if it finds none. The axioms are checked on every subset of up to 12 elements, and by
 * seeded trials beyond that, as far as time allows. An error that the oracle throws is passed on.
 */
export function checkMatroid<E>(matroid: Matroid<E>, options: CheckOptions = {}): Violation<E> | undefined {
  const { ground, indexed } = indexMatroid(matroid);
  const order = options.order === undefined ? undefined : ground.positionsOf(options.order as Iterable<E>);
  const breach = findBreach(indexed, order, options);
  if (!breach) return undefined;
  const sets = breach.sets.map((positions) => ground.elementsAt(positions));
  return { rule: breach.rule, sets, message: breach.explain(...sets.map(showSet)) };
}

function findBreach(
  given: IndexedMatroid,
  order: Int32Array | undefined,
  { seed = 1, trials = 60, sampleSize = 200, seconds = 5 }: CheckOptions,
): Breach | undefined {
  checkCount(trials, "checkMatroid: trials");
  checkCount(sampleSize, "checkMatroid: sampleSize");
  if (typeof seconds !== "number" || !(seconds > 0))
    throw new MatroidalError(
      "invalid-argument",
      `checkMatroid: seconds must be above 0, not ${describe(seconds)}`,
    );
  const { size, fastPaths } = given;
  if (!given.isIndependent([]))
    return { rule: "empty-set", sets: [[]], explain: () => "the empty set must be independent" };

  const random = new Sampler(seed);
  const start = fastPaths.start?.bind(fastPaths);
  const hasFastPaths = FAST_PATHS.some((name) => fastPaths[name]);
  const kindsOfTrial = 1 + [order, start, hasFastPaths].filter(Boolean).length;
  const pacer = new Pacer((1000 * seconds) / kindsOfTrial);
  const test = pacer.guard(given.isIndependent);
  const pace = { trials, most: size, growth: GROWTH };

  const sampled =
    size <= EXHAUSTIVE_LIMIT
      ? checkSmall(test, size, pacer, random)
      : pacer.run(pace, (reach, trial) =>
          checkAxioms(
            test,
            reach < size ? random.pool(size, reach).sort((a, b) => a - b) : [...range(size)],
            sampleSize,
            trial,
            random,
          ),
        );
  const broken =
    sampled ?? (order && pacer.run({ ...pace, most: order.length }, trialAlong(test, order, random)));
  if (broken) return orderDependence(given.isIndependent, broken) ?? broken;
  const slip =
    start &&
    pacer.run(pace, (reach, trial) =>
      checkGrowth(start, test, random.pool(size, trial % 2 ? random.size(reach) : reach), random),
    );
  if (slip || !hasFastPaths) return slip;
  const matroid = new IndexedMatroid(size, test, fastPaths);
  return pacer.run({ ...pace, most: sampleSize }, (reach, trial) =>
    checkFastPaths(matroid, reach, random, trial === 0),
  );
}

/** Tries every subset, or if there is no time for that, every subset of as many random windows as fit. */
function checkSmall(test: Test, size: number, pacer: Pacer, random: Sampler): Breach | undefined {
  let isComplete = false;
  return pacer.run({ trials: MOST_WINDOWS, most: 2 ** size, growth: 3 }, (subsets) => {
    if (isComplete) return undefined;
    const window = random
      .shuffled(range(size))
      .slice(0, Math.log2(subsets))
      .sort((a, b) => a - b);
    isComplete = window.length === size;
    return checkExhaustively(test, [], window, random);
  });
}

function checkAxioms(
  test: Test,
  pool: number[],
  sampleSize: number,
  trial: number,
  random: Sampler,
): Breach | undefined {
  const inWhole = (set: readonly number[]): number[] => set.map((index) => pool[index]);
  const testPool: Test = (set) => test(inWhole(set));
  const breach =
    checkSample(testPool, pool.length, sampleSize, random) ??
    (trial % TRIALS_PER_SWEEP === 0 ? checkClosures(testPool, pool.length, random) : undefined);
  return breach && { ...breach, sets: breach.sets.map(inWhole) };
}

function showSet(set: unknown[]): string {
  const more = set.length > MOST_SHOWN ? `, and ${set.length - MOST_SHOWN} more` : "";
  return `[${set.slice(0, MOST_SHOWN).map(describe).join(", ")}${more}]`;
}
