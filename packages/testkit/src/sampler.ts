import { Random, range } from "@matroidal/core/toolkit";

/** A seeded source of choices, so that a check that fails once fails again. */
export class Sampler extends Random {
  /** A whole number from 0 up to `bound`, excluded. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** A size from 0 to `most`: `most` itself a quarter of the time, and else as often small as large. */
  size(most: number): number {
    return this.below(4) === 0 ? most : Math.floor((most + 2) ** (this.below(1000) / 1000)) - 1;
  }

  /** `count` numbers below `bound` in any order. Half the time they are neighbours, which are often related. */
  pool(bound: number, count: number): number[] {
    const first = this.below(bound - count + 1);
    if (this.below(2)) return this.shuffled(range(first + count).subarray(first));
    if (2 * count > bound) return this.shuffled(range(bound)).slice(0, count);
    const found = new Set<number>();
    while (found.size < count) found.add(this.below(bound));
    return [...found];
  }

  shuffled(items: Iterable<number>): number[] {
    const list = [...items];
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [list[last], list[other]] = [list[other], list[last]];
    }
    return list;
  }
}
