// Measured values, and how they stand to their rows' areas.
import { type Area, fitOf, formatArea, intersection } from "@matroidal/solver";
import { readNumberOrArea } from "../cells/typed-area.js";
import { CellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";
import { type Accuracy, asArea, formatReading, type Reading, readAccuracy } from "./readings.js";

/** By row of a problem, a measured number, or an area for a value with its own error. */
export type MeasuredValues = ReadonlyMap<number, number | Area>;

/** How to read a sheet's values. `Study` then needs the same options. */
export interface MeasuredOptions {
  /** Take a value that is outside its area, with a note. A table with a `coverage` always does. */
  readonly acceptOutside?: boolean;
  /** How far each value may be off, such as "0.5" or "5%", unless it has an error of its own. */
  readonly accuracy?: string;
}

export function markMeasured(problem: TableProblem, measured: MeasuredValues): TableProblem {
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
    if (problem.coverage === undefined && !options.acceptOutside)
      refuseOutside(problem, row, accuracy?.around(value) ?? value);
    return value;
  });
}

/** The readings of one row, and what they come to. */
export class CombinedReadings {
  /** As they were written. */
  readonly readings: Reading[] = [];
  /** The same, with the error that `accuracy` gives them. */
  readonly withErrors: Reading[] = [];
  private readonly problem: TableProblem;
  private readonly row: number;
  private readonly accuracy: Accuracy | undefined;
  /** The weights that fit all readings that cannot miss. */
  private common: Reading | undefined;

  constructor(problem: TableProblem, row: number, accuracy: Accuracy | undefined) {
    this.problem = problem;
    this.row = row;
    this.accuracy = accuracy;
  }

  /** With bounds, the weights that fit all readings. With odds, an exact reading, or else the last. */
  get value(): Reading {
    return this.common ?? this.withErrors[this.withErrors.length - 1];
  }

  /** Throws a `CellFault` if it contradicts the others. Where ranges can miss, so can errors, but no exact value. */
  add(reading: Reading, earlierIn: "sheet" | "line" = "sheet"): void {
    const rough = this.accuracy?.around(reading) ?? reading;
    if (this.cannotMiss(rough)) {
      const common = this.common === undefined ? rough : overlap(this.common, rough);
      if (common === undefined) throw this.contradiction(reading, rough, earlierIn);
      this.common = common;
    }
    this.readings.push(reading);
    this.withErrors.push(rough);
  }

  refuseOutside(): void {
    refuseOutside(this.problem, this.row, this.value);
  }

  private cannotMiss(rough: Reading): boolean {
    return this.problem.coverage === undefined || typeof rough === "number";
  }

  private contradiction(reading: Reading, rough: Reading, earlierIn: string): CellFault {
    const { accuracy, problem, row } = this;
    const rival = this.withErrors.findIndex(
      (other) => this.cannotMiss(other) && overlap(other, rough) === undefined,
    );
    // Areas with gaps can overlap in pairs, and yet have nothing in common.
    const earlier = formatReading(rival < 0 ? this.value : this.readings[rival]);
    return new CellFault(
      `found ${formatReading(reading)}, but an earlier ${earlierIn} has ${earlier} for ${quoted(problem.idOf(row))}${accuracy ? ", and their errors do not overlap" : ""}`,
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
}

function overlap(one: Reading, other: Reading): Reading | undefined {
  const shared = intersection(asArea(one), asArea(other));
  return shared && shared.low === shared.high ? shared.low : shared;
}

export function refuseOutside(problem: TableProblem, row: number, value: Reading): void {
  const area = problem.area(row);
  if (fitOf(area, value) !== "outside") return;
  throw new CellFault(
    `${formatReading(value)} is outside the area ${formatArea(area)} of ${quoted(problem.idOf(row))}, so the guarantee is void until that area is widened; correct the value`,
    "outside-area",
    [
      { action: "accept all that miss", when: "if it is right", settings: { acceptOutside: true } },
      { action: "switch to odds", when: "if such ranges miss now and then", settings: { coverage: 0.8 } },
    ],
  );
}
