// A sheet holds only some of its table's rows, so read as the table it would give a wrong answer. One of
// its headers therefore says what it is, and which question it was made for.
import type { Table } from "../table/table.js";
import { quoted, shellWord } from "../table/text.js";

const MARK = /^'?step \(matroidal sheet for (.*)\)$/is;
const FLAG = /--[a-z-]+(?: (?!--)(?:"[^"]*"|'[^']*'|\\'|[^\s"'])+)?/g;

export function sheetMark(tableName: string, flags: readonly string[]): string {
  // Sheets are sent around, so a full path, which tells of the user's machine, is cut to its last part.
  const name = tableName === "standard input" ? "-" : tableName.replace(/^(?:\w:)?[\\/](?:.*[\\/])?/, "");
  return `step (matroidal sheet for ${[shellWord(name), ...flags].join(" ")})`;
}

export function isSheetMark(header: string): boolean {
  return MARK.test(header);
}

/** The table and the flags that a sheet was made for, if it says. */
export function madeFor(headers: readonly string[]): { words: string; flags: string[] } | undefined {
  const [, words] = MARK.exec(headers.find(isSheetMark) ?? "") ?? [];
  return words === undefined
    ? undefined
    : { words, flags: words.replace(/^(?:"[^"]*"|'[^']*'|\S+)/, "").match(FLAG) ?? [] };
}

/** Ends the reading of a marked sheet. Sheets of the first release have no mark, and can only get a note. */
export function refuseSheet(table: Table): void {
  const { report, columns, headers } = table;
  const origin = madeFor(headers);
  const name = shellWord(report.name);
  if (origin) {
    report.stop(
      `is a measurement sheet, which has only some of its table's rows; run: matroidal solve ${origin.words} --measured ${name}`,
    );
  }
  const values = columns.find((column) => table.roleOf(column) === "value" && !column.isBlank());
  if (headers[0] === "id" && headers.at(-1) === "value") {
    report.note(
      `looks like a measurement sheet. If it is, it lacks rows and this answer is wrong: give the whole table instead, with --measured ${name}`,
    );
  } else if (values) {
    report.note(
      `the column ${quoted(values.header)} only counts as measurements if this file is also given with --measured`,
    );
  }
}
