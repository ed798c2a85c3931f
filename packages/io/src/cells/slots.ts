import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { NameIndex } from "../table/name-index.js";
import type { Table } from "../table/table.js";
import { MAY_COMBINE } from "./names.js";

// A slash separates only where nothing else does, as dates have it too.
const BETWEEN_PARTS = /[,;]| (?:and|or|&|\+) /;
const SIGN = /[,;/]/;
const OTHER_SEPARATOR = /[,;/]| (?:and|or|&|\+) /;

/** A column of lists such as day|night, with the slots numbered as they first appear. */
export interface NumberedSlots {
  /** By number, the names that `slotsOf` has met so far. */
  readonly names: readonly string[];
  slotsOf(row: number): number[];
}

export function numberSlots(table: Table, column: Column): NumberedSlots {
  const lists = otherLists(table, column);
  const names: string[] = [];
  const index = new NameIndex(column.length / 2, (number) => names[number]);
  const mayHaveAccents = column.mayHold(MAY_COMBINE);

  function slotsOf(row: number): number[] {
    const typed = lists?.get(column.at(row)) ?? column.at(row);
    const cell = mayHaveAccents ? typed.normalize() : typed;
    const numbers: number[] = [];
    // Several times quicker than `split`.
    for (let start = 0, end = 0; start < cell.length; start = end + 1) {
      end = cell.indexOf("|", start);
      if (end < 0) end = cell.length;
      const name = cell.slice(start, end).trim();
      if (name === "") continue;
      const number = index.add(name, names.length);
      if (number === names.length) names.push(name);
      numbers.push(number);
    }
    return numbers;
  }
  return { names, slotsOf };
}

/**
 * The cells such as "Mon, Tue" that are lists, written with |. They are if their parts are slots elsewhere: alone,
 * or at another place of a list, which the "Hall" of "Hall, east" and "Hall, west" is not.
 */
function otherLists(table: Table, column: Column): Map<string, string> | undefined {
  if (!column.search((lines) => OTHER_SEPARATOR.test(lines))) return undefined;
  const firstRows = new Map<string, number>();
  for (let row = column.length - 1; row >= 0; row--) firstRows.set(column.at(row), row);
  const cells = [...firstRows.keys()].filter((cell) => !cell.includes("|") && OTHER_SEPARATOR.test(cell));
  const known = new Set([...firstRows.keys()].flatMap((cell) => cell.split("|").map((slot) => slot.trim())));
  const partsOf = (cell: string): string[] =>
    cell.split(BETWEEN_PARTS.test(cell) ? BETWEEN_PARTS : "/").flatMap((part) => part.trim() || []);
  const places = new Map<string, number>();
  for (const cell of cells)
    partsOf(cell).forEach((part, place) => {
      // Dates such as 1/2 and 2/1 also share their parts, and are no lists.
      if ((places.get(part) ?? place) !== place && /\p{L}/u.test(part)) known.add(part);
      places.set(part, place);
    });
  const isSure = (cell: string): boolean => partsOf(cell).every((part) => known.has(part));
  const hasLists = cells.some(isSure);
  const lists = new Set(cells.filter((cell) => hasLists && partsOf(cell).some((part) => known.has(part))));
  const tell = (how: "doubt" | "remark", some: string[], words: string): void => {
    const row = some.reduce((first, cell) => Math.min(first, firstRows.get(cell) ?? first), Infinity);
    if (row === Infinity) return;
    const text = `read ${quoted(column.at(row))} on ${table.placeOf(row)} as ${words}`;
    table.report[how]("slot-list", text, { line: table.lineOf(row), column: column.header });
  };
  const unsure = [...lists].filter((cell) => !isSure(cell));
  tell("doubt", unsure, "several slots, though not all of them are slots elsewhere; if it is one, rename it");
  if (unsure.length === 0) tell("remark", [...lists], "several slots");
  const whole = cells.filter((cell) => !lists.has(cell) && SIGN.test(cell));
  tell("doubt", whole, "one slot; separate several by |");
  return new Map([...lists].map((cell) => [cell, partsOf(cell).join("|")]));
}
