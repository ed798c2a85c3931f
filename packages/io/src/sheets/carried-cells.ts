// A sheet repeats its table's ranges and costs for the reader. If they differ, someone has corrected one of the
// two files, or the sheet is another table's.
import type { Area } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import { Unit } from "../cells/unit.js";
import { unlessFaulty } from "../notes/faults.js";
import { formatNumber, quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";

// A spreadsheet saves a number with the digits that it shows.
const ROUNDING = 1e-6;

/** A cell that a sheet has differently from its table. */
interface ChangedCell {
  readonly column: Column;
  readonly line: number;
  readonly original: string;
}

/** Doubts the ranges that `sheet` has differently. `rows` gives the problem's row for each of its own. */
export function noteOtherRanges(
  sheet: Table,
  rows: Int32Array,
  problem: TableProblem,
  mark: DecimalMark,
): void {
  const usual = problem.delimiter === "," ? "point" : undefined;
  const tableMark = new DecimalMark(undefined, undefined, problem.notation().decimal ?? usual);
  const changes = changedCells(sheet, rows, problem, problem.reading?.sources.weights ?? []).filter(
    ({ column, line, original }) => {
      const [one, other] = [areaIn(column.numberAt(line), mark.quiet), areaIn(original, tableMark)];
      return one && other && (areApart(one.low, other.low) || areApart(one.high, other.high));
    },
  );
  if (changes.length === 0) return;
  sheet.report.doubt(
    "other-ranges",
    `${inWords(sheet, changes)}. Only the table's ranges count: correct them there, and check that this is its sheet`,
  );
}

/** The costs that `sheet` has differently, by row of the problem. They get a doubt. */
export function readOtherCosts(
  sheet: Table,
  rows: Int32Array,
  problem: TableProblem,
  mark: DecimalMark,
): Map<number, number> {
  const { costCurrency: currency, costUnit: unit } = problem.notation();
  const numbers = new NumberReader(mark.quiet, new Unit(undefined, { currency, unit }));
  const costs = new Map<number, number>();
  const changes: ChangedCell[] = [];
  for (const change of changedCells(sheet, rows, problem, [problem.reading?.sources.cost ?? []].flat())) {
    const row = rows[change.line];
    const cost = unlessFaulty(() => numbers.finite(unprotected(change.column.numberAt(change.line))));
    if (cost === undefined || !areApart(cost, problem.cost(row))) continue;
    costs.set(row, cost);
    changes.push(change);
  }
  if (changes.length > 0)
    sheet.report.doubt(
      "other-costs",
      `${inWords(sheet, changes)}. Only the table's costs count, so correct them there`,
    );
  return costs;
}

/** The cells under `headers` whose text differs, which may be no more than a matter of spelling. */
function changedCells(
  sheet: Table,
  rows: Int32Array,
  problem: TableProblem,
  headers: readonly string[],
): ChangedCell[] {
  const shared = headers.flatMap((header) => {
    const column = sheet.columns.find((candidate) => candidate.header === header);
    return column ? { column, index: problem.headers.indexOf(header) } : [];
  });
  const changes: ChangedCell[] = [];
  for (let line = 0; line < rows.length && shared.length > 0; line++) {
    const cells = problem.cellsOf(rows[line]);
    for (const { column, index } of shared)
      if (column.at(line) !== cells[index]) changes.push({ column, line, original: cells[index] });
  }
  return changes;
}

function inWords(sheet: Table, changes: readonly ChangedCell[]): string {
  const [{ column, line, original }] = changes;
  const others = new Set(changes.map((change) => change.line)).size - 1;
  const more = others > 0 ? ` (and ${formatNumber(others)} more)` : "";
  return `has ${quoted(column.at(line))} under ${quoted(column.header)} on ${sheet.placeOf(line)}, where the table has ${quoted(original)}${more}`;
}

/** A cell that cannot be read, such as a range that became a date, shows nothing either way. */
function areaIn(cell: string, mark: DecimalMark): Area | undefined {
  return unlessFaulty(() => readArea(unprotected(cell), new NumberReader(mark)));
}

function areApart(one: number, other: number): boolean {
  return Math.abs(one - other) > ROUNDING * Math.min(Math.abs(one), Math.abs(other));
}

function unprotected(cell: string): string {
  return cell.replace(/^'/, "");
}
