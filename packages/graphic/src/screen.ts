// Most edges can be decided in a few linear passes, which leaves far less to sort. The passes compare
// coarse whole-number keys, where a key is less only if its weight is. They use arithmetic in place of
// branches, since on random weights a processor would guess half of those wrong.
import { DisjointSets, range } from "@matroidal/core/toolkit";

const ABOVE_ALL_KEYS = 2 ** 30 - 1;
const SAMPLE_SIZE = 255;
const GOLDEN_STEP = 0.6180339887;
/** Another round of contracting pays while the last one left at most this share of the nodes. */
const NODES_LEFT = 0.4;
/** With more edges than this for each node, dropping heavy ones comes first. */
const DENSE = 3;
/** This many light edges for each node connect most of a graph. */
const LIGHT_PER_NODE = 1.8;

/** What is left of a graph, with the edges that were taken from it. */
export interface Remainder {
  readonly taken: Int32Array;
  readonly edges: Int32Array;
  readonly nodeCount: number;
  readonly ends: Int32Array;
}

/** Gives `undefined` where the ranges overlap so much that it would decide next to nothing. */
export function screenGraph(
  nodeCount: number,
  ends: Int32Array,
  low: Float64Array,
  high: Float64Array,
): Remainder | undefined {
  const sample = sampleOf(low.length);
  if (Math.min(...sample.map((edge) => high[edge])) >= Math.max(...sample.map((edge) => low[edge])))
    return undefined;
  const screen = new Screen(nodeCount, ends, keysOf(low, high));
  for (let before = Infinity; screen.edges.length > 0 && screen.nodeCount <= NODES_LEFT * before; ) {
    before = screen.nodeCount;
    if (screen.edges.length > DENSE * before) screen.dropHeavy();
    screen.takeLightest();
  }
  screen.dropHeavy();
  return {
    taken: screen.taken.subarray(0, screen.takenCount),
    edges: screen.edges,
    nodeCount: screen.nodeCount,
    ends: screen.ends,
  };
}

/** A graph that shrinks in place as its edges are decided. */
class Screen {
  nodeCount: number;
  edges: Int32Array;
  ends: Int32Array;
  readonly taken: Int32Array;
  takenCount = 0;
  /** Side by side for each edge, the keys of its low and its high end. */
  private readonly keys: Int32Array;
  /** Where `ends` go from the first step on, as the graph's own must stay. */
  private readonly ownEnds: Int32Array;
  /** Two numbers for each node. Fresh memory costs as much as a pass over it, so every step uses this. */
  private readonly scratch: Int32Array;

  constructor(nodeCount: number, ends: Int32Array, keys: Int32Array) {
    this.nodeCount = nodeCount;
    this.edges = range(ends.length / 2);
    this.ends = ends;
    this.ownEnds = new Int32Array(ends.length);
    this.keys = keys;
    this.taken = new Int32Array(nodeCount + 1);
    this.scratch = new Int32Array(2 * nodeCount);
  }

  /** Borůvka's step: an edge whose high end is below every other low end at one of its nodes is in. */
  takeLightest(): void {
    const { nodeCount, edges, ends, ownEnds, keys, taken, scratch } = this;
    findLeastTwo(ends, keys, scratch.fill(ABOVE_ALL_KEYS, 0, 2 * nodeCount));
    // In place of its least key, a node now gets the node that it merges into.
    for (let node = 0; node < nodeCount; node++) scratch[2 * node] = node;
    let { takenCount } = this;
    for (let i = 0; i < ends.length; i += 2) {
      const u = ends[i];
      const v = ends[i + 1];
      const winsAtU = (keys[i + 1] - scratch[2 * u + 1]) >> 31;
      const winsAtV = ((keys[i + 1] - scratch[2 * v + 1]) >> 31) & ~winsAtU;
      scratch[2 * u] ^= (u ^ v) & winsAtU;
      scratch[2 * v] ^= (u ^ v) & winsAtV;
      taken[takenCount] = edges[i >> 1];
      takenCount -= winsAtU | winsAtV;
    }
    this.takenCount = takenCount;
    this.nodeCount = numberByRoot(scratch, nodeCount);

    let used = 0;
    for (let i = 0; i < ends.length; i += 2) {
      const u = scratch[2 * ends[i] + 1];
      const v = scratch[2 * ends[i + 1] + 1];
      moveEdge(edges, keys, i, used);
      ownEnds[used] = u;
      ownEnds[used + 1] = v;
      used += 2 * Number(u !== v);
    }
    this.cutTo(used);
  }

