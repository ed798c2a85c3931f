import { type Matroid, MatroidalError } from "@matroidal/core";
import { indexMatroid } from "@matroidal/core/toolkit";
import type { Ids } from "../rows/ids.js";
import type { Column } from "../table/column.js";
import { plainName } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { inRowOrder } from "./row-order.js";

// Unlike an intersection with `{ id }`, this form stays interchangeable with `Readonly<Record<string, string>>`.
/**
 * A table's row, for a rule of your own: each cell's text under its header, as written and in lower case. Its
 * `id` is what sheets and answers call it: its cell in the id column, or else its number from 1.
 */
export type Row = Readonly<Record<"id" | (string & {}), string>>;

/** A matroid on rows. An oracle may type its elements as plain records of text. */
interface RowMatroid extends Omit<Matroid<Row>, "elements"> {
  readonly elements: readonly Readonly<Record<string, string>>[];
}

/** A rule of your own. It turns the rows into a matroid whose elements are those very rows, in any order. */
export type Oracle = (rows: readonly Row[]) => RowMatroid | Promise<RowMatroid>;

/** The oracle's matroid, moved onto the rows' numbers. */
export async function applyOracle(
  oracle: Oracle,
  table: Table,
  ids: Ids,
  numbers: readonly number[],
): Promise<Matroid<number>> {
  // Later entries win, so a header as written beats another's lower case or usual name.
  const keys = [
    (column: Column) => table.roleOf(column) ?? plainName(column.header),
    (column: Column) => column.header.toLowerCase(),
    (column: Column) => column.header,
  ];
  const columns = [
    ...new Map(keys.flatMap((key) => table.columns.map((column) => [key(column), column] as const))),
  ];
  const rows = numbers.map(
    (row): Row => ({
      ...Object.fromEntries(columns.map(([key, column]) => [key, column.at(row)])),
      id: ids.idOf(row),
    }),
  );

  const matroid: Matroid<Row> = await oracle([...rows]);
  const given = new Set(indexMatroid(matroid).ground.elements);
  if (given.size !== rows.length || !rows.every((row) => given.has(row))) {
    throw new MatroidalError(
      "invalid-oracle",
      `The oracle's elements must be the ${rows.length} rows that it was given, themselves and no others`,
    );
  }
  return inRowOrder(matroid, rows, numbers);
}
