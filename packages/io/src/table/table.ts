import type { Column } from "./column.js";
import { cellMessage, type Report } from "./faults.js";
import { columnIndex, type Expectation, type Role } from "./headers.js";
import { formatNumber, quoted } from "./text.js";

/** What a file's format says about it, beyond its cells. */
export interface Format {
  /** Between the cells of a text file. */
  readonly delimiter?: string;

  /** Whether any cell might show a decimal comma, where the format can tell without a search of the cells. */
  mayShowDecimalComma?(): boolean;
  /** The nodes that a graph file declares, with or without edges. */
  readonly nodes?: readonly string[];
}

/** The cells below a file's header, trimmed, without the empty rows. */
export class Table {
  readonly report: Report;
  readonly format: Format;
  readonly columns: readonly Column[];
  readonly headerLine: number | undefined;
  readonly rowCount: number;
  /** Where a row is in the file. */
  readonly lineOf: (row: number) => number;

  constructor(
    report: Report,
    format: Format,
    columns: readonly Column[],
    lineOf: (row: number) => number,
    headerLine?: number,
  ) {
    this.report = report;
    this.format = format;
    this.columns = columns;
    this.lineOf = lineOf;
    this.headerLine = headerLine;
    this.rowCount = columns[0].length;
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
    this.report.fault({ line: this.lineOf(row), column: column.header, message });
  }

  /** Such as "line 7", to refer to another row. */
  placeOf(row: number): string {
    return `${this.report.unit} ${this.lineOf(row)}`;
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
