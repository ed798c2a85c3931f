import * as solver from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { KIND_NAMES } from "#support/matroids";
import { cases, realize } from "#support/problems";
import { between, forAll, thrownBy } from "#support/property";

const { mixed, pairs, twins, open } = areaShapes(5, 4);
const valuesOf = (list, truth) => new Map(list.map((e) => [e, truth[e]]));

function runAdaptively(problem, truth) {
  const run = solver.adaptiveQueries(problem);
  const asked = [];
  let step = run.next();
  for (; !step.done; step = run.next(truth[step.value])) asked.push(step.value);
  return { asked, basis: step.value };
}

/** Follows `nextQuery` from the values `given`, measuring only the last element that it offers each time. */
function runStatelessly(problem, truth, given = []) {
  const asked = [...given];
  for (;;) {
    const { query } = solver.nextQuery(problem, valuesOf(asked, truth));
    if (query.length === 0) return asked;
    expect(asked).not.toContain(query.at(-1));
    asked.push(query.at(-1));
  }
}

function expectNeeded(problem, truth, asked, from = 0) {
  for (let i = from; i < asked.length; i++) {
    if (problem.cost(asked[i]) < 0) continue;
    const now = solver.reveal(problem, valuesOf(asked.slice(0, i), truth));
    const { blue, red } = solver.colors(now);
    expect([...blue, ...red]).not.toContain(asked[i]);
    expect(now.area(asked[i]).low).toBeLessThan(now.area(asked[i]).high);
  }
}

/** The bases that cannot lose once `measured` show their true weights. */
function certainBases(bases, { areas, maximize }, truth, measured) {
  const ends = areas.map((area, e) => (measured.includes(e) ? [truth[e], truth[e]] : area.ends));
  return bases.filter((basis) => brute.regretOf(basis, bases, ends, maximize) === 0);
}

describe.each(KIND_NAMES)("one at a time on %s matroids", (kind) => {
  test("ends with a certain basis, and asks for nothing certain or coloured", () => {
    forAll(cases({ kind, sizes: [0, 8], shapes: [mixed, pairs, twins, open] }), 120, (description) => {
      const { problem, defined, truth } = realize(description);
      const bases = brute.basesOf(defined);
      const { asked, basis } = runAdaptively(problem, truth);
      expect(certainBases(bases, description, truth, asked)).toContainEqual(basis);
      expect(new Set(asked).size).toBe(asked.length);
      expectNeeded(problem, truth, asked);

      const outOfTurn = defined.elements.filter((e) => description.draws[e] > 700);
      const stateless = runStatelessly(problem, truth, outOfTurn);
      expect(certainBases(bases, description, truth, stateless)).not.toEqual([]);
      expectNeeded(problem, truth, stateless, outOfTurn.length);
    });
  });

  test("pays at most twice the best in hindsight, with open intervals and single values", () => {
    forAll(cases({ kind, sizes: [2, 7], shapes: [open], costs: between(1, 6) }), 100, (description) => {
      const { problem, defined, truth } = realize(description);
      const bases = brute.basesOf(defined);
      const costOf = (set) => brute.total(set, description.costs);
      const isEnough = (set) => certainBases(bases, description, truth, set).length > 0;
      const best = Math.min(...brute.subsetsOf(defined.elements).filter(isEnough).map(costOf));
      expect(costOf(runAdaptively(problem, truth).asked)).toBeLessThanOrEqual(2 * best);
      expect(costOf(runStatelessly(problem, truth))).toBeLessThanOrEqual(2 * best);
    });
  });

  test("lists as unavoidable exactly what every sufficient set holds, whatever the true weights", () => {
    const small = areaShapes(3, 2);
    forAll(cases({ kind, sizes: [2, 4], shapes: [small.mixed, small.open] }), 40, (description) => {
      const { problem, defined } = realize(description);
      const bases = brute.basesOf(defined);
      const worlds = brute.product(description.areas.map((area) => area.values));
      const allBut = (e) => defined.elements.filter((f) => f !== e);
      const isUnavoidable = (e) =>
        worlds.every((truth) => certainBases(bases, description, truth, allBut(e)).length === 0);
      const { query, unavoidable } = solver.nextQuery(problem, new Map());
      expect(unavoidable ? query : []).toEqual(defined.elements.filter(isUnavoidable));
    });
  });

  test("stays right on problems large enough to measure several between fresh looks", () => {
    const large = areaShapes(12, 8);
    forAll(
      cases({
        kind,
        sizes: /bare|incremental/.test(kind) ? [17, 18] : [30, 70],
        shapes: [large.mixed, large.open],
      }),
      8,
      (description) => {
        if (kind === "wrapped" && /bare|incremental/.test(JSON.stringify(description.spec))) return;
        const { problem, truth } = realize(description);
        const { asked, basis } = runAdaptively(problem, truth);
        expect(solver.maximumRegret(solver.reveal(problem, valuesOf(asked, truth)), basis)).toBe(0);
        expectNeeded(problem, truth, asked);
      },
    );
  });
});

test("a dear element is measured once its cheap rivals have cost as much", () => {
  // The first element alone settles it, while each rival looks like the better buy.
  const elements = Array.from({ length: 40 }, (_, i) => i);
  const problem = {
    matroid: uniform(elements, 1),
    area: (e) => solver.parseArea(e === 0 ? "(0,10)" : "(5,20)"),
    cost: (e) => (e === 0 ? 3 : 1),
  };
  const truth = elements.map((e) => (e === 0 ? 1 : 15));
  expect(brute.total(runAdaptively(problem, truth).asked, elements.map(problem.cost))).toBeLessThanOrEqual(6);
  expect(brute.total(runStatelessly(problem, truth), elements.map(problem.cost))).toBeLessThanOrEqual(6);
});

test("a value outside its area, or none, is refused", () => {
  for (const [value, code] of [
    [7, "outside-area"],
    [undefined, "invalid-argument"],
  ]) {
    const run = solver.adaptiveQueries({
      matroid: uniform(["a", "b"], 1),
      area: () => solver.interval(0, 1),
    });
    const element = run.next().value;
    expect(thrownBy(() => run.next(value))).toMatchObject({ code, element });
  }
});
