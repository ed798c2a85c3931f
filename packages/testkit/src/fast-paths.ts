import { type FastPaths, isMatroidalError, type Side } from "@matroidal/core";
import { IndexedMatroid, range } from "@matroidal/core/toolkit";
import type { Breach } from "./breach.js";
import { unlessLate } from "./pace.js";
import { componentsIn, type Pair, pairBreach } from "./pair.js";
import { checkCondensed, checkScreened } from "./reductions.js";
import type { Sampler } from "./sampler.js";
import { shrink } from "./shrink.js";

/** An answer in a form that is the same for all correct implementations. */
type Question = (matroid: IndexedMatroid, order: Int32Array) => ArrayLike<number>;

const partnersOf =
  (side?: Side): Question =>
  (matroid, order) =>
    matroid.partners(order, side).map((partner, step) => {
      if (side === "basis" && partner < step) return -1;
      return side === "outside" && partner > step ? order.length : partner;
    });

const QUESTIONS: [name: keyof FastPaths, ask: Question][] = [
  ["greedy", (matroid, order) => matroid.greedy(order)],
  ["partners", partnersOf()],
  ["partners", partnersOf("basis")],
  ["partners", partnersOf("outside")],
];

/** Holds the fast paths of a matroid, of a random minor and of a minor of that to `isIndependent`. */
export function checkFastPaths(
  whole: IndexedMatroid,
  mostElements: number,
  random: Sampler,
  isFirst: boolean,
): Breach | undefined {
  let pair: Pair = {
    fast: whole,
    slow: new IndexedMatroid(whole.size, whole.isIndependent),
    kept: [...range(whole.size)],
  };
  for (let depth = 0; depth < (whole.fastPaths.minor ? 3 : 1); depth++) {
    if (depth > 0) pair = randomMinor(pair, mostElements, random);
    const { size, fastPaths } = pair.fast;
    const order = random.shuffled(range(size)).slice(0, random.size(Math.min(size, mostElements)));
    for (const [name, ask] of QUESTIONS) {
      if (!fastPaths[name] || !disagreement(pair, ask, order)) continue;
      const shortest = shrink(order, (shorter) => disagreement(pair, ask, shorter) !== undefined);
      return report(pair, name, ask, shortest);
    }
    // The whole matroid's components are the same in every trial.
    const asksComponents = fastPaths.components && (depth > 0 || isFirst) && size <= 8 * mostElements;
    if (asksComponents && disagreement(pair, componentsIn, []))
      return report(pair, "components", componentsIn, [...range(size)]);
    const isSmall = size <= (depth > 0 || isFirst ? 8 : 1) * mostElements;
    const breach = isSmall ? (checkCondensed(pair, random) ?? checkScreened(pair, random)) : undefined;
    if (breach) return breach;
  }
  return undefined;
}

function randomMinor(
  { fast, slow, kept, contracted = [] }: Pair,
  mostElements: number,
  random: Sampler,
): Pair {
  const order = Int32Array.from(random.shuffled(range(fast.size)));
  const contract = order.slice(0, random.size(Math.min(fast.size >> 1, mostElements)));
  const keep = order.slice(contract.length).slice(0, random.size(Math.min(fast.size, mostElements)));
  return {
    fast: fast.minor(keep.slice(), contract.slice()),
    slow: slow.minor(keep, contract),
    kept: Array.from(keep, (position) => kept[position]),
    contracted: [...contracted, ...Array.from(contract, (position) => kept[position])],
  };
}

function disagreement({ fast, slow }: Pair, ask: Question, order: number[]): string | undefined {
  const expected = Array.from(ask(slow, Int32Array.from(order))).join();
  const argument = Int32Array.from(order);
  let found: string;
  try {
    found = Array.from(ask(fast, argument)).join();
  } catch (error) {
    if (isMatroidalError(error) && error.code === "invalid-oracle") return `fails: ${error.message}`;
    throw error;
  }
  if (argument.join() !== order.join()) return "changes its argument";
  return found === expected ? undefined : `gives [${found}] where isIndependent implies [${expected}]`;
}

function report(pair: Pair, name: string, ask: Question, order: number[]): Breach {
  const problem =
    unlessLate(() => disagreement(pair, ask, order), "disagrees with isIndependent") ??
    "answers differently each time";
  return pairBreach(pair, name, order, problem);
}
