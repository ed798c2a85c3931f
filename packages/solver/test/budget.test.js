import * as solver from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { KIND_NAMES } from "#support/matroids";
import { cases, realize } from "#support/problems";
import { forAll, range, thrownBy } from "#support/property";

const { mixed, pairs, twins, open } = areaShapes(5, 4);
const MOST_OUTCOMES = 150;

const listOf = (areas, k, costs) => ({
  matroid: uniform(range(areas.length), k),
  area: (e) => solver.parseArea(areas[e]),
  cost: costs && ((e) => costs[e]),
});

/** Runs `check` on random problems, a third of which have some unbounded areas. */
function forAllProblems(kind, runs, check) {
  forAll(cases({ kind, sizes: [0, 7], shapes: [mixed, pairs, twins, open] }), runs, (given) => {
    const widened = ({ ends: [low, high], values }, draw) => {
      const ends = [draw % 2 ? low : -Infinity, draw % 2 || draw % 3 ? Infinity : high];
      return { text: `[${ends}]`, ends, values: [...values, draw % 2 ? 50 : -50] };
    };
    const isWide = (e) => given.draws[0] % 3 === 0 && given.draws[e] > 600;
    const areas = given.areas.map((area, e) => (isWide(e) ? widened(area, given.draws[e]) : area));
    const { problem, defined } = realize({ ...given, areas });
    const bases = brute.basesOf(defined);

    /** The greatest regret of the low-regret basis, over all results of `query` or an even sample of them. */
    function worstAfter(query) {
      const lists = query.map((e) => areas[e].values);
      const count = lists.reduce((all, list) => all * list.length, 1);
      const outcomes =
        count <= MOST_OUTCOMES
          ? brute.product(lists)
          : range(MOST_OUTCOMES).map((i) =>
              lists.map((list, j) => list[((i * 7919 * (j + 3)) % 1009) % list.length]),
            );
      const regrets = outcomes.map((values) => {
        const shown = new Map(query.map((e, i) => [e, values[i]]));
        const ends = areas.map((area, e) => (shown.has(e) ? [shown.get(e), shown.get(e)] : area.ends));
        return brute.regretOf(
          solver.lowRegretBasis(solver.reveal(problem, shown)),
          bases,
          ends,
          given.maximize,
        );
      });
      return Math.max(...regrets);
    }
    check({
      ...given,
      areas,
      problem,
      worstAfter,
      elements: defined.elements,
      plan: solver.minimumCostQuery(problem),
    });
  });
}

describe.each(KIND_NAMES)("guarantees on %s matroids", (kind) => {
  test("the stakes left unmeasured bound the regret, and follow their formula", () => {
    forAllProblems(kind, 60, ({ problem, elements, areas, draws, worstAfter }) => {
      const stakes = solver.stakes(problem);
      const query = elements.filter((e) => draws[e] % 7 < 3);
      const left = elements.filter((e) => !query.includes(e));
      expect(worstAfter(query)).toBeLessThanOrEqual(left.reduce((sum, e) => sum + stakes.get(e), 0));
      for (const [e, { surelyIn, surelyOut }] of solver.thresholds(problem)) {
        const [low, high] = areas[e].ends;
        const [a, b] = [Math.min(surelyIn, surelyOut), Math.max(surelyIn, surelyOut)];
        expect(stakes.get(e)).toBe(Math.max(0, Math.min((high - low) / 2, high - a, b - low)) || 0);
      }
    });
  });

  test("a budget is kept, and so is its guarantee", () => {
    forAllProblems(kind, 100, ({ problem, costs, plan, worstAfter }) => {
      for (const budget of [0, 2, 5]) {
        const { query, cost, regret } = solver.budgetedQuery(problem, budget);
        expect([cost, cost <= budget]).toEqual([brute.total(query, costs), true]);
        expect(worstAfter(query)).toBeLessThanOrEqual(regret);
        if (plan.cost <= budget) expect({ query, regret }).toEqual({ query: plan.query, regret: 0 });
      }
    });
  });

  test("a tolerance is met, for no more than the plan costs, and for nothing if it is met now", () => {
    forAllProblems(kind, 60, ({ problem, costs, plan, worstAfter }) => {
      const today = worstAfter([]);
      for (const tolerance of [0, 0.5, 1.5, today]) {
        const { query, cost, regret } = solver.tolerantQuery(problem, tolerance);
        expect([cost, cost <= plan.cost, regret <= tolerance]).toEqual([
          brute.total(query, costs),
          true,
          true,
        ]);
        expect(worstAfter(query)).toBeLessThanOrEqual(regret);
        if (tolerance === 0) expect(cost).toBe(plan.cost);
        if (tolerance >= today) expect(cost).toBeLessThanOrEqual(0);
      }
    });
  });

  test("the trade-off falls from today's regret to none, by points that a budget reaches", () => {
    forAllProblems(kind, 25, ({ problem, costs, plan, worstAfter }) => {
      const points = solver.tradeOff(problem);
      if (costs.every((cost) => cost >= 0)) expect(points[0]).toEqual({ cost: 0, regret: worstAfter([]) });
      expect(points.at(-1)).toEqual({ cost: plan.cost, regret: 0 });
      points.slice(1).forEach(({ cost, regret }, i) => {
        expect([cost >= points[i].cost, regret < points[i].regret]).toEqual([true, true]);
        if (cost >= 0) expect(solver.budgetedQuery(problem, cost).regret).toBeLessThanOrEqual(regret);
      });
    });
  });

  test("what is skipped is never asked for, and the guarantee allows for that", () => {
    forAllProblems(kind, 40, ({ problem, elements, draws, worstAfter }) => {
      const skip = elements.filter((e) => draws[e] % 5 < 2);
      for (const [rounds, limits] of [
        [1, {}],
        [1, { budget: 3 }],
        [1, { tolerance: 1 }],
        [1, { batch: 2 }],
        [2, { batch: 1, budget: 3 }],
        [2, {}],
        [2, { budget: 4, tolerance: 0.5 }],
      ]) {
        const { query, cost, regret } = solver.roundQuery(problem, rounds, { ...limits, skip });
        expect([query.filter((e) => skip.includes(e)), cost <= (limits.budget ?? Infinity)]).toEqual([
          [],
          true,
        ]);
        expect(query.length).toBeLessThanOrEqual(limits.batch ?? Infinity);
        expect(worstAfter(query)).toBeLessThanOrEqual(regret);
      }
    });
  });
});

