import { intArray } from "@matroidal/core/toolkit";

export const FREE = -1;
const NONE = -1;
const FAR = 2 ** 30 - 1;

/** Element `e` fits `slots[starts[e]]` up to `slots[starts[e + 1]]`, excluded. */
export interface SlotGraph {
  readonly starts: Int32Array;
  readonly slots: Int32Array;
  /** The element in each slot before any is added, or `FREE`. */
  readonly holders: Int32Array;
  /** For each slot, a guess at how many must move to free it: 0 if it is free, else at least 1. */
  readonly distances: Int32Array;
}

/**
 * A matching that grows by depth-first augmenting paths. A search heads for the slot that seems nearest to a
 * free one, and improves the guesses on its way, as in Khosla's local search allocation. So searches stay
 * short as the slots fill up. The guesses steer only the cost: a search that fails has tried every path.
 */
export class Matching {
  readonly holders: Int32Array;
  /** Negated for the slots that the current search has entered, and `-FAR` for the saturated ones. */
  readonly distances: Int32Array;
  /** The first `saturatedCount` were entered by failed searches. They stay full, so none enters them again. */
  readonly entered: Int32Array;
  saturatedCount = 0;
  /** How many slots the searches have entered in all, and how many they have compared. */
  visits = 0;
  comparisons = 0;
  private readonly graph: SlotGraph;
  /** For each element, the arc before which all its slots are held. */
  private readonly firstOpenArc: Int32Array;
  /** By depth: the slot that the mover would take, and its first arc that was not tried in turn. */
  private readonly path: Int32Array;
  private readonly nextArc: Int32Array;

  constructor(graph: SlotGraph) {
    this.graph = graph;
    this.holders = graph.holders.slice();
    this.distances = graph.distances.slice();
    this.firstOpenArc = graph.starts.slice();
    this.entered = intArray(this.holders.length);
    this.path = intArray(this.holders.length);
    this.nextArc = intArray(this.holders.length + 1);
  }

  /** Gives `element` a slot, moving others if need be, and tells whether it could. */
  add(element: number): boolean {
    const { holders, distances, entered, path, nextArc } = this;
    let enteredCount = this.saturatedCount;
    let isPlaced = false;
    for (let depth = 0, mover = element; !isPlaced; ) {
      nextArc[depth] = this.graph.starts[mover];
      let slot = this.enterNearest(mover);
      while (slot === NONE && depth-- > 0)
        slot = this.enterNext(depth === 0 ? element : holders[path[depth - 1]], depth);
      if (slot === NONE) break;
      entered[enteredCount++] = path[depth++] = slot;
      mover = holders[slot];
      isPlaced = mover === FREE;
      if (isPlaced) this.shiftAlongPath(element, depth);
    }
    for (let i = this.saturatedCount; i < enteredCount; i++)
      distances[entered[i]] = isPlaced ? -distances[entered[i]] : -FAR;
    this.visits += enteredCount - this.saturatedCount;
    if (!isPlaced) this.saturatedCount = enteredCount;
    return isPlaced;
  }

  /** Enters the nearest slot of `mover` that is left. With `mover` in it, it is one past the next nearest. */
  private enterNearest(mover: number): number {
    const { distances, firstOpenArc } = this;
    const { starts, slots } = this.graph;
    const end = starts[mover + 1];
    let open = firstOpenArc[mover];
    while (open < end && distances[slots[open]] !== 0) open++;
    firstOpenArc[mover] = open;
    // A long row is not read again and again, while it has a free slot and may have another.
    if (open < end - 1) {
      distances[slots[open]] = -1;
      return slots[open];
    }

    let nearest = NONE;
    let least = FAR;
    let nextLeast = FAR;
    for (let arc = starts[mover]; arc < end; arc++) {
      const distance = distances[slots[arc]];
      if (distance >= 0 && distance < least) {
        nearest = slots[arc];
        nextLeast = Math.min(nextLeast, least);
        least = distance;
      } else nextLeast = Math.min(nextLeast, Math.abs(distance));
    }
    this.comparisons += end - starts[mover];
    if (nearest !== NONE) distances[nearest] = -Math.min(nextLeast + 1, FAR - 1);
    return nearest;
  }

  /** After a dead end, a mover's other slots are tried in turn, so that a long row is read only once more. */
  private enterNext(mover: number, depth: number): number {
    const { distances, nextArc } = this;
    const { starts, slots } = this.graph;
    while (nextArc[depth] < starts[mover + 1]) {
      const slot = slots[nextArc[depth]++];
      if (distances[slot] < 0) continue;
      distances[slot] = -distances[slot];
      return slot;
    }
    return NONE;
  }

  private shiftAlongPath(element: number, length: number): void {
    const { holders, path } = this;
    for (let depth = length - 1; depth > 0; depth--) holders[path[depth]] = holders[path[depth - 1]];
    holders[path[0]] = element;
  }
}
