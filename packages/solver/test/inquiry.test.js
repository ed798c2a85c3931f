import {
  Inquiry,
  interval,
  lowRegretBasis,
  minimumCostQuery,
  oneOf,
  parseArea,
  reveal,
  simulate,
} from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { cases, realize } from "#support/problems";
import { forAll, range, thrownBy } from "#support/property";

const { mixed, pairs, twins, open } = areaShapes(5, 4);
const listOf = (areas, k, costs) => ({
  matroid: uniform(range(areas.length), k),
  area: (e) => parseArea(areas[e]),
  cost: costs && ((e) => costs[e]),
});
const endsOf = ({ problem }) =>
  problem.matroid.elements.map((e) => [problem.area(e).low, problem.area(e).high]);

describe.each(["graphic", "uniform", "transversal"])("on %s matroids", (kind) => {
  const problems = cases({ kind, sizes: [0, 7], shapes: [mixed, pairs, twins, open] });

  test("the plan and the choice are those of the revealed problem", () =>
    forAll(problems, 40, (given) => {
      const { problem, defined, truth } = realize(given);
      const measured = new Map(truth.flatMap((weight, e) => (given.draws[e] % 3 ? [] : [[e, weight]])));
      const inquiry = new Inquiry(problem, measured);
      const cost = (e) => (measured.has(e) ? 0 : given.costs[e]);
      expect(inquiry.survey()).toMatchObject(minimumCostQuery({ ...reveal(problem, measured), cost }));
      const { basis, regret } = inquiry.choice();
      const bases = brute.basesOf(defined);
      expect(bases).toContainEqual(basis);
      expect(regret).toBe(brute.regretOf(basis, bases, endsOf(inquiry), given.maximize) + 0);
    }));

  test("a guarantee holds although the measurements have errors", () =>
    forAll(problems, 40, (given) => {
      const { problem, defined } = realize(given);
      const error = [0.25, 0.5, 1.5][(given.draws[0] ?? 0) % 3];
      const means = [{}, { budget: 4 }, { tolerance: 1 }][(given.draws[1] ?? 0) % 3];
      const { query, regret } = new Inquiry(problem, new Map(), { accuracy: () => error }).round(means);
      const bases = brute.basesOf(defined);
      for (let outcome = 0; outcome < 25; outcome++) {
        const read = (e) => {
          const [{ values }, pick] = [given.areas[e], (outcome * 7919 * (e + 3)) % 1009];
          const value = values[pick % values.length] + error * ((pick % 5) / 2 - 1);
          return [e, interval(value - error, value + error)];
        };
        const after = new Inquiry(problem, new Map(query.map(read)));
        const found = brute.regretOf(after.choice().basis, bases, endsOf(after), given.maximize);
        expect(found).toBeLessThanOrEqual(regret);
      }
    }));

  test("paying never worsens the guarantee, and the choice then obeys the verdicts", () =>
    forAll(problems, 60, (given) => {
      const { problem, defined } = realize(given);
      const error = [0, 0.5, 1.5, 3][(given.draws[0] ?? 0) % 4];
      const before = new Inquiry(problem, new Map(), { accuracy: () => error });
      const today = before.choice();
      for (const means of [{}, { budget: 3 }, { batch: 2 }, { rounds: 2 }])
        expect(before.round(means).regret).toBeLessThanOrEqual(today.regret);

      const bases = brute.basesOf(defined);
      for (let outcome = 0; outcome < 15; outcome++) {
        const pickOf = (e) => (outcome * 7919 * (e + 3)) % 1009;
        const read = (e) => {
          const { values } = given.areas[e];
          const value = values[pickOf(e) % values.length] + error * ((pickOf(e) % 3) - 1);
          return [e, interval(value - error, value + error)];
        };
        const after = new Inquiry(
          problem,
          new Map(defined.elements.filter((e) => pickOf(e) % 7 < 4).map(read)),
        );
        const { basis, regret, isKept = false } = after.choice();
        const regretOf = (set) => brute.regretOf(set, bases, endsOf(after), given.maximize) + 0;
        expect(bases).toContainEqual(basis);
        expect(regret).toBe(regretOf(basis));
        expect(regret).toBeLessThanOrEqual(regretOf(today.basis));
        expect(isKept).toBe(regret < regretOf(lowRegretBasis(after.problem)));
        const disobeys = (verdict, e) => verdict === (basis.includes(e) ? "out" : "in");
        expect(after.survey().verdicts.filter(disobeys)).toEqual([]);
      }
    }));
});

test("errors that still tell a few weights apart cost no certainty", () => {
  const problem = { ...listOf(["1", "1"], 1), area: (e) => oneOf(e, 10 + e) };
  const regretWith = (error) => new Inquiry(problem, new Map(), { accuracy: () => error }).round({}).regret;
  expect([regretWith(4.9), regretWith(5) > 0]).toEqual([0, true]);
});

test("a miss throws unless it is accepted, and is then listed", () => {
  const problem = listOf(["1-3", "2-4", "5-6"], 1);
  const measured = new Map([
    [2, 0],
    [1, interval(3.5, 4.5)],
    [0, 9],
  ]);
  expect(thrownBy(() => new Inquiry(problem, measured, { acceptOutside: (e) => e > 0 })).element).toBe(0);
  const inquiry = new Inquiry(problem, measured, { acceptOutside: true });
  expect([inquiry.missed, inquiry.inexact, inquiry.choice().basis]).toEqual([[0, 2], [1], [2]]);
});

test("the first choice is kept where the new midpoints would risk more", () => {
  const narrow = new Inquiry(listOf(["4-6", "0-12", "1-20"], 1), new Map([[1, interval(0, 9.5)]]));
  expect(lowRegretBasis(narrow.problem)).toEqual([1]);
  expect({ ...narrow.choice() }).toEqual({ basis: [0], regret: 6, isCertain: false, isKept: true });
  expect(narrow.round({ tolerance: 6 })).toEqual({ query: [], cost: 0, regret: 6 });
  expect([narrow.tradeOff()[0], [...narrow.reserves()]]).toEqual([
    { cost: 0, regret: 6 },
    [[0, { element: 1, extra: -0.25 }]],
  ]);
});

test("amounts are added as decimals", () => {
  const inquiry = new Inquiry(listOf(["0.1-0.7", "0.2-0.1e1", "0"], 2, [0.1, 0.2, -0.3]));
  expect([inquiry.costOf([0, 1, 2]), inquiry.weightOf([0, 1])]).toEqual([0, { low: 0.3, high: 1.7 }]);
});

test("simulated ways stay within their guarantees, and above hindsight", () => {
  const inquiry = new Inquiry(listOf(["0-9", "1-7", "2-12", "3-8", "6-9"], 2, [3, 1, 2, 2, 1]));
  const [some, first] = [inquiry.round({ budget: 4 }), inquiry.round({ rounds: 2 })];
  const ways = [some, { query: first.query, rounds: 2 }, "one at a time", "hindsight"];
  const [budgeted, inTwo, oneByOne, floor] = simulate(inquiry, ways).means;
  expect(budgeted).toMatchObject({ cost: some.cost, rounds: 1 });
  expect(budgeted.regret).toBeLessThanOrEqual(some.regret);
  expect([inTwo.regret, inTwo.cost >= floor.cost, oneByOne.cost >= floor.cost]).toEqual([0, true, true]);
  expect(inTwo.cost).toBeLessThan(inquiry.survey().cost);
});
