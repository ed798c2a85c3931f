// What each column holds, as the first rows show, and what its header says of that.
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import { unlessFaulty } from "../notes/faults.js";
import { ROLES_TABLE, type Role } from "../settings/roles.js";
import type { Column } from "../table/column.js";
import { percentileOf, shareIn, withoutShare } from "../table/forecast-headers.js";
import { looksNumeric } from "../table/non-data.js";
import type { Table } from "../table/table.js";

const SAMPLE_ROWS = 300;
const MOST_COLUMNS = 200;
// A margin counts as its amount, and one such as +3/-4 as its first.
const MARGIN_SIGNS = /^(?:±|\+\/?-) ?|^\+([^/]+?) ?\/ ?[-−][^/]+$/;

export interface Profile {
  readonly column: Column;
  readonly header: string;
  /** The header in lower case and without its `share`, with a space between its words, also those of `lowBid`. */
  readonly words: string;
  /** The percentile or the level that the header states. */
  readonly share?: number;
  readonly isPercentile: boolean;
  readonly index: number;
  readonly cells: readonly string[];
  /** What most cells are. */
  readonly holds: "numbers" | "ranges" | "text";
  /** Each cell's number, or the middle of its range. NaN where it has neither. */
  readonly values: readonly number[];
  /** Half the width of each cell's range. */
  readonly radii: readonly number[];
}

/** The columns that have a header of their own, in the rows that have a number. */
export function profilesOf(table: Table, mark: DecimalMark): Profile[] {
  const { columns, headers } = table;
  const numbers = new NumberReader(mark.quiet);
  const rows = table
    .firstRows(SAMPLE_ROWS)
    .filter((row) => columns.some((column) => looksNumeric(column.at(row))));
  function read(text: string): [value: number, radius: number] {
    if (!looksNumeric(text)) return [Number.NaN, 0];
    const value = numbers.tentatively(text);
    const area = Number.isNaN(value) && unlessFaulty(() => readArea(text, numbers.apart()));
    return area && area.low < area.high
      ? [area.low / 2 + area.high / 2, area.high / 2 - area.low / 2]
      : [value, 0];
  }
  return columns.slice(0, MOST_COLUMNS).flatMap((column, index) => {
    const { header } = column;
    if (header === "" || headers.indexOf(header) !== headers.lastIndexOf(header)) return [];
    const cells = rows.map((row): [number, number] => {
      const plain = column.plainAt(row);
      return Number.isNaN(plain) ? read(column.numberAt(row).replace(MARGIN_SIGNS, "$1")) : [plain, 0];
    });
    const numeric = cells.filter(([value, radius]) => !Number.isNaN(value) || radius > 0);
    const kind = 3 * cells.filter(([, radius]) => radius > 0).length >= rows.length ? "ranges" : "numbers";
    return {
      column,
      header,
      index,
      words: wordsOf(withoutShare(header)),
      share: shareIn(header),
      isPercentile: percentileOf(header) !== undefined,
      holds: 2 * numeric.length >= Math.max(rows.length, 1) ? kind : "text",
      cells: rows.map((row) => column.at(row)),
      values: cells.map(([value]) => value),
      radii: cells.map(([, radius]) => radius),
    };
  });
}

export function wordsOf(header: string): string {
  return header
    .slice(0, 100)
    .replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})|(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\d±%]+/gu, " ")
    .trim();
}

/** A test for any of these words in a header's `words`. */
export function anyWord(words: string): RegExp {
  return new RegExp(`(?<![^ ])(?:${words})(?![^ ])`, "u");
}

export const wordsFor = (role: Role): RegExp => anyWord(ROLES_TABLE[role].words ?? role);

/** In what share of the rows that have both, the first is at most the second. 0 if it is never less. */
export function shareInOrder(first: Profile, second: Profile): number {
  const gaps = first.values.map((value, i) => second.values[i] - value).filter((gap) => !Number.isNaN(gap));
  return gaps.some((gap) => gap > 0) ? gaps.filter((gap) => gap >= 0).length / gaps.length : 0;
}

/** In what share of the rows `test` holds, of those for which it has no NaN among its `lists`. */
export function shareOfRows(
  lists: readonly (readonly number[])[],
  test: (...values: number[]) => boolean,
): number {
  const rows = lists[0]
    .map((_, row) => lists.map((list) => list[row]))
    .filter((row) => !row.some(Number.isNaN));
  return rows.filter((row) => test(...row)).length / Math.max(rows.length, 1);
}
