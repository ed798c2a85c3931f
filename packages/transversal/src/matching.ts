export const FREE = -1;
const SATURATED = 2 ** 31 - 1;

/** Element `e` fits `slots[starts[e]]` up to `slots[starts[e + 1]]`, excluded. */
export interface SlotGraph {
  readonly starts: Int32Array;
  readonly slots: Int32Array;
  /** The element in each slot before any is added, or `FREE`. */
  readonly holders: Int32Array;
}

/** A matching that grows by breadth-first augmenting paths. */
export class Matching {
  readonly holders: Int32Array;
  /** The slots that failed searches reached, in order. They stay full, so no search enters them again. */
  readonly saturated: number[] = [];
  private readonly graph: SlotGraph;
  private readonly lastSearch: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly queue: Int32Array;
  private searches = 0;

  constructor(graph: SlotGraph) {
    this.graph = graph;
    this.holders = graph.holders.slice();
    this.lastSearch = new Int32Array(this.holders.length);
    this.reachedFrom = new Int32Array(this.holders.length);
    this.queue = new Int32Array(this.holders.length);
  }

  /** Gives `element` a slot, moving others if need be, and tells whether it could. */
  add(element: number): boolean {
    const { holders, lastSearch, reachedFrom, queue } = this;
    const { starts, slots } = this.graph;
    const search = ++this.searches;
    let queued = 0;
    for (let next = -1; next < queued; next++) {
      const from = next < 0 ? -1 : queue[next];
      const mover = next < 0 ? element : holders[from];
      for (let arc = starts[mover]; arc < starts[mover + 1]; arc++) {
        const slot = slots[arc];
        if (lastSearch[slot] >= search) continue;
        lastSearch[slot] = search;
        reachedFrom[slot] = from;
        if (holders[slot] === FREE) {
          this.shiftInto(slot, element);
          return true;
        }
        queue[queued++] = slot;
      }
    }
    for (let i = 0; i < queued; i++) {
      lastSearch[queue[i]] = SATURATED;
      this.saturated.push(queue[i]);
    }
    return false;
  }

  /** Each element's slot, or -1. */
  slotsByElement(): Int32Array {
    const slotOf = new Int32Array(this.graph.starts.length - 1).fill(-1);
    this.holders.forEach((holder, slot) => {
      if (holder !== FREE) slotOf[holder] = slot;
    });
    return slotOf;
  }

  private shiftInto(freeSlot: number, element: number): void {
    let slot = freeSlot;
    for (; this.reachedFrom[slot] >= 0; slot = this.reachedFrom[slot]) {
      this.holders[slot] = this.holders[this.reachedFrom[slot]];
    }
    this.holders[slot] = element;
  }
}
