import { mst } from "@thi.ng/adjacency";
import { type Graph, range, usualBounds } from "./inputs.js";

const RUNS = 3;
/** A first run that takes this long stands alone. */
const PATIENCE_MILLISECONDS = 4000;

/**
 * The median times of `work` and of `yardstick`, which take turns so that a busy machine slows both.
 * Each run follows a garbage collection.
 */
export function time<T>(
  work: () => T,
  yardstick: () => unknown = () => {},
  runs = RUNS,
): { milliseconds: number; yardstickMilliseconds: number; result: T } {
  const [times, yardstickTimes]: number[][] = [[], []];
  for (;;) {
    timeOnce(yardstick, yardstickTimes);
    const result = timeOnce(work, times);
    if (times.length === runs || times[0] > PATIENCE_MILLISECONDS)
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

export function median(values: number[]): number {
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
