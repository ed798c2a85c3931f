// A sheet repeats its table's ranges for the reader. If they differ, someone has corrected one of the two,
// or the sheet is another table's.
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import { unlessFaulty } from "../notes/faults.js";
import { formatNumber, quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import type { Table } from "../table/table.js";

// A spreadsheet saves a number with the digits that it shows.
const ROUNDING = 1e-6;

/** Notes the ranges that `sheet` has differently. `rows` gives the problem's row for each of its own. */
export function noteOtherRanges(
  sheet: Table,
  rows: Int32Array,
  problem: TableProblem,
  mark: DecimalMark,
): void {
  const shared = (problem.reading?.sources.weights ?? []).flatMap((header) => {
    const column = sheet.columns.find((candidate) => candidate.header === header);
    return column ? { column, index: problem.headers.indexOf(header) } : [];
  });
  const differences: string[] = [];
  for (let line = 0; line < rows.length && shared.length > 0; line++) {
    const cells = problem.cellsOf(rows[line]);
    const changed = shared.find(({ column, index }) => differ(column.at(line), cells[index], mark));
    if (!changed) continue;
    const { column, index } = changed;
    differences.push(
      `${quoted(column.at(line))} under ${quoted(column.header)} on ${sheet.placeOf(line)}, where the table has ${quoted(cells[index])}`,
    );
  }
  if (differences.length === 0) return;
  const more = differences.length > 1 ? ` (and ${formatNumber(differences.length - 1)} more)` : "";
  sheet.report.doubt(
    "other-ranges",
    `has ${differences[0]}${more}. Only the table's ranges count: correct them there, and check that this is its sheet`,
  );
}

/** A cell that cannot be read, such as a range that became a date, shows nothing either way. */
function differ(found: string, expected: string, mark: DecimalMark): boolean {
  if (found === expected) return false;
  const [one, other] = [found, expected].map((cell) =>
    unlessFaulty(() => readArea(cell.replace(/^'/, ""), new NumberReader(mark))),
  );
  const areApart = (a: number, b: number): boolean =>
    Math.abs(a - b) > ROUNDING * Math.min(Math.abs(a), Math.abs(b));
  return Boolean(one && other && (areApart(one.low, other.low) || areApart(one.high, other.high)));
}
