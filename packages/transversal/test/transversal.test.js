import { rank } from "@matroidal/core";
import { transversal } from "@matroidal/transversal";
import { UndirectedGraph } from "graphology";
import { expect, test } from "vitest";
import { subsetsOf } from "#support/brute-force";
import { build, define, specOf } from "#support/matroids";
import { forAll, range, thrownBy } from "#support/property";

test("assign gives each element of an independent set one of its own slots, none twice", () => {
  forAll(specOf("transversal", 6), 60, (spec) => {
    const [matroid, defined] = [build(spec), define(spec)];
    for (const subset of subsetsOf(range(6))) {
      const slots = matroid.assign(subset);
      expect(slots !== undefined).toBe(defined.isIndependent(subset));
      if (!slots) continue;
      expect(new Set(slots.values()).size).toBe(subset.length);
      expect(subset.every((e) => spec.slots[e].includes(slots.get(e)))).toBe(true);
    }
  });
});

test("a bipartite graph gives one side's matroid", () => {
  const graph = new UndirectedGraph();
  for (const [worker, shift] of [
    ["p", "day"],
    ["p", "night"],
    ["q", "day"],
  ])
    graph.mergeEdge(worker, shift);
  expect([...transversal(graph, ["p", "q"]).assign(["q", "p"])]).toEqual([
    ["p", "night"],
    ["q", "day"],
  ]);
  expect(thrownBy(() => transversal(graph, ["p", "day"])).message).toMatch(/own side/);
  expect(thrownBy(() => transversal(graph, ["nobody"])).code).toBe("unknown-element");
});

test("one slot name is not taken for a list of letters", () => {
  expect(thrownBy(() => transversal(["p"], () => "day")).element).toBe("p");
});

test("a long augmenting path needs no deep stack", () => {
  const size = 100_000;
  expect(rank(transversal(range(size + 1), (e) => (e < size ? [e, e + 1] : [0])))).toBe(size + 1);
});

test("a minor forgets the slots that its contracted people fill for good", () => {
  // A ring of people fills a ring of slots, though none of them is ever turned away.
  const size = 1000;
  const slotsOf = (e) => (e < size ? [e, (e + 1) % size] : [0, "spare"]);
  const { fastPaths } = transversal(range(size + 2), slotsOf);
  const minor = fastPaths.minor(Int32Array.of(size, size + 1), Int32Array.from(range(size)));
  expect([...minor.partners(Int32Array.of(0, 1))]).toEqual([1, 0]);
  expect(minor.passWork()).toBeLessThan(size / 10);
});
