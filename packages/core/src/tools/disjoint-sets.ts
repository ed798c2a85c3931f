import { intArray } from "./arrays.js";

/** Union-find on 0, …, `size` - 1, by size and with path halving. */
export class DisjointSets {
  // A member's parent, or at a root minus the size of its set.
  private readonly links: Int32Array;

  constructor(size: number) {
    this.links = intArray(size).fill(-1);
  }

  /** The member that stands for the set of `member`. */
  find(member: number): number {
    const { links } = this;
    let current = member;
    for (let parent = links[current]; parent >= 0; parent = links[current]) {
      const grandparent = links[parent];
      if (grandparent < 0) return parent;
      links[current] = grandparent;
      current = grandparent;
    }
    return current;
  }

  /** Joins two members' sets, and tells whether they were apart. */
  union(first: number, second: number): boolean {
    const { links } = this;
    const a = this.find(first);
    const b = this.find(second);
    if (a === b) return false;
    const larger = links[a] <= links[b] ? a : b;
    const smaller = a ^ b ^ larger;
    links[larger] += links[smaller];
    links[smaller] = larger;
    return true;
  }

  /** `find` of every member. */
  labels(): Int32Array {
    const labels = new Int32Array(this.links.length);
    for (let member = 0; member < labels.length; member++) labels[member] = this.find(member);
    return labels;
  }
}
