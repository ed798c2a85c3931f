import { components } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import * as solver from "@matroidal/solver";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import { circuitsOf } from "#support/brute-force";
import { build, define, KIND_NAMES, specOf } from "#support/matroids";
import { coreAndGroups } from "#support/paper";
import { cases, realize } from "#support/problems";
import { between, forAll } from "#support/property";

describe("Figure 1", () => {
  const matroid = graphic(["ab", "bc", "ac"], (edge) => [...edge]);
  const triangle = (ab, bc = ab, ac = ab) => ({
    matroid,
    area: (edge) => solver.parseArea({ ab, bc, ac }[edge]),
  });

  test("(a) the empty set is feasible", () => {
    expect([...solver.minimalQueries(triangle("[0,2]", "[4,9]", "[1,3]"))]).toEqual([[]]);
    expect(solver.uniformlyOptimalBasis(triangle("[0,2]", "[4,9]", "[1,3]"))).toEqual(["ab", "ac"]);
  });

  test("(b) only the full set is feasible", () => {
    expect([...solver.minimalQueries(triangle("[0,1]"))]).toEqual([["ab", "bc", "ac"]]);
  });

  test("(c) any two are feasible", () => {
    expect([...solver.minimalQueries(triangle("{0,1}"))].map(String)).toEqual(["bc,ac", "ab,ac", "ab,bc"]);
  });
});

test("Corollary 4.26: with intervals, the one minimal query is the uncoloured uncertain elements", () => {
  forAll(cases({ kind: "wrapped", sizes: [1, 12], shapes: [areaShapes(6, 3).open] }), 200, (description) => {
    const { problem, defined } = realize(description);
    const { blue, red } = solver.colors(problem);
    const isUncertain = (e) => description.areas[e].values.length > 1;
    const expected = defined.elements.filter((e) => isUncertain(e) && !blue.includes(e) && !red.includes(e));
    expect([...solver.minimalQueries(problem)]).toEqual([expected]);
  });
});

test("Corollary 4.28: with {0,1} on a graph, each 2-connected component spares one edge", () => {
  const graphs = between(0, 9).chain((size) => specOf("graphic", size));
  forAll(graphs, 150, (spec) => {
    const { elements } = define(spec);
    const cycles = circuitsOf(define(spec));
    const blocks = elements
      .map((e) =>
        elements.filter((f) => f === e || cycles.some((cycle) => cycle.includes(e) && cycle.includes(f))),
      )
      .filter((block, e) => block[0] === e);
    const { core, groups } = solver.minimumCostQuery({
      matroid: build(spec),
      area: () => solver.oneOf(0, 1),
    });
    expect(components(build(spec))).toEqual(blocks);
    expect({ core, groups }).toEqual({ core: [], groups: blocks.filter((block) => block.length > 1) });
  });
});

test.each(KIND_NAMES)("the cuts agree with the paper's cubic loop on larger %s matroids", (kind) => {
  const [wide, narrow] = [areaShapes(14, 3), areaShapes(5, 2)];
  const shapes = [wide.mixed, wide.pairs, wide.twins, narrow.pairs, narrow.twins];
  const isSlowToDefine = ["transversal", "bare", "incremental", "wrapped"].includes(kind);
  forAll(cases({ kind, sizes: [7, isSlowToDefine ? 14 : 26], shapes }), 100, (description) => {
    const { problem, defined } = realize(description);
    const { areas, maximize } = description;
    const { core, groups } = solver.minimumCostQuery(problem);
    expect({ core, groups }).toEqual(coreAndGroups(defined, areas, maximize));

    // With all else measured, a counterexample has to route a circuit through the few left.
    for (const unmeasured of [
      ...core.slice(0, 3).map((e) => [e]),
      ...groups.map((group) => group.slice(-2)),
    ]) {
      const measured = defined.elements.filter((e) => !unmeasured.includes(e));
      const { element, chosen, rejected } = solver.counterexample(problem, measured);
      const isSpanned = (weights, countsTies) => {
        const gap = (f) => (weights.get(element) - weights.get(f)) * (maximize ? -1 : 1);
        const lighter = defined.elements.filter(
          (f) => f !== element && (gap(f) > 0 || (countsTies && gap(f) === 0)),
        );
        return defined.rank([...lighter, element]) === defined.rank(lighter);
      };
      expect([isSpanned(chosen, true), isSpanned(rejected, false)]).toEqual([false, true]);
      expect(measured.every((e) => chosen.get(e) === rejected.get(e) && areas[e].has(chosen.get(e)))).toBe(
        true,
      );
    }
  });
});
