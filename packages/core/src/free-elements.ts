import { IndexedMatroid } from "./indexed.js";
import type { Condensed, FastPaths, Side } from "./matroid.js";
import { concat, gather, range, select, where } from "./tools/positions.js";

const FREE = -1;

/** The direct sum of `matroid` and `count` coloops, which come after its own positions. */
export function withFreeElements(matroid: IndexedMatroid, count: number): IndexedMatroid {
  const paths = new WithFreeElements(matroid, range(matroid.size + count).fill(FREE, matroid.size));
  return new IndexedMatroid(
    matroid.size + count,
    (positions) => matroid.isIndependent(paths.innerPositions(concat(positions))),
    paths,
  );
}

/** Position `p` is `inner`'s position `innerOf[p]`, or is `FREE`. Those of `inner` keep their order. */
class WithFreeElements implements FastPaths {
  private readonly inner: IndexedMatroid;
  private readonly innerOf: Int32Array;

  constructor(inner: IndexedMatroid, innerOf: Int32Array) {
    this.inner = inner;
    this.innerOf = innerOf;
  }

  innerPositions(positions: Int32Array): Int32Array {
    return select(gather(this.innerOf, positions), (position) => position !== FREE);
  }

  greedy(order: Int32Array): Int32Array {
    const basis = this.inner.greedy(this.innerPositions(order));
    let matched = 0;
    return select(order, (position) => {
      if (this.innerOf[position] !== basis[matched]) return this.innerOf[position] === FREE;
      matched++;
      return true;
    });
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    const steps = where(order.length, (step) => this.innerOf[order[step]] !== FREE);
    const found = this.inner.partners(this.innerPositions(order), side);
    const partners = new Int32Array(order.length).fill(order.length);
    for (let i = 0; i < steps.length; i++) {
      if (found[i] < steps.length) partners[steps[i]] = found[i] < 0 ? -1 : steps[found[i]];
    }
    return partners;
  }

  components(): Int32Array {
    const labels = this.inner.components();
    let unused = this.inner.size;
    return this.innerOf.map((position) => (position === FREE ? unused++ : labels[position]));
  }

  passWork(): number {
    return this.inner.passWork() + this.innerOf.length;
  }

  minor(keep: Int32Array, contract: Int32Array): FastPaths {
    const inner = this.inner.minor(this.innerPositions(keep), this.innerPositions(contract));
    return new WithFreeElements(inner, this.renumbered(keep));
  }

  condense(kept: Int32Array): Condensed | undefined {
    const innerKept = this.innerPositions(kept);
    const inner = this.inner.condense(innerKept);
    if (!inner) return undefined;
    const innerOf = concat(this.renumbered(kept), range(inner.size).subarray(innerKept.length));
    return { size: innerOf.length, fastPaths: new WithFreeElements(inner, innerOf) };
  }

  private renumbered(kept: Int32Array): Int32Array {
    let next = 0;
    return kept.map((position) => (this.innerOf[position] === FREE ? FREE : next++));
  }
}
