import { laminar } from "@matroidal/laminar";
import * as solver from "@matroidal/solver";
import { checkMatroid } from "@matroidal/testkit";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { setsWithin } from "#support/limits";
import { cases, realize } from "#support/problems";
import { forAll, forAllAsync, thrownBy } from "#support/property";

const { mixed, pairs, twins } = areaShapes(3, 2);
/** Moves the areas so that they lie on both sides of 0, and often touch it. */
const SHIFT = 2;

function shifted({ pieces }) {
  const move = ({ low, high, lowOpen, highOpen }) =>
    solver.interval(low - SHIFT, high - SHIFT, { lowOpen, highOpen });
  return solver.union(...pieces.map(move));
}

/** With optional picks, a choice is any independent set that meets the leasts of nested limits. */
function optionalCases(kind) {
  const isSmall = ({ areas }) => areas.reduce((count, { values }) => count * values.length, 1) <= 600;
  return cases({ kind, sizes: [0, 5], shapes: [mixed, mixed, pairs, twins] }).filter(isSmall);
}

function setUp(description) {
  const { problem: plain, defined, truth } = realize(description);
  const { elements } = defined;
  const { areas, maximize, spec } = description;
  const hasLeasts = spec.kind === "laminar";
  const matroid = hasLeasts ? laminar(elements, spec.limits) : plain.matroid;
  const choices = hasLeasts
    ? setsWithin(spec.size, spec.limits)
    : brute.subsetsOf(elements).filter((set) => defined.isIndependent(set));
  const values = areas.map((area) => area.values.map((x) => x - SHIFT));
  const ends = areas.map((area) => area.ends.map((x) => x - SHIFT));
  return {
    ...description,
    problem: { ...plain, matroid, area: (e) => shifted(plain.area(e)), optional: true },
    truth: truth.map((x) => x - SHIFT),
    elements,
    choices,
    ends,
    worlds: brute.worldsOf(choices, values, maximize),
    regretOf: (basis, known = new Map()) => {
      const now = ends.map((pair, e) => (known.has(e) ? [known.get(e), known.get(e)] : pair));
      expect(choices).toContainEqual(basis);
      return brute.regretOf(basis, choices, now, maximize) + 0;
    },
  };
}

