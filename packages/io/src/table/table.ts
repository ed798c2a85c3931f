import { FAILURE_SIGNS, failureIn } from "../notes/failures.js";
import { cellFault, type Report } from "../notes/faults.js";
import type { Details, PhrasedRemedy, Words } from "../notes/findings.js";
import { listed, quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import type { ColumnChoices, Role } from "../settings/settings.js";
import { type Column, SelectedColumn } from "./column.js";
import { RENAME_OR_NAME } from "./find-header.js";
import { columnsCalled, type Expectation, nameAt, Roles, withFound } from "./roles.js";

export const ANOTHER_COLUMN: PhrasedRemedy = { action: "say which column is what", asks: "columns" };

/** What a file's format says about it, beyond its cells. */
export interface Format {
  /** Between the cells of a text file. */
  readonly delimiter?: string;
  /** Whether any cell might show a decimal comma, where the format can tell without a search of the cells. */
  mayShowDecimalComma?(): boolean;
  /** The nodes that a graph file declares, with or without edges, and the label of each or "". */
  readonly nodes?: ReadonlyMap<string, string>;
  /** Those of a workbook that hold cells. */
  readonly worksheets?: readonly string[];
  /** The one of them that was read. */
  readonly worksheet?: string;
  /** Whether that worksheet has comments or drawings, which are not read. */
  readonly hasComments?: boolean;
  /** The lines that `visible` leaves out. */
  readonly leftOut?: ReadonlySet<number>;
}

/** Where a table comes from. */
export interface Origin {
  readonly report: Report;
  readonly format: Format;
  readonly expected: Expectation;
  readonly headerLine?: number;
}

/** Makes a table of a parsed file, with a report of its own. Which rows are data depends on what is expected. */
export type Tabulate = (expected: Expectation, worksheet?: string) => Table;

/** The cells below a file's header, trimmed, without the rows that are no data. */
export class Table {
  readonly report: Report;
  readonly format: Format;
  readonly expected: Expectation;
  readonly headerLine: number | undefined;
  readonly columns: readonly Column[];
  readonly headers: readonly string[];
  readonly rowCount: number;
  /** Where a row is in the file. */
  readonly lineOf: (row: number) => number;
  /** If rows were taken out: each remaining row's place before that, ascending. */
  readonly places: Int32Array | undefined;
  private readonly roles: Roles;

  constructor(origin: Origin, columns: readonly Column[], lineOf: Table["lineOf"], places?: Int32Array) {
    this.report = origin.report;
    this.format = origin.format;
    this.expected = origin.expected;
    this.headerLine = origin.headerLine;
    this.columns = columns;
    this.headers = columns.map((column) => column.header);
    this.rowCount = columns[0].length;
    this.lineOf = lineOf;
    this.places = places;
    this.roles = new Roles(this.headers, origin.expected);
  }

  /** The table of these rows, which are ascending. */
  only(rows: Int32Array): Table {
    if (rows.length === this.rowCount) return this;
    const columns = this.columns.map((column) => new SelectedColumn(column, rows));
    const places = rows.map((row) => this.places?.[row] ?? row);
    return new Table(this, columns, (row) => this.lineOf(rows[row]), places);
  }

  /** The same cells with a report of their own, for another reading. */
  copy(report = this.report.copy()): Table {
    return new Table({ ...this, report }, this.columns, this.lineOf, this.places);
  }

  /** The same table with more roles found. */
  withRoles(roles: ColumnChoices): Table {
    const expected = withFound(this.expected, roles);
    return new Table({ ...this, expected }, this.columns, this.lineOf, this.places);
  }

  /** Says which roles were found. One that no header names could change the answer. */
  noteRoles(columns: ColumnChoices, areNamed: boolean): void {
    const roles = Object.entries(columns).map(([role, header]) => `${quoted(header)} as ${role}`);
    if (!areNamed)
      this.report.doubt("guessed-roles", `read ${roles.join(", ")}, by their contents`, {
        remedies: [{ ...ANOTHER_COLUMN, when: "if that is wrong" }],
      });
    else if (roles.length > 0) this.report.remark("found-roles", `read ${roles.join(", ")}`);
  }

  /** What settings and messages call a column: its header, or such as "column 1" if it has none. */
  nameOf(column: Column): string {
    return nameAt(this.headers, this.columns.indexOf(column));
  }

  roleOf(column: Column): Role | undefined {
    return this.roles.byColumn[this.columns.indexOf(column)];
  }

  /** The columns that have any of these roles, where `undefined` is none. */
  having(...roles: readonly (Role | undefined)[]): Column[] {
    return this.columns.filter((_, index) => roles.includes(this.roles.byColumn[index]));
  }

  has(role: Role): boolean {
    return this.roles.byColumn.includes(role);
  }

  /** Enough rows to judge a column by. */
  firstRows(most = 1000): number[] {
    return Array.from({ length: Math.min(this.rowCount, most) }, (_, row) => row);
  }

  /** The column that plays `role`. The reading ends if two have an equal claim, or if the user's is not there. */
  column(role: Role): Column | undefined {
    const found = this.roles.columnsFor(role);
    const chosen = this.expected.chosen?.[role];
    if (chosen && found.length === 0)
      this.refuseHeader(
        "no-column",
        (say) => `${say("columns", role)} names ${quoted(chosen)}, ${this.listHeaders()}`,
        { remedies: [ANOTHER_COLUMN], advice: "" },
      );
    return this.onlyOne(found, `the ${role} column`, role);
  }

  /** Ends the reading if the user has named a column that is not there. */
  checkChoices(): void {
    for (const role of Object.keys(this.expected.chosen ?? {})) this.column(role as Role);
  }

  /** The column with this header, if there is one. */
  called(name: string): Column | undefined {
    return this.onlyOne(columnsCalled(this.headers, name), `meant by ${quoted(name)}`);
  }

  /** The column that has `role`; without one, the reading ends. */
  requiredColumn(role: Role, reason: Words): Column {
    const column = this.column(role);
    if (column) return column;
    const advice = role === "id" ? RENAME_OR_NAME : `name it with ${flag("columns", `${role}=HEADER`)}`;
    return this.refuseHeader(
      "no-column",
      (say) =>
        `${typeof reason === "string" ? reason : reason(say)} needs the column "${role}", ${this.listHeaders()}`,
      { remedies: [ANOTHER_COLUMN], advice },
    );
  }

  listHeaders(): string {
    return `but the header has ${listed(this.headers, 30)}`;
  }

  /** What `read` makes of a cell of numbers, or `undefined` once its fault is reported. */
  read<T>(column: Column, row: number, read: (text: string) => T): T | undefined {
    try {
      return read(column.numberAt(row));
    } catch (error) {
      const { code, words, remedies } = failureIn(column.at(row)) ?? cellFault(error);
      return this.reject(column, row, code, words, remedies);
    }
  }

  /** Reports a spreadsheet's errors in a column of text, where they would pass for names. */
  rejectFailures(column: Column): void {
    if (!FAILURE_SIGNS.some((sign) => column.mayHold(sign))) return;
    for (let row = 0; row < this.rowCount; row++) {
      const failure = this.format.leftOut?.has(this.lineOf(row)) ? undefined : failureIn(column.at(row));
      if (failure) this.reject(column, row, failure.code, failure.words);
    }
  }

  reject(
    column: Column,
    row: number,
    code: string,
    text: Words,
    remedies?: readonly PhrasedRemedy[],
  ): undefined {
    this.report.reject(code, text, { line: this.lineOf(row), column: column.header, remedies });
  }

  /** Records an assumption about one row that could change the answer. */
  doubt(row: number, code: string, text: Words, column?: Column): void {
    this.report.doubt(code, text, { line: this.lineOf(row), ...(column && { column: column.header }) });
  }

  /** Such as "line 7", to refer to another row. */
  placeOf(row: number): string {
    return `${this.report.unit} ${this.lineOf(row)}`;
  }

  /** Ends the reading with a fault of the header. */
  refuseHeader(code: string, text: Words, details: Details = {}): never {
    return this.report.refuse(code, text, { line: this.headerLine, ...details });
  }

  private onlyOne([first, second]: readonly number[], what: string, role?: Role): Column | undefined {
    if (second === undefined) return this.columns[first];
    const name = (index: number): string => `${quoted(this.headers[index])} (column ${index + 1})`;
    const text = `${name(first)} and ${name(second)} could each be ${what}`;
    const names = [first, second].map((index) => this.headers[index]);
    if (!role || names[0] === names[1]) return this.refuseHeader("several-columns", `${text}; rename one`);
    return this.refuseHeader("several-columns", text, {
      remedies: names.map((one) => ({
        action: `use ${quoted(one)}`,
        settings: { columns: { [role]: one } },
      })),
      advice: `rename one, or name it with ${flag("columns", `${role}=HEADER`)}`,
    });
  }
}
