import { type Matroid, MatroidalError } from "@matroidal/core";
import { defineMatroid, describe, elementError, groundSet, Numbering } from "@matroidal/core/toolkit";
import { Multigraph } from "./multigraph.js";

/** What `graphic` reads of a graph. Every graphology graph has it. */
export interface EdgeSource {
  edges(): string[];
  extremities(edge: string): readonly [unknown, unknown];
}

/**
 * The matroid of a graphology graph, on its edge keys: a set is independent when it has no cycle.
 * Direction is ignored. The graph is read once, so later changes to it are not seen.
 */
export function graphic(graph: EdgeSource): Matroid<string>;
/** The matroid of plain edges. Nodes are any values, compared as a `Map` compares keys. */
export function graphic<E>(edges: Iterable<E>, endsOf: (edge: E) => readonly unknown[]): Matroid<E>;
export function graphic<E>(
  source: EdgeSource | Iterable<E>,
  endsOf?: (edge: E) => readonly unknown[],
): Matroid<E> | Matroid<string> {
  if (typeof endsOf === "function") return fromEdges(source as Iterable<E>, endsOf);
  const graph = source as EdgeSource;
  if (typeof graph?.extremities === "function")
    return fromEdges(graph.edges(), (key) => graph.extremities(key));
  throw new MatroidalError(
    "invalid-argument",
    "graphic takes a graphology graph, or edges and a function that gives each edge's two ends",
  );
}

function fromEdges<E>(edges: Iterable<E>, endsOf: (edge: E) => readonly unknown[]): Matroid<E> {
  const ground = groundSet(edges);
  const { elements } = ground;
  const ends = new Int32Array(2 * elements.length);
  const nodes = new Numbering<unknown>(ends.length + 1);
  for (let edge = 0; edge < elements.length; edge++) {
    const pair = endsOf(elements[edge]);
    if (typeof pair !== "object" || pair?.length !== 2 || !isNode(pair[0]) || !isNode(pair[1])) {
      const problem = `its ends must be two nodes (not undefined, null or NaN), but are ${describe(pair)}`;
      throw elementError("invalid-argument", elements[edge], problem);
    }
    ends[2 * edge] = nodes.add(pair[0]);
    ends[2 * edge + 1] = nodes.add(pair[1]);
  }
  const graph = new Multigraph(nodes.size, ends);
  return defineMatroid(ground, (positions) => graph.isForest(positions), graph);
}

/** A missing end is a mistake, and would otherwise join every edge that has one. */
function isNode(value: unknown): boolean {
  return value !== undefined && value !== null && !Number.isNaN(value);
}
