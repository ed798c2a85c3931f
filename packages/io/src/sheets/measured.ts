// Measured values, and how they stand to their rows' areas.
import { type Area, fitOf, formatArea } from "@matroidal/solver";
import { readNumberOrArea } from "../cells/typed-area.js";
import { CellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";
import { type Accuracy, agreed, asArea, type Reading, readAccuracy } from "./readings.js";

/** By row of a problem, a measured number, or an area for a value with its own error. */
export type Measured = ReadonlyMap<number, number | Area>;

/** How to read a sheet's values. `Study` then needs the same options. */
export interface MeasuredOptions {
  /** Take a value that is outside its area, with a note. A table with a `coverage` always does. */
  readonly acceptOutside?: boolean;
  /** How far each value may be off, such as "0.5" or "5%", unless it has an error of its own. */
  readonly accuracy?: string;
}

export function markMeasured(problem: TableProblem, measured: Measured): TableProblem {
  return { ...problem, reading: problem.reading && { ...problem.reading, measured } };
}

/** Reads one value as a user typed it, such as `7.7 ± 0.05`. Throws if it is none, or outside the row's area. */
export function readMeasured(
  problem: TableProblem,
  row: number,
  text: string,
  options: MeasuredOptions = {},
): number | Area {
  const accuracy = readAccuracy(problem, options.accuracy);
  return readTyped(problem, text, (typed, numbers) => {
    const value = readNumberOrArea(typed, numbers);
    combined(problem, row, [value], accuracy, options.acceptOutside);
    return value;
  });
}

/**
 * What a row's readings come to. Throws a `CellFault` if they contradict each other or the row's area.
 * Where ranges can miss, so can errors: only exact values can then contradict, and the last reading stands.
 */
export function combined(
  problem: TableProblem,
  row: number,
  readings: readonly Reading[],
  accuracy: Accuracy | undefined,
  acceptOutside = false,
  earlierIn: "sheet" | "line" = "sheet",
): Reading {
  const canMiss = problem.coverage !== undefined;
  const rough = accuracy ? readings.map(accuracy.around) : readings;
  const binding = canMiss ? rough.filter((reading) => typeof reading === "number") : rough;
  const value = binding.length > 0 ? agreed(binding) : rough.at(-1);
  if (value === undefined) {
    const [last, ...earlier] = binding.toReversed().map((reading) => formatArea(asArea(reading)));
    throw new CellFault(
      `found ${last}, but an earlier ${earlierIn} has ${earlier.join(" and ")} for ${quoted(problem.idOf(row))}`,
      "values-disagree",
      [
        {
          action: `give the values ${accuracy ? "a wider" : "an"} error`,
          when: accuracy ? "if they are rougher than that" : "if each is only so accurate",
          asks: "accuracy",
        },
      ],
    );
  }
  if (!canMiss && !acceptOutside) refuseOutside(problem, row, value);
  return value;
}

export function refuseOutside(problem: TableProblem, row: number, value: Reading): void {
  const area = problem.area(row);
  if (fitOf(area, value) !== "outside") return;
  throw new CellFault(
    `${formatArea(asArea(value))} is outside the area ${formatArea(area)} of ${quoted(problem.idOf(row))}, so the guarantee is void until that area is widened; correct the value`,
    "outside-area",
    [
      { action: "accept all that miss", when: "if it is right", settings: { acceptOutside: true } },
      { action: "switch to odds", when: "if such ranges miss now and then", settings: { coverage: 0.8 } },
    ],
  );
}
