import { MatroidalError } from "@matroidal/core";
import * as solver from "@matroidal/solver";
import { CellFault } from "../notes/faults.js";
import type { Note, Remedy } from "../notes/findings.js";
import type { TableProblem } from "../problem/table-problem.js";
import { CombinedReadings, type MeasuredValues, markMeasured } from "../sheets/measured.js";
import { type Accuracy, listOf, type Readings, readAccuracy } from "../sheets/readings.js";
import { readAmount } from "./amounts.js";
import * as facts from "./facts.js";

/** What the measuring that is left may take. */
export type Means = solver.Means;

/** The choice to make without measuring more. */
export type Choice = solver.Choice<number>;

/** How a `Study` takes its values. */
export interface StudyOptions {
  /** Take values that are outside their areas: all, or those of some rows. */
  readonly acceptOutside?: boolean | ((row: number) => boolean);
  /** How far each value may be off, such as "0.5" or "5%", unless it has an error of its own. */
  readonly accuracy?: string;
}

/** The solver's `Inquiry` for a table, whose ranges it takes as hard bounds. */
export class Study extends solver.Inquiry<number> {
  /** Before any measuring, but with room for the values that were accepted outside their areas. */
  readonly table: TableProblem;
  /** The table with the measured values as its areas. */
  declare readonly problem: TableProblem;

  constructor(table: TableProblem, measured: Readings = new Map(), options: StudyOptions = {}) {
    const accuracy = readAccuracy(table, options.accuracy);
    super(table, asBounds(table, measured, accuracy), {
      acceptOutside: options.acceptOutside,
      accuracy: accuracy && ((row) => accuracy.within(table.area(row))),
    });
    this.table = this.original as TableProblem;
    this.problem = measured.size > 0 ? markMeasured(this.problem, this.measured) : table;
  }

  /** How many rows the best choice has. */
  readonly rank = (): number => facts.rankOf(this.table);

  /**
   * The mean regret after measuring `rows`, over some seeded draws. It is simulated, and no guarantee.
   * @deprecated Use the solver's `simulate`.
   */
  typicalRegret(rows: readonly number[], draws: number): number {
    return solver.simulate(this, [{ query: rows }], { draws }).means[0]?.regret ?? Number.NaN;
  }

  /** Reads a budget as typed. A percentage is of the whole plan's cost. */
  readBudget(text: string): number {
    return readAmount(this.table, "budget", text, () => this.survey().cost);
  }

  /**
   * Reads a tolerance as typed. A percentage is of the size of the choice's total weight at its midpoints.
   * @deprecated Use `readAmount`.
   */
  readTolerance(text: string): number {
    return readAmount(this.table, "tolerance", text, () => {
      const { low, high } = this.weightOf(this.choice().basis);
      return Math.abs(low / 2 + high / 2);
    });
  }

  /** The rows that have this verdict. */
  rowsWith(verdict: solver.Verdict): number[] {
    const { verdicts } = this.survey();
    return this.table.matroid.elements.filter((row) => verdicts[row] === verdict);
  }

  /** Whether a row is in or out by the user's word. */
  fixedAs(row: number): "required" | "forbidden" | undefined {
    return facts.fixedAs(this.table, row);
  }

  /** A row's place among the file's rows, from 0. Unlike its number or its id, no option changes that. */
  placeOf(row: number): number {
    return facts.placeOf(this.table, row);
  }

  /** The file's name, and the headers that gave the weights, the likely values, the costs and the ids. */
  sources(): { file: string; weights: readonly string[]; likely?: string; cost?: string; id?: string } {
    return facts.sourcesOf(this.table);
  }

  /**
   * The flags with which the command reads the table this way, each ready for a shell.
   * @deprecated Use `flagsOf` on the options that the table was read with.
   */
  flags(): string[] {
    return facts.tableFlags(this.table);
  }

  /** How to read the table's ranges as bounds, if they can miss and have ends. */
  toBounds(): Remedy | undefined {
    return facts.toBounds(this.table);
  }

  /** Notes on what this answer rests on, beyond the table's own. */
  findings(): Note[] {
    return facts.notesOnRounding(this.problem);
  }

  /**
   * The messages of `findings`. Safe to print.
   * @deprecated Use `findings`.
   */
  doubts(): string[] {
    return this.findings().map(({ message }) => message);
  }
}

function asBounds(table: TableProblem, readings: Readings, accuracy: Accuracy | undefined): MeasuredValues {
  const measured = new Map<number, number | solver.Area>();
  try {
    for (const [row, values] of readings) {
      const combined = new CombinedReadings(table, row, accuracy);
      for (const reading of listOf(values)) combined.add(reading);
      if (combined.readings.length > 0) measured.set(row, combined.value);
    }
  } catch (error) {
    throw error instanceof CellFault ? new MatroidalError("invalid-argument", error.message) : error;
  }
  return measured;
}
