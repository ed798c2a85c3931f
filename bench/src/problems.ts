import type { Matroid } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { laminar } from "@matroidal/laminar";
import { linear } from "@matroidal/linear";
import { contraction, dual } from "@matroidal/minors";
import { partition } from "@matroidal/partition";
import { type Area, interval, oneOf, type Problem } from "@matroidal/solver";
import { transversal } from "@matroidal/transversal";
import { uniform } from "@matroidal/uniform";
import { type Bounds, boundsBy, type Graph, range, seeded, usualBounds } from "./inputs.js";

export const MILLION = 1_000_000;

/** Raw input, made beforehand. `build` turns it into a problem, and is part of what is timed. */
export interface Workload {
  readonly size: number;
  /** The edges that the unit is measured on; the million-edge grid if there are none. */
  readonly graph?: Graph;
  build(): Problem<number>;
}

type Shape = (low: number, high: number) => Area;

function workload(
  bounds: Bounds,
  shape: Shape,
  matroidOn: (elements: number[]) => Matroid<number>,
): Workload {
  const { low, high } = bounds;
  const elements = range(low.length);
  return {
    size: low.length,
    build: () => ({ matroid: matroidOn(elements), area: (element) => shape(low[element], high[element]) }),
  };
}

export function network(
  graph: Graph,
  bounds = usualBounds(graph.source.length),
  shape: Shape = interval,
): Workload {
  const { source, target } = graph;
  return {
    ...workload(bounds, shape, (edges) => graphic(edges, (edge) => [source[edge], target[edge]])),
    graph,
  };
}

export function namedNetwork(graph: Graph): Workload {
  const [source, target] = [graph.source, graph.target].map((nodes) => nodes.map((node) => `node ${node}`));
  const matroidOn = (edges: number[]): Matroid<number> =>
    graphic(edges, (edge) => [source[edge], target[edge]]);
  return { ...workload(usualBounds(source.length), interval, matroidOn), graph };
}

export function nestedPairs(graph: Graph): Workload {
  const { low } = usualBounds(graph.source.length);
  return network(graph, { low: low.map((weight) => -weight), high: low }, oneOf);
}

/** Every tenth edge has a narrow pair of weights of its own, and all other pairs span them all. */
export function widePairs(graph: Graph): Workload {
  const size = graph.source.length;
  return network(
    graph,
    boundsBy(size, (edge) => (edge % 10 === 0 ? [edge, edge + 1] : [-1 - edge, size + 1 + edge])),
    oneOf,
  );
}

/** At even odds, a link is nearly free or full price, or else nearly known. */
export function ducts(graph: Graph): Workload {
  const random = seeded(6);
  const bounds = boundsBy(graph.source.length, () => {
    const price = 1 + 999 * random();
    return [price * (random() < 0.5 ? 0.02 : 0.999), price];
  });
  return network(graph, bounds, oneOf);
}

/** Pairs whose relative widths are log-normal, and so of every size. */
export function unevenPairs(graph: Graph): Workload {
  const random = seeded(7);
  const bounds = boundsBy(graph.source.length, () => {
    const low = 1 + 999 * random();
    const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    return [low, low * (1 + 0.1 * Math.exp(2.5 * normal))];
  });
  return network(graph, bounds, oneOf);
}

export function dualOfContraction(graph: Graph): Workload {
  const { source, target } = graph;
  const contracted = range(source.length / 10).map((index) => 10 * index);
  const matroidOn = (edges: number[]): Matroid<number> =>
    dual(
      contraction(
        graphic(edges, (edge) => [source[edge], target[edge]]),
        contracted,
      ),
    );
  return { ...workload(usualBounds(source.length), interval, matroidOn), graph };
}

export function shortlist(): Workload {
  return workload(usualBounds(MILLION), interval, (elements) => uniform(elements, 300_000));
}

export function quotas(): Workload {
  return workload(usualBounds(MILLION), interval, (elements) =>
    partition(elements, (element) => element % 1000, 100),
  );
}

/** 100,000 in all, 980 to 1,020 from each of 100 regions, and at most 3 from each of 50,000 towns. */
export function nestedLimits(): Workload {
  const groups = (count: number): number[][] =>
    range(count).map((group) => range(MILLION / count).map((member) => group + member * count));
  const limits = [
    { members: range(MILLION), most: 100_000 },
    ...groups(100).map((members) => ({ members, least: 980, most: 1020 })),
    ...groups(50_000).map((members) => ({ members, most: 3 })),
  ];
  return workload(usualBounds(MILLION), interval, (elements) => laminar(elements, limits));
}

type SlotPicker = (pick: (slotCount: number) => number) => number[];

/** Each person's slots: by default three, of half as many as there are people. */
export function slotLists(
  size: number,
  slotsOf: SlotPicker = (pick) => range(3).map(() => pick(size / 2)),
): number[][] {
  const random = seeded(4);
  return range(size).map(() => slotsOf((slotCount) => Math.floor(random() * slotCount)));
}

export function staffing(size: number, slotsOf?: SlotPicker): Workload {
  const slots = slotLists(size, slotsOf);
  return workload(usualBounds(size), interval, (elements) =>
    transversal(elements, (element) => slots[element]),
  );
}

export function vectors(entryOf: (uniform: number) => number): Workload {
  const random = seeded(5);
  const rows = range(2000).map(() => range(200).map(() => entryOf(2 * random() - 1)));
  return workload(usualBounds(rows.length), interval, (elements) =>
    linear(elements, (element) => rows[element]),
  );
}
