// Which row each entry belongs to. One that was made in the current file goes by its place there, and one from
// another version by the cells that identify its row.
import type { TableProblem } from "@matroidal/io";
import { placeOf } from "@matroidal/io/internal";
import { type Changes, type Entry, entryKey, type Job, versionOf } from "../state/job.js";

export interface Matching {
  /** The key of a row's entry, whether or not it has one yet. */
  keyOf(row: number): string;
  /** The keys of the entries that matter, but belong to no row. */
  readonly strays: readonly string[];
}

const matters = ({ area, value, fixed }: Entry): boolean => Boolean(area || value || fixed);

export function matchEntries(job: Job, table: TableProblem, { isDefaultWorksheet = false }): Matching {
  const { worksheet = "", worksheets = [] } = table.contents ?? {};
  const keyAt = (place: number | string): string => entryKey(job.file, worksheet, place);
  const identities = new Identities(table);
  const keys = new Map<number, string>();
  const candidates = Object.entries(job.entries).filter(([key, { origin }]) => {
    const [, version, madeIn, place] = /^(.*?)\/(.*)#(\d+)$/s.exec(key) ?? [];
    const isCurrent = version === versionOf(job.file);
    // Another worksheet is another table.
    if (madeIn !== worksheet && (worksheets.includes(madeIn) || (isCurrent && !isDefaultWorksheet)))
      return false;
    const row = isCurrent ? undefined : origin && identities.rowOf(origin.cells);
    if (isCurrent || row !== undefined)
      keys.set(row === undefined ? Number(place) : placeOf(table, row), key);
    return true;
  });
  const keyOf = (row: number): string => keys.get(placeOf(table, row)) ?? keyAt(placeOf(table, row));
  const placed = new Set(table.matroid.elements.map((row) => keys.get(placeOf(table, row))));
  return {
    keyOf,
    strays: candidates.flatMap(([key, entry]) => (matters(entry) && !placed.has(key) ? key : [])),
  };
}

/** What the entries need in order to find their rows in the file's next version. */
export function originsOf(job: Job, table: TableProblem, { keyOf }: Pick<Matching, "keyOf">): Changes {
  const identities = new Identities(table);
  return table.matroid.elements
    .filter((row) => job.entries[keyOf(row)])
    .map((row) => [keyOf(row), { origin: { cells: identities.cellsOf(row), fee: table.cost(row) } }]);
}

/** Tells a table's rows apart by their contents, so that they may move. */
class Identities {
  private readonly table: TableProblem;
  private readonly idHeader: string | undefined;
  private readonly headers: readonly string[];
  private readonly indexes = new Map<string, Map<string, number | undefined>>();

  constructor(table: TableProblem) {
    this.table = table;
    this.idHeader = table.hasCountedIds ? undefined : table.contents?.columns.id;
    this.headers = this.idHeader === undefined ? table.headers : [this.idHeader, ...table.headers];
  }

  /** The row's names if no other row has them, and else all its cells. None, if even those are shared. */
  cellsOf(row: number): Record<string, string> {
    const isUnique = (headers: readonly string[]): boolean =>
      this.find(headers, this.textsOf(row, headers)) === row;
    const headers = [this.namingHeaders(), this.headers].find(isUnique) ?? [];
    return Object.fromEntries(this.textsOf(row, headers).map((text, at) => [headers[at], text]));
  }

  rowOf(cells: Readonly<Record<string, string>>): number | undefined {
    const headers = Object.keys(cells);
    const isRenamed = headers.some((header) => !this.headers.includes(header));
    return this.find(isRenamed ? this.namingHeaders() : headers, Object.values(cells));
  }

  /** An id that is only a number may have been counted anew, so the row's other names must agree too. */
  private namingHeaders(): string[] {
    const { idOf, headers, cellsOf, contents } = this.table;
    const { columns = {} } = contents ?? {};
    if (this.idHeader !== undefined && !/^\d+$/.test(idOf(0))) return [this.idHeader];
    const label = headers.find(
      (header, at) => !Object.values(columns).includes(header) && /\p{L}/u.test(cellsOf(0)[at]),
    );
    return [this.idHeader, label, columns.source, columns.target].filter((header) => header !== undefined);
  }

  private textsOf(row: number, headers: readonly string[]): string[] {
    const cells = [
      ...(this.idHeader === undefined ? [] : [this.table.idOf(row)]),
      ...this.table.cellsOf(row),
    ];
    return headers.map((header) => cells[this.headers.indexOf(header)]);
  }

  /** The only row that has these texts. */
  private find(headers: readonly string[], texts: readonly string[]): number | undefined {
    if (headers.length === 0) return undefined;
    let index = this.indexes.get(JSON.stringify(headers));
    if (!index) {
      index = new Map();
      for (const row of this.table.matroid.elements) {
        const key = JSON.stringify(this.textsOf(row, headers));
        index.set(key, index.has(key) ? undefined : row);
      }
      this.indexes.set(JSON.stringify(headers), index);
    }
    return index.get(JSON.stringify(texts));
  }
}
