import type { Column } from "../table/column.js";
import { looksNumeric } from "../table/non-data.js";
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
    const isLabel = (column: Column): boolean =>
      table.roleOf(column)
        ? table.having("source", "target", "group", "slots").includes(column)
        : /\p{L}/u.test(column.at(0)) && !looksNumeric(column.at(0));
    const ends = table.having("source", "target");
    this.table = table;
    this.columns = table.has("id") ? table.having("id") : table.columns.filter(isLabel);
    const essentials = [ends.length > 1 ? ends : [], table.having("slots"), table.having("vector")];
    this.essentials = essentials.filter(({ length }) => length > 0);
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
