import { MatroidalError } from "@matroidal/core";
import type { Cell } from "write-excel-file/universal";
import { formatNumber, quoted } from "../notes/text.js";
import { amountReader, weightFormat } from "./amount-cells.js";
import { asText } from "./csv.js";
import { type AddedColumn, carriedCells, carriedHeaders, formatWeight, type Layout } from "./layout.js";

const EXCEL_LIMITS = { rows: 2 ** 20 - 1, columns: 2 ** 14, "characters in a cell": 2 ** 15 - 1 };
const WIDTHS = { least: 10, most: 40, sampled: 200 };
const TO_FILL = { backgroundColor: "#FFF2CC", borderColor: "#BF9000", borderStyle: "thin" } as const;
// What XML cannot hold or the writer would drop, and an underscore that would be taken to start an escape.
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\da-f]{4})/giu;

/**
 * A layout as an .xlsx workbook. Ids stay text, amounts are numbers, the header is frozen, and the cells to fill
 * in are marked. Rejects if it is too large for Excel.
 */
export async function toWorkbook({ table, rows, columns }: Layout): Promise<Uint8Array> {
  const headers = [...carriedHeaders(table), ...columns.map(({ header }) => header)];
  checkLimit("rows", rows.length);
  checkLimit("columns", headers.length);
  const text = (cell: string, column: number): string => {
    checkLimit("characters in a cell", cell.length, headers[column]);
    return escaped(cell);
  };
  const [amountOf, format] = [amountReader(table), weightFormat(table)];
  const added = ({ cellAt, isToFill, isWeight }: AddedColumn, line: number, column: number): Cell => {
    const cell = cellAt(line);
    const style = isWeight && format ? { type: Number, format } : {};
    if (cell === undefined) return isToFill ? { ...TO_FILL, ...style } : null;
    if (typeof cell === "string") return text(cell, column);
    const value = typeof cell === "number" ? cell : cell.low === cell.high ? cell.low : Number.NaN;
    return Number.isFinite(value) ? { value, ...style } : text(formatWeight(table, cell), column);
  };
  const body = rows.map((row, line): Cell[] => {
    const id = table.idOf(row);
    const carried = carriedCells(table, row);
    return [
      // The reader strips one leading apostrophe, as CSV sheets need it to, so an id that has one gets a second.
      { value: text(id.startsWith("'") ? asText(id) : id, 0), type: String, format: "@" },
      ...carried.map((cell, index) => amountOf(cell, row, index) ?? (text(cell, 1 + index) || null)),
      ...columns.map((column, index) => added(column, line, 1 + carried.length + index)),
    ];
  });
  const top = headers.map(
    (header, at): Cell => ({ value: text(header, at), type: String, fontWeight: "bold" }),
  );

  const sample = [top, ...body.slice(0, WIDTHS.sampled)];
  const options = { stickyRowsCount: 1, columns: headers.map((_, at) => ({ width: widthOf(sample, at) })) };
  // Most runs write no workbook, and need not load its writer.
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  return new Uint8Array(await (await writeExcelFile([top].concat(body), options).toBlob()).arrayBuffer());
}

function checkLimit(what: keyof typeof EXCEL_LIMITS, count: number, header?: string): void {
  if (count <= EXCEL_LIMITS[what]) return;
  const holder = header === undefined ? "this" : `one under ${quoted(header)}`;
  throw new MatroidalError(
    "invalid-argument",
    `a workbook holds ${formatNumber(EXCEL_LIMITS[what])} ${what}, and ${holder} has ${formatNumber(count)}; write it as CSV`,
  );
}

/** Text with the format's own escapes, such as _x001B_, which a spreadsheet turns back into characters. */
function escaped(text: string): string {
  const inCode = (characters: string): string =>
    characters.replace(
      /./gs,
      (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    );
  // The writer looks its strings up in a plain object, which already has "constructor". With a control
  // character, which the writer later drops, the key is another.
  return text in Object.prototype ? `\0${text}` : text.replace(NEEDS_ESCAPE, inCode);
}

/** A number that is too wide for its column shows as ####, so there is room for its format too. */
function widthOf(sample: readonly Cell[][], column: number): number {
  const lengths = sample.map(({ [column]: cell }) => {
    if (typeof cell !== "object" || !cell || !("value" in cell))
      return typeof cell === "string" ? cell.length : 0;
    return String(cell.value).length + (cell.format?.length ?? 0);
  });
  return Math.min(Math.max(WIDTHS.least, 2 + Math.max(...lengths)), WIDTHS.most);
}
