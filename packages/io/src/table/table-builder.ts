import { oneLine, pastLimit, quoted } from "../notes/text.js";
import { PackedColumn } from "./column.js";
import { LIMITS } from "./limits.js";
import { continuesHeader, type Frame, hasWeight, isBlank, isRemark, startsFootnotes } from "./non-data.js";
import { type Expectation, Roles } from "./roles.js";
import { type Origin, Table } from "./table.js";

const MOST_FOOTNOTES = 100;

export interface FileRow {
  readonly cells: readonly string[];
  readonly line: number;
  /** A cell that the file stores as a number, with its unit. It has no decimal mark to be guessed at. */
  readonly storedNumber?: (column: number) => string | undefined;
}

export function frameOf(headers: readonly string[], expected: Expectation): Frame {
  const roles = new Roles(headers, expected);
  const used = roles.byColumn.flatMap((role, index) => (role ? index : []));
  const names = (["id", "source", "target"] as const).flatMap((role) => roles.columnsFor(role));
  return { headers, used, names, weights: roles.weightColumns(expected), costs: roles.columnsFor("cost") };
}

/** Takes a file's rows one by one, and reports those that do not fit its header or the limits. */
export class TableBuilder {
  private readonly origin: Origin;
  private readonly frame: Frame;
  private readonly columns: readonly PackedColumn[];
  private readonly lines: number[] = [];
  /** The columns up to the last one that has a header. */
  private readonly namedWidth: number;
  private firstWidth: number | undefined;
  private last: FileRow | undefined;
  /** Rows without weights: footnotes if nothing follows them. */
  private readonly waiting: FileRow[] = [];
  private readonly remarks: FileRow[] = [];

  constructor(origin: Origin, headers: readonly string[]) {
    if (headers.length > LIMITS.columns)
      origin.report.refuse("too-large", pastLimit(LIMITS.columns, "columns"), { line: origin.headerLine });
    this.origin = origin;
    this.columns = headers.map((header) => new PackedColumn(header));
    this.frame = frameOf(headers.map(oneLine), origin.expected);
    this.namedWidth = this.columns.findLastIndex((column) => column.header !== "") + 1;
  }

  /** Adds a row of a text file or a worksheet, unless it is blank, a remark, a row of units or a footnote. */
  addLine(given: readonly string[], line: number, storedNumber?: FileRow["storedNumber"]): void {
    if (isBlank(given)) return;
    const { frame, waiting } = this;
    if (hasWeight(frame, given) && (given.length === frame.headers.length || !isRemark(frame, given))) {
      for (const row of waiting.splice(0)) this.addRow(row);
      this.addRow({ cells: given, line, storedNumber });
      return;
    }
    const row = { cells: given.map((cell) => cell.trim()), line, storedNumber };
    if (isRemark(frame, row.cells)) this.remarks.push(row);
    else if (!this.last && waiting.length === 0 && continuesHeader(frame, row.cells))
      this.skip([row], "part of the header");
    else if (waiting.push(row) > MOST_FOOTNOTES) for (const early of waiting.splice(0, 1)) this.addRow(early);
  }

  build(): Table {
    const { waiting, frame } = this;
    const isFootnote = ({ cells, line }: FileRow): boolean =>
      this.last !== undefined && startsFootnotes(frame, cells, this.last.cells, line > this.last.line + 1);
    while (waiting.length > 0 && !isFootnote(waiting[0]))
      for (const row of waiting.splice(0, 1)) this.addRow(row);
    this.skip(this.remarks, "a remark");
    // A footnote that fills every column may be a row with words for its weights, so it gets a doubt.
    const isFull = ({ cells }: FileRow): boolean =>
      frame.used.length > 1 && frame.used.every((index) => cells[index]);
    this.skip(waiting, "a footnote", waiting.some(isFull));
    return new Table(this.origin, this.columns, (row) => this.lines[row]);
  }

  addRow(row: FileRow): void {
    const { cells, line, storedNumber } = row;
    const { columns } = this;
    const { report, format } = this.origin;
    this.last = row;
    if (cells.length !== columns.length && !this.fitsAnyway(cells)) {
      const hint =
        cells.length > columns.length
          ? `put quotes around a cell that holds ${quoted(format.delimiter ?? ",")}`
          : "add the missing ones, even if empty";
      report.reject(
        "ragged-row",
        `has ${cells.length} ${cells.length === 1 ? "cell" : "cells"}, but the header has ${this.namedWidth}; ${hint}`,
        { line },
      );
      return;
    }
    this.firstWidth ??= cells.length;
    if (this.lines.push(line) > LIMITS.rows) report.refuse("too-large", pastLimit(LIMITS.rows, "rows"));
    if (this.lines.length * columns.length > LIMITS.cells)
      report.refuse("too-large", pastLimit(LIMITS.cells, "cells"));
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[i] ?? "";
      if (cell.length > LIMITS.cellLength)
        report.refuse("too-large", pastLimit(LIMITS.cellLength, "characters"), {
          line,
          column: columns[i].header,
        });
      columns[i].push(cell.trim(), storedNumber?.(i));
    }
  }

  private skip(rows: readonly FileRow[], what: string, isFull = false): void {
    if (rows.length === 0) return;
    const { report } = this.origin;
    const [{ cells, line }] = rows;
    const more = rows.length > 1 ? `, and ${rows.length - 1} more like it` : "";
    const mayBeData = isFull || rows.some((row) => hasWeight(this.frame, row.cells));
    report[mayBeData ? "doubt" : "remark"](
      "skipped-lines",
      `skipped ${report.unit} ${line}, ${quoted(cells.filter(Boolean).join(" "))}, as ${what}${more}`,
      { line },
    );
  }

  /** Whether a row of another length than the header differs only by empty cells at its end. */
  private fitsAnyway(cells: readonly string[]): boolean {
    if (cells.length < this.namedWidth || !isBlank(cells.slice(this.columns.length))) return false;
    // A stray delimiter pushes cells into the last column, which goes unnoticed if that one is only carried.
    const lastIsRead = this.frame.used.includes(this.namedWidth - 1);
    return lastIsRead || cells.length <= Math.max(this.columns.length, this.firstWidth ?? Infinity);
  }
}
