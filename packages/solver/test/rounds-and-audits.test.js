import * as solver from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { KIND_NAMES } from "#support/matroids";
import { cases, realize } from "#support/problems";
import { between, forAll, range, thrownBy } from "#support/property";

const { mixed, pairs, twins, open } = areaShapes(4, 3);
const valuesOf = (list, truth) => new Map(list.map((e) => [e, truth[e]]));
const endsAfter = (areas, truth, measured) =>
  areas.map((area, e) => (measured.includes(e) ? [truth[e], truth[e]] : area.ends));

describe.each(KIND_NAMES)("on %s matroids", (kind) => {
  test("an audit is the cheapest set that proves a basis", () => {
    forAll(cases({ kind, sizes: [0, 7], shapes: [mixed, pairs, pairs, twins, open] }), 200, (description) => {
      const { areas, costs, maximize } = description;
      const { problem, defined, truth } = realize(description);
      const bases = brute.basesOf(defined);
      const proves = (set, basis) =>
        brute.regretOf(basis, bases, endsAfter(areas, truth, set), maximize) === 0;
      const optima = brute.optimalBases(bases, truth, maximize);
      const proofs = brute
        .subsetsOf(defined.elements)
        .filter((set) => optima.some((basis) => proves(set, basis)));

      const { query, cost, basis } = solver.auditQuery(problem, valuesOf(defined.elements, truth));
      expect(optima).toContainEqual(basis);
      expect([proves(query, basis), cost]).toEqual([true, brute.total(query, costs)]);
      expect(cost).toBe(Math.min(...proofs.map((set) => brute.total(set, costs))));
    });
  });

  test("the last round ends in certainty or within the tolerance, and all rounds within the budget", () => {
    const problems = cases({ kind, sizes: [0, 7], shapes: [mixed, pairs, twins, open] });
    forAll(problems, 30, (description) => {
      const { areas, costs, maximize } = description;
      const { problem, defined, truth } = realize(description);
      const plan = solver.minimumCostQuery(problem);
      expect(solver.roundQuery(problem, 1)).toEqual({ query: plan.query, cost: plan.cost });

      for (const [rounds, limits] of [[2], [3], [3, { tolerance: 1 }], [3, { budget: 5 }]]) {
        const measured = [];
        const now = () => ({
          ...solver.reveal(problem, valuesOf(measured, truth)),
          cost: (e) => (measured.includes(e) ? 0 : costs[e]),
        });
        for (let left = rounds; left > 0; left--) {
          const rest = limits?.budget ? { budget: limits.budget - brute.total(measured, costs) } : limits;
          measured.push(...solver.roundQuery(now(), left, rest).query);
        }
        const ends = endsAfter(areas, truth, measured);
        const regret = brute.regretOf(solver.lowRegretBasis(now()), brute.basesOf(defined), ends, maximize);
        expect(new Set(measured).size).toBe(measured.length);
        if (!limits) expect(brute.total(measured, costs)).toBeLessThanOrEqual(plan.cost);
        if (limits?.budget) expect(brute.total(measured, costs)).toBeLessThanOrEqual(limits.budget);
        else expect(regret).toBeLessThanOrEqual(limits?.tolerance ?? 0);
      }
    });
  });
});

test("an audit finds the cheapest cover where claims at their ends leave many choices", () => {
  const twoPoint = areaShapes(2, 3).pairs;
  forAll(
    cases({ kind: "graphic", sizes: [10, 11], shapes: [twoPoint, twins], costs: between(1, 9) }),
    40,
    (description) => {
      const { problem, defined, truth } = realize(description);
      const proves = (set) => solver.uniformlyOptimalBasis(solver.reveal(problem, valuesOf(set, truth)));
      const { query, cost } = solver.auditQuery(problem, valuesOf(defined.elements, truth));
      const cheaper = brute
        .subsetsOf(defined.elements)
        .filter((set) => brute.total(set, description.costs) < cost);
      expect([Boolean(proves(query)), cheaper.find(proves)]).toEqual([true, undefined]);
    },
  );
});

test("two rounds cost far less than one where most measuring would be wasted", () => {
  const elements = range(60);
  const problem = { matroid: uniform(elements, 3), area: (e) => solver.interval(e, e + 50) };
  const spent = range(10).map((seed) => {
    const first = solver.roundQuery(problem, 2);
    const after = solver.reveal(problem, valuesOf(first.query, solver.drawWeights(problem, seed)));
    return first.cost + solver.roundQuery(after, 1).cost;
  });
  expect(brute.total(range(10), spent) / 10).toBeLessThan(0.6 * solver.minimumCostQuery(problem).cost);
});

test("an audit needs every uncertain claim, within its area", () => {
  const problem = {
    matroid: uniform(["a", "b", "c"], 1),
    area: (e) => solver.parseArea(e === "c" ? "2" : "[1,3]"),
  };
  const audit = (claims) => solver.auditQuery(problem, new Map(Object.entries(claims)));
  expect(audit({ a: 1, b: 3 })).toEqual({ query: ["a"], cost: 1, basis: ["a"] });
  expect(thrownBy(() => audit({ a: 1 }))).toMatchObject({
    element: "b",
    message: expect.stringContaining("no claimed"),
  });
  expect(thrownBy(() => audit({ a: 1, b: 4 }))).toMatchObject({ element: "b", code: "outside-area" });
});

test("an audit with too many pairs states the limit", () => {
  const elements = range(20_000);
  const problem = { matroid: uniform(elements, 10_000), area: () => solver.oneOf(0, 1) };
  const claims = new Map(elements.map((e) => [e, e % 2]));
  expect(thrownBy(() => solver.auditQuery(problem, claims)).message).toContain("limit of 10,000,000 pairs");
});
