// Columns of names: nodes, groups and slots.
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import { quoted } from "../table/text.js";

// Larger tables are not typed by hand, and the search would slow them down.
const MOST_ROWS_FOR_TYPOS = 10_000;
const FIRST_COMBINING_MARK = 0x300;

/** A column of names, none empty. An accent may be stored in its letter or after it, and looks the same. */
export function readNames(table: Table, column: Column): (row: number) => string {
  let hasUnusualLetters = false;
  for (let row = 0; row < table.rowCount; row++) {
    const name = column.at(row);
    if (name === "") table.fault(column, row, "is empty where a name is needed");
    for (let i = 0; i < name.length; i++) hasUnusualLetters ||= name.charCodeAt(i) >= FIRST_COMBINING_MARK;
  }
  return hasUnusualLetters ? (row) => column.at(row).normalize() : (row) => column.at(row);
}

/** Names are compared exactly, so one that differs only in case, spacing or a final stop gets a note. */
export function noteLookalikes(table: Table, namesOf: (row: number) => readonly string[]): void {
  if (table.rowCount > MOST_ROWS_FOR_TYPOS) return;
  const firstSpelling = new Map<string, string>();
  for (let row = 0; row < table.rowCount; row++) {
    for (const name of namesOf(row)) {
      const loose = name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[\s\p{Cc}\p{Cf}]|\.$/gu, "");
      const first = firstSpelling.get(loose) ?? name;
      firstSpelling.set(loose, first);
      if (first === name) continue;
      table.report.note(
        `${quoted(name)} on ${table.placeOf(row)} and ${quoted(first)} count as different names`,
      );
      return;
    }
  }
}
