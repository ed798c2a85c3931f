import { graphic } from "@matroidal/graphic";
import * as solver from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import { between, forAll, listOf, range, thrownBy } from "#support/property";

const { interval, minimumCostQuery, oneOf } = solver;
const pair = { matroid: uniform(["a", "b"], 1), area: () => interval(0, 1) };
const withAreas = (...areas) => ({ matroid: uniform(range(areas.length), 1), area: (e) => areas[e] });

test.each([
  ["NaN", { area: (e) => interval(e === "b" ? Number.NaN : 0, 1) }, "invalid-area"],
  ["low above high", { area: (e) => interval(e === "b" ? 2 : 0, 1) }, "invalid-area"],
  ["an empty area", { area: (e) => (e === "b" ? oneOf() : oneOf(1)) }, "invalid-area"],
  ["a missing area", { area: (e) => (e === "b" ? undefined : oneOf(1)) }, "invalid-area"],
  ["an infinite cost", { cost: (e) => (e === "b" ? Infinity : 1) }, "invalid-cost"],
  ["a duplicate", { matroid: { elements: ["b", "b"], isIndependent: () => true } }, "duplicate-element"],
])("%s is an error that names the element", (_, change, code) => {
  const error = thrownBy(() => minimumCostQuery({ ...pair, ...change }));
  expect(error).toMatchObject({
    name: "MatroidalError",
    code,
    element: "b",
    message: expect.stringContaining('"b"'),
  });
});

test("elements and values that do not belong are refused", () => {
  expect(thrownBy(() => solver.isFeasibleQuery(pair, ["z"]))).toMatchObject({
    code: "unknown-element",
    element: "z",
  });
  expect(thrownBy(() => solver.reveal(pair, new Map([["z", 0]]))).code).toBe("unknown-element");
  expect(thrownBy(() => solver.reveal(pair, new Map([["a", 2]]))).message).toMatch(/"a".*\[0,1\].*void/);
  expect(thrownBy(() => solver.maximumRegret(pair, [])).message).toMatch(/needs a basis/);
});

test("an oracle's error is passed on, and an answer that is no boolean is refused", () => {
  const asking = (isIndependent) => () =>
    minimumCostQuery({ ...pair, matroid: { elements: [1, 2], isIndependent } });
  const own = new RangeError("mine");
  const fail = () => {
    throw own;
  };
  expect(thrownBy(asking(fail))).toBe(own);
  expect(thrownBy(asking(async () => fail())).message).toMatch(/promise/);
  expect(thrownBy(asking(() => 1))).toMatchObject({
    code: "invalid-oracle",
    message: expect.stringMatching(/boolean/),
  });
});

test("an oracle that is no matroid ends in an answer or a typed error", () => {
  const nonsense = fc.tuple(listOf(fc.boolean(), 128), listOf(areaShapes(4, 2).mixed, 7), between(0, 1));
  forAll(nonsense, 400, ([answers, areas, drift]) => {
    let calls = 0;
    const isIndependent = (set) =>
      answers[(set.reduce((mask, e) => mask | (1 << e), 0) + drift * calls++) % 128];
    const problem = {
      matroid: { elements: range(7), isIndependent },
      area: (e) => solver.parseArea(areas[e].text),
    };
    const adaptive = () => {
      const run = solver.adaptiveQueries(problem);
      for (let step = run.next(); !step.done; ) step = run.next(areas[step.value].values[0]);
    };
    for (const action of [
      () => minimumCostQuery(problem),
      () => solver.counterexample(problem, [0, 1, 2, 3]),
      adaptive,
    ]) {
      try {
        action();
      } catch (error) {
        expect(error.name).toBe("MatroidalError");
      }
    }
  });
});

