import type { Condensed, FastPaths, Screened, Side } from "@matroidal/core";
import { complement, DisjointSets, gather, intArray, Numbering } from "@matroidal/core/toolkit";
import { condenseGraph } from "./condense.js";
import { blockLabels, coverTreeEdges, findBlocks } from "./forest.js";
import { kruskal, kruskalWithLinkTimes } from "./kruskal.js";
import { screenGraph } from "./screen.js";

// Renumbering an end by hashing costs about as much as setting up this many unused nodes.
const SPARSE_FACTOR = 32;
const FEW_EDGES = 1000;

/** The fast paths of the graph whose edge `i` joins the nodes `ends[2i]` and `ends[2i + 1]`. */
export class Multigraph implements FastPaths {
  private readonly nodeCount: number;
  private readonly ends: Int32Array;

  constructor(nodeCount: number, ends: Int32Array) {
    this.nodeCount = nodeCount;
    this.ends = ends;
  }

  isForest(edges: Int32Array): boolean {
    return this.greedy(edges).length === edges.length;
  }

  greedy(order: Int32Array): Int32Array {
    const { nodeCount, ends } = this.subgraph(order);
    const trees = new DisjointSets(nodeCount);
    const basis = intArray(Math.min(order.length, nodeCount));
    let count = 0;
    for (let step = 0; step < order.length; step++)
      if (trees.union(ends[2 * step], ends[2 * step + 1])) basis[count++] = order[step];
    return basis.subarray(0, count);
  }

  partners(order: Int32Array, side?: Side): Int32Array {
    const { nodeCount, ends } = this.subgraph(order);
    const partners = side === "basis" ? kruskal(nodeCount, ends) : kruskalWithLinkTimes(nodeCount, ends);
    if (side !== "outside") coverTreeEdges(nodeCount, ends, partners);
    return partners;
  }

  components(): Int32Array {
    return blockLabels(findBlocks(this.nodeCount, this.ends, kruskal(this.nodeCount, this.ends)), this.ends);
  }

  minor(keep: Int32Array, contract: Int32Array): Multigraph {
    const merged = new DisjointSets(this.nodeCount);
    for (let i = 0; i < contract.length; i++) {
      merged.union(this.ends[2 * contract[i]], this.ends[2 * contract[i] + 1]);
    }
    const ends = this.endsOf(keep);
    const nodes = new Numbering<number>(this.nodeCount);
    for (let i = 0; i < ends.length; i++) ends[i] = nodes.add(merged.find(ends[i]));
    return new Multigraph(nodes.size, ends);
  }

  screen(low: Float64Array, high: Float64Array): Screened | undefined {
    const left = screenGraph(this.nodeCount, this.ends, low, high);
    return (
      left && { taken: left.taken, rest: left.edges, fastPaths: new Multigraph(left.nodeCount, left.ends) }
    );
  }

  condense(kept: Int32Array): Condensed {
    const rest = complement(this.ends.length / 2, kept);
    const { nodeCount, ends } = condenseGraph(this.nodeCount, this.endsOf(kept), this.endsOf(rest));
    return { size: ends.length / 2, fastPaths: new Multigraph(nodeCount, ends) };
  }

  /** The graph whose edge `i` is `order[i]`. A few edges of a large graph cost no more than their number. */
  private subgraph(order: Int32Array): Multigraph {
    const ends = this.endsOf(order);
    if (ends.length * SPARSE_FACTOR >= this.nodeCount) return new Multigraph(this.nodeCount, ends);
    const nodes = new Numbering<number>(0);
    for (let i = 0; i < ends.length; i++) ends[i] = nodes.add(ends[i]);
    return new Multigraph(nodes.size, ends);
  }

  private endsOf(edges: Int32Array): Int32Array {
    // For many edges, both ends move as one 8-byte word. Node numbers are too small to spell a NaN.
    if (edges.length > FEW_EDGES) {
      const { buffer, byteOffset, length } = this.ends;
      return new Int32Array(gather(new Float64Array(buffer, byteOffset, length / 2), edges).buffer);
    }
    const ends = intArray(2 * edges.length);
    for (let i = 0; i < edges.length; i++) {
      ends[2 * i] = this.ends[2 * edges[i]];
      ends[2 * i + 1] = this.ends[2 * edges[i] + 1];
    }
    return ends;
  }
}
