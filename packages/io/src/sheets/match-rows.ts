// Finds the rows of a problem that another file's ids stand for.

import { quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import type { Table } from "../table/table.js";
import { idInSheet } from "./csv.js";

/** The problem's row for each of the table's; -1 where a fault was reported. */
export function matchRows(table: Table, problem: TableProblem): Int32Array {
  const column = table.requiredColumn("id", "this file");
  const checkIdentity = identityCheck(table, problem);
  return new Int32Array(table.rowCount).map((_, line) => {
    const id = column.at(line);
    const row = findRow(problem, id);
    if (row === undefined) table.reject(column, line, "unknown-id", unknownId(id));
    else checkIdentity(line, row);
    return row ?? -1;
  });
}

export function findRow(problem: TableProblem, id: string): number | undefined {
  const unprotected = id.startsWith("'") ? problem.rowOf(id.slice(1)) : undefined;
  if (unprotected !== undefined && idInSheet(problem, unprotected) === id) return unprotected;
  return (
    problem.rowOf(id) ??
    unprotected ??
    problem.rowOf(id.normalize("NFC")) ??
    problem.rowOf(id.normalize("NFD")) ??
    // LibreOffice saves this text without an escape, so that it reads as the space that it stands for.
    problem.rowOf(id.replaceAll(" ", "_x0020_"))
  );
}

function unknownId(id: string): string {
  if (id === "") return "is empty; every row needs the id that the table gives it";
  const hint = /^\d/.test(id)
    ? "; if a spreadsheet changed it, as from 007 to 7, format the column as text"
    : "";
  return `the id ${quoted(id)} is not in the table, whose ids must be matched exactly${hint}`;
}

/** Counted ids move when the table is sorted or edited, so the names that a sheet carries must still agree. */
function identityCheck(table: Table, problem: TableProblem): (line: number, row: number) => void {
  const shared = problem.headers.flatMap((header, index) => {
    const column = table.columns.find((candidate) => candidate.header === header);
    const isFirst = problem.headers.indexOf(header) === index;
    const identifies =
      index === problem.labelIndex ||
      /^(source|target|group|slots)$/.test(problem.reading?.roles[index] ?? "");
    return problem.hasCountedIds && column && isFirst && identifies ? { column, index } : [];
  });
  // Spreadsheets respell numbers and punctuation on the way, so only values, letters and digits count.
  const gist = (text: string): string =>
    String(
      Number(text) ||
        text
          .normalize()
          .toLowerCase()
          .replace(/[^\p{L}\p{N}]/gu, ""),
    );
  return (line, row) => {
    for (const { column, index } of shared) {
      const [found, expected] = [column.at(line), problem.cellsOf(row)[index]];
      if (found === "" || gist(found) === gist(expected)) continue;
      const cause =
        "the table has no id column, and its rows seem to have moved since this file was made; restore their order, or correct this cell";
      table.reject(
        column,
        line,
        "rows-moved",
        `found ${quoted(found)}, but the table's row ${row + 1} has ${quoted(expected)}; ${cause}`,
      );
    }
  };
}