test("a caller's own area works, counterexamples included", () => {
  const evens = (low, high) => ({
    low,
    high,
    has: (x) => x >= low && x <= high && x % 2 === 0,
    meets: (from, to) => Math.max(2 * Math.floor(from / 2) + 2, low) < Math.min(to, high + 1),
  });
  expect(minimumCostQuery(withAreas(evens(2, 4), evens(2, 4))).groups).toEqual([[0, 1]]);
  const problem = withAreas(interval(37, 39), solver.union(evens(0, Infinity), oneOf(-1)));
  expect(minimumCostQuery(problem).core).toEqual([0, 1]);
  expect(solver.counterexample(problem, [1]).chosen).toEqual(
    new Map([
      [0, 37],
      [1, 38],
    ]),
  );
});

test("weights are only compared, so extremes and neighbouring numbers are told apart", () => {
  const [huge, next] = [Number.MAX_VALUE, 1 + Number.EPSILON];
  expect(minimumCostQuery(withAreas(interval(-huge, huge), interval(huge, Infinity))).query).toEqual([]);
  expect(minimumCostQuery(withAreas(interval(0, next), interval(1, 2))).query).toEqual([0, 1]);
  expect(minimumCostQuery(withAreas(interval(-1, 0), interval(-0, 1))).query).toEqual([]);
  const unbounded = withAreas(interval(-Infinity, Infinity), interval(-Infinity, Infinity));
  expect([...solver.counterexample(unbounded, [0]).chosen.values()].every(Number.isFinite)).toBe(true);
  const far = withAreas(solver.parseArea("(0,inf)"), solver.parseArea("(1e308,inf)"));
  expect(solver.counterexample(far, [1]).rejected.get(0)).toBeGreaterThan(1e308);
  const tight = withAreas(interval(1, next), interval(1, next));
  expect(solver.counterexample(tight, []).element).toBe(0);
  expect(thrownBy(() => solver.counterexample(tight, [0])).code).toBe("not-representable");
});

test("minimal queries come one at a time out of 2^100", () => {
  const matroid = graphic(range(200), (e) => [e >> 1, (e >> 1) + 1]);
  const [first, second] = solver.minimalQueries({ matroid, area: () => oneOf(0, 1) });
  expect([first.length, first.at(-1), second.at(-1)]).toEqual([100, 199, 198]);
});

test("frozen inputs are accepted, and an oracle may scramble its argument", () => {
  const matroid = Object.freeze({
    elements: Object.freeze([3, 1, 2]),
    isIndependent: (set) => set.splice(0).length < 2,
  });
  const problem = Object.freeze({ matroid, area: (e) => Object.freeze(interval(e, e + 1.5)) });
  expect(minimumCostQuery(problem).query).toEqual([1, 2]);
});

test("a bare oracle with intervals is asked at most 6m + 3r log r times", () => {
  const [size, nodes] = [900, 300];
  const shipped = graphic(range(size), (e) => [e % nodes, (e * e * 31 + (e >> 3) + 1) % nodes]);
  const area = (e) => interval(((e * 7919) % 1000) + 1, (((e * 7919) % 1000) + 1) * (1 + (e % 4) / 10));
  let calls = 0;
  const isIndependent = (set) => ++calls > 0 && shipped.isIndependent(set);
  expect(minimumCostQuery({ matroid: { ...shipped, isIndependent }, area })).toEqual(
    minimumCostQuery({ matroid: shipped, area }),
  );
  expect(calls).toBeGreaterThan(size);
  expect(calls).toBeLessThanOrEqual(6 * size + 3 * (nodes - 1) * Math.log2(nodes - 1));
});

test.each([{ maximize: "false" }, { maximise: true }])("%o is refused rather than guessed at", (option) => {
  expect(thrownBy(() => minimumCostQuery({ ...pair, ...option })).code).toBe("invalid-argument");
});

test.each(["union", "intersection"])("%s, given matroids, says that it is for areas", (name) => {
  const matroid = { elements: [1, 2], isIndependent: (subset) => subset.length <= 1 };
  expect(thrownBy(() => solver[name](matroid, matroid)).message).toContain(`${name} is for areas`);
});
