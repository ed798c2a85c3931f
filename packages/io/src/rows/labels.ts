import type { Role } from "../notes/settings.js";
import type { Column } from "../table/column.js";
import { looksNumeric } from "../table/margins.js";
import type { Table } from "../table/table.js";

const HAS_CONTENT = /[\p{L}\d]/u;

/** What a table's rows are called. */
export class Labels {
  private readonly table: Table;
  /** The id column, or else the columns of words. */
  private readonly columns: Column[];
  /** Each list of columns that only a candidate fills, such as its two ends. */
  private readonly essentials: Column[][];

  constructor(table: Table) {
    const having = (...roles: Role[]): Column[] =>
      table.columns.filter((column) => roles.some((role) => role === table.roleOf(column)));
    const isLabel = (column: Column): boolean =>
      table.roleOf(column)
        ? having("source", "target", "group", "slots").includes(column)
        : /\p{L}/u.test(column.at(0)) && !looksNumeric(column.at(0));
    const ends = having("source", "target");
    this.table = table;
    this.columns = having("id").length > 0 ? having("id") : table.columns.filter(isLabel);
    this.essentials = [ends.length > 1 ? ends : [], having("slots"), having("vector")].filter(
      ({ length }) => length > 0,
    );
  }

  of(row: number): string {
    const text = this.columns.map((column) => column.at(row)).find((cell) => HAS_CONTENT.test(cell));
    return text?.slice(0, 100) ?? "";
  }

  isNameless(row: number): boolean {
    return this.columns.length > 0 && this.of(row) === "";
  }

  /** Whether the row has what only a candidate has. */
  isData(row: number): boolean {
    return this.essentials.some((columns) => columns.every((column) => HAS_CONTENT.test(column.at(row))));
  }

  /** Whether its label follows the pattern of the first rows', as R9 does R1, or d does a. */
  isLikeOthers(row: number): boolean {
    const shapeOf = (at: number): string =>
      this.of(at)
        .replace(/\d+/g, "0")
        .replace(/(?<!\p{L})[a-z](?!\p{L})/giu, "a");
    return this.table.rowCount > 1 && shapeOf(row) === shapeOf(Number(row === 0));
  }
}
