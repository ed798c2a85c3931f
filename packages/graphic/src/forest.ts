// Walks along the tree paths of a spanning forest, whose edges are those with `partners[edge] > edge`.
import { intArray, range } from "@matroidal/core/toolkit";

/** A forest whose nodes are renumbered so that every parent comes after its children. */
interface RootedForest {
  /** By the graph's node. The other two are by these numbers. */
  readonly numberOf: Int32Array;
  readonly parent: Int32Array;
  readonly edgeToParent: Int32Array;
  /** The nodes from this number on are roots. */
  readonly firstRoot: number;
}

/** Peels off leaves. The XOR of a node's neighbours names the last one left, so no adjacency is needed. */
function rootForest(nodeCount: number, ends: Int32Array, partners: Int32Array): RootedForest {
  // Side by side for each node: its degree, the XOR of its neighbours, and the XOR of its edges.
  const nodes = intArray(3 * nodeCount);
  const toggle = (node: number, neighbour: number, edge: number, change: number): void => {
    nodes[3 * node] += change;
    nodes[3 * node + 1] ^= neighbour;
    nodes[3 * node + 2] ^= edge;
  };
  for (let edge = 0; edge < partners.length; edge++) {
    if (partners[edge] < edge) continue;
    toggle(ends[2 * edge], ends[2 * edge + 1], edge, 1);
    toggle(ends[2 * edge + 1], ends[2 * edge], edge, 1);
  }

  const numberOf = intArray(nodeCount);
  const parent = intArray(nodeCount);
  const edgeToParent = intArray(nodeCount);
  let peeled = 0;
  for (let start = 0; start < nodeCount; start++) {
    for (let leaf = start; leaf <= start && nodes[3 * leaf] === 1; leaf = parent[peeled++]) {
      nodes[3 * leaf] = -1;
      numberOf[leaf] = peeled;
      parent[peeled] = nodes[3 * leaf + 1];
      edgeToParent[peeled] = nodes[3 * leaf + 2];
      toggle(parent[peeled], leaf, edgeToParent[peeled], -1);
    }
  }
  for (let node = 0, root = peeled; node < nodeCount; node++)
    if (nodes[3 * node] === 0) numberOf[node] = root++;
  for (let child = 0; child < peeled; child++) parent[child] = numberOf[parent[child]];
  return { numberOf, parent, edgeToParent, firstRoot: peeled };
}

/** Follows `skip` to a node that points at itself, halving the path. */
function top(skip: Int32Array, start: number): number {
  let node = start;
  while (skip[node] !== node) {
    skip[node] = skip[skip[node]];
    node = skip[node];
  }
  return node;
}

/** Sets each tree edge's partner to the first outside edge whose tree path covers it. */
export function coverTreeEdges(nodeCount: number, ends: Int32Array, partners: Int32Array): void {
  const { numberOf, parent, edgeToParent } = rootForest(nodeCount, ends, partners);
  const skipCovered = intArray(nodeCount);
  for (let node = 0; node < nodeCount; node++) skipCovered[node] = node;
  for (let edge = 0; edge < partners.length; edge++) {
    if (partners[edge] > edge) continue;
    let u = top(skipCovered, numberOf[ends[2 * edge]]);
    let v = top(skipCovered, numberOf[ends[2 * edge + 1]]);
    while (u !== v) {
      const lower = Math.min(u, v);
      v ^= u ^ lower;
      partners[edgeToParent[lower]] = edge;
      u = top(skipCovered, parent[lower]);
      skipCovered[lower] = u;
    }
  }
}

/** A rooted forest with the graph's 2-connected blocks. */
export interface BlockForest extends RootedForest {
  /** A tree edge goes by its child node, and a block by its last one, whose parent is the block's top. */
  readonly blockOf: Int32Array;
}

/** Each outside edge joins the blocks along its tree path. */
export function findBlocks(nodeCount: number, ends: Int32Array, partners: Int32Array): BlockForest {
  const forest = rootForest(nodeCount, ends, partners);
  const { numberOf, parent } = forest;
  const blockOf = range(nodeCount);
  const onPath = intArray(2 * nodeCount);
  for (let edge = 0; edge < partners.length; edge++) {
    if (partners[edge] > edge) continue;
    let u = numberOf[ends[2 * edge]];
    let v = numberOf[ends[2 * edge + 1]];
    let count = 0;
    let last = 0;
    while (u !== v) {
      const lower = Math.min(u, v);
      v ^= u ^ lower;
      const block = top(blockOf, lower);
      onPath[count++] = block;
      last = Math.max(last, block);
      u = parent[block];
    }
    for (let i = 0; i < count; i++) blockOf[onPath[i]] = last;
  }
  for (let node = nodeCount - 1; node >= 0; node--) blockOf[node] = blockOf[blockOf[node]];
  return { ...forest, blockOf };
}

/** Labels the edges by block. The lower end's edge to its parent is the edge itself, or lies on its tree path. */
export function blockLabels({ numberOf, edgeToParent, blockOf }: BlockForest, ends: Int32Array): Int32Array {
  const labels = intArray(ends.length / 2);
  for (let edge = 0; edge < labels.length; edge++) {
    const u = numberOf[ends[2 * edge]];
    const v = numberOf[ends[2 * edge + 1]];
    labels[edge] = u === v ? edge : edgeToParent[blockOf[Math.min(u, v)]];
  }
  return labels;
}
