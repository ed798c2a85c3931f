// An unmatched element's circuit is the holders of the slots that its alternating paths reach.
import type { FastPaths, Side } from "@matroidal/core";
import { DisjointSets, flags, Numbering, range } from "@matroidal/core/toolkit";
import { FREE, Matching, type SlotGraph } from "./matching.js";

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
    return order.filter((element) => matching.add(element));
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    const { matching, partners } = this.matchInOrder(order);
    if (side === "basis") return partners;
    const latest = this.latestReachable(matching, order);
    order.forEach((element, step) => {
      if (partners[step] > step) return;
      for (const slot of this.slotsOf(element)) partners[step] = Math.max(partners[step], latest[slot]);
    });
    return partners;
  }

  components(): Int32Array {
    const order = range(this.size);
    const { matching, partners } = this.matchInOrder(order);
    const latest = this.latestReachable(matching, order);
    const sets = new DisjointSets(this.graph.starts.length - 1);
    // A slot that leads only to contracted elements is on no circuit of the minor.
    const joinHolders = (element: number): void => {
      for (const slot of this.slotsOf(element))
        if (latest[slot] >= 0) sets.union(element, matching.holders[slot]);
    };
    for (const element of order) if (partners[element] < element) joinHolders(element);
    for (const slot of matching.saturated) joinHolders(matching.holders[slot]);
    const labels = new Numbering<number>(this.graph.starts.length);
    return order.map((element) => labels.add(sets.find(element)));
  }

  /** Keeps only the contracted elements that a kept one could ever move. */
  minor(keep: Int32Array, contract: Int32Array): Presentation {
    const matching = new Matching(this.graph);
    for (const element of contract) matching.add(element);
    const isSaturated = flags(matching.holders.length, Int32Array.from(matching.saturated));

    const elements = Array.from(keep);
    const numbering = new Numbering<number>(matching.holders.length);
    const starts = [0];
    const slots: number[] = [];
    const holders: number[] = [];
    for (const element of elements) {
      for (const slot of this.slotsOf(element)) {
        if (isSaturated[slot]) continue;
        slots.push(numbering.add(slot));
        if (numbering.size === holders.length) continue;
        const holder = matching.holders[slot];
        holders.push(holder === FREE ? FREE : elements.push(holder) - 1);
      }
      starts.push(slots.length);
    }
    const graph = {
      starts: Int32Array.from(starts),
      slots: Int32Array.from(slots),
      holders: Int32Array.from(holders),
    };
    return new Presentation(graph, keep.length);
  }

  private slotsOf(element: number): Int32Array {
    return this.graph.slots.subarray(this.graph.starts[element], this.graph.starts[element + 1]);
  }

  /** Matches greedily, and finds the basis's partners: whoever first saturates an element's slot. */
  private matchInOrder(order: Int32Array): { matching: Matching; partners: Int32Array } {
    const matching = new Matching(this.graph);
    const { saturated, holders } = matching;
    const partners = new Int32Array(order.length);
    const stepOf = new Int32Array(this.size);
    order.forEach((element, step) => {
      const known = saturated.length;
      stepOf[element] = step;
      partners[step] = matching.add(element) ? order.length : -1;
      for (let i = known; i < saturated.length; i++) {
        if (holders[saturated[i]] < this.size) partners[stepOf[holders[saturated[i]]]] = step;
      }
    });
    return { matching, partners };
  }

  /** For each saturated slot, the last step among the holders it leads to; -1 for any other slot. */
  private latestReachable(matching: Matching, order: Int32Array): Int32Array {
    const { saturated, holders } = matching;
    const { starts, slots } = this.graph;
    const firstArcInto = new Int32Array(holders.length).fill(-1);
    const nextArc = new Int32Array(slots.length);
    const tail = new Int32Array(slots.length);
    const saturatedSlotOf = new Int32Array(starts.length).fill(-1);
    for (const slot of saturated) {
      saturatedSlotOf[holders[slot]] = slot;
      for (let arc = starts[holders[slot]]; arc < starts[holders[slot] + 1]; arc++) {
        tail[arc] = slot;
        nextArc[arc] = firstArcInto[slots[arc]];
        firstArcInto[slots[arc]] = arc;
      }
    }

    const latest = new Int32Array(holders.length).fill(-1);
    const stack: number[] = [];
    for (let step = order.length - 1; step >= 0; step--) {
      for (let slot = saturatedSlotOf[order[step]]; slot >= 0; slot = stack.pop() ?? -1) {
        if (latest[slot] >= 0) continue;
        latest[slot] = step;
        for (let arc = firstArcInto[slot]; arc >= 0; arc = nextArc[arc]) stack.push(tail[arc]);
      }
    }
    return latest;
  }
}
