import { components, rank } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { interval, minimumCostQuery, oneOf } from "@matroidal/solver";
import { MultiGraph } from "graphology";
import { expect, test } from "vitest";
import { range, thrownBy } from "#support/property";

test("a mixed multigraph is read by its edge keys, without direction", () => {
  const graph = new MultiGraph();
  graph.mergeDirectedEdgeWithKey("there", "a", "b");
  graph.mergeDirectedEdgeWithKey("back", "b", "a");
  graph.mergeUndirectedEdgeWithKey("loop", "b", "b");
  graph.mergeUndirectedEdgeWithKey("apart", "c", "d");
  const matroid = graphic(graph);
  graph.clear();
  expect(components(matroid)).toEqual([["there", "back"], ["loop"], ["apart"]]);
  expect([rank(matroid), rank(graphic(graph))]).toEqual([2, 0]);
});

test("nodes are compared as Map keys", () => {
  const edges = [
    [1, "1"],
    ["1", "01"],
    ["01", "__proto__"],
    ["__proto__", 1e9],
    [1e9, 1],
  ];
  expect(rank(graphic(edges, (edge) => edge))).toBe(4);
});

test.each([[["a"]], [["a", undefined]], [[1, Number.NaN]], ["ab"], [undefined]])(
  "the ends %j are refused",
  (ends) => {
    expect(thrownBy(() => graphic(["e"], () => ends))).toMatchObject({
      code: "invalid-argument",
      element: "e",
    });
  },
);

test("a long cycle needs no deep stack", () => {
  const size = 200_000;
  const matroid = graphic(range(size), (e) => [e, (e + 1) % size]);
  expect(minimumCostQuery({ matroid, area: (e) => interval(e, e + 1.5) }).query).toEqual([
    size - 2,
    size - 1,
  ]);
  expect(minimumCostQuery({ matroid, area: () => oneOf(0, 1) }).groups[0].length).toBe(size);
  expect([matroid.isIndependent([0, 1]), matroid.isIndependent(matroid.elements)]).toEqual([true, false]);
});
