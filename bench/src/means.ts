// Budgets, tolerances, rounds and audits. Each is held to its promise on one draw of true weights.
import assert from "node:assert/strict";
import * as solver from "@matroidal/solver";
import { inUnits } from "./measures.js";
import type { Workload } from "./problems.js";
import { assertOptimal, hiddenWeights } from "./verify.js";

type Problem = solver.Problem<number>;

const regretOf = (problem: Problem): number => solver.maximumRegret(problem, solver.lowRegretBasis(problem));

function after(problem: Problem, query: number[], truth: Float64Array): Problem {
  return solver.reveal(problem, new Map(query.map((element) => [element, truth[element]])));
}

export function budgetInUnits(workload: Workload): string[] {
  const budget = solver.minimumCostQuery(workload.build()).cost / 4;
  return inUnits(
    workload,
    (problem) => solver.budgetedQuery(problem, budget),
    (problem, { query, cost, regret }) =>
      assert(
        cost <= budget && regretOf(after(problem, query, hiddenWeights(problem, workload.size))) <= regret,
      ),
  );
}

export function toleranceInUnits(workload: Workload): string[] {
  const tolerance = regretOf(workload.build()) / 4;
  return inUnits(
    workload,
    (problem) => solver.tolerantQuery(problem, tolerance),
    (problem, { query, regret }) =>
      assert(
        regret <= tolerance &&
          regretOf(after(problem, query, hiddenWeights(problem, workload.size))) <= regret,
      ),
  );
}

export function roundInUnits(workload: Workload): string[] {
  return inUnits(
    workload,
    (problem) => solver.roundQuery(problem, 2),
    (problem, { query, cost }) => {
      const last = solver.roundQuery(after(problem, query, hiddenWeights(problem, workload.size)), 1);
      assert(cost + last.cost < solver.minimumCostQuery(problem).cost);
    },
  );
}

export function auditInUnits(workload: Workload): string[] {
  const truth = hiddenWeights(workload.build(), workload.size);
  const claims = new Map(truth.entries());
  return inUnits(
    workload,
    (problem) => solver.auditQuery(problem, claims),
    (problem, { query, basis }) => {
      assertOptimal(problem, basis, truth);
      assert.equal(solver.maximumRegret(after(problem, query, truth), basis), 0);
    },
  );
}
