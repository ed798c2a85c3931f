// CSV that a spreadsheet opens as it was meant.
import type { TableProblem } from "../problem/table-problem.js";
import { carriedCells, carriedHeaders, formatWeight, type Layout } from "./layout.js";

const LOOKS_ACTIVE = /^['=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula, or that starts with one. */
export function asText(cell: string): string {
  return LOOKS_ACTIVE.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** An id as a CSV sheet has it. 01 also gets an apostrophe if the table has an id 1, which it would turn into. */
export function idInSheet(problem: TableProblem, row: number): string {
  const id = problem.idOf(row);
  const asNumber = String(Number(id));
  return asNumber !== id && asNumber !== "NaN" && problem.rowOf(asNumber) !== undefined
    ? `'${id}`
    : asText(id);
}

/** A layout as CSV, with its table's delimiter and decimal mark. */
export function toCsv({ table, rows, columns }: Layout): string {
  const { delimiter } = table;
  // Any delimiter in a cell gets quotes, which keep it whole in a spreadsheet that expects another.
  const needsQuotes = delimiter === ";" ? /[";\t\n\r]|,(?!\d)/ : /[",;\t\n\r]/;
  const toLine = (cells: readonly string[]): string =>
    cells.map((cell) => (needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(delimiter);
  const added = (line: number): string[] =>
    columns.map(({ cellAt }) => {
      const cell = cellAt(line) ?? "";
      return typeof cell === "string" ? asText(cell) : formatWeight(table, cell);
    });
  const headers = toLine([...carriedHeaders(table), ...columns.map(({ header }) => header)].map(asText));
  const body = rows.map((row, line) =>
    toLine([idInSheet(table, row), ...carriedCells(table, row).map(asText), ...added(line)]),
  );
  const csv = `${[headers].concat(body).join("\n")}\n`;
  // Excel takes a file without this mark for Windows-1252.
  return /[\u0080-\uffff]/.test(csv) ? `\ufeff${csv}` : csv;
}
