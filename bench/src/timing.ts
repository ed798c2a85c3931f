import { mst } from "@thi.ng/adjacency";
import { type Graph, range, usualBounds } from "./inputs.js";

const MOST_RUNS = 5;
/** After this long, an odd number of runs will do. A single one must take three times as long. */
const PATIENCE_MILLISECONDS = 1500;

/**
 * The median times of `work` and of `yardstick`, which take turns so that a busy machine slows both.
 * Each run follows a garbage collection.
 */
export function time<T>(
  work: () => T,
  yardstick: () => unknown = () => {},
): { milliseconds: number; yardstickMilliseconds: number; result: T } {
  const [times, yardstickTimes]: number[][] = [[], []];
  const start = performance.now();
  for (;;) {
    timeOnce(yardstick, yardstickTimes);
    const result = timeOnce(work, times);
    const patience = PATIENCE_MILLISECONDS * (times.length === 1 ? 3 : 1);
    const isLate = times.length % 2 === 1 && performance.now() - start > patience;
    if (isLate || times.length === MOST_RUNS)
      return { milliseconds: median(times), yardstickMilliseconds: median(yardstickTimes), result };
  }
}

function timeOnce<T>(work: () => T, times: number[]): T {
  globalThis.gc?.();
  const start = performance.now();
  const result = work();
  times.push(performance.now() - start);
  return result;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The unit of work: one spanning tree by @thi.ng/adjacency, with the usual low ends as known weights. */
export function unitOn({ nodeCount, source, target }: Graph): () => unknown {
  const { low } = usualBounds(source.length);
  const edges = range(source.length);
  return () =>
    mst(
      edges.slice(),
      nodeCount,
      (edge) => low[edge],
      (edge) => [source[edge], target[edge]],
    );
}
