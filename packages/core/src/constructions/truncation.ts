import { IndexedMatroid } from "../indexed.js";
import type { FastPaths, Screened, Side } from "../matroid.js";
import { intArray } from "../tools/arrays.js";
import { complement, concat, flags, range, where } from "../tools/positions.js";
import { withFreeElements } from "./padding.js";

/** The matroid of the independent sets of `whole` with at most `k` elements. */
export function truncated(whole: IndexedMatroid, k: number): IndexedMatroid {
  return new IndexedMatroid(
    whole.size,
    (positions) => positions.length <= k && whole.isIndependent(positions),
    truncatedPaths(whole, k),
  );
}

function truncatedPaths(whole: IndexedMatroid, k: number): FastPaths {
  function partners(order: Int32Array, side?: Side): Int32Array {
    const found = whole.partners(order, side);
    let lastChosen = -1;
    let firstCut = 0;
    for (let chosen = 0; firstCut < order.length; firstCut++) {
      if (found[firstCut] < firstCut) continue;
      if (chosen++ === k) break;
      lastChosen = firstCut;
    }
    if (firstCut === order.length) return found;
    // What the first k do not span in the whole closes a circuit with all k of them.
    const cut = intArray(order.length);
    for (let step = 0; step < order.length; step++)
      cut[step] = Math.min(found[step], found[step] > step && step <= lastChosen ? firstCut : lastChosen);
    return cut;
  }
  const minor = (keep: Int32Array, contract: Int32Array): FastPaths =>
    truncatedPaths(whole.minor(keep, contract), Math.max(k - whole.greedy(contract).length, 0));
  return {
    greedy: (order) => whole.greedy(order).slice(0, k),
    partners,
    components() {
      const all = range(whole.size);
      if (whole.greedy(all).length <= k) return whole.components();
      // Once the rank is cut, everything but the loops is connected.
      const found = partners(all, "outside");
      const anyNonLoop = found.findIndex((partner) => partner >= 0);
      return all.map((position) => (found[position] < 0 ? position : anyNonLoop));
    },
    passWork: () => whole.passWork(),
    minor,
    screen: (low, high) => screenWithin(whole, low, high, minor),
    condense(kept) {
      if (whole.greedy(complement(whole.size, kept)).length <= k)
        return whole.greedy(range(whole.size)).length <= k ? whole.condense(kept) : undefined;
      // The other elements alone exceed the cap, so they matter only in keeping it binding. A few free ones do that too.
      const cap = Math.min(k, kept.length + 1);
      return truncated(withFreeElements(whole.minor(kept, new Int32Array(0)), cap + 1), cap);
    },
  };
}

/** For a matroid whose greedy bases lie within those of `whole`: what that drops is out, but nothing is surely in. */
export function screenWithin(
  whole: IndexedMatroid,
  low: Float64Array,
  high: Float64Array,
  minor: (keep: Int32Array, contract: Int32Array) => FastPaths,
): Screened | undefined {
  const screened = whole.fastPaths.screen?.(low, high);
  if (!screened) return undefined;
  const isLeft = flags(whole.size, concat(screened.taken, screened.rest));
  const [taken, rest] = [new Int32Array(0), where(whole.size, (position) => isLeft[position] === 1)];
  return { taken, rest, fastPaths: minor(rest, taken) };
}
