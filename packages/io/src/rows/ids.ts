import { firstIndex } from "@matroidal/core/toolkit";
import { quoted } from "../notes/text.js";
import { NameIndex } from "../table/name-index.js";
import type { Table } from "../table/table.js";

/** The rows' names, both ways. */
export interface Ids {
  /** A row's id: its `id` cell, or without that column its number from "1". */
  idOf(row: number): string;
  /** The row that has exactly this id. */
  rowOf(id: string): number | undefined;
}

export function readIdColumn(table: Table): Ids {
  const column = table.column("id");
  const { rowCount, places } = table;
  if (!column) {
    // A row keeps its number when one before it is taken out.
    const idOf = (row: number): string => String((places?.[row] ?? row) + 1);
    return {
      idOf,
      rowOf(id) {
        const row = places ? firstIndex(rowCount, (at) => places[at] + 1 >= Number(id)) : Number(id) - 1;
        return row >= 0 && row < rowCount && Number.isInteger(row) && idOf(row) === id ? row : undefined;
      },
    };
  }
  table.rejectFailures(column);
  const idOf = (row: number): string => column.at(row);
  if (areAscending(rowCount, idOf)) {
    const rowOf = (id: string): number | undefined => {
      const row = firstIndex(rowCount, (at) => !precedes(idOf(at), id));
      return row < rowCount && idOf(row) === id ? row : undefined;
    };
    return { idOf, rowOf };
  }
  const index = new NameIndex(rowCount, idOf);
  for (let row = 0; row < rowCount; row++) {
    const id = idOf(row);
    const firstRow = index.add(id, row);
    if (id === "") table.reject(column, row, "empty-id", "is empty; every row needs an id of its own");
    else if (firstRow < row) table.reject(column, row, "repeated-id", usedTwice(table, id, firstRow));
  }
  return { idOf, rowOf: (id) => index.find(id) };
}

/** Shorter first, so that e9 comes before e10. */
function precedes(first: string, second: string): boolean {
  return first.length < second.length || (first.length === second.length && first < second);
}

/** Ids that a program counted up are distinct at a glance, and can be searched without an index. */
function areAscending(count: number, idOf: (row: number) => string): boolean {
  for (let row = 0, last = ""; row < count; row++) {
    const id = idOf(row);
    if (!precedes(last, id)) return false;
    last = id;
  }
  return true;
}

export function usedTwice(table: Table, id: string, firstRow: number): string {
  return `the id ${quoted(id)} is already used on ${table.placeOf(firstRow)}; each id may appear once`;
}