describe.each(["graphic", "laminar", "wrapped"])("optional picks on %s matroids", (kind) => {
  const check = (property) => forAll(optionalCases(kind), 80, (description) => property(setUp(description)));

  test("plans and counterexamples are those of the definitions", () =>
    check(({ problem, elements, worlds, choices, costs, maximize }) => {
      const subsets = brute.subsetsOf(elements);
      const feasible = subsets.filter((query) => brute.isFeasible(worlds, query));
      expect(subsets.filter((query) => solver.isFeasibleQuery(problem, query))).toEqual(feasible);
      const plan = solver.minimumCostQuery(problem);
      expect(feasible).toEqual(expect.arrayContaining([plan.query, ...solver.minimalQueries(problem)]));
      expect(plan.cost).toBe(Math.min(...feasible.map((query) => brute.total(query, costs))));

      for (const query of subsets.filter((subset) => !feasible.includes(subset))) {
        const { element, chosen, rejected } = solver.counterexample(problem, query);
        const holding = (weights) =>
          brute.optimalBases(choices, [...weights.values()], maximize).map((set) => set.includes(element));
        expect([[...chosen.keys()], [...rejected.keys()]]).toEqual([elements, elements]);
        expect(query.filter((e) => chosen.get(e) !== rejected.get(e))).toEqual([]);
        expect([holding(chosen).includes(false), holding(rejected).includes(true)]).toEqual([false, false]);
      }
    }));

  test("a certain choice holds nothing that it could do without", () =>
    check(({ problem, elements, worlds }) => {
      const always = (isIn) => (e) =>
        worlds.every(({ optimal }) => optimal.some((set) => set.includes(e) === isIn));
      expect(solver.colors(problem)).toEqual({
        blue: elements.filter(always(true)),
        red: elements.filter(always(false)),
      });
      const optimal = brute.alwaysOptimal(worlds);
      const fewest = Math.min(...optimal.map((set) => set.length));
      const expected = optimal.filter((set) => set.length === fewest);
      expect(expected.length > 0 ? expected : [undefined]).toContainEqual(
        solver.uniformlyOptimalBasis(problem),
      );
      const matroid = solver.uniformlyOptimalMatroid(problem);
      expect(brute.family(matroid ? brute.basesOf(matroid) : [])).toEqual(brute.family(expected));
      expect(matroid && checkMatroid(matroid, { trials: 3 })).toBeUndefined();
    }));

  test("thresholds are where an element breaks even, and rivals are real", () =>
    check(({ problem, elements, choices, ends, maximize }) => {
      const breakEven = (e, end) => {
        const weights = ends.map((pair, f) => (f === e ? 0 : pair[end]));
        const best = (isIn) =>
          Math[maximize ? "max" : "min"](
            ...choices.filter((set) => set.includes(e) === isIn).map((set) => brute.total(set, weights)),
          );
        return best(false) - best(true);
      };
      const [bestEnd, worstEnd] = maximize ? [1, 0] : [0, 1];
      const limits = elements.map((e) => ({
        surelyIn: breakEven(e, bestEnd),
        surelyOut: breakEven(e, worstEnd),
      }));
      expect([...solver.thresholds(problem)]).toEqual([...limits.entries()]);
      expect([...solver.stakes(problem).keys()]).toEqual(elements);
      const explanations = elements.map((e) => solver.explain(problem, e));
      expect(explanations).toMatchObject(limits);
      expect(explanations.map(({ verdict }) => verdict)).toEqual(solver.survey(problem).verdicts);
      for (const { inRival, outRival, surelyIn, surelyOut } of explanations) {
        // Without a rival, the element contends with an empty place, or with nothing.
        const limitBy = (rival, end, limit) => ends[rival]?.[end] ?? (Number.isFinite(limit) ? 0 : limit);
        expect([limitBy(inRival, bestEnd, surelyIn), limitBy(outRival, worstEnd, surelyOut)]).toEqual([
          surelyIn,
          surelyOut,
        ]);
      }
    }));

  test("regrets are exact, and guarantees hold", () =>
    check(({ problem, choices, worlds, truth, regretOf }) => {
      expect(choices.map((set) => solver.maximumRegret(problem, set))).toEqual(
        choices.map((set) => regretOf(set)),
      );
      const { query, regret } = solver.budgetedQuery(problem, 3);
      for (const { weights } of worlds.filter((_, i) => i % 37 === 0)) {
        const known = new Map(query.map((e) => [e, weights[e]]));
        expect(regretOf(solver.lowRegretBasis(solver.reveal(problem, known)), known)).toBeLessThanOrEqual(
          regret,
        );
      }
      const known = new Map(query.map((e) => [e, truth[e]]));
      const inquiry = new solver.Inquiry(problem, known);
      expect(inquiry.choice().regret).toBe(regretOf(inquiry.choice().basis, known));
      expect(solver.minimumCostQuery(inquiry.undecided())).toEqual(solver.minimumCostQuery(inquiry.problem));
    }));

  test("measuring in turn, and an audit, end with a certain choice", () =>
    forAllAsync(fc.tuple(optionalCases(kind), fc.constantFrom(1, 2)), 80, async ([description, batch]) => {
      const { problem, truth, regretOf } = setUp(description);
      const valuesOf = (query) => query.map((e) => [e, truth[e]]);
      const { basis, measured } = await solver.measureUntilCertain(
        problem,
        (asked) => asked.map((e) => truth[e]),
        { batch },
      );
      expect(regretOf(basis, measured)).toBe(0);
      const audit = solver.auditQuery(problem, new Map(truth.entries()));
      expect(regretOf(audit.basis, new Map(valuesOf(audit.query)))).toBe(0);

      const known = new Map();
      const next = () => solver.nextQuery(problem, known).query;
      for (let query = next(); query.length > 0; query = next())
        for (const [e, value] of valuesOf(query)) known.set(e, value);
      expect(regretOf(solver.uniformlyOptimalBasis(solver.reveal(problem, known)), known)).toBe(0);
    }));

  test.each([true, false])("a reserve is the best single replacement, with optional: %s", (optional) =>
    check(({ problem, choices, ends, draws, maximize }) => {
      const rank = Math.max(...choices.map((set) => set.length));
      const allowed = choices.filter((set) => optional || set.length === rank);
      const middles = ends.map(([low, high]) => ((maximize ? -1 : 1) * (low + high)) / 2);
      const asked = { ...problem, optional };
      for (const given of [undefined, allowed[(draws[0] ?? 0) % allowed.length]]) {
        const basis = given ?? solver.lowRegretBasis(asked);
        const found = solver.reserves(asked, given);
        expect([...found.keys()]).toEqual(basis);
        for (const [e, { element, extra }] of found) {
          const staying = basis.filter((f) => f !== e);
          const repairs = allowed.filter(
            (set) => !set.includes(e) && set.length <= basis.length && staying.every((f) => set.includes(f)),
          );
          const extraOf = (set) => brute.total(set, middles) - brute.total(basis, middles);
          expect(extra).toBe(Math.min(...repairs.map(extraOf)));
          const repaired = [...staying, ...(element === undefined ? [] : [element])].sort();
          if (extra === Infinity) expect(element).toBeUndefined();
          else expect(repairs.filter((set) => extraOf(set) === extra)).toContainEqual(repaired);
        }
      }
    }),
  );
});

test("a sure loss is left out, and the one that may pay is measured", () => {
  const areas = {
    sure: solver.interval(40, 90),
    loss: solver.interval(-90, -30),
    open: solver.interval(-20, 30),
  };
  const problem = {
    matroid: uniform(Object.keys(areas), 3),
    area: (e) => areas[e],
    maximize: true,
    optional: true,
  };
  expect(solver.survey(problem)).toMatchObject({ query: ["open"], verdicts: ["in", "out", "measure"] });
  expect(solver.simulate(new solver.Inquiry(problem), ["one at a time"]).means).toEqual([
    { cost: 1, rounds: 1, regret: 0 },
  ]);
  expect(thrownBy(() => solver.survey({ ...problem, optional: "yes" })).message).toContain("`optional`");
});
