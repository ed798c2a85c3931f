import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsxFile, { type Sheet } from "read-excel-file/universal";
import { FileError, type Report } from "./faults.js";
import { type Expectation, findHeader, HEADER_SEARCH_ROWS } from "./headers.js";
import { LIMITS } from "./limits.js";
import { noteTitle, pastLimit, stopWithoutHeader, Table } from "./table.js";
import { quoted } from "./text.js";

/** Reads the one worksheet of an .xlsx workbook that has the expected header, or the one named. */
export async function readWorkbook(
  bytes: Uint8Array,
  report: Report,
  expected: Expectation,
  tab?: string,
): Promise<Table> {
  report.unit = "row";
  const sheets = await readSheets(bytes, report);
  const named = sheets.filter(({ sheet }) => tab === undefined || sheet === tab);
  if (named.length === 0) report.stop(`has no worksheet ${quoted(tab ?? "")}, only ${listNames(sheets)}`);

  const previews = named.map((sheet) => {
    const rows = sheet.data.slice(0, HEADER_SEARCH_ROWS).map((row) => row.map(toText));
    return { ...sheet, rows, ...findHeader(rows, expected) };
  });
  const best = previews.reduce((soFar, other) => (other.score > soFar.score ? other : soFar));
  if (best.index < 0) stopWithoutHeader(report, best.rows, expected);
  // One known word, such as "range" in a page of notes, does not make a table.
  const rivals = previews.filter(({ score }) => score >= Math.min(best.score, 2));
  if (rivals.length > 1) {
    report.stop(
      `the worksheets ${listNames(rivals)} could each be meant; name one with --worksheet, or save it alone`,
    );
  }
  if (named.length > 1) report.note(`read the worksheet ${quoted(best.sheet)}`);
  noteTitle(report, best.rows.slice(0, best.index), best.index + 1);

  const hasPointDecimals = best.data.some((row) =>
    row.some((cell) => typeof cell === "number" && !Number.isInteger(cell)),
  );
  const table = new Table(report, { hasPointDecimals }, best.rows[best.index], best.index + 1);
  for (let index = best.index + 1; index < best.data.length; index++)
    table.addRow(best.data[index].map(toText), index + 1);
  return table;
}

function listNames(sheets: readonly Sheet[]): string {
  return sheets.map(({ sheet }) => quoted(sheet)).join(", ");
}

function toText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? "an invalid date";
  return String(cell ?? "");
}

async function readSheets(bytes: Uint8Array, report: Report): Promise<Sheet[]> {
  try {
    return await readXlsxFile(new Blob([prepare(bytes, report) as Uint8Array<ArrayBuffer>]));
  } catch (error) {
    if (error instanceof FileError) throw error;
    return report.stop(
      `is not a readable .xlsx workbook (${(error as Error).message}); save it again as .xlsx or CSV`,
    );
  }
}

/** Unpacks within the limits, and packs again without compression for the reader, which has no limits. */
function prepare(bytes: Uint8Array, report: Report): Uint8Array {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked > LIMITS.documentBytes)
        report.stop(pastLimit(LIMITS.documentBytes, "bytes once unpacked; save it as CSV"));
      return true;
    },
  });
  for (const name of Object.keys(files).filter((path) => /worksheets\/[^/]*\.xml$/.test(path))) {
    const xml = strFromU8(files[name]);
    checkExtent(xml, report);
    files[name] = strToU8(asShown(xml));
  }
  return zipSync(files, { level: 0 });
}

/** Makes two kinds of cell read as a spreadsheet shows them. */
function asShown(xml: string): string {
  // The reader would turn an error such as #N/A into an empty cell; as text, it gets reported.
  const withErrors = xml.replace(/(<(?:\w+:)?c\s[^<>]*?t=["'])e(?=["'])/g, "$1str");
  // Past 15 digits a formula's result is rounding noise, which would part ends that touch.
  return withErrors.replace(
    /(<\/f>|<f\s[^<>]*\/>)<v>(-?\d+\.\d+(?:E-\d+)?)</gi,
    (_, formula, value) => `${formula}<v>${Number(Number(value).toPrecision(15))}<`,
  );
}

/** The reader fills the whole rectangle out to the furthest cell that holds something. */
function checkExtent(xml: string, report: Report): void {
  let [rows, columns] = [0, 1];
  for (const [, letters, row, isEmpty] of xml.matchAll(/ r=["']([A-Z]*)(\d+)["'][^<>/]*(\/)?>/g)) {
    rows = Math.max(rows, Number(row));
    if (!isEmpty)
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
  }
  if (rows > LIMITS.rows) report.stop(pastLimit(LIMITS.rows, "rows"));
  if (rows * columns > LIMITS.cells) report.stop(pastLimit(LIMITS.cells, "cells up to its furthest one"));
}
