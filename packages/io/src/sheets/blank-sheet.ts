import { readTable } from "../formats/detect-format.js";
import { FileError } from "../notes/faults.js";
import type { TableProblem } from "../problem/table-problem.js";
import type { Column } from "../table/column.js";
import { isSheetMark } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { amountReader } from "./amount-cells.js";
import { asText } from "./csv.js";
import { carriedCells, carriedHeaders } from "./layout.js";
import { matchRows } from "./match-rows.js";
import { sheetExpectation } from "./read-sheet.js";

/** Whether these bytes are empty, or a sheet for `problem` with no value, comment or edit: safe to write over. */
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

function holdsNothingNew(sheet: Table, problem: TableProblem): boolean {
  const { report, format, columns } = sheet;
  report.throwIfFaulty();
  // Any other note tells of something in the file that is not in the table.
  const isWhole = report.findings.every(({ code }) => code === "guessed-encoding") && !format.hasComments;
  const isPlain = format.delimiter !== undefined || format.worksheets?.length === 1;
  if (!isWhole || !isPlain || sheet.headerLine !== 1 || !sheet.column("value")?.isBlank()) return false;
  const steps = columns.find(({ header }) => isSheetMark(header));
  if (steps?.search((lines) => /[^\d\n]/.test(lines))) return false;
  const others = columns.filter((column) => column !== steps);
  const headers = others.map(({ header }) => header).join();
  if (headers === "id,value") return true;
  // Any other file could be somebody's table of estimates with an empty value column.
  const ours = [...carriedHeaders(problem), "value"];
  if (![ours.join(), ours.map(asText).join()].includes(headers)) return false;
  const isUnedited = comparer(problem, others.slice(1, -1));
  return matchRows(sheet, problem).every((row, line) => row >= 0 && isUnedited(row, line));
}

/** Tells whether a line's `carried` cells are as they were written, as text or as amounts. */
function comparer(problem: TableProblem, carried: readonly Column[]): (row: number, line: number) => boolean {
  const amountOf = amountReader(problem);
  return (row, line) =>
    carriedCells(problem, row).every((cell, index) => {
      const found = carried[index]?.at(line) ?? "";
      if (found === cell || found === asText(cell)) return true;
      const amount = amountOf(cell, row, index);
      return amount !== undefined && amount.value === amountOf(found, row, index)?.value;
    });
}
