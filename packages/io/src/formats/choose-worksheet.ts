import type { Report } from "../table/faults.js";
import { type Expectation, findHeader, HEADER_SEARCH_ROWS, roleOf } from "../table/headers.js";
import { noteTitle, stopWithoutHeader, type Table } from "../table/table.js";
import { TableBuilder } from "../table/table-builder.js";
import { quoted } from "../table/text.js";
import { readWorksheets, UNCALCULATED, type Worksheet } from "./xlsx-cells.js";

/** A worksheet, with its first rows as text and the header among them. */
interface Candidate extends Worksheet {
  readonly top: string[][];
  readonly index: number;
  readonly score: number;
}

/** Reads the one worksheet of an .xlsx workbook that has the expected header, or the one named. */
export async function readWorkbook(
  bytes: Uint8Array,
  report: Report,
  expected: Expectation,
  tab?: string,
): Promise<Table> {
  report.unit = "row";
  const { rows, top, index } = chooseWorksheet(await readWorksheets(bytes, report), report, expected, tab);
  noteTitle(report, top.slice(0, index), index + 1);

  const headers = top[index];
  const table = new TableBuilder(report, {}, headers, index + 1);
  for (let at = index + 1; at < rows.length; at++) {
    const cells = rows[at];
    const stale = cells.findIndex((cell, column) => cell === UNCALCULATED && roleOf(headers[column] ?? ""));
    if (stale < 0) table.addRow(cells.map(toText), at + 1, (column) => typeof cells[column] === "number");
    else
      report.fault({
        line: at + 1,
        column: headers[stale],
        message: "has a formula without a saved result; open the workbook in a spreadsheet and save it",
      });
  }
  return table.build();
}

function chooseWorksheet(
  sheets: readonly Worksheet[],
  report: Report,
  expected: Expectation,
  tab: string | undefined,
): Candidate {
  const named = sheets.filter(({ name }) => tab === undefined || name === tab);
  if (named.length === 0)
    report.stop(`has no worksheet ${quoted(tab ?? "with cells")}, only ${listNames(sheets)}`);
  const all = named.map((sheet): Candidate => {
    const top = sheet.rows.slice(0, HEADER_SEARCH_ROWS).map((cells) => cells.map(toText));
    return { ...sheet, top, ...findHeader(top, expected) };
  });

  const preferences: ((sheet: Candidate) => boolean)[] = [
    ({ index }) => index >= 0,
    // One known word, such as "range" in a page of notes, does not make a table.
    ({ score }) => score > 1,
    ({ top, index }) =>
      expected.anyOf.includes("value") && top[index]?.some((header) => roleOf(header) === "value"),
    ({ isHidden }) => !isHidden,
  ];
  const left = preferences.reduce(
    (kept, isPreferred) => (kept.some(isPreferred) ? kept.filter(isPreferred) : kept),
    all,
  );
  const [chosen] = left;
  if (chosen.index < 0) stopWithoutHeader(report, chosen.top, expected);
  if (left.length > 1) {
    const advice = expected.anyOf.includes("id") ? "save the right one alone" : "name one with --worksheet";
    report.stop(`the worksheets ${listNames(left)} could each be meant; ${advice}`);
  }
  if (named.length > 1) report.note(`read the worksheet ${quoted(chosen.name)}`);
  return chosen;
}

function listNames(sheets: readonly Worksheet[]): string {
  return sheets.map(({ name }) => quoted(name)).join(", ");
}

function toText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? "an invalid date";
  return cell === UNCALCULATED ? "" : String(cell ?? "");
}
