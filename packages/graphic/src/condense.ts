// Replaces most of a graph by a few edges, so that the kept edges fall into the same blocks (2-connected
// components) as before. The ends of the kept edges are terminals, and the other edges are the background.
// All that matters of the background is which terminals the removal of one node can separate: see docs/paper.md.
import { concat, DisjointSets } from "@matroidal/core/toolkit";
import { findBlocks } from "./forest.js";
import { kruskal } from "./kruskal.js";

const NONE = -1;
// Up to this many nodes, a clique has fewer edges than two hubs.
const LARGEST_CLIQUE = 4;

/** A graph of the `kept` edges, and a few more in place of the `background`. */
export function condenseGraph(
  nodeCount: number,
  kept: Int32Array,
  background: Int32Array,
): { nodeCount: number; ends: Int32Array } {
  const numberOf = new Int32Array(nodeCount).fill(NONE);
  let count = 0;
  const ends = new Int32Array(kept.length);
  for (let i = 0; i < kept.length; i++) {
    if (numberOf[kept[i]] === NONE) numberOf[kept[i]] = count++;
    ends[i] = numberOf[kept[i]];
  }
  const isJunction = findJunctions(background, numberOf);
  for (let node = 0; node < nodeCount; node++)
    if (isJunction[node] && numberOf[node] === NONE) numberOf[node] = count++;

  // The other nodes can separate nothing, so neighbours among them merge into blobs.
  const blobs = new DisjointSets(nodeCount);
  const bordering = new Int32Array(background.length / 2 + 1);
  let borderCount = 0;
  for (let i = 0; i < background.length; i += 2) {
    if ((numberOf[background[i]] & numberOf[background[i + 1]]) === NONE)
      blobs.union(background[i], background[i + 1]);
    else bordering[borderCount++] = i;
  }
  const contacts = new LinkedLists(nodeCount, borderCount);
  const links = new EdgeList(count, borderCount);
  for (let j = 0; j < borderCount; j++) {
    const u = background[bordering[j]];
    const v = background[bordering[j] + 1];
    const inBlob = numberOf[u] === NONE ? u : v;
    if (numberOf[inBlob] === NONE) contacts.add(blobs.find(inBlob), numberOf[u ^ v ^ inBlob]);
    else links.join(numberOf[u], numberOf[v]);
  }

  const spokes = new Int32Array(4 * borderCount);
  let used = 0;
  const touched = new Int32Array(count);
  const lastSeen = new Int32Array(count).fill(NONE);
  for (let blob = 0; blob < nodeCount; blob++) {
    const size = contacts.distinct(blob, lastSeen, touched);
    if (size <= LARGEST_CLIQUE) {
      for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) links.join(touched[i], touched[j]);
      continue;
    }
    // The blob becomes two hubs, since removing a single hub would separate what no node of the blob does.
    for (let i = 0; i < 2 * size; i++) {
      spokes[used++] = touched[i >> 1];
      spokes[used++] = count + (i & 1);
    }
    count += 2;
  }
  return { nodeCount: count, ends: concat(ends, links.withoutParallels(), spokes.subarray(0, used)) };
}

/**
 * Flags the nodes that separate terminals, except along a mere chain of blocks, which one edge can stand
 * for. A block counts by its gates: the nodes through which terminals reach it.
 */
function findJunctions(background: Int32Array, terminalNumber: Int32Array): Uint8Array {
  const nodeCount = terminalNumber.length;
  const { numberOf, parent, blockOf, firstRoot } = findBlocks(
    nodeCount,
    background,
    kruskal(nodeCount, background),
  );
  // The terminals at or under each node through its own blocks, and those under each block.
  const underNode = new Int32Array(nodeCount);
  const underBlock = new Int32Array(nodeCount);
  const gates = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++)
    underNode[numberOf[node]] = Number(terminalNumber[node] !== NONE);
  for (let node = 0; node < firstRoot; node++) {
    underBlock[blockOf[node]] += underNode[node];
    gates[blockOf[node]] += Number(underNode[node] > 0);
    if (blockOf[node] === node) underNode[parent[node]] += underBlock[node];
  }

  // A node scores 1 for each of its blocks with two gates, and 2 for each with more. Above 2, it is no mere link in a chain.
  const inTree = underNode.slice();
  const points = new Int32Array(nodeCount);
  for (let node = firstRoot - 1; node >= 0; node--) {
    inTree[node] = inTree[parent[node]];
    if (blockOf[node] === node && inTree[node] > underBlock[node])
      points[parent[node]] += Math.min(gates[node]++, 2);
    if (underNode[node] > 0) points[node] += Math.min(gates[blockOf[node]] - 1, 2);
  }
  const isJunction = new Uint8Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) isJunction[node] = Number(points[numberOf[node]] > 2);
  return isJunction;
}

/** A linked list of numbers for each owner. */
class LinkedLists {
  private readonly first: Int32Array;
  /** Side by side for each entry: its number, and where the next one is. */
  private entries: Int32Array;
  private used = 0;

  constructor(owners: number, expected: number) {
    this.first = new Int32Array(owners).fill(NONE);
    this.entries = new Int32Array(2 * expected + 2);
  }

  add(owner: number, item: number): void {
    if (this.used === this.entries.length) this.entries = concat(this.entries, this.entries);
    this.entries[this.used] = item;
    this.entries[this.used + 1] = this.first[owner];
    this.first[owner] = this.used;
    this.used += 2;
  }

  /** Puts an owner's numbers into `found`, each once, and gives their count. */
  distinct(owner: number, lastSeen: Int32Array, found: Int32Array): number {
    let count = 0;
    for (let at = this.first[owner]; at !== NONE; at = this.entries[at + 1]) {
      const item = this.entries[at];
      if (lastSeen[item] !== owner) found[count++] = item;
      lastSeen[item] = owner;
    }
    return count;
  }
}

class EdgeList {
  private readonly nodeCount: number;
  private readonly higher: LinkedLists;
  private count = 0;

  constructor(nodeCount: number, expected: number) {
    this.nodeCount = nodeCount;
    this.higher = new LinkedLists(nodeCount, expected);
  }

  join(first: number, second: number): void {
    if (first === second) return;
    this.higher.add(Math.min(first, second), Math.max(first, second));
    this.count++;
  }

  withoutParallels(): Int32Array {
    const ends = new Int32Array(2 * this.count);
    const neighbours = new Int32Array(this.nodeCount);
    const lastSeen = new Int32Array(this.nodeCount).fill(NONE);
    let used = 0;
    for (let node = 0; node < this.nodeCount; node++) {
      for (let i = this.higher.distinct(node, lastSeen, neighbours) - 1; i >= 0; i--) {
        ends[used++] = node;
        ends[used++] = neighbours[i];
      }
    }
    return ends.subarray(0, used);
  }
}
