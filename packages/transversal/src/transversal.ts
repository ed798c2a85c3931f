import { type Matroid, MatroidalError } from "@matroidal/core";
import { defineMatroid, describe, elementError, groundSet, Numbering } from "@matroidal/core/toolkit";
import { assignSlots } from "./assignment.js";
import { FREE, Matching } from "./matching.js";
import { Presentation } from "./presentation.js";

/** A matroid whose independent sets can give each element a slot of its own. */
export interface TransversalMatroid<E, S> extends Matroid<E> {
  /** A different slot for each element of `subset`, or `undefined` if it is dependent. */
  assign(subset: Iterable<E>): Map<E, S> | undefined;
}

/** What `transversal` reads of a graph. Every graphology graph has it. */
export interface NeighborSource {
  hasNode(node: string): boolean;
  neighbors(node: string): string[];
}

/** The matroid on one `side` of a bipartite graphology graph, whose other nodes are the slots. */
export function transversal(
  graph: NeighborSource,
  side: Iterable<string>,
): TransversalMatroid<string, string>;
/** The matroid on `elements` that each fit some slots. Slots are compared as a `Map` compares keys. */
export function transversal<E, S>(
  elements: Iterable<E>,
  slotsOf: (element: E) => Iterable<S>,
): TransversalMatroid<E, S>;
export function transversal<E, S>(
  source: NeighborSource | Iterable<E>,
  second: Iterable<string> | ((element: E) => Iterable<S>),
): TransversalMatroid<E, S> | TransversalMatroid<string, string> {
  if (typeof second === "function") return fromLists(source as Iterable<E>, second);
  if (typeof (source as NeighborSource)?.neighbors === "function")
    return fromGraph(source as NeighborSource, second);
  throw new MatroidalError(
    "invalid-argument",
    "transversal takes elements and a function that gives each one's slots, or a graphology graph and one side's nodes",
  );
}

function fromGraph(graph: NeighborSource, side: Iterable<string>): TransversalMatroid<string, string> {
  const { elements } = groundSet(side);
  const keys = new Set(elements.map(String));
  return fromLists(elements, (node) => {
    if (!graph.hasNode(node)) throw elementError("unknown-element", node, "is not a node of the graph");
    const slots = graph.neighbors(node);
    const sameSide = slots.find((slot) => keys.has(slot));
    if (sameSide === undefined) return slots;
    throw elementError(
      "invalid-argument",
      node,
      `is joined to ${describe(sameSide)} on its own side of the graph`,
    );
  });
}

function fromLists<E, S>(
  elements: Iterable<E>,
  slotsOf: (element: E) => Iterable<S>,
): TransversalMatroid<E, S> {
  const ground = groundSet(elements);
  const size = ground.elements.length;
  const numbering = new Numbering<S>(2 * size);
  const names: S[] = [];
  const starts = new Int32Array(size + 1);
  const slots: number[] = [];
  ground.elements.forEach((element, position) => {
    const list = slotsOf(element);
    // A string would be read letter by letter.
    if (typeof list !== "object" || typeof list?.[Symbol.iterator] !== "function") {
      throw elementError("invalid-argument", element, `its slots must be a list, not ${describe(list)}`);
    }
    for (const slot of list) {
      if (slot === undefined || Number.isNaN(slot)) {
        throw elementError("invalid-argument", element, `one of its slots is ${slot}`);
      }
      const number = numbering.add(slot);
      if (number === names.length) names.push(slot);
      slots.push(number);
    }
    starts[position + 1] = slots.length;
  });

  const graph = {
    starts,
    slots: Int32Array.from(slots),
    holders: new Int32Array(names.length).fill(FREE),
    distances: new Int32Array(names.length),
  };
  function isIndependent(positions: Int32Array): boolean {
    const matching = new Matching(graph);
    return positions.every((position) => matching.add(position));
  }
  function assign(subset: Iterable<E>): Map<E, S> | undefined {
    const positions = ground.positionsOf(subset).sort();
    const holders = assignSlots(graph, positions);
    if (!holders) return undefined;
    const slotOf = new Int32Array(size);
    for (let slot = 0; slot < holders.length; slot++)
      if (holders[slot] !== FREE) slotOf[holders[slot]] = slot;
    return new Map(Array.from(positions, (at) => [ground.elements[at], names[slotOf[at]]]));
  }
  return Object.assign(defineMatroid(ground, isIndependent, new Presentation(graph, size)), { assign });
}
