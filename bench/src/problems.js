import { graphic } from "@matroidal/graphic";
import { linear } from "@matroidal/linear";
import { contraction, dual } from "@matroidal/minors";
import { partition } from "@matroidal/partition";
import { interval, oneOf } from "@matroidal/solver";
import { transversal } from "@matroidal/transversal";
import { uniform } from "@matroidal/uniform";
import { boundsBy, range, seeded, usualBounds } from "./inputs.js";
export const MILLION = 1_000_000;
function workload(bounds, shape, matroidOn) {
  const { low, high } = bounds;
  const elements = range(low.length);
  return {
    size: low.length,
    build: () => ({ matroid: matroidOn(elements), area: (element) => shape(low[element], high[element]) }),
  };
}
export function network(graph, bounds = usualBounds(graph.source.length), shape = interval) {
  const { source, target } = graph;
  return {
    ...workload(bounds, shape, (edges) => graphic(edges, (edge) => [source[edge], target[edge]])),
    graph,
  };
}
export function namedNetwork(graph) {
  const [source, target] = [graph.source, graph.target].map((nodes) => nodes.map((node) => `node ${node}`));
  const matroidOn = (edges) => graphic(edges, (edge) => [source[edge], target[edge]]);
  return { ...workload(usualBounds(source.length), interval, matroidOn), graph };
}
export function nestedPairs(graph) {
  const { low } = usualBounds(graph.source.length);
  return network(graph, { low: low.map((weight) => -weight), high: low }, oneOf);
}
/** Every tenth edge has a narrow pair of weights of its own, and all other pairs span them all. */
export function widePairs(graph) {
  const size = graph.source.length;
  return network(
    graph,
    boundsBy(size, (edge) => (edge % 10 === 0 ? [edge, edge + 1] : [-1 - edge, size + 1 + edge])),
    oneOf,
  );
}
export function dualOfContraction(graph) {
  const { source, target } = graph;
  const contracted = range(source.length / 10).map((index) => 10 * index);
  const matroidOn = (edges) =>
    dual(
      contraction(
        graphic(edges, (edge) => [source[edge], target[edge]]),
        contracted,
      ),
    );
  return { ...workload(usualBounds(source.length), interval, matroidOn), graph };
}
export function shortlist() {
  return workload(usualBounds(MILLION), interval, (elements) => uniform(elements, 300_000));
}
export function quotas() {
  return workload(usualBounds(MILLION), interval, (elements) =>
    partition(elements, (element) => element % 1000, 100),
  );
}
export function staffing(size) {
  const random = seeded(4);
  const slots = range(size).map(() => range(3).map(() => Math.floor((random() * size) / 2)));
  return workload(usualBounds(size), interval, (elements) =>
    transversal(elements, (element) => slots[element]),
  );
}
export function vectors(entryOf) {
  const random = seeded(5);
  const rows = range(2000).map(() => range(200).map(() => entryOf(2 * random() - 1)));
  return workload(usualBounds(rows.length), interval, (elements) =>
    linear(elements, (element) => rows[element]),
  );
}
