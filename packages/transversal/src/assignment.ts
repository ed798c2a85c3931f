import { FREE, Matching, type SlotGraph } from "./matching.js";

const MOST_PLAIN_STEPS = 5_000_000;

/**
 * The holder of each slot once all of `elements` have one, or `undefined` if they cannot. Many assignments
 * would do, and people may have acted on one, so which is given follows a plain rule: each element in turn
 * moves the fewest others. That slows down as the slots fill, so a very large choice is finished without it.
 */
export function assignSlots(graph: SlotGraph, elements: Int32Array): Int32Array | undefined {
  const { starts, slots } = graph;
  const holders = graph.holders.slice();
  const lastSeeker = new Int32Array(holders.length).fill(-1);
  const reachedFrom = new Int32Array(holders.length);
  let steps = 0;

  function nearestFreeSlot(element: number): number | undefined {
    const queue = [-1];
    for (const from of queue) {
      const mover = from < 0 ? element : holders[from];
      for (let arc = starts[mover]; arc < starts[mover + 1]; arc++, steps++) {
        const slot = slots[arc];
        if (lastSeeker[slot] === element) continue;
        lastSeeker[slot] = element;
        reachedFrom[slot] = from;
        if (holders[slot] === FREE) return slot;
        queue.push(slot);
      }
    }
    return undefined;
  }

  let placed = 0;
  for (; placed < elements.length && steps < MOST_PLAIN_STEPS; placed++) {
    let slot = nearestFreeSlot(elements[placed]);
    if (slot === undefined) return undefined;
    for (; reachedFrom[slot] >= 0; slot = reachedFrom[slot]) holders[slot] = holders[reachedFrom[slot]];
    holders[slot] = elements[placed];
  }
  const rest = new Matching({
    starts,
    slots,
    holders,
    distances: holders.map((held) => Number(held !== FREE)),
  });
  return elements.subarray(placed).every((element) => rest.add(element)) ? rest.holders : undefined;
}
