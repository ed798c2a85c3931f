import { Column } from "./column.js";
import { cellMessage, type Report } from "./faults.js";
import { columnIndex, type Expectation, type Role, roleOf } from "./headers.js";
import { LIMITS } from "./limits.js";
import { formatNumber, quoted } from "./text.js";

/** What a file's format says about it, beyond its cells. */
export interface Format {
  /** Between the cells of a text file. */
  readonly delimiter?: string;

  /** The nodes that a graph file declares, with or without edges. */
  readonly nodes?: readonly string[];
}

/** The cells below a file's header, trimmed, without the empty rows. */
export class Table {
  readonly report: Report;
  readonly format: Format;
  readonly columns: readonly Column[];
  readonly headerLine: number | undefined;
  /** Where each row is in the file. */
  readonly lines: number[] = [];
  /** The columns up to the last one that has a header. */
  private readonly namedWidth: number;
  private firstWidth: number | undefined;

  constructor(report: Report, format: Format, headers: readonly string[], headerLine?: number) {
    if (headers.length > LIMITS.columns) report.stop(pastLimit(LIMITS.columns, "columns"), headerLine);
    this.report = report;
    this.format = format;
    this.columns = headers.map((header) => new Column(header.trim()));
    this.headerLine = headerLine;
    this.namedWidth = this.columns.findLastIndex((column) => column.header !== "") + 1;
  }

  get rowCount(): number {
    return this.lines.length;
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

  column(role: Role): Column | undefined {
    const headers = this.columns.map((column) => column.header);
    return this.columns[columnIndex(headers, role, this.report, this.headerLine)];
  }

  /** The column that has `role`; without one, the reading ends. */
  requiredColumn(role: Role, reason: string): Column {
    return (
      this.column(role) ??
      this.report.stop(`${reason} needs the column "${role}", ${this.listHeaders()}`, this.headerLine)
    );
  }

  listHeaders(): string {
    return `but the header has ${listCells(this.columns.map((column) => column.header))}`;
  }

  /** What `read` makes of a cell of numbers, or `undefined` once its fault is reported. */
  read<T>(column: Column, row: number, read: (text: string) => T): T | undefined {
    try {
      return read(column.numberAt(row));
    } catch (error) {
      return this.fault(column, row, cellMessage(error));
    }
  }

  fault(column: Column, row: number, message: string): undefined {
    this.report.fault({ line: this.lines[row], column: column.header, message });
  }

  /** Such as "line 7", to refer to another row. */
  placeOf(row: number): string {
    return `${this.report.unit} ${this.lines[row]}`;
  }
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

export function pastLimit(limit: number, what: string): string {
  return `has more than the limit of ${formatNumber(limit)} ${what}`;
}

function listCells(cells: readonly string[]): string {
  return cells.slice(0, 12).map(quoted).join(", ") + (cells.length > 12 ? ", …" : "");
}

/** Says what was passed over to reach the header, since it could be data. */
export function noteTitle(report: Report, above: readonly (readonly string[])[], headerLine: number): void {
  const title = above.filter((cells) => !isBlank(cells));
  if (title.length === 0) return;
  const skipped = title.length === 1 ? `1 ${report.unit}` : `${title.length} ${report.unit}s`;
  report.note(
    `the header is on ${report.unit} ${headerLine}; skipped ${skipped} above it, from ${quoted(title[0].join(" ").trim())}`,
  );
}

export function stopWithoutHeader(
  report: Report,
  rows: readonly (readonly string[])[],
  expected: Expectation,
): never {
  const index = rows.findIndex((cells) => !isBlank(cells));
  if (index < 0) report.stop(`is empty; it needs a header with ${expected.description}`);
  return report.stop(
    `found ${listCells(rows[index])} where a header with ${expected.description} is needed`,
    index + 1,
  );
}
