import { where } from "@matroidal/core/toolkit";

const UNREACHED = -1;

/**
 * A cheapest set of nodes that touches every pair (`pairs[2i]`, `pairs[2i + 1]`). The first nodes of the
 * pairs are those flagged `isLeft`. It is a minimum cut, by Dinic's method: cost flows from left to right.
 */
export function cheapestCover(costs: Float64Array, isLeft: Uint8Array, pairs: Int32Array): Int32Array {
  const network = new PairNetwork(costs, isLeft, pairs);
  while (network.findLevels()) network.pushAlongLevels();
  return network.cut();
}

class PairNetwork {
  private readonly isLeft: Uint8Array;
  private readonly pairs: Int32Array;
  /** What a left node can still send, or a right node still take. */
  private readonly spare: Float64Array;
  private readonly flow: Float64Array;
  /** Node `n` stands in `pairs` at each of `places[starts[n]]` up to `places[starts[n + 1]]`, excluded. */
  private readonly starts: Int32Array;
  private readonly places: Int32Array;
  private readonly level: Int32Array;

  constructor(costs: Float64Array, isLeft: Uint8Array, pairs: Int32Array) {
    this.isLeft = isLeft;
    this.pairs = pairs;
    this.spare = costs.slice();
    this.flow = new Float64Array(pairs.length / 2);
    this.level = new Int32Array(costs.length);
    this.starts = new Int32Array(costs.length + 1);
    this.places = new Int32Array(pairs.length);
    for (let place = 0; place < pairs.length; place++) this.starts[pairs[place]]++;
    for (let node = 0; node < costs.length; node++) this.starts[node + 1] += this.starts[node];
    for (let place = 0; place < pairs.length; place++) this.places[--this.starts[pairs[place]]] = place;
  }

  /** Searches outwards from the left nodes that can send, and tells whether a right node can take. */
  findLevels(): boolean {
    const { level, spare, isLeft, starts } = this;
    const queue = Array.from(where(level.length, (node) => isLeft[node] === 1 && spare[node] > 0));
    level.fill(UNREACHED);
    for (const node of queue) level[node] = 0;
    for (const node of queue) {
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        const next = this.headOf(arc);
        if (level[next] !== UNREACHED || this.roomOn(arc) <= 0) continue;
        level[next] = level[node] + 1;
        queue.push(next);
      }
    }
    return queue.some((node) => !isLeft[node] && spare[node] > 0);
  }

  pushAlongLevels(): void {
    const { level, spare, isLeft, starts } = this;
    const current = starts.slice();
    for (let source = 0; source < level.length; source++) {
      const path: number[] = [];
      while (level[source] === 0 && spare[source] > 0) {
        const node = path.length > 0 ? this.headOf(path[path.length - 1]) : source;
        const arc = current[node];
        if (!isLeft[node] && spare[node] > 0) this.push(source, path.splice(0), node);
        else if (arc === starts[node + 1]) {
          level[node] = UNREACHED;
          path.pop();
        } else if (level[this.headOf(arc)] === level[node] + 1 && this.roomOn(arc) > 0) path.push(arc);
        else current[node]++;
      }
    }
  }

  /** Once no more can flow: the left nodes that the search missed, and the right ones that it reached. */
  cut(): Int32Array {
    const { level, isLeft, starts } = this;
    const isPaired = (node: number): boolean => starts[node] < starts[node + 1];
    return where(
      level.length,
      (node) => isPaired(node) && (level[node] === UNREACHED) === (isLeft[node] === 1),
    );
  }

  private push(source: number, path: readonly number[], sink: number): void {
    const { spare, flow, places } = this;
    let amount = Math.min(spare[source], spare[sink]);
    for (const arc of path) amount = Math.min(amount, this.roomOn(arc));
    for (const arc of path) flow[places[arc] >> 1] += places[arc] & 1 ? -amount : amount;
    spare[source] -= amount;
    spare[sink] -= amount;
  }

  private headOf(arc: number): number {
    return this.pairs[this.places[arc] ^ 1];
  }

  /** Rightwards there is no limit, and leftwards only what has come can go back. */
  private roomOn(arc: number): number {
    return this.places[arc] & 1 ? this.flow[this.places[arc] >> 1] : Infinity;
  }
}
