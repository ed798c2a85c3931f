// What earlier releases exported, and no other code of ours calls. It is kept working for good.
import { reveal } from "@matroidal/solver";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";
import { toCsv } from "../sheets/csv.js";
import { type MeasuredValues, markMeasured, refuseOutside } from "../sheets/measured.js";
import type { Readings } from "../sheets/readings.js";
import { sheetLayout } from "../sheets/write-sheet.js";
import { answerLayout, verdictsOf } from "../study/answer-file.js";
import type { Study } from "../study/study.js";

/**
 * The problem with the `measured` values as its areas, and nothing more to pay for those rows.
 * @deprecated Use `new Study(problem, measured).problem`.
 */
export function afterMeasuring(problem: TableProblem, measured: MeasuredValues): TableProblem {
  if (measured.size === 0) return problem;
  const cost = (row: number): number => (measured.has(row) ? 0 : problem.cost(row));
  return markMeasured({ ...problem, area: reveal(problem, measured).area, cost }, measured);
}

/**
 * Reads one measured number as a user typed it. Throws if it is none, or outside the row's area.
 * @deprecated Use `readMeasured`, which also takes a value with an error.
 */
export function readValue(problem: TableProblem, row: number, text: string): number {
  return readTyped(problem, text, (typed, numbers) => {
    const value = numbers.finite(typed);
    refuseOutside(problem, row, value);
    return value;
  });
}

/**
 * A measurement sheet as CSV, where no row of `measured` is asked for again.
 * @deprecated Use `toCsv(sheetLayout(problem, rows, measured))`.
 */
export function writeSheet(
  problem: TableProblem,
  rows: Iterable<number>,
  measured: Readings = new Map(),
): string {
  const asked = [...new Set(rows)].filter((row) => !measured.has(row));
  return toCsv(sheetLayout(problem, asked, measured));
}

/**
 * The answer as CSV: every row of the table, whether it is chosen, how sure that is, and what it weighs.
 * @deprecated Use `toCsv(answerLayout(study, notes))`, which has the reserves too.
 */
export function writeAnswer(study: Study): string {
  return toCsv(
    answerLayout(study, [...(study.table.findings ?? []), ...study.findings()], verdictsOf(study)),
  );
}
