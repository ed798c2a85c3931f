import type { Area } from "@matroidal/solver";
import { flagsOf } from "../notes/flags.js";
import { printable } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { sheetMark } from "../table/sheet-mark.js";
import { carriedCells, carriedHeaders, formatWeight, toCsv } from "./csv.js";

/**
 * A measurement sheet as CSV: the id, the table's own columns, a `step` whose header says what the sheet is
 * for, and a `value`. It has the rows of `measured` with their values, and then `rows` in turn with none.
 */
export function writeSheet(
  problem: TableProblem,
  rows: Iterable<number>,
  measured: ReadonlyMap<number, number | Area> = new Map(),
): string {
  const { name = "input", options = {} } = problem.reading ?? {};
  const headers = [...carriedHeaders(problem), printable(sheetMark(name, flagsOf(options))), "value"];
  let step = 0;
  return toCsv(problem, headers, new Set([...measured.keys(), ...rows]), (row) => {
    const value = measured.get(row);
    return [
      ...carriedCells(problem, row),
      ...(value === undefined ? [String(++step), ""] : ["", formatWeight(problem, value)]),
    ];
  });
}
