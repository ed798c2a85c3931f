import type { Matroid } from "@matroidal/core";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readVector } from "../cells/vector.js";
import type { Table } from "../table/table.js";

/** The matroid of the `vector` column. Throws if the table has any fault by then. */
export async function readLinear(table: Table, rows: number[], mark: DecimalMark): Promise<Matroid<number>> {
  const column = table.requiredColumn("vector", "a choice of vectors");
  const numbers = new NumberReader(mark);
  const vectors = rows.map((row) => table.read(column, row, (text) => readVector(text, numbers)));
  const first = vectors.findIndex((vector) => vector);
  const length = vectors[first]?.length;
  vectors.forEach((vector, row) => {
    if (!vector || vector.length === length) return;
    table.fault(
      column,
      row,
      `has length ${vector.length}, but the vector on ${table.placeOf(first)} has length ${length}`,
    );
  });
  table.report.throwIfFaulty();
  const { linear } = await import("@matroidal/linear");
  return linear(rows, (row) => vectors[row] ?? []);
}
