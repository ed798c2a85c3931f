// Both take the edges in the order of `ends`, and return partners as `FastPaths` defines them, with
// every tree edge still marked as never spanned.
import { DisjointSets, intArray } from "@matroidal/core/toolkit";

const BATCH = 64;

/** Tells tree edges from the rest, whose partners stay -1. */
export function kruskal(nodeCount: number, ends: Int32Array): Int32Array {
  const edgeCount = ends.length / 2;
  const partners = intArray(edgeCount);
  const trees = new DisjointSets(nodeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    partners[edge] = trees.union(ends[2 * edge], ends[2 * edge + 1]) ? edgeCount : -1;
  }
  return partners;
}

/**
 * Also gives each outside edge the tree edge that first connected its ends. Union by size without path
 * compression keeps the time of every link, and times rise towards the root: O(log n) an edge.
 */
export function kruskalWithLinkTimes(nodeCount: number, ends: Int32Array): Int32Array {
  const edgeCount = ends.length / 2;
  const partners = intArray(edgeCount);
  // Side by side for each node: when it was linked (`edgeCount` for a root), and its parent or its size.
  const links = intArray(2 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    links[2 * node] = edgeCount;
    links[2 * node + 1] = 1;
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edge % BATCH === 0) {
      // Reading a batch of nodes before any branch depends on one lets their cache misses overlap.
      const end = Math.min(edge + BATCH, edgeCount);
      for (let next = edge; next < end; next++)
        partners[next] = links[2 * ends[2 * next]] ^ links[2 * ends[2 * next + 1]];
    }
    let u = 2 * ends[2 * edge];
    let v = 2 * ends[2 * edge + 1];
    let connectedAt = -1;
    while (u !== v) {
      const earlier = links[u] < links[v] ? u : v;
      v ^= u ^ earlier;
      u = earlier;
      connectedAt = links[u];
      if (connectedAt === edgeCount) break;
      u = links[u + 1];
    }
    partners[edge] = connectedAt;
    if (u === v) continue;
    const smaller = links[u + 1] < links[v + 1] ? u : v;
    const larger = u ^ v ^ smaller;
    links[larger + 1] += links[smaller + 1];
    links[smaller] = edge;
    links[smaller + 1] = larger;
  }
  return partners;
}
