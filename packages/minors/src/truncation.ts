import type { Condensed, FastPaths, Matroid } from "@matroidal/core";
import {
  checkCount,
  complement,
  concat,
  defineMatroid,
  IndexedMatroid,
  indexMatroid,
  range,
  where,
} from "@matroidal/core/toolkit";
import { Sum } from "./direct-sum.js";

/** The matroid of the independent sets with at most `k` elements. `k` may exceed the rank. */
export function truncation<E>(matroid: Matroid<E>, k: number): Matroid<E> {
  checkCount(k, "truncation: k");
  const { ground, indexed } = indexMatroid(matroid);
  const isIndependent = (positions: Int32Array): boolean =>
    positions.length <= k && indexed.isIndependent(positions);
  return defineMatroid(ground, isIndependent, truncatedPaths(indexed, k));
}

function truncatedPaths(whole: IndexedMatroid, k: number): FastPaths {
  function partners(order: Int32Array): Int32Array {
    const wholePartners = whole.partners(order);
    const basisSteps = where(order.length, (step) => wholePartners[step] > step);
    if (basisSteps.length <= k) return wholePartners;
    // What the first k do not span in the whole closes a circuit with all k of them.
    const lastChosen = k > 0 ? basisSteps[k - 1] : -1;
    return wholePartners.map((partner, step) =>
      Math.min(partner, partner > step && step <= lastChosen ? basisSteps[k] : lastChosen),
    );
  }
  return {
    greedy: (order) => whole.greedy(order).slice(0, k),
    partners,
    components() {
      const all = range(whole.size);
      if (whole.greedy(all).length <= k) return whole.components();
      // Once the rank is cut, everything but the loops is connected.
      const found = partners(all);
      const anyNonLoop = found.findIndex((partner) => partner >= 0);
      return all.map((position) => (found[position] < 0 ? position : anyNonLoop));
    },
    passWork: () => whole.passWork(),
    minor: (keep, contract) =>
      truncatedPaths(whole.minor(keep, contract), Math.max(k - whole.greedy(contract).length, 0)),
    condense(kept) {
      const rest = complement(whole.size, kept);
      if (whole.greedy(rest).length > k) return alwaysCut(whole.minor(kept, new Int32Array(0)), k);
      const condensed = whole.greedy(range(whole.size)).length <= k ? whole.condense(kept) : undefined;
      return condensed && { size: condensed.size, fastPaths: condensed.fastPaths };
    },
  };
}

/** Where the rest alone exceeds the cap, all that it does is to keep the rank cut. Free elements do that too. */
function alwaysCut(kept: IndexedMatroid, k: number): Condensed {
  const cap = Math.min(k, kept.size + 1);
  const free = new IndexedMatroid(cap + 1, () => true, {
    partners: (order) => order.map(() => order.length),
  });
  const sum = new Sum([kept, free], new Int32Array(kept.size + free.size).fill(1, kept.size));
  const whole = new IndexedMatroid(
    kept.size + free.size,
    (positions) => sum.isIndependent(concat(positions)),
    sum,
  );
  return { size: whole.size, fastPaths: truncatedPaths(whole, cap) };
}
