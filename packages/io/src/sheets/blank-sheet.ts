import { readTable } from "../formats/detect-format.js";
import { FileError } from "../notes/faults.js";
import type { TableProblem } from "../problem/table-problem.js";
import { isSheetMark } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { carriedHeaders } from "./csv.js";
import { matchRows } from "./match-rows.js";
import { sheetExpectation } from "./read-sheet.js";

/** Whether these bytes are empty, or a sheet for `problem` with no value in it: safe to write over. */
export async function isBlankSheet(bytes: Uint8Array, problem: TableProblem): Promise<boolean> {
  try {
    return (
      bytes.length === 0 || holdsNothingNew(await readTable(bytes, {}, sheetExpectation(problem)), problem)
    );
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

function holdsNothingNew(table: Table, problem: TableProblem): boolean {
  table.report.throwIfFaulty();
  const hasRemarks = table.report.notes.some((note) => note.includes("skipped"));
  const isPlainCsv = table.format.delimiter !== undefined && table.headerLine === 1 && !hasRemarks;
  if (!isPlainCsv || !table.column("value")?.isBlank()) return false;
  const headers = table.headers.filter((header) => !isSheetMark(header)).join();
  if (headers === "id,value") return true;
  // Any other file could be somebody's table of estimates with an empty value column.
  return headers === [...carriedHeaders(problem), "value"].join() && !matchRows(table, problem).includes(-1);
}
