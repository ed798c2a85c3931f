const MOST_FULL = 0.7;

/**
 * Finds where a name first stood in a table. It holds numbers only and asks `nameAt` for the text again:
 * a `Map` of a million names takes three times as long, mostly in garbage collection.
 */
export class NameIndex {
  /** How many different names were added. */
  size = 0;
  private readonly nameAt: (place: number) => string;
  /** Side by side in each slot: a name's hash, and its place plus one. */
  private slots: Int32Array;
  // No file can be made to collide with an unknown seed, and no result depends on it.
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  constructor(expectedSize: number, nameAt: (place: number) => string) {
    this.nameAt = nameAt;
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(expectedSize / MOST_FULL + 2)));
  }

  /** Records that `name` stands at `place`, and gives the first place where it does. */
  add(name: string, place: number): number {
    const hash = this.hash(name);
    const slot = this.slotOf(name, hash);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = hash;
    this.slots[slot + 1] = place + 1;
    if (++this.size > (MOST_FULL * this.slots.length) / 2) this.grow();
    return place;
  }

  find(name: string): number | undefined {
    const stored = this.slots[this.slotOf(name, this.hash(name)) + 1];
    return stored === 0 ? undefined : stored - 1;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    const mask = this.slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (this.slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }

  private slotOf(name: string, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || this.nameAt(slots[slot + 1] - 1) !== name))
      slot = (slot + 2) & mask;
    return slot;
  }

  private hash(name: string): number {
    let hash = this.seed;
    for (let i = 0; i < name.length; i++) {
      hash = Math.imul(hash ^ name.charCodeAt(i), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }
}
