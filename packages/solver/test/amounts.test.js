import * as solver from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { cases, realize } from "#support/problems";
import { forAll, range } from "#support/property";

const { mixed, pairs, open } = areaShapes(9, 7);

/** Rows of `low,high,cost`, of which `k` are chosen. */
function tableOf(text, k) {
  const rows = text.split(" ").map((row) => row.split(",").map(Number));
  return {
    matroid: uniform(range(rows.length), k),
    area: (e) => solver.interval(rows[e][0], rows[e][1]),
    cost: (e) => rows[e][2],
  };
}

const regretOf = (problem) => new solver.Inquiry(problem).choice().regret;
const isFalling = (values) => values.every((value, i) => i === 0 || value <= values[i - 1]);

describe.each(["graphic", "uniform", "transversal"])("on %s matroids", (kind) => {
  const problems = cases({ kind, sizes: [3, 7], shapes: [mixed, pairs, open] });

  test("amounts in hundredths give the answers of whole ones", () =>
    forAll(cases({ kind, sizes: [2, 16], shapes: [open] }), 20, (given) => {
      const { problem } = realize(given);
      const inUnitsOf = (unit) => ({
        ...problem,
        area: (e) => solver.interval(...given.areas[e].ends.map((end) => (70 + end) / unit)),
        cost: (e) => given.costs[e] / unit,
      });
      const [whole, decimal] = [inUnitsOf(1), inUnitsOf(100)];
      const scaled = ({ query, cost, regret }) => ({ query, cost: cost / 100, regret: regret / 100 });
      expect(regretOf(decimal)).toBe(regretOf(whole) / 100);
      expect(solver.minimumCostQuery(decimal).cost).toBe(solver.minimumCostQuery(whole).cost / 100);
      if (given.areas.length > 9) return;
      expect(solver.budgetedQuery(decimal, 0.07)).toEqual(scaled(solver.budgetedQuery(whole, 7)));
      expect(solver.tolerantQuery(decimal, 0.03)).toEqual(scaled(solver.tolerantQuery(whole, 3)));
    }));

  test("more money never guarantees less, and a guarantee is a tolerance that costs no more", () =>
    forAll(problems, 25, (given) => {
      const { problem, truth } = realize(given);
      const rough = given.draws[0] % 3 ? [] : [[0, solver.interval(truth[0] - 2, truth[0] + 2)]];
      const inquiry = new solver.Inquiry(problem, new Map(rough));
      const rounds = range(16).map((budget) => inquiry.round({ budget }));
      expect(isFalling(rounds.map(({ regret }) => regret))).toBe(true);
      for (const { cost, regret } of rounds.filter((round) => round.regret > 0))
        expect(inquiry.round({ tolerance: regret }).cost).toBeLessThanOrEqual(cost);
    }));

  test("money is left for something with a stake only with a reason", () =>
    forAll(problems, 25, (given) => {
      const { problem } = realize(given);
      const [inquiry, stakes] = [new solver.Inquiry(problem), [...solver.stakes(problem)]];
      for (const budget of range(12)) {
        const { query, cost, regret, heldBack = false } = inquiry.round({ budget });
        const fits = ([e, stake]) => stake > 0 && !query.includes(e) && cost + given.costs[e] <= budget;
        expect(heldBack).toBe(regret > 0 && stakes.some(fits));
      }
    }));

  test("two or three rounds end within the guarantee of one, whatever they show", () =>
    forAll(problems, 25, (given) => {
      const { problem } = realize(given);
      const worstOf = (shown, rounds, limits) => {
        const now = new solver.Inquiry(problem, new Map(shown));
        if (rounds === 0) return now.choice().regret;
        const { query, cost, regret } = now.round({ ...limits, rounds });
        expect(cost).toBeLessThanOrEqual(limits.budget);
        if (rounds === 1) return regret;
        const left = { ...limits, budget: limits.budget - cost };
        const someOf = ({ values }) => [values[0], values[values.length >> 1], values.at(-1)];
        const results = brute.product(query.map((e) => someOf(given.areas[e]).map((value) => [e, value])));
        const sample = results.filter((_, i) => i % Math.ceil(results.length / 10) === 0);
        return Math.max(...sample.map((result) => worstOf([...shown, ...result], rounds - 1, left)));
      };
      const limits = { budget: 2 + (given.draws[0] % 8), tolerance: given.draws[1] % 3 };
      const promised = Math.max(worstOf([], 1, limits), limits.tolerance);
      expect(worstOf([], 2 + (given.draws[2] % 2), limits)).toBeLessThanOrEqual(promised);
    }));
});

test("a loss that equals the tolerance is within it, and costs that cancel are 0", () => {
  expect(solver.tolerantQuery(tableOf("0.1,0.8,1 0.7,0.9,1", 1), 0.1)).toEqual({
    query: [],
    cost: 0,
    regret: 0.1,
  });
  expect(solver.minimumCostQuery(tableOf("0,9,0.1 1,8,0.2 2,7,-0.3", 1)).cost).toBe(0);
  expect(solver.budgetedQuery(tableOf("0,9,0.1 1,8,0.2 2,7,5", 1), 0.3).query).toEqual([0, 1]);
});

test("a first round buys the one thing that the budget is needed for", () => {
  const { query } = solver.roundQuery(tableOf("0,20,10 8,12,1", 1), 2, { budget: 10, tolerance: 2 });
  expect(query).toEqual([0]);
});

test("money that would help is spent", () => {
  const rows = "53,59,2 22,63,6 24,51,8 55,83,7 49,89,7 34,47,9 48,72,3 36,41,9 41,54,3 47,70,7 47,83,3";
  const { cost, regret } = solver.budgetedQuery(tableOf(rows, 4), 28);
  expect([cost > 14, regret <= 11]).toEqual([true, true]);
});

test("with too many rows to try every set, the guarantee still falls with the budget, and holds", () => {
  const rows = range(30).map((e) => [20 + ((e * 37) % 50), 4 + ((e * 23) % 39), 2 + ((e * 5) % 8)]);
  const problem = tableOf(rows.map(([low, width, cost]) => [low, low + width, cost]).join(" "), 9);
  const inquiry = new solver.Inquiry(problem);
  const rounds = range(25).map((step) => inquiry.round({ budget: 20 + 2 * step }));
  expect(isFalling(rounds.map(({ regret }) => regret))).toBe(true);
  for (const { query, regret } of rounds)
    for (const end of ["low", "high"]) {
      const after = solver.reveal(problem, new Map(query.map((e) => [e, problem.area(e)[end]])));
      expect(regretOf(after)).toBeLessThanOrEqual(regret);
    }
});
