// All that the page shows of a problem, worked out once per change.
import { afterMeasuring, type TableProblem } from "@matroidal/io";
import * as solver from "@matroidal/solver";

export interface Study {
  /** The table before any measuring. */
  readonly table: TableProblem;
  readonly measured: ReadonlyMap<number, number>;
  /** The table with the measured values as its areas. */
  readonly problem: TableProblem;
  readonly plan: solver.Plan<number>;
  readonly verdicts: readonly solver.Verdict[];
  readonly thresholds: ReadonlyMap<number, solver.Thresholds>;
  /** The best choice, once it is certain. */
  readonly basis: number[] | undefined;
}

export function study(table: TableProblem, measured: ReadonlyMap<number, number>): Study {
  const problem = afterMeasuring(table, measured);
  const { verdicts, ...plan } = solver.survey(problem);
  const isCertain = verdicts.every((verdict) => verdict === "in" || verdict === "out");
  return {
    table,
    measured,
    problem,
    plan,
    verdicts,
    thresholds: solver.thresholds(problem),
    basis: isCertain ? problem.matroid.elements.filter((row) => verdicts[row] === "in") : undefined,
  };
}

/** Two outcomes that agree on all but `row`, and on one other of its group, with `row` in under the first. */
export function proofFor(
  { problem, verdicts, plan }: Study,
  row: number,
): solver.Counterexample<number> | undefined {
  if (verdicts[row] !== "measure" && verdicts[row] !== "group") return undefined;
  const twin = plan.groups.find((group) => group.includes(row))?.find((member) => member !== row);
  const others = problem.matroid.elements.filter((other) => other !== row && other !== twin);
  try {
    const proof = solver.counterexample(problem, others);
    // Two members of a group trade places between the outcomes.
    return proof && proof.element !== row
      ? { element: row, chosen: proof.rejected, rejected: proof.chosen }
      : proof;
  } catch (error) {
    if (solver.isMatroidalError(error) && error.code === "not-representable") return undefined;
    throw error;
  }
}

/** A made-up measurement: some weight of `area`, with few digits if it has such weights. */
export function drawFrom(area: solver.Area): number {
  const pieces = area.pieces ?? [area];
  const { low, high } = pieces[Math.floor(Math.random() * pieces.length)];
  const from = Number.isFinite(low) ? low : Math.min(high, 0) * 2 - 10;
  const to = Number.isFinite(high) ? high : Math.max(low, 0) * 2 + 10;
  const share = Math.random();
  const weight = from * (1 - share) + to * share;
  const rounded = [3, 6, 12].map((digits) => Number(weight.toPrecision(digits)));
  return [...rounded, weight, from / 2 + to / 2, from].find((value) => area.has(value)) ?? to;
}
