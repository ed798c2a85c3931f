import { formatNumber, type Note, noteOf, type TableProblem } from "@matroidal/io";
import type { Listing } from "./outcome.js";

/** A column of a listing: its heading, and each row's text. */
export type ListColumn = readonly [heading: string, textOf: (row: number) => string];

/** Lists a table's rows, and cuts long lists short. */
export class ListFormat {
  private readonly table: TableProblem;
  readonly most: number;

  constructor(table: TableProblem, most: number) {
    this.table = table;
    this.most = most;
  }

  /** Ids on one line. */
  ids(rows: readonly number[]): string {
    const more = rows.length > this.most ? ` and ${formatNumber(rows.length - this.most)} more` : "";
    return rows.slice(0, this.most).map(this.table.idOf).join(", ") + more;
  }

  /** A note that names these rows, if there are any. It is a doubt unless `details` say otherwise. */
  noteOn(
    code: string,
    rows: readonly number[],
    text: (ids: string) => string,
    details?: Parameters<typeof noteOf>[2],
  ): Note[] {
    return rows.length > 0 ? [noteOf(code, text(this.ids(rows)), details)] : [];
  }

  /** Each row starts with its id and, in a network, its two ends. A column without any text is left out. */
  rows(rows: readonly number[], columns: readonly ListColumn[], idHeading = "id"): Listing | undefined {
    if (rows.length === 0) return undefined;
    const { idOf, labelIndex = -1, headers, cellsOf } = this.table;
    const shown = rows.slice(0, this.most);
    const all: ListColumn[] = [
      [idHeading, idOf],
      [headers[labelIndex], (row) => (labelIndex < 0 ? "" : cellsOf(row)[labelIndex])],
      ["between", (row) => placesOf(this.table, row).join(" – ")],
      ...columns,
    ];
    const used = all.filter(([, textOf]) => shown.some(textOf));
    return {
      headings: used.map(([heading]) => heading),
      cells: shown.map((row) => used.map(([, textOf]) => textOf(row))),
      more: rows.length - shown.length,
    };
  }
}

/** The names of a link's two ends, or none if the table is no network. */
export function placesOf({ network }: TableProblem, row: number): string[] {
  return network?.endsOf(row).map((node) => network.labelOf?.(node) ?? node) ?? [];
}
