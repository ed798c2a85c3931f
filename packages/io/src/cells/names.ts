// Columns of names: nodes, groups and slots.

import type { PhrasedRemedy } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";

// Larger tables are not typed by hand, and the search would slow them down.
const MOST_ROWS_FOR_TYPOS = 10_000;
const NINE = 57;
/** An accent may be stored in its letter or after it, and looks the same. */
export const MAY_COMBINE = /[\u0300-\uffff]/;
const ODD_NUMBER = /^(?:0\d{1,14}|[+-]?\d{1,15}\.0*)$/;
const NUMBER = /^[+-]?\d{1,15}(?:\.0*)?$/;

export interface Names {
  at(row: number): string;
  /** Whether some name may be a whole number in an unusual spelling, such as 2.0 or 02. */
  readonly hasOddNumbers: boolean;
}

/** A column of names, none empty. */
export function readNames(table: Table, column: Column): Names {
  table.rejectFailures(column);
  let hasOddNumbers = false;
  for (let row = 0; row < table.rowCount; row++) {
    const name = column.at(row);
    if (name === "") table.reject(column, row, "empty-name", "is empty where a name is needed");
    hasOddNumbers ||= name.charCodeAt(0) <= NINE && ODD_NUMBER.test(name);
  }
  return {
    at: column.mayHold(MAY_COMBINE) ? (row) => column.at(row).normalize() : (row) => column.at(row),
    hasOddNumbers,
  };
}

/** A candidate with several rows could be chosen several times. */
export function doubtRepeatedName(
  table: Table,
  names: Column,
  advice: string,
  remedies?: PhrasedRemedy[],
): void {
  const firstRows = new Map<string, number>();
  for (const row of table.firstRows(MOST_ROWS_FOR_TYPOS)) {
    const name = names.at(row);
    const first = firstRows.get(name) ?? row;
    firstRows.set(name, first);
    if (first === row || name === "") continue;
    const found = `${quoted(name)} on ${table.placeOf(first)} and on ${table.placeOf(row)} counts as two candidates, which may both be chosen`;
    table.report.doubt("repeated-name", `${found}; ${advice}`, {
      line: table.lineOf(row),
      column: names.header,
      remedies,
    });
    return;
  }
}

/**
 * Names are compared exactly, so one that differs only in case, spacing, a final stop or the spelling of a
 * number gets a note. Programs respell numbers too, so `hasOddNumbers` has a table of any size searched.
 */
export function noteLookalikes(
  table: Table,
  namesOf: (row: number) => readonly string[],
  hasOddNumbers: boolean,
): void {
  const isLarge = table.rowCount > MOST_ROWS_FOR_TYPOS;
  if (isLarge && !hasOddNumbers) return;
  const firstSpelling = new Map<string, string>();
  for (let row = 0; row < table.rowCount; row++) {
    for (const name of namesOf(row)) {
      const isNumber = NUMBER.test(name);
      if (isLarge && !isNumber) continue;
      const loose = isNumber
        ? String(Number(name))
        : name
            .normalize("NFKC")
            .toLowerCase()
            .replace(/[\s\p{Cc}\p{Cf}]|\.$/gu, "");
      const first = firstSpelling.get(loose) ?? name;
      firstSpelling.set(loose, first);
      if (first === name) continue;
      const both = `${quoted(name)} on ${table.placeOf(row)} and ${quoted(first)}`;
      table.doubt(row, "lookalike-names", `${both} count as different names`);
      return;
    }
  }
}
