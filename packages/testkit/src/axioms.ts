import { firstIndex, range } from "@matroidal/core/toolkit";
import { type Breach, type Test, without } from "./breach.js";
import { unlessLate } from "./pace.js";
import type { Sampler } from "./sampler.js";
import { shrink } from "./shrink.js";

const WINDOW = 6;
const MOST_SPANNED = 200;

/** Tries every subset of `window` on top of the independent set `base`. */
export function checkExhaustively(
  test: Test,
  base: number[],
  window: number[],
  random: Sampler,
): Breach | undefined {
  const setOf = (mask: number): number[] => [...base, ...window.filter((_, bit) => mask & (1 << bit))];
  const bits = window.map((_, bit) => 1 << bit);
  const independent: boolean[] = [];
  const size: number[] = [];
  // For each subset, a largest independent one within it.
  const largest: number[] = [];

  for (let mask = 0; mask < 1 << window.length; mask++) {
    const set = setOf(mask);
    const reordered = random.shuffled(set);
    independent[mask] = test(set);
    if (test(reordered) !== independent[mask]) return inconsistent(set, reordered);
    const smaller = bits.filter((bit) => mask & bit).map((bit) => mask ^ bit);
    size[mask] = smaller.length;
    largest[mask] = independent[mask] ? mask : 0;
    for (const subset of smaller) {
      if (independent[mask] && !independent[subset])
        return notHereditary(test, set, window[Math.log2(mask ^ subset)]);
      if (size[largest[subset]] > size[largest[mask]]) largest[mask] = largest[subset];
    }
  }

  for (let mask = 0; mask < independent.length; mask++) {
    if (!independent[mask]) continue;
    const blocked = bits.reduce((all, bit) => (independent[mask | bit] ? all : all | bit), mask);
    if (size[largest[blocked]] > size[mask]) return noExchange(test, setOf(mask), setOf(largest[blocked]));
  }
  return undefined;
}

/** One seeded trial on a large ground set. */
export function checkSample(
  test: Test,
  size: number,
  mostElements: number,
  random: Sampler,
): Breach | undefined {
  const order = random.shuffled(range(size));

  // Neighbours in the list are often related, while a few random elements of very many are not.
  const count = random.size(Math.min(size, mostElements));
  const first = random.below(size - count + 1);
  const sample = random.below(2)
    ? order.slice(0, count)
    : order.filter((at) => at >= first && at < first + count);

  // Greedy gives sets of one size in any order, and keeps all of an independent set.
  const grown = [sample, random.shuffled(sample)].map((list) => grow(test, list));
  for (const set of test(sample) ? [sample, ...grown] : grown) {
    const breach = checkChain(test, set, random.shuffled(set));
    if (breach) return breach;
  }
  const stuck = exchangeBreach(test, grown[0], grown[1]);
  if (stuck) return stuck;

  // A limit shows only where sets stop being independent, however large they are by then.
  const longest = firstIndex(size, (last) => !test(order.slice(0, last + 1)));
  const start = Math.max(longest - random.below(WINDOW), 0);
  return checkExhaustively(test, order.slice(0, start), order.slice(start, start + WINDOW), random);
}

/**
 * Tries every element against a short circuit less one member, and against a loop. This finds faults
 * among a few related elements, which samples of a large ground set rarely hold together.
 */
export function checkClosures(test: Test, size: number, random: Sampler): Breach | undefined {
  const order = random.shuffled(range(size));
  const loop = order.find((element) => !test([element]));
  const rescuer =
    loop === undefined ? undefined : order.find((other) => other !== loop && test([loop, other]));
  if (loop !== undefined && rescuer !== undefined) return notHereditary(test, [loop, rescuer], rescuer);

  const circuit: number[] = [];
  for (let candidates = size; test(circuit); circuit.push(order[candidates])) {
    const searched = candidates;
    candidates = firstIndex(searched, (last) => !test([...circuit, ...order.slice(0, last + 1)]));
    if (candidates === searched || circuit.length === WINDOW) return undefined;
  }
  // What a set spans holds no larger independent set.
  const base = random.shuffled(circuit).slice(1);
  if (!test(base)) return undefined;
  const spanned = order.filter((element) => !base.includes(element) && !test([...base, element]));
  const rival = grow(test, [...spanned.slice(0, MOST_SPANNED), ...base]);
  return rival.length > base.length ? noExchange(test, base, rival) : undefined;
}

/** The greedy set of `candidates`. */
export function grow(test: Test, candidates: readonly number[]): number[] {
  const set: number[] = [];
  for (const candidate of candidates) if (test([...set, candidate])) set.push(candidate);
  return set;
}

/** Takes an independent set apart in another order. */
function checkChain(test: Test, set: number[], reordered: number[]): Breach | undefined {
  if (!test(reordered)) return inconsistent(set, reordered);
  for (let last = reordered.length - 1; last > 0; last--) {
    if (!test(reordered.slice(0, last)))
      return notHereditary(test, reordered.slice(0, last + 1), reordered[last]);
  }
  return undefined;
}

/** The breach, if one of two independent sets is the smaller and cannot grow from the other. */
export function exchangeBreach(test: Test, first: number[], second: number[]): Breach | undefined {
  if (first.length === second.length) return undefined;
  const [smaller, larger] = first.length < second.length ? [first, second] : [second, first];
  const held = new Set(smaller);
  const isStuck = larger.every((member) => held.has(member) || !test([...smaller, member]));
  return isStuck ? noExchange(test, smaller, larger) : undefined;
}

/** An answer that depends on the order can pass for a broken axiom, and is then the better thing to report. */
export function orderDependence(test: Test, { sets }: Breach): Breach | undefined {
  const unstable = sets.find((set) => test(set) !== test(set.toReversed()));
  return unstable && inconsistent(unstable, unstable.toReversed());
}

function inconsistent(first: number[], second: number[]): Breach {
  return {
    rule: "consistency",
    sets: [first, second],
    explain: (a, b) => `${a} and ${b} are the same set, but got different answers`,
  };
}

function notHereditary(test: Test, set: number[], needed: number): Breach {
  const dependent = shrink(without(set, needed), (rest) => !test(rest) && test([...rest, needed]));
  return {
    rule: "subsets",
    sets: [[...dependent, needed], dependent],
    explain: (whole, part) => `${whole} is independent, but its subset ${part} is not`,
  };
}

function noExchange(test: Test, stuck: number[], rival: number[]): Breach {
  /** An independent set one larger than `set` that it cannot grow from, if `rival` holds one. */
  function blocking(set: number[]): number[] | undefined {
    if (!test(set)) return undefined;
    const held = new Set(set);
    const found = rival
      .filter((member) => held.has(member) || !test([...set, member]))
      .slice(0, set.length + 1);
    return found.length > set.length && test(found) ? found : undefined;
  }
  let larger = unlessLate(() => blocking(stuck), undefined) ?? rival;
  const smaller = shrink(stuck, (set) => {
    const found = blocking(set);
    larger = found ?? larger;
    return found !== undefined;
  });
  // A message shows only the start of a long set, so what the two share goes last.
  const sharedLast = (set: number[], other: Set<number>): number[] =>
    set.toSorted((a, b) => Number(other.has(a)) - Number(other.has(b)));
  return {
    rule: "exchange",
    sets: [sharedLast(smaller, new Set(larger)), sharedLast(larger, new Set(smaller))],
    explain: (a, b) =>
      `${a} and the larger ${b} are independent, but nothing from the second can join the first`,
  };
}
