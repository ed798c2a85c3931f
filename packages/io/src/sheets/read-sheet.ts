import type { Area } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readNumberOrArea } from "../cells/typed-area.js";
import { Unit } from "../cells/unit.js";
import { type ReadOptions, readTable } from "../formats/detect-format.js";
import type { Note } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { withoutStrayRows } from "../rows/stray-rows.js";
import type { Expectation } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { noteOtherRanges, readOtherCosts } from "./carried-cells.js";
import { noteOtherOrigin } from "./made-for.js";
import { findRow, matchRows } from "./match-rows.js";
import type { MeasuredOptions } from "./measured.js";
import type { Readings } from "./readings.js";
import { SheetValues } from "./sheet-values.js";

/** What a measurement sheet holds. */
export interface Measurements {
  /** By row of the problem, for the solver's `reveal`. Rows with an empty value are left out. */
  readonly measured: Map<number, number | Area>;
  /** Those of `measured` that are plain numbers. */
  readonly values: Map<number, number>;
  /** What was assumed while reading. Safe to print. */
  readonly notes: readonly string[];
}

/** All that a measurement sheet holds. */
export interface Sheet extends Measurements {
  /** The values as they were written, for a `Study` and for the next sheet. */
  readonly readings: Readings;
  /** The costs that the sheet has differently from its table, by row. To use one, `amend` the table. */
  readonly costs: ReadonlyMap<number, number>;
  /** `notes` as data. */
  readonly findings: readonly Note[];
}

/** A sheet may also head its ids as its table does. */
export function sheetExpectation(
  problem: TableProblem,
  roles: Expectation["anyOf"] = ["id", "value"],
): Expectation {
  const { reading } = problem;
  const named = (header: string | undefined): string[] => (header ? [header] : []);
  const value = [...named(reading?.options.columns?.value), "claim", "claimed", "claimed value"];
  return {
    anyOf: roles,
    description: roles.map(quoted).join(" and "),
    fallbacks: { id: named(reading?.sources.id), value },
  };
}

/**
 * Reads a filled or partly filled sheet, adding to the `earlier` values. A row may come again if its values
 * have errors. Rejects with a `FileError` on an unknown id, a value outside its area, or a contradiction.
 */
export async function readMeasurements(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions & MeasuredOptions & { readonly earlier?: Readings } = {},
): Promise<Sheet> {
  const file = await readTable(bytes, options, sheetExpectation(problem));
  const { decimal, ...units } = problem.notation();
  const mark = new DecimalMark(options.decimal, file, decimal);
  const table = withoutStrayTotals(file, problem, mark);
  const column = table.requiredColumn("value", "a measurement sheet");
  noteOtherOrigin(table, problem, options.accuracy);

  const numbers = new NumberReader(mark, new Unit(undefined, units));
  const found = new SheetValues(table, problem, options);
  const rows = matchRows(table, problem);
  rows.forEach((row, line) => {
    if (row >= 0 && column.at(line) !== "")
      table.read(column, line, (text) => found.add(line, row, readNumberOrArea(text, numbers)));
  });
  table.report.throwIfFaulty();
  noteOtherRanges(table, rows, problem, mark);
  const costs = readOtherCosts(table, rows, problem, mark);
  found.noteDoubts();

  const { measured, readings } = found.result();
  const values = new Map<number, number>();
  for (const [row, value] of measured) if (typeof value === "number") values.set(row, value);
  return { measured, values, readings, costs, notes: table.report.notes, findings: table.report.findings };
}

/** Reads the rows that a file's `id` column names. */
export async function readIds(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions = {},
): Promise<{
  readonly rows: number[];
  readonly notes: readonly string[];
  readonly findings: readonly Note[];
}> {
  const file = await readTable(bytes, options, sheetExpectation(problem, ["id"]));
  const table = withoutStrayTotals(file, problem, new DecimalMark(options.decimal, file));
  noteOtherOrigin(table, problem, problem.reading?.options.accuracy);
  const rows = [...new Set(matchRows(table, problem))];
  table.report.throwIfFaulty();
  return { rows, notes: table.report.notes, findings: table.report.findings };
}

function withoutStrayTotals(table: Table, problem: TableProblem, mark: DecimalMark): Table {
  const ids = table.requiredColumn("id", "this file");
  return withoutStrayRows(table, mark, (line) => findRow(problem, ids.at(line)) !== undefined);
}
