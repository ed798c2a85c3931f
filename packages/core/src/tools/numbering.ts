/** Numbers distinct values from 0 in order of arrival. Values are compared as a `Map` compares keys. */
export class Numbering<T> {
  /** How many distinct values have arrived. */
  size = 0;
  // Small whole numbers, the usual ids, skip hashing: the slot holds their number plus one.
  private readonly slots: Int32Array;
  private readonly others = new Map<T, number>();

  /** Whole numbers below `denseRange` are looked up in a table, all else by hashing. */
  constructor(denseRange: number) {
    this.slots = new Int32Array(denseRange);
  }

  /** The number of `value`, which is `size` if it is new. */
  add(value: T): number {
    if (this.isDense(value)) {
      if (this.slots[value] === 0) this.slots[value] = ++this.size;
      return this.slots[value] - 1;
    }
    const known = this.others.get(value);
    if (known !== undefined) return known;
    this.others.set(value, this.size);
    return this.size++;
  }

  /** The number of `value`, or -1. */
  find(value: T): number {
    return this.isDense(value) ? this.slots[value] - 1 : (this.others.get(value) ?? -1);
  }

  private isDense(value: T): value is T & number {
    return typeof value === "number" && value >>> 0 === value && value < this.slots.length;
  }
}
