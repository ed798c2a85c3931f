import {
  componentsByOracle,
  greedyByOracle,
  type IndependenceTest,
  partnersByOracle,
  passWorkByOracle,
} from "./by-oracle.js";
import { MatroidalError } from "./errors.js";
import { componentsByPartners } from "./fundamental-graph.js";
import type { FastPaths, Side } from "./matroid.js";
import { intArray } from "./tools/arrays.js";
import { concat, firstIndex, gather, range, select } from "./tools/positions.js";

/** The steps of a partner pass for each element of a graph. */
const STEPS_PER_ELEMENT = 10;

/**
 * A matroid on the positions 0, …, `size` - 1 with every operation of `FastPaths`: the oracle's own
 * where it has one, else a default. Arguments are trusted.
 */
export class IndexedMatroid {
  readonly size: number;
  readonly isIndependent: IndependenceTest;
  /** The operations that need no default. */
  readonly fastPaths: FastPaths;
  private rank: number | undefined;
  private work: number | undefined;

  constructor(size: number, isIndependent: IndependenceTest, fastPaths: FastPaths = {}) {
    this.size = size;
    this.isIndependent = isIndependent;
    this.fastPaths = fastPaths;
  }

  greedy(order: Int32Array): Int32Array {
    if (this.fastPaths.greedy) return checked("greedy", this.fastPaths.greedy(order));
    if (this.fastPaths.partners) {
      const partners = this.partners(order, "basis");
      return select(order, (_, step) => partners[step] > step);
    }
    const basis = greedyByOracle(this.isIndependent, order);
    if (order.length === this.size) this.rank = basis.length;
    return basis;
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    if (this.fastPaths.partners)
      return checked("partners", this.fastPaths.partners(order, side), order.length);
    return partnersByOracle(this.isIndependent, order, this.greedy(order), side);
  }

  /** At least 1, so that it can divide. On a bare oracle it may cost one greedy pass, to learn the rank. */
  passWork(): number {
    this.work ??= Math.max(this.countWork(), 1);
    return this.work;
  }

  private countWork(): number {
    if (this.fastPaths.passWork) return checkedWork(this.fastPaths.passWork());
    if (this.fastPaths.partners) return STEPS_PER_ELEMENT * this.size;
    return passWorkByOracle(this.size, this.rank ?? this.greedy(range(this.size)).length);
  }

  components(): Int32Array {
    if (this.fastPaths.components) return checked("components", this.fastPaths.components(), this.size);
    if (this.fastPaths.partners) return componentsByPartners(this);
    return componentsByOracle(this.isIndependent, this.size, this.greedy(range(this.size)));
  }

  /**
   * Without a fast path of its own, a minor puts a basis of `contract` in front of every question. `known`
   * are its fast paths, if the caller has them already.
   */
  minor(keep: Int32Array, contract: Int32Array, known?: FastPaths): IndexedMatroid {
    let contractedBasis: Int32Array | undefined;
    const prefix = (): Int32Array => (contractedBasis ??= this.greedy(contract));
    const lift = (positions: ArrayLike<number>): Int32Array =>
      concat(prefix(), gather(keep, concat(positions)));

    const greedy = (order: Int32Array): Int32Array => {
      const basis = this.greedy(lift(order));
      let matched = prefix().length;
      return select(order, (position) => {
        const isChosen = keep[position] === basis[matched];
        if (isChosen) matched++;
        return isChosen;
      });
    };
    const partners = (order: Int32Array, side?: Side): Int32Array =>
      dropSteps(this.partners(lift(order), side), prefix().length);
    const passWork = (): number => {
      const passed = keep.length + (this.fastPaths.partners ? prefix().length : 0);
      return (this.passWork() * passed) / Math.max(this.size, 1);
    };
    const required = (): FastPaths => this.required().minor(keep, contract).fastPaths;

    const own = known ?? this.fastPaths.minor?.(keep, contract) ?? {};
    return new IndexedMatroid(keep.length, (positions) => this.isIndependent(lift(positions)), {
      greedy: own.greedy?.bind(own) ?? (this.fastPaths.greedy && greedy),
      partners: own.partners?.bind(own) ?? (this.fastPaths.partners && partners),
      components: own.components?.bind(own),
      minor: own.minor?.bind(own),
      condense: own.condense?.bind(own),
      screen: own.screen?.bind(own),
      passWork: own.passWork?.bind(own) ?? (own.partners ? undefined : passWork),
      required: this.fastPaths.required && required,
    });
  }

