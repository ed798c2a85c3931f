import type { Condensed, FastPaths, Matroid, Side } from "@matroidal/core";
import {
  complement,
  concat,
  defineMatroid,
  groundSet,
  type IndexedMatroid,
  indexMatroid,
  intArray,
  select,
} from "@matroidal/core/toolkit";

/** The elementary steps of handing one element to its part and back. */
const STEPS_TO_SPLIT = 10;

/** Independent choices side by side, on the parts' elements in turn. The parts must share no element. */
export function directSum<Elements extends unknown[]>(
  ...matroids: { [Index in keyof Elements]: Matroid<Elements[Index]> }
): Matroid<Elements[number]> {
  const parts = matroids.map((matroid) => indexMatroid(matroid));
  const ground = groundSet(parts.flatMap((part) => part.ground.elements));
  const partOf = Int32Array.from(
    parts.flatMap(({ indexed }, index) => new Array<number>(indexed.size).fill(index)),
  );
  const sum = new Sum(
    parts.map((part) => part.indexed),
    partOf,
  );
  return defineMatroid(ground, (positions) => sum.isIndependent(positions), sum);
}

/** What falls to one part of a list of positions: the indices into the list, and the part's own positions. */
interface Share {
  readonly indices: Int32Array;
  readonly local: Int32Array;
}

/** Position `p` belongs to `parts[partOf[p]]`, and each part's positions keep their order. */
class Sum implements FastPaths {
  private readonly parts: readonly IndexedMatroid[];
  private readonly partOf: Int32Array;
  private readonly localOf: Int32Array;

  constructor(parts: readonly IndexedMatroid[], partOf: Int32Array) {
    const counts = new Int32Array(parts.length);
    this.parts = parts;
    this.partOf = partOf;
    this.localOf = partOf.map((part) => counts[part]++);
  }

  isIndependent(positions: Int32Array): boolean {
    return this.split(positions).every(({ local }, part) => this.parts[part].isIndependent(local));
  }

  greedy(order: Int32Array): Int32Array {
    const isChosen = intArray(order.length);
    this.split(order).forEach(({ indices, local }, part) => {
      const basis = this.parts[part].greedy(local);
      for (let step = 0, matched = 0; matched < basis.length && step < local.length; step++) {
        if (local[step] !== basis[matched]) continue;
        isChosen[indices[step]] = 1;
        matched++;
      }
    });
    return select(order, (_, step) => isChosen[step] === 1);
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    const partners = intArray(order.length);
    this.split(order).forEach(({ indices, local }, part) => {
      const found = this.parts[part].partners(local, side);
      for (let step = 0; step < found.length; step++) {
        const partner = found[step];
        partners[indices[step]] = partner < 0 ? -1 : partner < local.length ? indices[partner] : order.length;
      }
    });
    return partners;
  }

  components(): Int32Array {
    let taken = 0;
    const labels = this.parts.map((part) => {
      const offset = taken;
      taken += part.size;
      return part.components().map((label) => label + offset);
    });
    return this.partOf.map((part, position) => labels[part][this.localOf[position]]);
  }

  passWork(): number {
    return this.parts.reduce((total, part) => total + part.passWork(), STEPS_TO_SPLIT * this.partOf.length);
  }

  minor(keep: Int32Array, contract: Int32Array): Sum {
    const contracted = this.split(contract);
    // Parts with nothing left are dropped, so that a small minor of many parts stays cheap.
    const parts: IndexedMatroid[] = [];
    const partOf = new Int32Array(keep.length);
    this.split(keep).forEach(({ indices, local }, part) => {
      for (const index of indices) partOf[index] = parts.length;
      if (local.length > 0) parts.push(this.parts[part].minor(local, contracted[part].local));
    });
    return new Sum(parts, partOf);
  }

  required(): Sum {
    return new Sum(
      this.parts.map((part) => part.required()),
      this.partOf,
    );
  }

  condense(kept: Int32Array): Condensed {
    const parts: IndexedMatroid[] = [];
    const partOf = new Int32Array(kept.length);
    const padding: Int32Array[] = [];
    this.split(kept).forEach(({ indices, local }, index) => {
      if (local.length === 0) return;
      const whole = this.parts[index];
      const part =
        whole.condense(local) ?? whole.minor(concat(local, complement(whole.size, local)), new Int32Array(0));
      for (const at of indices) partOf[at] = parts.length;
      padding.push(new Int32Array(part.size - local.length).fill(parts.length));
      parts.push(part);
    });
    const all = concat(
      partOf,
      padding.flatMap((list) => [...list]),
    );
    return { size: all.length, fastPaths: new Sum(parts, all) };
  }

  private split(positions: Int32Array): Share[] {
    const counts = intArray(this.parts.length);
    for (let index = 0; index < positions.length; index++) counts[this.partOf[positions[index]]]++;
    const shares = this.parts.map((_, part) => ({
      indices: intArray(counts[part]),
      local: intArray(counts[part]),
    }));
    for (let index = positions.length - 1; index >= 0; index--) {
      const part = this.partOf[positions[index]];
      shares[part].indices[--counts[part]] = index;
      shares[part].local[counts[part]] = this.localOf[positions[index]];
    }
    return shares;
  }
}