  /** Filter-Kruskal's step: an edge that is spanned by surely lighter ones is out. */
  dropHeavy(): void {
    const { nodeCount, edges, ends, ownEnds, keys } = this;
    const highs = Int32Array.from(sampleOf(edges.length), (edge) => keys[2 * edge + 1]).sort();
    const pivot = highs[Math.floor((LIGHT_PER_NODE * nodeCount * highs.length) / edges.length)];
    if (pivot === undefined) return;
    const spanned = new DisjointSets(nodeCount);
    for (let i = 0; i < ends.length; i += 2) if (keys[i + 1] <= pivot) spanned.union(ends[i], ends[i + 1]);
    const partOf = spanned.labels();

    let used = 0;
    for (let i = 0; i < ends.length; i += 2) {
      const stays = Number(partOf[ends[i]] !== partOf[ends[i + 1]]) | Number(keys[i] <= pivot);
      moveEdge(edges, keys, i, used);
      ownEnds[used] = ends[i];
      ownEnds[used + 1] = ends[i + 1];
      used += 2 * stays;
    }
    this.cutTo(used);
  }

  private cutTo(endCount: number): void {
    this.edges = this.edges.subarray(0, endCount / 2);
    this.ends = this.ownEnds.subarray(0, endCount);
  }
}

/** `from` and `to` count ends, of which an edge has two. */
function moveEdge(edges: Int32Array, keys: Int32Array, from: number, to: number): void {
  edges[to >> 1] = edges[from >> 1];
  keys[to] = keys[from];
  keys[to + 1] = keys[from + 1];
}

/** Some places below `size`, spread so that no period in the input shows. */
function sampleOf(size: number): number[] {
  return Array.from({ length: Math.min(size, SAMPLE_SIZE) }, (_, i) =>
    size <= SAMPLE_SIZE ? i : Math.floor(((i * GOLDEN_STEP) % 1) * size),
  );
}

/** The leading bits of each weight, in the weights' order, and small enough to subtract without overflow. */
function keysOf(low: Float64Array, high: Float64Array): Int32Array {
  const rounded = new Float32Array(2 * low.length);
  const keys = new Int32Array(rounded.buffer);
  for (let edge = 0; edge < low.length; edge++) {
    // Adding 0 makes -0 into 0.
    rounded[2 * edge] = low[edge] + 0;
    rounded[2 * edge + 1] = high[edge] + 0;
  }
  for (let i = 0; i < keys.length; i++) keys[i] = (keys[i] ^ ((keys[i] >> 31) >>> 1)) >> 1;
  return keys;
}

/** Puts side by side for each node the least low key of its edges, and the next. A loop counts twice. */
function findLeastTwo(ends: Int32Array, keys: Int32Array, least: Int32Array): void {
  for (let end = 0; end < ends.length; end++) {
    const slot = 2 * ends[end];
    const key = keys[end & ~1];
    const belowFirst = (key - least[slot]) & ((key - least[slot]) >> 31);
    const belowSecond = key - belowFirst - least[slot + 1];
    least[slot] += belowFirst;
    least[slot + 1] += belowSecond & (belowSecond >> 31);
  }
}

/** From each node's parent in `slots[2 * node]`, puts its tree's number beside that, and counts the trees. */
function numberByRoot(slots: Int32Array, nodeCount: number): number {
  for (let changed = 1; changed !== 0; ) {
    changed = 0;
    for (let slot = 0; slot < 2 * nodeCount; slot += 2) {
      const grandparent = slots[2 * slots[slot]];
      changed |= grandparent ^ slots[slot];
      slots[slot] = grandparent;
    }
  }
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    slots[2 * node + 1] = count;
    count += Number(slots[2 * node] === node);
  }
  for (let slot = 0; slot < 2 * nodeCount; slot += 2) slots[slot + 1] = slots[2 * slots[slot] + 1];
  return count;
}
