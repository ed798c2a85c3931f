import * as solver from "@matroidal/solver";
import { checkMatroid } from "@matroidal/testkit";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { KIND_NAMES } from "#support/matroids";
import { cases, realize } from "#support/problems";
import { forAll } from "#support/property";

const { mixed, pairs, twins } = areaShapes(3, 2);
const MOST_WORLDS = 3000;

function forAllSmall(kind, check) {
  const small = cases({ kind, sizes: [0, 6], shapes: [mixed, mixed, pairs, twins] }).filter(
    ({ areas }) => areas.reduce((count, { values }) => count * values.length, 1) <= MOST_WORLDS,
  );
  forAll(small, kind === "wrapped" ? 300 : 100, (description) => {
    const { problem, defined, truth } = realize(description);
    const bases = brute.basesOf(defined);
    const values = description.areas.map((area) => area.values);
    const worlds = brute.worldsOf(bases, values, description.maximize);
    check({ ...description, problem, truth, elements: defined.elements, defined, bases, worlds });
  });
}

describe.each(KIND_NAMES)("on %s matroids, as the definitions have it", (kind) => {
  test("feasible, minimal and cheapest queries", () => {
    forAllSmall(kind, ({ problem, elements, worlds, costs }) => {
      const subsets = brute.subsetsOf(elements);
      const feasible = subsets.filter((query) => brute.isFeasible(worlds, query));
      expect(subsets.filter((query) => solver.isFeasibleQuery(problem, query))).toEqual(feasible);

      const isWithin = (part, whole) => part !== whole && part.every((e) => whole.includes(e));
      const minimal = feasible.filter((query) => !feasible.some((other) => isWithin(other, query)));
      expect(brute.family([...solver.minimalQueries(problem)])).toEqual(brute.family(minimal));

      const plan = solver.minimumCostQuery(problem);
      expect(feasible).toContainEqual(plan.query);
      expect(plan.cost).toBe(brute.total(plan.query, costs));
      expect(plan.cost).toBe(Math.min(...feasible.map((query) => brute.total(query, costs))));

      const isWitness = (...set) => feasible.every((query) => set.some((e) => query.includes(e)));
      const others = elements.filter((e) => !isWitness(e));
      const cliques = others.map((e) => others.filter((f) => f === e || isWitness(e, f)));
      expect(plan.core).toEqual(elements.filter((e) => isWitness(e)));
      expect(plan.groups).toEqual(
        cliques.filter((clique, i) => clique.length > 1 && clique[0] === others[i]),
      );
    });
  });

  test("counterexamples", () => {
    forAllSmall(kind, ({ problem, elements, worlds, bases, areas, maximize }) => {
      for (const query of brute.subsetsOf(elements)) {
        const proof = solver.counterexample(problem, query);
        expect(proof === undefined).toBe(brute.isFeasible(worlds, query));
        if (!proof) continue;
        const [chosen, rejected] = [proof.chosen, proof.rejected].map((map) =>
          elements.map((e) => map.get(e)),
        );
        const holding = (weights) =>
          brute.optimalBases(bases, weights, maximize).map((b) => b.includes(proof.element));
        expect(elements.every((e) => areas[e].has(chosen[e]) && areas[e].has(rejected[e]))).toBe(true);
        expect(query.every((e) => chosen[e] === rejected[e])).toBe(true);
        expect([holding(chosen).includes(false), holding(rejected).includes(true)]).toEqual([false, false]);
      }
    });
  });

  test("colours and uniformly optimal bases, before and after a revelation", () => {
    forAllSmall(kind, ({ problem: unrevealed, elements, worlds: all, truth, draws }) => {
      for (const measured of [[], elements.filter((e) => draws[e] > 300)]) {
        const problem = solver.reveal(unrevealed, new Map(measured.map((e) => [e, truth[e]])));
        const worlds = all.filter(({ weights }) => measured.every((e) => weights[e] === truth[e]));
        const always = (isIn) => (e) =>
          worlds.every(({ optimal }) => optimal.some((b) => b.includes(e) === isIn));
        expect(solver.colors(problem)).toEqual({
          blue: elements.filter(always(true)),
          red: elements.filter(always(false)),
        });

        const expected = brute.alwaysOptimal(worlds);
        const [basis, matroid] = [
          solver.uniformlyOptimalBasis(problem),
          solver.uniformlyOptimalMatroid(problem),
        ];
        expect(expected.length > 0 ? expected : [undefined]).toContainEqual(basis);
        expect(brute.family(matroid ? brute.basesOf(matroid) : [])).toEqual(brute.family(expected));
        expect(matroid && checkMatroid(matroid, { trials: 3 })).toBeUndefined();
      }
    });
  });

  test("thresholds, verdicts and explanations", () => {
    forAllSmall(kind, ({ problem, elements, bases, worlds, areas, maximize }) => {
      const found = solver.thresholds(problem);
      const { verdicts, ...plan } = solver.survey(problem);
      expect(plan).toEqual(solver.minimumCostQuery(problem));
      const [bestEnd, worstEnd] = maximize ? [1, 0] : [0, 1];
      // The weight of e at which the best basis with it ties with the best without.
      const breakEven = (e, end) => {
        const weights = areas.map(({ ends }, f) => (f === e ? 0 : ends[end]));
        const best = (isIn) => {
          const totals = bases.filter((b) => b.includes(e) === isIn).map((b) => brute.total(b, weights));
          return maximize ? Math.max(...totals) : Math.min(...totals);
        };
        return best(false) - best(true);
      };
      for (const e of elements) {
        const limits = { surelyIn: breakEven(e, bestEnd), surelyOut: breakEven(e, worstEnd) };
        const { inRival, outRival, ...explanation } = solver.explain(problem, e);
        const group = plan.groups.find((members) => members.includes(e)) ?? [];
        expect(found.get(e)).toEqual(limits);
        expect(explanation).toEqual({ ...limits, verdict: verdicts[e], group });
        expect([verdicts[e] === "measure", verdicts[e] === "group"]).toEqual([
          plan.core.includes(e),
          group.length > 0,
        ]);
        const rivalEnds = [areas[inRival]?.ends[bestEnd], areas[outRival]?.ends[worstEnd]];
        expect(rivalEnds).toEqual(
          Object.values(limits).map((limit) => (Number.isFinite(limit) ? limit : undefined)),
        );
      }
      const obeys = (basis) => elements.every((e) => verdicts[e] !== (basis.includes(e) ? "out" : "in"));
      expect(worlds.every(({ optimal }) => optimal.some(obeys))).toBe(true);
    });
  });

  test("regret", () => {
    forAllSmall(kind, ({ problem, bases, areas, maximize, draws }) => {
      for (const unbounded of [false, true]) {
        const widen = ([low, high], draw) => [draw % 7 ? low : -Infinity, draw % 5 ? high : Infinity];
        const ends = areas.map((area, e) => (unbounded ? widen(area.ends, draws[e]) : area.ends));
        const asked = unbounded ? { ...problem, area: (e) => solver.interval(...ends[e]) } : problem;
        const regrets = bases.map((basis) => brute.regretOf(basis, bases, ends, maximize));
        expect(bases.map((basis) => solver.maximumRegret(asked, basis))).toEqual(regrets);
        expect(solver.maximumRegret(asked, solver.lowRegretBasis(asked))).toBeLessThanOrEqual(
          2 * Math.min(...regrets),
        );
      }
    });
  });
});
