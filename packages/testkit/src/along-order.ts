// Random sets seldom fill two quotas at once. The greedy basis of the real weights does, wherever it matters.
import { exchangeBreach, grow } from "./axioms.js";
import type { Breach, Test } from "./breach.js";
import type { Sampler } from "./sampler.js";

/**
 * Gives a trial on the first `reach` elements of `order`. It takes a start of their greedy basis and all that
 * this spans, and runs greedy on those in another order. In a matroid, that gives a set of the same size.
 */
export function trialAlong(
  test: Test,
  order: Int32Array,
  random: Sampler,
): (reach: number) => Breach | undefined {
  const basis: number[] = [];
  /** The sizes that the basis had when it turned an element away: there, a limit had just been reached. */
  const fullAt: number[] = [];
  let passed = 0;
  return (reach) => {
    for (; passed < reach; passed++) {
      if (test([...basis, order[passed]])) basis.push(order[passed]);
      else if (fullAt.at(-1) !== basis.length) fullAt.push(basis.length);
    }
    if (fullAt.length === 0) return undefined;
    const start = basis.slice(0, fullAt[random.below(fullAt.length)]);
    const held = new Set(start);
    // Half of the trials stay near the top of the order, where a breach changes the answer.
    const considered = random.below(2)
      ? reach
      : order.indexOf(start[start.length - 1]) + 2 + random.size(reach);
    const spanned = [...order.subarray(0, Math.min(considered, reach))].filter(
      (at) => !held.has(at) && !test([...start, at]),
    );
    const rivalsFirst = [...random.shuffled(spanned), ...random.shuffled(start)];
    return exchangeBreach(
      test,
      start,
      grow(test, random.below(2) ? rivalsFirst : random.shuffled(rivalsFirst)),
    );
  };
}
