// A sheet holds only some of its table's rows, so read as the table it would give a wrong answer. One of
// its headers therefore says what it is, and which question it was made for.
import { shellWord } from "../settings/shell.js";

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
