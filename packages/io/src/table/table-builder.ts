import { PackedColumn } from "./column.js";
import type { Report } from "./faults.js";
import { roleOf } from "./headers.js";
import { LIMITS } from "./limits.js";
import { type Format, isBlank, pastLimit, Table } from "./table.js";
import { quoted } from "./text.js";

/** Takes a file's rows one by one, and reports those that do not fit its header or the limits. */
export class TableBuilder {
  private readonly report: Report;
  private readonly format: Format;
  private readonly columns: readonly PackedColumn[];
  private readonly headerLine: number | undefined;
  private readonly lines: number[] = [];
  /** The columns up to the last one that has a header. */
  private readonly namedWidth: number;
  private firstWidth: number | undefined;

  constructor(report: Report, format: Format, headers: readonly string[], headerLine?: number) {
    if (headers.length > LIMITS.columns) report.stop(pastLimit(LIMITS.columns, "columns"), headerLine);
    this.report = report;
    this.format = format;
    this.columns = headers.map((header) => new PackedColumn(header));
    this.headerLine = headerLine;
    this.namedWidth = this.columns.findLastIndex((column) => column.header !== "") + 1;
  }

  build(): Table {
    return new Table(this.report, this.format, this.columns, (row) => this.lines[row], this.headerLine);
  }

  addRow(cells: readonly string[], line: number, isStoredNumber?: (column: number) => boolean): void {
    const { columns, report } = this;
    if (isBlank(cells)) return;
    if (cells.length !== columns.length && !this.fitsAnyway(cells)) {
      const hint =
        cells.length > columns.length
          ? `put quotes around a cell that holds ${quoted(this.format.delimiter ?? ",")}`
          : "add the missing ones, even if empty";
      report.fault({
        line,
        message: `has ${cells.length} ${cells.length === 1 ? "cell" : "cells"}, but the header has ${this.namedWidth}; ${hint}`,
      });
      return;
    }
    this.firstWidth ??= cells.length;
    if (this.lines.push(line) > LIMITS.rows) report.stop(pastLimit(LIMITS.rows, "rows"));
    if (this.lines.length * columns.length > LIMITS.cells) report.stop(pastLimit(LIMITS.cells, "cells"));
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[i] ?? "";
      if (cell.length > LIMITS.cellLength) {
        report.fault({
          line,
          column: columns[i].header,
          message: pastLimit(LIMITS.cellLength, "characters"),
        });
        report.throwIfFaulty();
      }
      columns[i].push(cell.trim(), isStoredNumber?.(i));
    }
  }

  /** Whether a row differs from the header only by empty cells that hide no slip. */
  private fitsAnyway(cells: readonly string[]): boolean {
    if (cells.length < this.namedWidth || !isBlank(cells.slice(this.columns.length))) return false;
    // A stray delimiter pushes cells into the last column, which goes unnoticed if that one is only carried.
    const lastIsRead = roleOf(this.columns[this.namedWidth - 1].header) !== undefined;
    return lastIsRead || cells.length <= Math.max(this.columns.length, this.firstWidth ?? Infinity);
  }
}
