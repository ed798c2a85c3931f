// A basis's fundamental graph joins each outside element to the basis elements on its circuit. It is
// too large to list, but a partner pass gives every element its first or last neighbour in any order.
import { DisjointSets } from "./tools/disjoint-sets.js";
import { complement, concat, flags, range } from "./tools/positions.js";
import { sortByKey } from "./tools/sort.js";

/** What the walks here ask of a matroid. Every `IndexedMatroid` has it. */
interface PartnerSource {
  readonly size: number;
  greedy(order: Int32Array): Int32Array;
  partners(order: Int32Array): Int32Array;
}

/** Calls `visit` with each element and its last neighbour in `basis`, or its first in `outside`. */
function visitNeighbours(
  matroid: PartnerSource,
  basis: Int32Array,
  outside: Int32Array,
  visit: (position: number, neighbour: number) => void,
): void {
  const order = concat(basis, outside);
  const partners = matroid.partners(order);
  for (let step = 0; step < order.length; step++) {
    if (partners[step] >= 0 && partners[step] < order.length) visit(order[step], order[partners[step]]);
  }
}

/**
 * Borůvka's method. With each cluster's members side by side in the order, an element that has a
 * neighbour in another cluster has its first or its last one there. So each round of two partner passes
 * halves the clusters.
 */
function spanFundamentalGraph(
  matroid: PartnerSource,
  basis: Int32Array,
  onEdge: (position: number, neighbour: number) => void = () => {},
  isEnough: (clusters: DisjointSets) => boolean = () => false,
): DisjointSets {
  const clusters = new DisjointSets(matroid.size);
  const outside = complement(matroid.size, basis);
  let grew = true;
  const join = (position: number, neighbour: number): void => {
    if (!clusters.union(position, neighbour)) return;
    grew = true;
    onEdge(position, neighbour);
  };
  while (grew) {
    grew = false;
    const labels = new Float64Array(clusters.labels());
    const [rows, columns] = [sortByKey(labels, basis), sortByKey(labels, outside)];
    visitNeighbours(matroid, rows, columns, join);
    if (isEnough(clusters)) break;
    visitNeighbours(matroid, rows.reverse(), columns.reverse(), join);
    if (isEnough(clusters)) break;
  }
  return clusters;
}

/** Component labels from O(log m) partner passes. */
export function componentsByPartners(matroid: PartnerSource): Int32Array {
  return spanFundamentalGraph(matroid, matroid.greedy(range(matroid.size))).labels();
}

/**
 * A set that does not span `source`, but does together with `targets`; or `undefined` if no circuit
 * holds `source` and a target. It holds neither `source` nor a target. O(log m) partner passes.
 */
export function linkingSet(
  matroid: PartnerSource,
  source: number,
  targets: Int32Array,
): Int32Array | undefined {
  if (matroid.greedy(Int32Array.of(source)).length === 0) return undefined;
  if (!matroid.greedy(concat(targets, [source])).includes(source)) return new Int32Array(0);

  const others = complement(matroid.size, concat([source], targets));
  const basis = matroid.greedy(concat([source], targets, others));
  const inBasis = flags(matroid.size, basis);
  const isTarget = flags(matroid.size, targets);

  const forest = new Forest(matroid.size);
  spanFundamentalGraph(
    matroid,
    basis,
    (position, neighbour) => forest.join(position, neighbour),
    (clusters) => targets.some((target) => clusters.find(target) === clusters.find(source)),
  );
  const path = forest.pathFrom(source, isTarget);
  if (!path) return undefined;

  // Jumping to the furthest neighbour on the path leaves no chords, so its inner elements can all
  // change sides at once. The two ends are then parallel over the rest of the basis.
  const onPath = flags(matroid.size, path);
  const offPath = basis.filter((position) => !onPath[position]);
  const furthest = new Int32Array(matroid.size).fill(-1);
  const rows = concat(
    offPath,
    path.filter((position) => inBasis[position]),
  );
  const columns = path.filter((position) => !inBasis[position]).reverse();
  visitNeighbours(matroid, rows, columns, (position, neighbour) => {
    furthest[position] = neighbour;
  });

  const linking = inBasis.slice();
  let current = furthest[source];
  for (let jumps = 0; jumps < path.length && current >= 0 && !isTarget[current]; jumps++) {
    linking[current] ^= 1;
    current = furthest[current];
  }
  return others.filter((position) => linking[position]);
}

/** A growing forest, as linked lists of arcs. */
class Forest {
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly head: Int32Array;
  private arcs = 0;

  constructor(size: number) {
    this.firstArc = new Int32Array(size).fill(-1);
    this.nextArc = new Int32Array(2 * size);
    this.head = new Int32Array(2 * size);
  }

  join(first: number, second: number): void {
    this.addArc(first, second);
    this.addArc(second, first);
  }

  /** The nodes from `source` to its nearest target, both included. */
  pathFrom(source: number, isTarget: Uint8Array): Int32Array | undefined {
    const previous = new Int32Array(this.firstArc.length).fill(-1);
    const queue = [source];
    for (const node of queue) {
      if (isTarget[node]) {
        const path: number[] = [];
        for (let current = node; current >= 0; current = previous[current]) path.push(current);
        return Int32Array.from(path).reverse();
      }
      for (let arc = this.firstArc[node]; arc >= 0; arc = this.nextArc[arc]) {
        if (this.head[arc] === previous[node]) continue;
        previous[this.head[arc]] = node;
        queue.push(this.head[arc]);
      }
    }
    return undefined;
  }

  private addArc(tail: number, head: number): void {
    this.head[this.arcs] = head;
    this.nextArc[this.arcs] = this.firstArc[tail];
    this.firstArc[tail] = this.arcs++;
  }
}