test("rounding breaks no guarantee, with ranges a few digits wide on large weights", () => {
  forAll(cases({ kind: "graphic", sizes: [4, 12], shapes: [open] }), 300, (description) => {
    const { problem: plain, truth } = realize(description);
    for (const scaled of [(x) => 1e9 + x * 2 ** -23, (x) => x * 0.1 + 0.7, (x) => x * 5e-324]) {
      const area = (e) => solver.interval(...description.areas[e].ends.map(scaled));
      const problem = { ...plain, area };
      const { query, regret } = solver.budgetedQuery(problem, 3);
      const after = solver.reveal(problem, new Map(query.map((e) => [e, scaled(truth[e])])));
      expect(solver.maximumRegret(after, solver.lowRegretBasis(after))).toBeLessThanOrEqual(regret);
    }
  });
});

test("a budget goes to one large stake rather than to a small one of better value", () => {
  const problem = listOf(["[0,100]", "50", "[49,51]"], 1, [10, 1, 0.1]);
  expect(solver.budgetedQuery(problem, 10)).toEqual({ query: [0], cost: 10, regret: 1 });
});

test("a guarantee that equals the tolerance meets it", () => {
  const problem = listOf(["[0,100]", "50", "[49,51]"], 1);
  expect(solver.tolerantQuery(problem, 1)).toEqual({ query: [0], cost: 1, regret: 1 });
});

test.each([-1, Number.NaN, "5", undefined])("a limit of %s is refused", (limit) => {
  const problem = listOf(["[0,1]"], 1);
  expect(thrownBy(() => solver.budgetedQuery(problem, limit)).message).toMatch(
    /budget must be a number from 0/,
  );
  expect(thrownBy(() => solver.tolerantQuery(problem, limit)).message).toMatch(/tolerance must be/);
  expect(thrownBy(() => solver.roundQuery(problem, limit)).message).toMatch(/rounds must be a whole number/);
});

test("a measurement with an error leaves what both it and the area allow", () => {
  const problem = listOf(["[0,4) u {6,9}"], 1);
  const after = (text) =>
    solver.formatArea(solver.reveal(problem, new Map([[0, solver.parseArea(text)]])).area(0));
  expect(["[1,2]", "(3,7]", "[4,6]"].map(after)).toEqual(["[1,2]", "(3,4) u {6}", "6"]);
  expect(thrownBy(() => after("[4,6)"))).toMatchObject({ code: "outside-area", element: 0 });
});

test("drawn weights lie in their areas, and depend on the seed alone", () => {
  const problem = listOf(["(0,1)", "{1,5}", "(-inf,inf)", "[1e308,inf)", "(1,2) u {7}", "3"], 1);
  const draws = range(50).map((seed) => solver.drawWeights(problem, seed));
  expect(draws.every((weights) => weights.every((weight, e) => problem.area(e).has(weight)))).toBe(true);
  expect([new Set(draws.map(String)).size, solver.drawWeights(problem, 7)]).toEqual([50, draws[7]]);
});
