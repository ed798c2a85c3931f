import { type Matroid, MatroidalError } from "@matroidal/core";
import { defineMatroid, groundSet, indexMatroid } from "@matroidal/core/toolkit";
import { plainName, roleOf } from "../table/headers.js";
import type { Table } from "../table/table.js";
import type { Ids } from "./ids.js";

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
    (header: string) => roleOf(header) ?? plainName(header),
    (header: string) => header.toLowerCase(),
    String,
  ];
  const columns = [
    ...new Map(keys.flatMap((key) => table.columns.map((column) => [key(column.header), column] as const))),
  ];
  const rows = numbers.map(
    (row): Row =>
      Object.fromEntries([...columns.map(([key, column]) => [key, column.at(row)]), ["id", ids.idOf(row)]]),
  );

  const { ground, indexed } = indexMatroid(await oracle([...rows]));
  const given = new Set(ground.elements);
  if (given.size !== rows.length || !rows.every((row) => given.has(row))) {
    throw new MatroidalError(
      "invalid-oracle",
      `The oracle's elements must be the ${rows.length} rows that it was given, themselves and no others`,
    );
  }
  const { isIndependent, fastPaths } = indexed.minor(ground.positionsOf(rows), new Int32Array(0));
  return defineMatroid(groundSet(numbers), isIndependent, fastPaths);
}
