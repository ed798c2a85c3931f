import { mst } from "@thi.ng/adjacency";
import { type Graph, range, usualBounds } from "./inputs.js";

const RUNS = 5;
const LONG_RUN_MILLISECONDS = 4000;

/** The median of five runs, each after a garbage collection; of fewer if they are long. */
export function time<T>(work: () => T): { milliseconds: number; result: T } {
  const times: number[] = [];
  for (;;) {
    globalThis.gc?.();
    const start = performance.now();
    const result = work();
    times.push(performance.now() - start);
    if (times.length === RUNS || (times.length >= 3 && times[0] > LONG_RUN_MILLISECONDS)) {
      return { milliseconds: times.sort((a, b) => a - b)[times.length >> 1], result };
    }
  }
}

/** The unit: one spanning tree of `graph` by @thi.ng/adjacency, with the usual low ends as known weights. */
export function timeUnit({ nodeCount, source, target }: Graph): number {
  const { low } = usualBounds(source.length);
  const edges = range(source.length);
  return time(() =>
    mst(
      edges.slice(),
      nodeCount,
      (edge) => low[edge],
      (edge) => [source[edge], target[edge]],
    ),
  ).milliseconds;
}
