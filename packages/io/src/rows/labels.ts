import type { Role } from "../notes/settings.js";
import type { Column } from "../table/column.js";
import { looksNumeric } from "../table/margins.js";
import type { Table } from "../table/table.js";

export const SUM_WORD =
  /(?<!\p{L})(?:(?:sub|sous|zwischen|gesamt)?-?(?:tota+l(?:s|e|en|es|t)?|sum(?:s|me|ma|a)?|somm[ae]|soma|ergebnis)|(?:ins)?gesamt|razem|celkem|toplam|итого|всего|[計计Σ])(?!\p{L})|[合小総总][計计]|합계/iu;
export const MEAN_WORD =
  /^(?:average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|m[eé]dia|promedio|gemiddelde?|среднее|ø|平均|평균)(?!\p{L})/iu;

/** What a table's rows are called. */
export class Labels {
  readonly exist: boolean;
  readonly lastRow: number;
  private readonly table: Table;
  private readonly roles: (Role | undefined)[];
  /** The id column, or else the columns of words. */
  private readonly columns: Column[];

  constructor(table: Table) {
    this.table = table;
    this.roles = table.columns.map((column) => table.roleOf(column));
    const isLabel = (column: Column): boolean => {
      const role = table.roleOf(column);
      if (role) return ["source", "target", "group", "slots"].includes(role);
      return table.rowCount > 0 && /\p{L}/u.test(column.at(0)) && !looksNumeric(column.at(0));
    };
    const ids = this.having("id");
    this.columns = ids.length > 0 ? ids : table.columns.filter(isLabel);
    this.exist = this.columns.length > 0;
    this.lastRow = table.rowCount - 1;
  }

  of(row: number): string {
    const text = this.columns.map((column) => column.at(row)).find((cell) => /[\p{L}\d]/u.test(cell)) ?? "";
    return text.slice(0, 100);
  }

  saysTotal(row: number): boolean {
    return SUM_WORD.test(this.of(row)) || MEAN_WORD.test(this.of(row));
  }

  /** Whether the row has what only a candidate has, such as its two ends. */
  isData(row: number): boolean {
    const isFilled = (role: Role): boolean =>
      this.having(role).some((column) => /[\p{L}\d]/u.test(column.at(row)));
    return (
      ((isFilled("target") && isFilled("source")) || isFilled("slots") || isFilled("vector")) &&
      !this.saysTotal(row)
    );
  }

  /** Whether its label follows the pattern of the first rows', as R9 does R1, or d does a. */
  isLikeOthers(row: number): boolean {
    const shapeOf = (at: number): string =>
      this.of(at)
        .replace(/\d+/g, "0")
        .replace(/(?<!\p{L})[a-z](?!\p{L})/giu, "a");
    return (
      this.lastRow > 0 &&
      this.of(row) !== "" &&
      shapeOf(row) === shapeOf(Number(row === 0)) &&
      !this.saysTotal(row)
    );
  }

  private having(role: Role): Column[] {
    return this.table.columns.filter((_, index) => this.roles[index] === role);
  }
}
