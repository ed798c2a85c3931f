// Each way of measuring, played out on made-up true weights.
import type { Study } from "@matroidal/io";
import * as solver from "@matroidal/solver";
import { totalOf } from "./layout.js";

type Problem = solver.Problem<number>;
export type Truth = ReadonlyMap<number, number>;

/** What one way took and left on one draw. */
export interface Outcome {
  readonly cost: number;
  readonly rounds: number;
  readonly regret: number;
}

/** A large problem takes longer, and varies less between draws. */
export function drawsFor(study: Study): number {
  const size = study.undecided().matroid.elements.length;
  return size <= 500 ? 40 : size <= 5000 ? 12 : size <= 50_000 ? 4 : 2;
}

export function drawTruth(problem: Problem, seed: number): Truth {
  const weights = solver.drawWeights(problem, seed);
  return new Map(problem.matroid.elements.map((row, index) => [row, weights[index]]));
}

/** Measures `first`, and plans each further round on what that shows. */
export function inRounds(problem: Problem, truth: Truth, first: readonly number[], rounds: number): Outcome {
  const shown = new Map<number, number>();
  let [now, used] = [problem, 0];
  for (let left = rounds; left > 0; left--) {
    const query = left === rounds ? first : solver.roundQuery(now, left).query;
    if (query.length === 0) break;
    used++;
    for (const row of query) shown.set(row, truth.get(row) ?? Number.NaN);
    now = { ...solver.reveal(problem, shown), cost: (row) => (shown.has(row) ? 0 : costIn(problem, row)) };
  }
  const cost = totalOf([...shown.keys()], (row) => costIn(problem, row));
  return { cost, rounds: used, regret: solver.maximumRegret(now, solver.lowRegretBasis(now)) };
}

export function oneAtATime(problem: Problem, truth: Truth): Outcome {
  const run = solver.adaptiveQueries(problem);
  let [cost, rounds] = [0, 0];
  for (let step = run.next(); !step.done; step = run.next(truth.get(step.value) ?? Number.NaN)) {
    cost += costIn(problem, step.value);
    rounds++;
  }
  return { cost, rounds, regret: 0 };
}

/** The cheapest proof for someone who knew the truth, unless the audit is too large. */
export function inHindsight(problem: Problem, truth: Truth): Outcome | undefined {
  try {
    const { query, cost } = solver.auditQuery(problem, truth);
    return { cost, rounds: Math.min(query.length, 1), regret: 0 };
  } catch (error) {
    if (solver.isMatroidalError(error) && error.code === "invalid-argument") return undefined;
    throw error;
  }
}

function costIn(problem: Problem, row: number): number {
  return problem.cost?.(row) ?? 1;
}
