// Two outcomes that some measurements cannot tell apart: the reason why more are needed.
import { type Counterexample, counterexample, isMatroidalError, type Problem } from "@matroidal/solver";
import type { Column } from "../words/lister.js";
import type { Bounds } from "./bounds.js";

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

export function outcomeColumns({ voice }: Bounds, { chosen, rejected }: Counterexample<number>): Column[] {
  return [
    ["outcome A", (row) => voice.weight(chosen.get(row) ?? Number.NaN)],
    ["outcome B", (row) => voice.weight(rejected.get(row) ?? Number.NaN)],
  ];
}
