import { type Matroid, MatroidalError } from "@matroidal/core";
import { indexMatroid } from "@matroidal/core/toolkit";
import type { Ids } from "../rows/ids.js";
import type { Column } from "../table/column.js";
import { plainName } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { inRowOrder } from "./row-order.js";

/** A row for a custom oracle: each cell's text under its header, also in lower case, and an `id`. */
export type Row = Readonly<Record<string, string>>;

/** Turns the rows into a matroid whose elements are those very rows, in any order. */
export type Oracle = (rows: readonly Row[]) => Matroid<Row> | Promise<Matroid<Row>>;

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
    (row): Row =>
      Object.fromEntries([...columns.map(([key, column]) => [key, column.at(row)]), ["id", ids.idOf(row)]]),
  );

  const matroid = await oracle([...rows]);
  const given = new Set(indexMatroid(matroid).ground.elements);
  if (given.size !== rows.length || !rows.every((row) => given.has(row))) {
    throw new MatroidalError(
      "invalid-oracle",
      `The oracle's elements must be the ${rows.length} rows that it was given, themselves and no others`,
    );
  }
  return inRowOrder(matroid, rows, numbers);
}
