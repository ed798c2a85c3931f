// What the columns without a role hold, as the first rows show.
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import { unlessFaulty } from "../notes/faults.js";
import { ROLES_TABLE, type Role } from "../settings/roles.js";
import type { Column } from "../table/column.js";
import { looksNumeric } from "../table/margins.js";
import type { Table } from "../table/table.js";

const SAMPLE_ROWS = 300;

export interface Profile {
  readonly column: Column;
  readonly header: string;
  /** The header in lower case, with a space between its words, also those of `lowBid` and `low_bid`. */
  readonly words: string;
  readonly index: number;
  readonly cells: readonly string[];
  /** What most cells are. */
  readonly holds: "numbers" | "ranges" | "text";
  /** NaN where a cell is no number. */
  readonly values: readonly number[];
}

/** The columns that have a header of their own, in the rows that have a number. */
export function profilesOf(table: Table, decimal: "point" | "comma" | undefined): Profile[] {
  const { columns, headers } = table;
  const numbers = new NumberReader(new DecimalMark(decimal, table).quiet);
  const rows = table
    .firstRows(SAMPLE_ROWS)
    .filter((row) => columns.some((column) => looksNumeric(column.at(row))));
  const isMost = (flags: boolean[]): boolean => 2 * flags.filter(Boolean).length >= Math.max(rows.length, 1);
  function isRange(text: string): boolean {
    const area = unlessFaulty(() => readArea(text, numbers.apart()));
    return area !== undefined && area.low < area.high;
  }
  return columns.slice(0, 200).flatMap((column, index) => {
    const { header } = column;
    if (header === "" || headers.indexOf(header) !== headers.lastIndexOf(header)) return [];
    const texts = rows.map((row) => column.numberAt(row).replace(/^(?:±|\+\/?-) ?/, ""));
    const values = texts.map((text) => (looksNumeric(text) ? numbers.tentatively(text) : Number.NaN));
    const ranges = texts.map((text, i) => Number.isNaN(values[i]) && looksNumeric(text) && isRange(text));
    const isNumeric = isMost(values.map((value, i) => !Number.isNaN(value) || ranges[i]));
    const kind = 3 * ranges.filter(Boolean).length >= rows.length ? "ranges" : "numbers";
    const holds = isNumeric ? kind : "text";
    const words = header
      .slice(0, 100)
      .replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})/gu, " ")
      .toLowerCase()
      .replace(/[^\p{L}\d±%]+/gu, " ")
      .trim();
    return { column, header, words, index, cells: rows.map((row) => column.at(row)), holds, values };
  });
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