  /** There is no default: without the fast path, nothing is condensed. */
  condense(kept: Int32Array): IndexedMatroid | undefined {
    const found = this.fastPaths.condense?.(kept);
    if (!found) return undefined;
    const { size, fastPaths } = found;
    if (!(Number.isInteger(size) && size >= kept.length && (fastPaths?.greedy || fastPaths?.partners))) {
      const expected = "{ size, fastPaths }, with room for what is kept, and with greedy or partners";
      throw new MatroidalError("invalid-oracle", `The fast path condense must return ${expected}`);
    }
    return fromFastPaths(size, fastPaths);
  }

  /** The matroid of what must be picked even where picks are optional. By default its rank is 0. */
  required(): IndexedMatroid {
    const fastPaths = this.fastPaths.required ? this.fastPaths.required() : ALL_LOOPS;
    if (fastPaths?.greedy || fastPaths?.partners) return fromFastPaths(this.size, fastPaths);
    throw new MatroidalError("invalid-oracle", "The fast path required must return greedy or partners");
  }

  /**
   * Flags each step whose element is spanned by the earlier steps that `counts` accepts for it, which
   * must be a prefix of the order. A bare oracle answers this in 2m calls, where partners take m log r.
   */
  spannedByPrefix(order: Int32Array, counts: (step: number, earlierStep: number) => boolean): Uint8Array {
    const spanned = new Uint8Array(order.length);
    if (this.fastPaths.partners) {
      const partners = this.partners(order, "outside");
      for (let step = 0; step < order.length; step++) {
        const partner = partners[step];
        spanned[step] = partner < 0 ? 1 : partner < step ? Number(counts(step, partner)) : 0;
      }
      return spanned;
    }
    const basis = this.greedy(order);
    const basisSteps: number[] = [];
    order.forEach((position, step) => {
      if (position === basis[basisSteps.length]) {
        basisSteps.push(step);
        return;
      }
      const counted = firstIndex(basisSteps.length, (index) => !counts(step, basisSteps[index]));
      const isSpanned =
        counted === basisSteps.length || !this.isIndependent(concat(basis.subarray(0, counted), [position]));
      spanned[step] = Number(isSpanned);
    });
    return spanned;
  }
}

const ALL_LOOPS: FastPaths = {
  greedy: () => new Int32Array(0),
  partners: (order) => new Int32Array(order.length).fill(-1),
  minor: () => ALL_LOOPS,
};

/** The matroid of fast paths that include `greedy` or `partners`. */
export function fromFastPaths(size: number, fastPaths: FastPaths): IndexedMatroid {
  const isIndependent: IndependenceTest = (positions) =>
    matroid.greedy(concat(positions)).length === positions.length;
  const matroid: IndexedMatroid = new IndexedMatroid(size, isIndependent, fastPaths);
  return matroid;
}

/** The partners of an order once its first `count` elements are contracted. */
export function dropSteps(partners: Int32Array, count: number): Int32Array {
  const rest = intArray(partners.length - count);
  for (let step = 0; step < rest.length; step++) rest[step] = Math.max(partners[step + count] - count, -1);
  return rest;
}

function checked(name: keyof FastPaths, result: Int32Array, length?: number): Int32Array {
  const isInt32Array = result?.[Symbol.toStringTag] === "Int32Array";
  if (isInt32Array && (length === undefined || result.length === length)) return result;
  const expected = length === undefined ? "an Int32Array" : `an Int32Array of length ${length}`;
  throw new MatroidalError("invalid-oracle", `The fast path ${name} must return ${expected}`);
}

function checkedWork(work: number): number {
  if (Number.isFinite(work) && work >= 0) return work;
  throw new MatroidalError("invalid-oracle", "The fast path passWork must return a finite number from 0 up");
}

/** The steps around a pass: to draw and sort each element, and to set up. */
const AROUND_PASS = { perElement: 15, perPass: 300 };

/** The steps of one pass of a simulation, where 10⁸ take about a second. */
export function workOfPass(matroid: IndexedMatroid): number {
  return matroid.passWork() + AROUND_PASS.perElement * matroid.size + AROUND_PASS.perPass;
}
