import { intArray } from "@matroidal/core/toolkit";
import { OUTSIDE, type Tree } from "./tree.js";

const NEVER = 2 ** 31 - 1;

/** The places of a tree as elements take them. No element ever has to make way for another. */
export class Flow {
  /** What is left of the tree's. */
  readonly reserved: Int32Array;
  readonly spare: Int32Array;
  private readonly parent: Int32Array;
  private readonly reservedGoneAt: Int32Array;
  private readonly spareGoneAt: Int32Array;
  private readonly isClosed: Int32Array;

  constructor({ parent, reserved, spare }: Tree) {
    this.parent = parent;
    this.reserved = reserved.slice();
    this.spare = spare.slice();
    this.reservedGoneAt = intArray(parent.length).fill(-1);
    this.spareGoneAt = intArray(parent.length).fill(-1);
    this.isClosed = intArray(parent.length);
  }

  /** Where an element of `start` stops climbing: at a reserved place, at a node with none to spare, or outside. */
  endOfClimb(start: number): number {
    const { parent, reserved, spare } = this;
    let node = start;
    while (node !== OUTSIDE && reserved[node] === 0 && spare[node] > 0) node = parent[node];
    return node;
  }

  /** Takes a place for an element of the node `start`, if there is one. */
  add(start: number, step = 0): boolean {
    if (this.isClosed[start]) return false;
    const end = this.endOfClimb(start);
    if (end !== OUTSIDE) {
      if (this.reserved[end] === 0) {
        this.isClosed[start] = 1;
        return false;
      }
      this.reserved[end]--;
      this.reservedGoneAt[end] = step;
    }
    for (let node = start; node !== end; node = this.parent[node]) {
      this.spare[node]--;
      this.spareGoneAt[node] = step;
    }
    return true;
  }

  /** For each node, the step after which it could take no more elements: -1 if it never could. */
  closingSteps(): Int32Array {
    const { parent, reserved, spare } = this;
    const closing = intArray(parent.length);
    for (let node = 0; node < parent.length; node++) {
      const above = parent[node] === OUTSIDE ? NEVER : closing[parent[node]];
      const blocked = Math.min(spare[node] > 0 ? NEVER : this.spareGoneAt[node], above);
      closing[node] = reserved[node] > 0 ? NEVER : Math.max(this.reservedGoneAt[node], blocked);
    }
    return closing;
  }
}
