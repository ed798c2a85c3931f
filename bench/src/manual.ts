// The tables in docs/performance.md. Each is known by its headings.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PAGE = join(import.meta.dirname, "../../docs/performance.md");
const TABLE = /^(?:\|.*\n)+/gm;
const MACHINE = /(?<=^The figures are from one run on ).*?(?=\. )/m;

type Cells = readonly string[];

export const markdownRow = (cells: Cells): string => `| ${cells.join(" | ")} |`;

function hasHeadings(table: string, headings: Cells): boolean {
  return table.replace(/ +/g, " ").startsWith(`${markdownRow(headings)}\n`);
}

export function isInManual(headings: Cells): boolean {
  return (readFileSync(PAGE, "utf8").match(TABLE) ?? []).some((table) => hasHeadings(table, headings));
}

/** Replaces the table whose headings are the first of `rows`, if the page has it. */
export function updateManual(rows: readonly Cells[], machine: string): void {
  if (!isInManual(rows[0])) return;
  const page = readFileSync(PAGE, "utf8")
    .replace(TABLE, (table) => (hasHeadings(table, rows[0]) ? aligned(rows) : table))
    .replace(MACHINE, machine);
  writeFileSync(PAGE, page);
}

function aligned(rows: readonly Cells[]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((cells) => cells[column].length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  const padded = (cells: Cells): Cells =>
    cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
  return [rows[0], rule, ...rows.slice(1)].map((cells) => `${markdownRow(padded(cells))}\n`).join("");
}
