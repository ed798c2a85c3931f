import type { Mark } from "../cells/decimal-mark.js";
import type { TableProblem } from "../problem/problem.js";
import { roleOf } from "../table/headers.js";

const LOOKS_ACTIVE = /^['=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula, or that starts with one. */
function asText(cell: string): string {
  return LOOKS_ACTIVE.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** An id as a sheet has it. One like 01 is also protected if a spreadsheet would turn it into another id. */
export function idInSheet(problem: TableProblem, row: number): string {
  const id = problem.idOf(row);
  const asNumber = String(Number(id));
  return asNumber !== id && asNumber !== "NaN" && problem.rowOf(asNumber) !== undefined
    ? `'${id}`
    : asText(id);
}

/** A column of the table that could pass for the sheet's own values is renamed. */
export function sheetHeaders({ headers }: TableProblem): string[] {
  return [
    "id",
    ...headers.map((header) => (roleOf(header) === "value" ? `table ${header}` : asText(header))),
    "value",
  ];
}

/**
 * A measurement sheet as CSV: the id, the table's own columns and a `value` column. It has the rows of
 * `measured` with their values, and then `rows` with none.
 */
export function writeSheet(
  problem: TableProblem,
  rows: Iterable<number>,
  measured: ReadonlyMap<number, number> = new Map(),
): string {
  const { delimiter } = problem;
  const decimal =
    (measured.size > 0 && problem.notation().decimal) || (delimiter === ";" ? "comma" : "point");

  const recordOf = (row: number): string[] => [
    idInSheet(problem, row),
    ...problem.cellsOf(row).map(asText),
    formatValue(measured.get(row), decimal),
  ];
  const lines = [toLine(sheetHeaders(problem), delimiter)];
  for (const row of new Set([...measured.keys(), ...rows])) lines.push(toLine(recordOf(row), delimiter));
  const csv = `${lines.join("\n")}\n`;
  // Excel takes a file without this mark for Windows-1252.
  return /[\u0080-\uffff]/.test(csv) ? `\ufeff${csv}` : csv;
}

/** Any delimiter in a cell gets quotes, which keep it whole in a spreadsheet that expects another. */
function toLine(cells: readonly string[], delimiter: string): string {
  const needsQuotes = delimiter === ";" ? /[";\t\n\r]|,(?!\d)/ : /[",;\t\n\r]/;
  return cells
    .map((cell) => (needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(delimiter);
}

/** A fourth decimal keeps 1.234 from ever being taken for thousands. */
function formatValue(value: number | undefined, decimal: Mark): string {
  const text = String(value ?? "").replace(/\.\d{3}$/, "$&0");
  return decimal === "comma" ? text.replace(".", ",") : text;
}
