// Where the holders of slots can move to.
import { intArray, Numbering, where } from "@matroidal/core/toolkit";
import { FREE, type SlotGraph } from "./matching.js";

/** For each slot, a linked list of the arcs that lead to it, and the slot that each comes from. */
interface ArcsInto {
  readonly first: Int32Array;
  readonly next: Int32Array;
  readonly tail: Int32Array;
}

/** The moves that the holders of the slots `from` could make, backwards. */
export function arcsInto({ starts, slots }: SlotGraph, holders: Int32Array, from: Int32Array): ArcsInto {
  const first = intArray(holders.length).fill(-1);
  const [next, tail] = [intArray(slots.length), intArray(slots.length)];
  for (let i = 0; i < from.length; i++) {
    const slot = from[i];
    for (let arc = starts[holders[slot]]; arc < starts[holders[slot] + 1]; arc++) {
      tail[arc] = slot;
      next[arc] = first[slots[arc]];
      first[slots[arc]] = arc;
    }
  }
  return { first, next, tail };
}

/** For each slot, how many of `holders` must move to free it, or -1 if it cannot be freed. */
export function distancesToFree(graph: SlotGraph, holders: Int32Array): Int32Array {
  const held = where(holders.length, (slot) => holders[slot] !== FREE);
  const { first, next, tail } = arcsInto(graph, holders, held);
  const distances = new Int32Array(holders.length).fill(-1);
  const queue = new Int32Array(holders.length);
  let count = 0;
  for (let slot = 0; slot < holders.length; slot++) {
    if (holders[slot] !== FREE) continue;
    distances[slot] = 0;
    queue[count++] = slot;
  }
  for (let i = 0; i < count; i++) {
    for (let arc = first[queue[i]]; arc >= 0; arc = next[arc]) {
      if (distances[tail[arc]] >= 0) continue;
      distances[tail[arc]] = distances[queue[i]] + 1;
      queue[count++] = tail[arc];
    }
  }
  return distances;
}

/** The graph of `keep`, and then of the holders that they could move, on the slots that can be freed. */
export function reachableFrom(keep: Int32Array, graph: SlotGraph): SlotGraph {
  const slotCount = graph.holders.length;
  const numbering = new Numbering<number>(slotCount);
  const elements = new Int32Array(graph.starts.length);
  const starts = new Int32Array(graph.starts.length);
  const slots = new Int32Array(graph.slots.length);
  const [holders, distances] = [new Int32Array(slotCount), new Int32Array(slotCount)];
  elements.set(keep);
  let [elementCount, arcCount] = [keep.length, 0];
  for (let i = 0; i < elementCount; i++) {
    for (let arc = graph.starts[elements[i]]; arc < graph.starts[elements[i] + 1]; arc++) {
      const slot = graph.slots[arc];
      if (graph.distances[slot] < 0) continue;
      const known = numbering.size;
      slots[arcCount++] = numbering.add(slot);
      if (numbering.size === known) continue;
      const holder = graph.holders[slot];
      distances[known] = graph.distances[slot];
      holders[known] = holder === FREE ? FREE : elementCount;
      if (holder !== FREE) elements[elementCount++] = holder;
    }
    starts[i + 1] = arcCount;
  }
  return {
    starts: starts.slice(0, elementCount + 1),
    slots: slots.slice(0, arcCount),
    holders: holders.slice(0, numbering.size),
    distances: distances.slice(0, numbering.size),
  };
}
