import type { FastPaths } from "@matroidal/core";
import { concat, DisjointSets, dropSteps, gather, intArray, range, select } from "@matroidal/core/toolkit";

/**
 * What one elimination tells about each step of an order: `undefined` if it joins the greedy basis,
 * else a flag for each basis vector so far, set if it is on this vector's circuit.
 */
export type Circuits = (Uint8Array | undefined)[];

/** The arithmetic of one field, on vectors known by their positions. */
export interface Space {
  isIndependent(positions: Int32Array): boolean;
  eliminate(order: Int32Array): Circuits;
  /** Roughly the elementary steps of eliminating so many vectors. */
  work(count: number): number;
}

/** Each of `count` vectors is reduced by up to a basis of others, with `stepsPerEntry` for each entry. */
export function eliminationWork(count: number, dimension: number, stepsPerEntry: number): number {
  return count * (100 + stepsPerEntry * dimension * Math.min(count, dimension));
}

/** The fast paths of the vectors `kept`, with the independent vectors `contracted` put before them. */
export class CircuitPaths implements FastPaths {
  private readonly space: Space;
  private readonly kept: Int32Array;
  private readonly contracted: Int32Array;

  constructor(space: Space, kept: Int32Array, contracted: Int32Array) {
    this.space = space;
    this.kept = kept;
    this.contracted = contracted;
  }

  greedy(order: Int32Array): Int32Array {
    const circuits = this.eliminate(order);
    return select(order, (_, step) => !circuits[this.contracted.length + step]);
  }

  partners(order: Int32Array): Int32Array {
    const circuits = this.eliminate(order);
    const partners = intArray(circuits.length);
    for (let step = 0; step < partners.length; step++) partners[step] = circuits[step] ? -1 : partners.length;
    visitCircuits(circuits, (step, basisStep) => {
      partners[step] = basisStep;
      partners[basisStep] = Math.min(partners[basisStep], step);
    });
    return dropSteps(partners, this.contracted.length);
  }

  components(): Int32Array {
    const offset = this.contracted.length;
    const sets = new DisjointSets(this.kept.length);
    visitCircuits(this.eliminate(range(this.kept.length)), (step, basisStep) => {
      if (basisStep >= offset) sets.union(step - offset, basisStep - offset);
    });
    return sets.labels();
  }

  passWork(): number {
    return this.space.work(this.contracted.length + this.kept.length);
  }

  minor(keep: Int32Array, contract: Int32Array): CircuitPaths {
    const added = contract.length > 0 ? gather(this.kept, this.greedy(contract)) : contract;
    return new CircuitPaths(this.space, gather(this.kept, keep), concat(this.contracted, added));
  }

  private eliminate(order: Int32Array): Circuits {
    return this.space.eliminate(concat(this.contracted, gather(this.kept, order)));
  }
}

/** Calls `visit` with each outside step and each basis step on its circuit, both ascending. */
function visitCircuits(circuits: Circuits, visit: (step: number, basisStep: number) => void): void {
  const basisSteps: number[] = [];
  circuits.forEach((circuit, step) => {
    if (!circuit) basisSteps.push(step);
    else for (let i = 0; i < circuit.length; i++) if (circuit[i]) visit(step, basisSteps[i]);
  });
}
