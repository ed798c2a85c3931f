import { MatroidalError } from "@matroidal/core";
import { formatArea, reveal } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { type ReadOptions, readTable } from "../formats/detect-format.js";
import type { TableProblem } from "../problem/problem.js";
import { CellFault, cellMessage } from "../table/faults.js";
import type { Expectation } from "../table/headers.js";
import { quoted } from "../table/text.js";
import { matchRows } from "./match-rows.js";

/** What a measurement sheet holds. */
export interface Measurements {
  /** By row of the problem, for the solver's `reveal`. Rows with an empty value are left out. */
  readonly values: Map<number, number>;
  /** What was assumed while reading. Safe to print. */
  readonly notes: readonly string[];
}

export const SHEET: Expectation = { anyOf: ["id", "value"], description: '"id" and "value"' };
const LIST: Expectation = { anyOf: ["id"], description: '"id"' };

/**
 * Reads a filled or partly filled sheet, adding to the `earlier` values. Rejects with a `FileError` on an
 * unknown or repeated id, a value outside its area, or one that contradicts an earlier value.
 */
export async function readMeasurements(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions & { readonly earlier?: ReadonlyMap<number, number> } = {},
): Promise<Measurements> {
  const table = await readTable(bytes, options, SHEET);
  const column = table.requiredColumn("value", "a measurement sheet");
  const { decimal, currency } = problem.notation();
  const numbers = new NumberReader(new DecimalMark(options.decimal, table, decimal), { currency });
  const values = new Map(options.earlier);
  matchRows(table, problem).forEach((row, line) => {
    if (row < 0 || column.at(line) === "") return;
    const value = table.read(column, line, (text) => readMeasured(problem, row, text, numbers));
    if (value === undefined) return;
    const earlier = values.get(row) ?? value;
    if (earlier === value) values.set(row, value);
    else
      table.fault(
        column,
        line,
        `found ${value}, but an earlier sheet has ${earlier} for ${quoted(problem.idOf(row))}`,
      );
  });
  table.report.throwIfFaulty();
  return { values, notes: table.report.notes };
}

/** The problem with the `measured` values as its areas, and nothing more to pay for those rows. */
export function afterMeasuring(problem: TableProblem, measured: ReadonlyMap<number, number>): TableProblem {
  if (measured.size === 0) return problem;
  const cost = (row: number): number => (measured.has(row) ? 0 : problem.cost(row));
  return { ...problem, area: reveal(problem, measured).area, cost };
}

/** Reads the rows that a file's `id` column names. */
export async function readIds(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions = {},
): Promise<{ readonly rows: number[]; readonly notes: readonly string[] }> {
  const table = await readTable(bytes, options, LIST);
  const rows = Array.from(matchRows(table, problem));
  table.report.throwIfFaulty();
  return { rows, notes: table.report.notes };
}

/** Reads one measured value as a user typed it. Throws if it is no number, or outside the row's area. */
export function readValue(problem: TableProblem, row: number, text: string): number {
  return readTyped((numbers) => readMeasured(problem, row, text.trim(), numbers));
}

/** Runs a cell reader on text that comes from no file. */
export function readTyped<T>(read: (numbers: NumberReader) => T): T {
  try {
    return read(new NumberReader(new DecimalMark()));
  } catch (error) {
    throw new MatroidalError("invalid-argument", cellMessage(error));
  }
}

function readMeasured(problem: TableProblem, row: number, text: string, numbers: NumberReader): number {
  const value = numbers.finite(text);
  const area = problem.area(row);
  if (area.has(value)) return value;
  throw new CellFault(
    `${value} is outside the area ${formatArea(area)} of ${quoted(problem.idOf(row))}, so the guarantee is void until that area is widened; correct the value, or widen the area and plan again`,
  );
}
