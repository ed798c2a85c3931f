// An unmatched element's circuit is the holders of the slots that its alternating paths reach.
import type { FastPaths, Side } from "@matroidal/core";
import { DisjointSets, intArray, Numbering, range, select } from "@matroidal/core/toolkit";
import { Matching, type SlotGraph } from "./matching.js";
import { arcsInto, distancesToFree, reachableFrom } from "./reach.js";

/** What entering a slot costs, in the steps of `passWork`. */
const STEPS_PER_VISIT = 20;

/**
 * The fast paths of the first `size` elements of `graph`. Any further ones are contracted: they hold
 * their slots from the start, and may only be moved.
 */
export class Presentation implements FastPaths {
  private readonly graph: SlotGraph;
  private readonly size: number;

  constructor(graph: SlotGraph, size: number) {
    this.graph = graph;
    this.size = size;
  }

  greedy(order: Int32Array): Int32Array {
    const matching = new Matching(this.graph);
    return select(order, (element) => matching.add(element));
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    const { matching, partners } = this.matchInOrder(order);
    if (side === "basis") return partners;
    const latest = this.latestReachable(matching, order);
    const { starts, slots } = this.graph;
    for (let step = 0; step < order.length; step++) {
      if (partners[step] > step) continue;
      for (let arc = starts[order[step]]; arc < starts[order[step] + 1]; arc++)
        partners[step] = Math.max(partners[step], latest[slots[arc]]);
    }
    return partners;
  }

  components(): Int32Array {
    const order = range(this.size);
    const { matching, partners } = this.matchInOrder(order);
    const latest = this.latestReachable(matching, order);
    const { starts, slots } = this.graph;
    const sets = new DisjointSets(starts.length - 1);
    // A slot that leads only to contracted elements is on no circuit of the minor.
    const joinHolders = (element: number): void => {
      for (let arc = starts[element]; arc < starts[element + 1]; arc++)
        if (latest[slots[arc]] >= 0) sets.union(element, matching.holders[slots[arc]]);
    };
    for (const element of order) if (partners[element] < element) joinHolders(element);
    for (let i = 0; i < matching.saturatedCount; i++) joinHolders(matching.holders[matching.entered[i]]);
    const labels = new Numbering<number>(starts.length);
    return order.map((element) => labels.add(sets.find(element)));
  }

  /** Keeps only the contracted elements that a kept one could ever move. */
  minor(keep: Int32Array, contract: Int32Array): Presentation {
    const matching = new Matching(this.graph);
    for (let i = 0; i < contract.length; i++) matching.add(contract[i]);
    const { holders } = matching;
    const contracted = { ...this.graph, holders, distances: distancesToFree(this.graph, holders) };
    return new Presentation(reachableFrom(keep, contracted), keep.length);
  }

  /** How long the searches are depends on more than the graph's size, so one pass is made and counted. */
  passWork(): number {
    const { visits, comparisons } = this.matchInOrder(range(this.size)).matching;
    const { starts, slots, holders } = this.graph;
    return STEPS_PER_VISIT * visits + comparisons + slots.length + starts.length + holders.length;
  }

  /** Matches greedily, and finds the basis's partners: whoever first saturates an element's slot. */
  private matchInOrder(order: Int32Array): { matching: Matching; partners: Int32Array } {
    const matching = new Matching(this.graph);
    const { entered, holders } = matching;
    const partners = intArray(order.length);
    const stepOf = intArray(this.size);
    for (let step = 0; step < order.length; step++) {
      const known = matching.saturatedCount;
      stepOf[order[step]] = step;
      partners[step] = matching.add(order[step]) ? order.length : -1;
      for (let i = known; i < matching.saturatedCount; i++)
        if (holders[entered[i]] < this.size) partners[stepOf[holders[entered[i]]]] = step;
    }
    return { matching, partners };
  }

  /** For each saturated slot, the last step among the holders it leads to; -1 for any other slot. */
  private latestReachable(matching: Matching, order: Int32Array): Int32Array {
    const { entered, saturatedCount, holders } = matching;
    const saturated = entered.subarray(0, saturatedCount);
    const { first, next, tail } = arcsInto(this.graph, holders, saturated);
    const saturatedSlotOf = intArray(this.graph.starts.length).fill(-1);
    for (const slot of saturated) saturatedSlotOf[holders[slot]] = slot;

    const latest = intArray(holders.length).fill(-1);
    const stack: number[] = [];
    for (let step = order.length - 1; step >= 0; step--) {
      for (let slot = saturatedSlotOf[order[step]]; slot >= 0; slot = stack.pop() ?? -1) {
        if (latest[slot] >= 0) continue;
        latest[slot] = step;
        for (let arc = first[slot]; arc >= 0; arc = next[arc]) stack.push(tail[arc]);
      }
    }
    return latest;
  }
}
