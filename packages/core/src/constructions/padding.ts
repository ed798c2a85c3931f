// Direct sums with elements that are all coloops, or all loops.

import { fromFastPaths, IndexedMatroid } from "../indexed.js";
import type { Condensed, FastPaths, Screened, Side } from "../matroid.js";
import { intArray } from "../tools/arrays.js";
import { complement, concat, gather, range, select, where } from "../tools/positions.js";

const ADDED = -1;

/** `matroid` and `count` coloops, which come after its own positions. */
export function withFreeElements(matroid: IndexedMatroid, count: number): IndexedMatroid {
  const paths = new Padded(matroid, range(matroid.size + count).fill(ADDED, matroid.size), true);
  return new IndexedMatroid(
    matroid.size + count,
    (positions) => matroid.isIndependent(paths.innerPositions(concat(positions))),
    paths,
  );
}

/** `matroid` and `count` loops, which come after its own positions. */
export function withLoops(matroid: IndexedMatroid, count: number): IndexedMatroid {
  const size = matroid.size + count;
  return fromFastPaths(size, new Padded(matroid, range(size).fill(ADDED, matroid.size), false));
}

/** Position `p` is `inner`'s position `innerOf[p]`, or is `ADDED`. Those of `inner` keep their order. */
class Padded implements FastPaths {
  private readonly inner: IndexedMatroid;
  private readonly innerOf: Int32Array;
  private readonly areFree: boolean;

  constructor(inner: IndexedMatroid, innerOf: Int32Array, areFree: boolean) {
    this.inner = inner;
    this.innerOf = innerOf;
    this.areFree = areFree;
  }

  innerPositions(positions: Int32Array): Int32Array {
    const inner = intArray(positions.length);
    let count = 0;
    for (let i = 0; i < positions.length; i++) {
      inner[count] = this.innerOf[positions[i]];
      count += Number(inner[count] !== ADDED);
    }
    return inner.subarray(0, count);
  }

  greedy(order: Int32Array): Int32Array {
    const basis = this.inner.greedy(this.innerPositions(order));
    let matched = 0;
    return select(order, (position) => {
      if (this.innerOf[position] !== basis[matched]) return this.areFree && this.innerOf[position] === ADDED;
      matched++;
      return true;
    });
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    const steps = where(order.length, (step) => this.innerOf[order[step]] !== ADDED);
    const found = this.inner.partners(this.innerPositions(order), side);
    const partners = intArray(order.length).fill(this.areFree ? order.length : -1);
    for (let i = 0; i < steps.length; i++)
      partners[steps[i]] = found[i] < 0 ? -1 : found[i] < steps.length ? steps[found[i]] : order.length;
    return partners;
  }

  components(): Int32Array {
    const labels = this.inner.components();
    let unused = this.inner.size;
    return this.innerOf.map((position) => (position === ADDED ? unused++ : labels[position]));
  }

  passWork(): number {
    return this.inner.passWork() + this.innerOf.length;
  }

  minor(keep: Int32Array, contract: Int32Array): FastPaths {
    const inner = this.inner.minor(this.innerPositions(keep), this.innerPositions(contract));
    return new Padded(inner, this.renumbered(keep), this.areFree);
  }

  condense(kept: Int32Array): Condensed | undefined {
    const innerKept = this.innerPositions(kept);
    const inner = this.inner.condense(innerKept);
    if (!inner) return undefined;
    const innerOf = concat(this.renumbered(kept), range(inner.size).subarray(innerKept.length));
    return { size: innerOf.length, fastPaths: new Padded(inner, innerOf, this.areFree) };
  }

  screen(low: Float64Array, high: Float64Array): Screened | undefined {
    if (!this.inner.fastPaths.screen) return undefined;
    const own = where(this.innerOf.length, (position) => this.innerOf[position] !== ADDED);
    const found = this.inner.fastPaths.screen(gather(low, own), gather(high, own));
    if (!found) return undefined;
    const free = this.areFree ? complement(this.innerOf.length, own) : [];
    return { ...found, taken: concat(gather(own, found.taken), free), rest: gather(own, found.rest) };
  }

  private renumbered(kept: Int32Array): Int32Array {
    let next = 0;
    return kept.map((position) => (this.innerOf[position] === ADDED ? ADDED : next++));
  }
}
