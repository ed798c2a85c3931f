// A worksheet's table, as its reader sees it.
import { UNSAVED } from "../../notes/failures.js";
import type { Report } from "../../notes/faults.js";
import { formatNumber, listed, quoted } from "../../notes/text.js";
import { joinHeader, noteTitle } from "../../table/find-header.js";
import { type Frame, hasWeight, isPlainTotal } from "../../table/non-data.js";
import type { Expectation } from "../../table/roles.js";
import type { Table, Tabulate } from "../../table/table.js";
import { frameOf } from "../../table/table-builder.js";
import { builderFor } from "../graph/matrix.js";
import { spans } from "./addresses.js";
import { chooseWorksheet, toTexts } from "./choose-worksheet.js";
import { doubtZeros } from "./formulas.js";
import { listWorksheets, type Worksheet } from "./list-worksheets.js";
import { numberWithUnit } from "./number-formats.js";
import type { Cells } from "./worksheet.js";

const MOST_NAMED = 5;

/** Reads the one worksheet of an .xlsx workbook that has the expected header, or the one named. */
export function readWorkbook(bytes: Uint8Array, report: Report, visible = false): Tabulate {
  report.unit = "row";
  const sheets = listWorksheets(bytes, report);
  return (expected, tab) => tableIn(sheets, report.copy(), expected, tab, visible);
}

function tableIn(
  sheets: Worksheet[],
  report: Report,
  expected: Expectation,
  tab: string | undefined,
  visible: boolean,
): Table {
  const sheet = chooseWorksheet(sheets, report, expected, tab);
  const { width, top, index, hasComments } = sheet;
  noteTitle(report, top, sheet);
  const headers = joinHeader(sheet.upper, top[index]);
  const frame = frameOf(headers, expected);
  const rows = filledAcross(sheet, index);

  const unseen: number[] = [];
  const leftOut = visible ? new Set<number>() : undefined;
  const format = { worksheets: sheets.map(({ name }) => name), worksheet: sheet.name, hasComments, leftOut };
  const table = builderFor({ report, expected, format, headerLine: index + 1 }, headers, sheet.isMatrix);
  const isTotal = totalsOf({ ...sheet, rows }, frame);
  rows.forEach((cells, at) => {
    // Formulas are often filled down beyond the data.
    if (at <= index || cells.every((cell, column) => cell?.value === UNSAVED && !frame.used.includes(column)))
      return;
    const texts = toTexts(cells, width);
    const line = at + 1;
    if (isTotal(at)) {
      const text = `skipped row ${line}, ${quoted(texts.filter(Boolean).join(" "))}, which the workbook marks as a total`;
      report[texts.some(isPlainTotal) ? "remark" : "doubt"]("total-row", text, { line });
      return;
    }
    if (sheet.hiddenRows.has(at) || isStruck(cells, frame)) {
      leftOut?.add(line);
      if (hasWeight(frame, texts)) unseen.push(line);
    }
    table.addLine(texts, line, (column) => {
      const cell = cells[column];
      return typeof cell?.value === "number" ? numberWithUnit(cell.value, cell.style.format) : undefined;
    });
  });

  // People filter a sheet to see what is left to do, and do not mean to drop what they have paid for.
  const hidesValues =
    expected.anyOf.includes("value") && unseen.some((line) => sheet.hiddenRows.has(line - 1));
  noteUnseen(unseen, report, visible, hidesValues);
  for (const column of frame.used) doubtZeros(rows, column, headers[column], report);
  const durations = frame.used.filter((column) =>
    rows.some(
      (cells) => cells[column]?.style.format.kind === "duration" && typeof cells[column].value === "number",
    ),
  );
  if (durations.length > 0)
    report.remark(
      "durations",
      `read the durations in ${listed(durations.map((column) => headers[column]))} as hours`,
    );
  return table.build();
}

/** Below the header, a merged cell counts for each of its columns, unless it is alone in its row, as a heading is. */
function filledAcross({ rows: given, merges, width }: Cells, header: number): Cells["rows"] {
  const rows = merges.length > 0 ? given.map((cells) => cells.slice()) : given;
  for (const range of merges) {
    const [first, last] = range;
    for (const cells of first.row > header ? rows.slice(first.row, last.row + 1) : [])
      if (cells?.some((_, column) => !spans(range, column)))
        for (let column = first.column + 1; column <= Math.min(last.column, width - 1); column++)
          cells[column] = cells[first.column];
  }
  return rows;
}

/** Which rows the workbook marks as totals of the weights: by a table around them, or by their formulas. */
function totalsOf({ rows, totalled }: Cells, { weights, names }: Frame): (row: number) => boolean {
  const has = (row: number, formula: string): boolean =>
    weights.some((column) => rows[row][column]?.formula === formula);
  const marked = totalled
    .filter((range) => weights.some((column) => spans(range, column)))
    .map(([, last]) => last.row);
  // A row with a name and a weight of its own may well borrow the other rows' least or most for its open end.
  const borrowsEnd = (row: number): boolean =>
    weights.some((column) => rows[row][column] && rows[row][column].formula !== "extreme") &&
    rows[row].some((cell, column) => typeof cell?.value === "string" || names.includes(column));
  const isStatistic = (row: number): boolean =>
    has(row, "average") || (has(row, "extreme") && !borrowsEnd(row));
  // Among the data, a statistic is more likely a stand-in for a missing figure.
  const lastData = rows.findLastIndex(
    (cells, row) =>
      weights.some((column) => typeof cells?.[column]?.value === "number") &&
      !has(row, "sum") &&
      !isStatistic(row),
  );
  return (row) => marked.includes(row) || has(row, "sum") || (row > lastData && isStatistic(row));
}

/** Whether a row's name is struck out, or all its weights are. */
function isStruck(cells: Cells["rows"][number], { names, weights }: Frame): boolean {
  const name =
    names.length > 0 ? names.slice(0, 1) : [cells.findIndex((cell) => typeof cell?.value === "string")];
  return [name, weights.filter((column) => cells[column])].some(
    (columns) => columns.length > 0 && columns.every((column) => cells[column]?.style.isStruck),
  );
}

function noteUnseen(
  lines: readonly number[],
  report: Report,
  areLeftOut: boolean,
  hidesValues: boolean,
): void {
  if (lines.length === 0) return;
  const [line] = lines;
  const isOne = lines.length === 1;
  const more = lines.length > MOST_NAMED ? ` and ${formatNumber(lines.length - MOST_NAMED)} more` : "";
  const which = `${isOne ? "row" : "rows"} ${lines.slice(0, MOST_NAMED).join(", ")}${more}`;
  const state = `${isOne ? "is" : "are"} hidden, filtered or struck out`;
  const leftOut = `left out ${which}, which ${state}`;
  if (areLeftOut && hidesValues)
    report.doubt("left-out-rows", `${leftOut}; for a value to count, show its row`, { line });
  else if (areLeftOut) report.remark("left-out-rows", leftOut, { line });
  else
    report.doubt("hidden-rows", `${which} ${state}, but still ${isOne ? "counts" : "count"}`, {
      line,
      remedies: [{ action: `leave ${isOne ? "it" : "them"} out`, settings: { visible: true } }],
    });
}
