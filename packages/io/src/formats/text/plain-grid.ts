// The largest files come from programs, and are a plain grid: every line a full row, and quotes only
// around whole cells. Their cells can stay where they are in the text. All else goes to the parser.
import { Column } from "../../table/column.js";
import { LIMITS } from "../../table/limits.js";
import { hasWeight } from "../../table/margins.js";
import { type Origin, Table } from "../../table/table.js";
import { frameOf } from "../../table/table-builder.js";
import { pastLimit } from "../../table/text.js";
import type { Dialect } from "./dialect.js";

const [LINE_END, SPACE, QUOTE, HASH, TILDE] = [...'\n "#~'].map((character) => character.charCodeAt(0));

class GridColumn extends Column {
  readonly length: number;
  private readonly text: string;
  private readonly breaks: Int32Array;
  private readonly width: number;

  /** `breaks` has the offset of the character before each cell, row by row, from this column's first. */
  constructor(header: string, text: string, breaks: Int32Array, width: number, length: number) {
    super(header);
    this.text = text;
    this.breaks = breaks;
    this.width = width;
    this.length = length;
  }

  at(row: number): string {
    return cellBetween(this.text, this.breaks[row * this.width] + 1, this.breaks[row * this.width + 1]);
  }
}

function cellBetween(text: string, start: number, end: number): string {
  const quotes = Number(text.charCodeAt(start) === QUOTE);
  return text.slice(start + quotes, end - quotes).trim();
}

/** The table of `text`, which starts with its header, if it is a plain grid. */
export function readPlainGrid(
  text: string,
  { delimiter, headerLine, headersFrom }: Dialect,
  origin: Origin,
): Table | undefined {
  const headerEnd = text.indexOf("\n");
  const top =
    headerEnd < 0
      ? undefined
      : findBreaks(text, 0, headerEnd, delimiter, Math.min(headerEnd + 1, LIMITS.columns));
  if (!top) return undefined;
  const headers = headersFrom(
    Array.from(top.breaks.subarray(1), (end, i) => cellBetween(text, top.breaks[i] + 1, end)),
  );
  const width = headers.length;
  const rows = countLines(text, delimiter, origin);
  if (rows === 0 || rows > LIMITS.rows || rows * width > LIMITS.cells) return undefined;

  const end = text.endsWith("\n") ? text.length - 1 : text.length;
  const grid = findBreaks(text, headerEnd + 1, end, delimiter, rows * width, width);
  if (!grid) return undefined;
  const columns = headers.map(
    (header, index) => new GridColumn(header, text, grid.breaks.subarray(index), width, rows),
  );
  // Units stand above the data and footnotes below it, and the parser knows both.
  const frame = frameOf(headers, origin.expected);
  if (
    ![0, rows - 1].every((row) =>
      hasWeight(
        frame,
        columns.map((column) => column.at(row)),
      ),
    )
  )
    return undefined;

  // Where no cell holds a comma, that leaves only numbers like 1.234.567 and those of other scripts.
  const mayShowDecimalComma = (): boolean =>
    delimiter !== "," || grid.holdsDelimiter || /\.\d{3}\.|[，．]/.test(text);
  const format = { ...origin.format, mayShowDecimalComma };
  return new Table({ ...origin, format }, columns, (row) => headerLine + 1 + row);
}

/** The lines after the first. Too many end the reading before any is parsed. */
function countLines(text: string, delimiter: string, { report }: Origin): number {
  let [lines, sureRows] = [0, 0];
  for (let at = text.indexOf("\n"); at >= 0 && at + 1 < text.length; at = text.indexOf("\n", at + 1)) {
    lines++;
    if (text[at + 1] > " " && text[at + 1] !== delimiter) sureRows++;
  }
  if (sureRows > LIMITS.rows && !text.includes('"')) report.stop(pastLimit(LIMITS.rows, "rows"));
  return lines;
}

/** The offset before each cell and after the last, unless the lines from `start` to `end` are not plain. */
function findBreaks(
  text: string,
  start: number,
  end: number,
  delimiter: string,
  mostCells: number,
  width?: number,
): { breaks: Int32Array; holdsDelimiter: boolean } | undefined {
  const breaks = new Int32Array(mostCells + 1);
  const separator = delimiter.charCodeAt(0);
  breaks[0] = start - 1;
  let [cells, rowStart, isFilled, holdsDelimiter] = [0, 0, false, false];
  for (let at = start; at <= end; at++) {
    const code = at < end ? text.charCodeAt(at) : LINE_END;
    if (code === separator || code === LINE_END) {
      if (cells === mostCells) return undefined;
      breaks[++cells] = at;
      if (code === separator) continue;
      const first = breaks[rowStart] + 1;
      const isRemark = text.charCodeAt(first + Number(text.charCodeAt(first) === QUOTE)) === HASH;
      if (cells - rowStart !== (width ?? cells) || !isFilled || isRemark || at - first >= LIMITS.cellLength)
        return undefined;
      rowStart = cells;
      isFilled = false;
    } else if (code === QUOTE) {
      if (at !== breaks[cells] + 1) return undefined;
      for (let inner = text.charCodeAt(++at); inner !== QUOTE; inner = text.charCodeAt(++at)) {
        if (inner === LINE_END || at >= end) return undefined;
        holdsDelimiter ||= inner === separator;
        isFilled ||= inner > SPACE && inner <= TILDE;
      }
      if (at + 1 < end && text.charCodeAt(at + 1) !== separator && text.charCodeAt(at + 1) !== LINE_END)
        return undefined;
    } else isFilled ||= code > SPACE && code <= TILDE;
  }
  return { breaks: breaks.subarray(0, cells + 1), holdsDelimiter };
}
