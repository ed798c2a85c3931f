// Weights that are dear calls: a spanning tree over made-up points, where a straight line bounds each road.
import assert from "node:assert/strict";
import { DisjointSets, sortByKey } from "@matroidal/core/toolkit";
import { graphic } from "@matroidal/graphic";
import { auditQuery, interval, measureUntilCertain, type Problem } from "@matroidal/solver";
import { range, seeded } from "./inputs.js";
import { whole } from "./measures.js";

const RUNS = 3;
const LONGEST_DETOUR = 1.6;

interface Roads {
  readonly pointCount: number;
  readonly ends: readonly (readonly [number, number])[];
  readonly lines: Float64Array;
}
type Service = (roads: number[]) => number[];

function roadsBetween(pointCount: number): Roads {
  const random = seeded(8);
  const [x, y] = [range(pointCount).map(random), range(pointCount).map(random)];
  const ends = range(pointCount).flatMap((from) => range(from).map((to) => [from, to] as const));
  const lines = Float64Array.from(ends, ([from, to]) => Math.hypot(x[from] - x[to], y[from] - y[to]));
  return { pointCount, ends, lines };
}

/** Takes lines for roads until they are measured, and asks for the first unmeasured roads of that tree. */
function lazyKruskal({ pointCount, ends, lines }: Roads, service: Service, batch: number): number[] {
  const byLine = sortByKey(lines);
  const lengths = new Map<number, number>();
  for (;;) {
    const byLength = [...lengths].sort(([, a], [, b]) => a - b);
    const joined = new DisjointSets(pointCount);
    const [tree, request]: number[][] = [[], []];
    for (let line = 0, known = 0; tree.length < pointCount - 1 && request.length < batch; ) {
      while (lengths.has(byLine[line])) line++;
      const isKnown = byLength[known]?.[1] <= (lines[byLine[line]] ?? Infinity);
      const road = isKnown ? byLength[known++][0] : byLine[line++];
      if (!joined.union(...ends[road])) continue;
      tree.push(road);
      if (!isKnown) request.push(road);
    }
    if (request.length === 0) return tree.sort((a, b) => a - b);
    for (const [i, length] of service(request).entries()) lengths.set(request[i], length);
  }
}

async function compare(pointCount: number, stretch: number, batch: number): Promise<string[]> {
  const roads = roadsBetween(pointCount);
  const { ends, lines } = roads;
  const random = seeded(9);
  const truth = lines.map((line) => line * (1 + (LONGEST_DETOUR - 1) * (0.02 + 0.96 * random() ** 2)));
  const problemOf = (): Problem<number> => ({
    matroid: graphic(range(ends.length), (road) => ends[road]),
    area: (road) => interval(lines[road], stretch * lines[road]),
  });
  const hindsight = auditQuery(problemOf(), new Map(truth.entries()));

  /** Lookups, requests, and the median time, with a service that answers at once. */
  async function figures(solve: (service: Service) => Promise<number[]> | number[]): Promise<string[]> {
    const times: number[] = [];
    let requests: number[][] = [];
    for (const _ of range(RUNS)) {
      requests = [];
      const start = performance.now();
      const basis = await solve((request) => {
        requests.push(request);
        return request.map((road) => truth[road]);
      });
      times.push(performance.now() - start);
      assert.deepEqual(basis, hindsight.basis);
    }
    return [requests.flat().length, requests.length, times.sort((a, b) => a - b)[RUNS >> 1]].map(whole);
  }
  return [
    whole(hindsight.cost),
    ...(await figures(async (service) => (await measureUntilCertain(problemOf(), service, { batch })).basis)),
    ...(await figures((service) => lazyKruskal(roads, service, batch))),
  ];
}

export const LOOKUPS = {
  headings: ["Roads", "Hindsight", "Lookups", "Requests", "ms", "Lazy Kruskal: lookups", "Requests", "ms"],
  rows: {
    "44,850, both bounds, 25 at a time": () => compare(300, LONGEST_DETOUR, 25),
    "44,850, lower bounds alone, 25 at a time": () => compare(300, Infinity, 25),
    "44,850, both bounds, one at a time": () => compare(300, LONGEST_DETOUR, 1),
    "44,850, lower bounds alone, one at a time": () => compare(300, Infinity, 1),
    "449,826, both bounds, 25 at a time": () => compare(949, LONGEST_DETOUR, 25),
    "449,826, lower bounds alone, 25 at a time": () => compare(949, Infinity, 25),
  },
};
