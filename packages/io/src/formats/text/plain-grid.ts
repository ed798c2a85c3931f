// The largest files come from programs, and are a plain grid: every line a full row, and quotes only
// around whole cells. Their cells can stay where they are in the text. All else goes to the parser.

import type { Report } from "../../notes/faults.js";
import { pastLimit } from "../../notes/text.js";
import { Column, holds } from "../../table/column.js";
import { LIMITS } from "../../table/limits.js";
import { plainCount, plainNumber } from "../../table/plain-number.js";
import type { Dialect } from "./dialect.js";

const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const TILDE = 126;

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

  mayHold(text: string | RegExp): boolean {
    return holds(this.text.slice(this.breaks[0]), text);
  }

  override plainAt(row: number): number {
    const start = this.breaks[row * this.width] + 1;
    const quotes = Number(this.text.charCodeAt(start) === QUOTE);
    return plainNumber(this.text, start + quotes, this.breaks[row * this.width + 1] - quotes);
  }

  override countAt(row: number, prefix: string): number {
    const start = this.breaks[row * this.width] + 1;
    const quotes = Number(this.text.charCodeAt(start) === QUOTE);
    return plainCount(this.text, start + quotes, this.breaks[row * this.width + 1] - quotes, prefix);
  }
}

function cellBetween(text: string, start: number, end: number): string {
  const quotes = Number(text.charCodeAt(start) === QUOTE);
  return text.slice(start + quotes, end - quotes).trim();
}

/** The columns of `text`, which starts with its header, if it is a plain grid. */
export function scanGrid(
  text: string,
  { delimiter, headersFrom }: Dialect,
  report: Report,
): { columns: Column[]; mayShowDecimalComma(): boolean } | undefined {
  const headerEnd = text.indexOf("\n");
  const top = new Scanner(text, delimiter, 0, Math.min(headerEnd + 1, LIMITS.columns));
  if (headerEnd < 0 || !top.readLine(headerEnd)) return undefined;
  const headers = headersFrom(
    Array.from({ length: top.cells }, (_, i) => cellBetween(text, top.breaks[i] + 1, top.breaks[i + 1])),
  );
  const width = headers.length;
  const rows = countLines(text, delimiter, report);
  if (rows === 0 || rows > LIMITS.rows || rows * width > LIMITS.cells) return undefined;

  const grid = new Scanner(text, delimiter, headerEnd + 1, rows * width);
  for (let row = 1; row <= rows; row++) {
    const end = text.indexOf("\n", grid.breaks[grid.cells] + 1);
    if (!grid.readLine(end < 0 ? text.length : end) || grid.cells !== row * width) return undefined;
  }
  const columns = headers.map(
    (header, index) => new GridColumn(header, text, grid.breaks.subarray(index), width, rows),
  );
  // Where no cell holds a comma, that leaves only numbers like 1.234.567 and those of other scripts.
  const mayShowDecimalComma = (): boolean =>
    delimiter !== "," ||
    grid.holdsDelimiter ||
    /\.\d{3}\./.test(text) ||
    text.includes("，") ||
    text.includes("．");
  return { columns, mayShowDecimalComma };
}

/** The lines after the first. Too many end the reading before any is parsed. */
function countLines(text: string, delimiter: string, report: Report): number {
  const separator = delimiter.charCodeAt(0);
  let lines = 0;
  let sureRows = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at + 1 < text.length; at = text.indexOf("\n", at + 1)) {
    lines++;
    const first = text.charCodeAt(at + 1);
    if (first > SPACE && first !== separator) sureRows++;
  }
  if (sureRows > LIMITS.rows && !text.includes('"'))
    report.refuse("too-large", pastLimit(LIMITS.rows, "rows"));
  return lines;
}

/** Finds the cells of one line after another. */
class Scanner {
  /** The offset before each cell, and after the last. */
  readonly breaks: Int32Array;
  cells = 0;
  holdsDelimiter = false;
  private readonly text: string;
  private readonly separator: number;

  constructor(text: string, delimiter: string, start: number, mostCells: number) {
    this.text = text;
    this.separator = delimiter.charCodeAt(0);
    this.breaks = new Int32Array(mostCells + 1).fill(start - 1, 0, 1);
  }

  /** Reads on to `end`, and tells whether that was a plain line: filled, not too long, and no remark. */
  readLine(end: number): boolean {
    const { text, separator, breaks } = this;
    let { cells } = this;
    const start = breaks[cells] + 1;
    for (let at = start; at <= end; at++) {
      if (at < end && text.charCodeAt(at) === QUOTE) {
        for (at++; at < end && text.charCodeAt(at) !== QUOTE; at++)
          if (text.charCodeAt(at) === separator) this.holdsDelimiter = true;
        if (++at > end || (at < end && text.charCodeAt(at) !== separator)) return false;
      } else {
        for (; at < end; at++) {
          const code = text.charCodeAt(at);
          if (code === separator) break;
          if (code === QUOTE) return false;
        }
      }
      if (++cells === breaks.length) return false;
      breaks[cells] = at;
    }
    this.cells = cells;
    return end - start < LIMITS.cellLength && this.startsAsData(start, end);
  }

  private startsAsData(start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const code = this.text.charCodeAt(at);
      if (code > SPACE && code <= TILDE && code !== QUOTE && code !== this.separator) return code !== HASH;
    }
    return false;
  }
}
