// CSV that a spreadsheet opens as it was meant.
import { type Area, formatArea } from "@matroidal/solver";
import type { TableProblem } from "../problem/table-problem.js";
import { roleOf } from "../table/headers.js";

const LOOKS_ACTIVE = /^['=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula, or that starts with one. */
export function asText(cell: string): string {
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

/** The id and the table's own columns. One that could pass for the file's own ids or values is renamed. */
export function carriedHeaders({ headers, network }: TableProblem): string[] {
  const isOurs = (header: string): boolean => roleOf(header) === "value" || /^id$/i.test(header);
  return [
    "id",
    ...headers.map((header) => (isOurs(header) ? `table ${header}` : asText(header))),
    ...(network?.labelOf ? ["between"] : []),
  ];
}

export function carriedCells(problem: TableProblem, row: number): string[] {
  const { network } = problem;
  const between = network?.labelOf ? [network.endsOf(row).map(network.labelOf).join(" – ")] : [];
  return [idInSheet(problem, row), ...[...problem.cellsOf(row), ...between].map(asText)];
}

/** A number or an area as `problem` writes its own, so that a sheet or a field for it reads it back. */
export function formatWeight(problem: TableProblem, weight: number | Area): string {
  // A range that started with a minus would be taken for a formula.
  const text =
    typeof weight === "number"
      ? String(weight)
      : formatArea(weight)
          .replace(/^\[(\d[^,]*),([^,]*)\]$/, "$1 to $2")
          .replaceAll(",", "; ");
  if (!text.includes(".")) return text;
  // A fourth decimal keeps 1.234 from ever being taken for thousands.
  const padded = text.replace(/\.\d{3}(?![\de])/g, "$&0");
  const decimal = problem.notation().decimal ?? (problem.delimiter === ";" ? "comma" : "point");
  return decimal === "comma" ? padded.replaceAll(".", ",") : padded;
}

export function toCsv(
  { delimiter }: TableProblem,
  headers: readonly string[],
  rows: Iterable<number>,
  cellsOf: (row: number) => string[],
): string {
  // Any delimiter in a cell gets quotes, which keep it whole in a spreadsheet that expects another.
  const needsQuotes = delimiter === ";" ? /[";\t\n\r]|,(?!\d)/ : /[",;\t\n\r]/;
  const toLine = (cells: readonly string[]): string =>
    cells.map((cell) => (needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(delimiter);
  const lines = [toLine(headers)];
  for (const row of rows) lines.push(toLine(cellsOf(row)));
  const csv = `${lines.join("\n")}\n`;
  // Excel takes a file without this mark for Windows-1252.
  return /[\u0080-\uffff]/.test(csv) ? `\ufeff${csv}` : csv;
}
