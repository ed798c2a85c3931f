// Two outcomes that some measurements cannot tell apart: the reason why more are needed.
import { type Counterexample, counterexample, isMatroidalError, type Problem } from "@matroidal/solver";
import type { ListColumn } from "../words/lists.js";
import type { BoundsAnalysis } from "./analysis.js";

/** `counterexample`, or nothing if its weights are too close to write down. */
export function twoOutcomes(
  problem: Problem<number>,
  rows: readonly number[],
): Counterexample<number> | undefined {
  try {
    return counterexample(problem, rows);
  } catch (error) {
    if (isMatroidalError(error) && error.code === "not-representable") return undefined;
    throw error;
  }
}

export function outcomeColumns(
  { format }: BoundsAnalysis,
  { chosen, rejected }: Counterexample<number>,
): ListColumn[] {
  return [
    ["outcome A", (row) => format.weight(chosen.get(row) ?? Number.NaN)],
    ["outcome B", (row) => format.weight(rejected.get(row) ?? Number.NaN)],
  ];
}
