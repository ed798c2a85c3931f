import { readTable } from "../formats/detect-format.js";
import { FileError } from "../notes/faults.js";
import type { TableProblem } from "../problem/table-problem.js";
import { isSheetMark } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { asText } from "./csv.js";
import { carriedHeaders } from "./layout.js";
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
  // Any other note tells of something in the file that is not in the table.
  const isWhole = table.report.findings.every(({ code }) => code === "guessed-encoding");
  const isPlain = table.format.delimiter !== undefined || table.format.worksheets?.length === 1;
  if (!isWhole || !isPlain || table.headerLine !== 1 || !table.column("value")?.isBlank()) return false;
  const headers = table.headers.filter((header) => !isSheetMark(header)).join();
  if (headers === "id,value") return true;
  // Any other file could be somebody's table of estimates with an empty value column.
  const ours = [...carriedHeaders(problem), "value"];
  return [ours.join(), ours.map(asText).join()].includes(headers) && !matchRows(table, problem).includes(-1);
}
