import { readTable } from "../formats/detect-format.js";
import type { TableProblem } from "../problem/problem.js";
import { FileError } from "../table/faults.js";
import type { Table } from "../table/table.js";
import { matchRows } from "./match-rows.js";
import { SHEET } from "./measurements.js";
import { sheetHeaders } from "./write-sheet.js";

/** Whether these bytes are empty, or a sheet for `problem` with no value in it: safe to write over. */
export async function isBlankSheet(bytes: Uint8Array, problem: TableProblem): Promise<boolean> {
  try {
    return bytes.length === 0 || holdsNothingNew(await readTable(bytes, {}, SHEET), problem);
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

function holdsNothingNew(table: Table, problem: TableProblem): boolean {
  table.report.throwIfFaulty();
  const isCsvWithoutTitle = table.format.delimiter !== undefined && table.headerLine === 1;
  if (!isCsvWithoutTitle || !table.column("value")?.isBlank()) return false;
  const headers = table.columns.map((column) => column.header);
  if (headers.join() === "id,value") return true;
  // Any other file could be somebody's table of estimates with an empty value column.
  return headers.join() === sheetHeaders(problem).join() && !matchRows(table, problem).includes(-1);
}
