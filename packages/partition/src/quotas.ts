import type { Condensed, FastPaths } from "@matroidal/core";
import { concat, gather, intArray, Numbering, select } from "@matroidal/core/toolkit";

/** The fast paths for positions in numbered `groups`, of which group `g` may give `limits[g]`. */
export class Quotas implements FastPaths {
  private readonly groups: Int32Array;
  private readonly limits: Int32Array;

  constructor(groups: Int32Array, limits: Int32Array) {
    this.groups = groups;
    this.limits = limits;
  }

  greedy(order: Int32Array): Int32Array {
    const room = this.limits.slice();
    return select(order, (position) => room[this.groups[position]]-- > 0);
  }

  /** A group's chosen elements pair with its first unchosen one, and the unchosen with its last chosen. */
  partners(order: Int32Array): Int32Array {
    const groups = intArray(order.length);
    for (let step = 0; step < order.length; step++) groups[step] = this.groups[order[step]];
    const room = this.limits.slice();
    const lastChosen = intArray(room.length).fill(-1);
    const firstUnchosen = intArray(room.length).fill(order.length);
    for (let step = 0; step < order.length; step++) {
      const left = room[groups[step]]--;
      if (left > 0) lastChosen[groups[step]] = step;
      else if (left === 0) firstUnchosen[groups[step]] = step;
    }
    const partners = intArray(order.length);
    for (let step = 0; step < order.length; step++) {
      const last = lastChosen[groups[step]];
      partners[step] = step <= last ? firstUnchosen[groups[step]] : last;
    }
    return partners;
  }

  components(): Int32Array {
    const { groups, limits } = this;
    const sizes = new Int32Array(limits.length);
    const member = new Int32Array(limits.length);
    groups.forEach((group, position) => {
      sizes[group]++;
      member[group] = position;
    });
    return groups.map((group, position) =>
      limits[group] > 0 && limits[group] < sizes[group] ? member[group] : position,
    );
  }

  minor(keep: Int32Array, contract: Int32Array): Quotas {
    const room = this.limits.slice();
    for (const position of contract) room[this.groups[position]]--;
    const numbering = new Numbering<number>(room.length);
    const limits = new Int32Array(room.length);
    const groups = gather(this.groups, keep).map((group) => {
      const renumbered = numbering.add(group);
      limits[renumbered] = Math.max(room[group], 0);
      return renumbered;
    });
    return new Quotas(groups, limits.slice(0, numbering.size));
  }

  /** Once a group's rank and corank exceed what is kept of it, no minor of that can use either up. */
  condense(kept: Int32Array): Condensed {
    const { limits } = this;
    const [sizes, counts] = [new Int32Array(limits.length), new Int32Array(limits.length)];
    for (let position = 0; position < this.groups.length; position++) sizes[this.groups[position]]++;
    const groups = gather(this.groups, kept);
    for (let i = 0; i < groups.length; i++) counts[groups[i]]++;
    const padding: number[] = [];
    const ranks = counts.map((count, group) => {
      const rank = Math.min(limits[group], sizes[group], count + 1);
      const corank = Math.min(Math.max(sizes[group] - limits[group], 0), count + 1);
      for (let size = count; count > 0 && size < rank + corank; size++) padding.push(group);
      return rank;
    });
    return { size: kept.length + padding.length, fastPaths: new Quotas(concat(groups, padding), ranks) };
  }
}
