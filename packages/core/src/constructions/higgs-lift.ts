import { fromFastPaths, type IndexedMatroid } from "../indexed.js";
import type { FastPaths, Side } from "../matroid.js";
import { intArray } from "../tools/arrays.js";
import { flags, select } from "../tools/positions.js";
import { screenWithin } from "./truncation.js";

/**
 * The matroid whose bases are independent in `upper` and span `lower`, with `k` elements more than that
 * takes. Whatever a set spans in `upper`, it must span in `lower`. A set's rank is the lesser of its rank in
 * `upper`, and `k` more than its rank in `lower`.
 */
export function higgsLift(upper: IndexedMatroid, lower: IndexedMatroid, k: number): IndexedMatroid {
  return fromFastPaths(upper.size, liftedPaths(upper, lower, k));
}

// An extra is an element of the greedy basis in `upper` that is not in the one in `lower`. Only `k` are taken.
function liftedPaths(upper: IndexedMatroid, lower: IndexedMatroid, k: number): FastPaths {
  function greedy(order: Int32Array): Int32Array {
    const isInLower = flags(lower.size, lower.greedy(order));
    let extras = 0;
    return select(upper.greedy(order), (position) => isInLower[position] === 1 || extras++ < k);
  }

  /** A set spans what it spans in `upper` and, once it holds `k` extras, what it spans in `lower`. */
  function partners(order: Int32Array, side?: Side): Int32Array {
    const inUpper = upper.partners(order, side);
    const inLower = lower.partners(order, side);
    let lastExtra = -1;
    let firstCut = 0;
    for (let extras = 0; firstCut < order.length; firstCut++) {
      if (inUpper[firstCut] < firstCut || inLower[firstCut] > firstCut) continue;
      if (extras++ === k) break;
      lastExtra = firstCut;
    }
    if (firstCut === order.length) return inUpper;
    const found = intArray(order.length);
    for (let step = 0; step < order.length; step++) {
      const filled = Math.max(inLower[step], lastExtra) < step ? lastExtra : firstCut;
      found[step] = Math.min(inUpper[step], Math.max(inLower[step], filled));
    }
    return found;
  }

  function minor(keep: Int32Array, contract: Int32Array): FastPaths {
    const extras = upper.greedy(contract).length - lower.greedy(contract).length;
    return liftedPaths(upper.minor(keep, contract), lower.minor(keep, contract), Math.max(k - extras, 0));
  }

  return {
    greedy,
    partners,
    minor,
    screen: (low, high) => screenWithin(upper, low, high, minor),
    passWork: () => upper.passWork() + lower.passWork(),
  };
}
