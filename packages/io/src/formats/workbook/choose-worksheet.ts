import type { Report } from "../../notes/faults.js";
import type { Offer } from "../../notes/findings.js";
import { listed, quoted, significantDigits } from "../../notes/text.js";
import {
  findHeader,
  guessHeader,
  HEADER_SEARCH_ROWS,
  type HeaderPlace,
  joinHeader,
  noteTitle,
  stopWithoutHeader,
} from "../../table/find-header.js";
import { type Expectation, Roles } from "../../table/roles.js";
import type { Table } from "../../table/table.js";
import { frameOf, TableBuilder } from "../../table/table-builder.js";
import { listWorksheets, type Worksheet } from "./list-worksheets.js";
import { type Cell, type Cells, UNCALCULATED } from "./worksheet.js";

const MOST_OFFERS = 3;

/** A worksheet, with its first rows as text and the header among them. */
interface Candidate extends Worksheet, Cells, HeaderPlace {
  readonly top: string[][];
}

/** Reads the one worksheet of an .xlsx workbook that has the expected header, or the one named. */
export function readWorkbook(bytes: Uint8Array, report: Report, expected: Expectation, tab?: string): Table {
  report.unit = "row";
  const sheets = listWorksheets(bytes, report);
  const sheet = chooseWorksheet(sheets, report, expected, tab);
  const { rows, width, top, index } = sheet;
  noteTitle(report, top, sheet);

  const headers = joinHeader(sheet.upper, top[index]);
  const { used, weights } = frameOf(headers, expected);
  const [margin] = new Roles(headers, expected).columnsFor("margin");
  const format = { worksheets: sheets.map(({ name }) => name) };
  const table = new TableBuilder({ report, expected, format, headerLine: index + 1 }, headers);
  const summariesOf = (at: number): { isSum: boolean }[] =>
    sheet.summaries.get(at)?.filter(({ column }) => weights.includes(column)) ?? [];
  // Among the data, an average is more likely a stand-in for a missing figure.
  const lastData = rows.findLastIndex(
    (cells, at) =>
      summariesOf(at).length === 0 && weights.some((column) => typeof cells?.[column] === "number"),
  );
  rows.forEach((cells, at) => {
    if (at <= index) return;
    const stale = used.find((column) => cells[column] === UNCALCULATED);
    const texts = toTexts(cells, width);
    // As a margin, 10% is not the 0.1 that is stored for it.
    if (sheet.percentages.get(margin)?.has(at) && typeof cells[margin] === "number") {
      const { digits, lastPlace } = significantDigits(cells[margin] as number);
      texts[margin] = `${digits}e${lastPlace + 2}%`;
    }
    if (sheet.totalRows.has(at) || summariesOf(at).some(({ isSum }) => isSum || at > lastData))
      report.doubt(
        "total-row",
        `skipped row ${at + 1}, ${quoted(texts.filter(Boolean).join(" "))}, which the workbook marks as a total`,
        { line: at + 1 },
      );
    else if (stale === undefined) table.addLine(texts, at + 1, (column) => typeof cells[column] === "number");
    else {
      const message = "has a formula without a saved result; open the workbook in a spreadsheet and save it";
      report.reject("unsaved-formula", message, { line: at + 1, column: headers[stale] });
    }
  });
  const durations = used.filter((column) => sheet.durationColumns.has(column));
  if (durations.length > 0)
    report.remark(
      "durations",
      `read the durations in ${listed(durations.map((column) => headers[column]))} as hours`,
    );
  return table.build();
}

function chooseWorksheet(
  sheets: readonly Worksheet[],
  report: Report,
  expected: Expectation,
  tab: string | undefined,
): Candidate {
  const namesOf = (list: readonly Worksheet[]): string => listed(list.map(({ name }) => name));
  const named = sheets.filter(({ name }) => tab === undefined || name === tab);
  if (named.length === 0)
    report.refuse("no-worksheet", `has no worksheet ${quoted(tab ?? "with cells")}, only ${namesOf(sheets)}`);
  const all = named.map((sheet): Candidate => {
    const cells = sheet.read();
    const top = Array.from(cells.rows.slice(0, HEADER_SEARCH_ROWS), (row = []) => toTexts(row, cells.width));
    return { ...sheet, ...cells, top, ...findHeader(top, expected) };
  });

  const preferences: ((sheet: Candidate) => boolean)[] = [
    ({ index }) => index >= 0,
    // One known word, such as "range" in a page of notes, does not make a table.
    ({ score }) => score > 1,
    ({ top, index }) =>
      expected.anyOf.includes("value") && new Roles(top[index] ?? [], expected).byColumn.includes("value"),
    ({ isHidden }) => !isHidden,
    ({ top, index }) => index >= 0 || guessHeader(top).index >= 0,
  ];
  const left = preferences.reduce(
    (kept, isPreferred) => (kept.some(isPreferred) ? kept.filter(isPreferred) : kept),
    all,
  );
  const [chosen] = left;
  const isSheet = expected.anyOf.includes("id");
  if (expected.isLenient) return chosen.index >= 0 ? chosen : { ...chosen, ...guessedPlace(chosen) };
  if (chosen.index < 0) stopWithoutHeader(report, chosen.top, expected);
  if (left.length > 1) {
    const text = `the worksheets ${namesOf(left)} could each be meant`;
    if (isSheet) report.refuse("several-worksheets", `${text}; save the right one alone`);
    report.refuse("several-worksheets", text, { remedies: offersOf(left) });
  }
  const text = `read the worksheet ${quoted(chosen.name)}`;
  const rivals = isSheet ? [] : all.filter((sheet) => sheet !== chosen && sheet.score > 1);
  if (rivals.length > 0) report.doubt("chosen-worksheet", text, { remedies: offersOf(rivals) });
  else if (named.length > 1) report.remark("chosen-worksheet", text);
  return chosen;
}

function offersOf(sheets: readonly Worksheet[]): Offer[] {
  if (sheets.length > MOST_OFFERS) return [{ action: "name one", asks: "worksheet" }];
  return sheets.map(({ name }) => ({ action: `read ${quoted(name)}`, settings: { worksheet: name } }));
}

/** A look at a workbook must list its worksheets, even from one that has no table. */
function guessedPlace({ top }: Candidate): Partial<Candidate> {
  const guess = guessHeader(top);
  return guess.index >= 0 ? guess : { index: 0, top: [[""]], rows: [] };
}

function toTexts(cells: readonly Cell[], width: number): string[] {
  const texts = new Array<string>(width).fill("");
  cells.forEach((cell, column) => {
    if (cell !== UNCALCULATED && column < width) texts[column] = String(cell ?? "");
  });
  return texts;
}
