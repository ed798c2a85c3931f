import type { Problem } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { type ReadOptions, readTable } from "../formats/detect-format.js";
import type { Column } from "../table/column.js";
import { type Expectation, roleOf } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { quoted } from "../table/text.js";
import { readAreas, readCosts } from "./estimates.js";
import { type Ids, readIdColumn } from "./ids.js";
import { chooseKind, type MatroidKind, type MatroidOptions } from "./kind.js";
import { readMatroid, type TableMatroid } from "./matroids.js";

/** How to read a problem. */
export interface ProblemOptions extends ReadOptions, MatroidOptions {
  readonly maximize?: boolean;
}

/** A problem for the solver whose elements are a table's rows, numbered from 0. */
export interface TableProblem extends Problem<number>, TableMatroid, Ids {
  readonly kind: MatroidKind;
  readonly cost: (row: number) => number;
  /** The headers of all columns but the id. */
  readonly headers: readonly string[];
  /** A row's text under `headers`. */
  cellsOf(row: number): string[];
  /** Whether the table has no `id` column, so that an id is only a row's place in it. */
  readonly hasCountedIds: boolean;
  /** With counted ids: which of `headers` is the first column of words, and so likely names the rows. */
  readonly labelIndex?: number;
  /** How the table writes its weights, as far as it shows. Its sheets are held to the same. */
  notation(): { decimal?: "point" | "comma"; currency?: string };
  /** What sheets for this table put between cells, so that they open in the same spreadsheet. */
  readonly delimiter: "," | ";";
  /** What was assumed while reading, for the user to see. Safe to print. */
  readonly notes: readonly string[];
}

const ESTIMATES: Expectation = { anyOf: ["low", "high", "area"], description: '"low" and "high", or "area"' };

/**
 * Reads a table of estimates from CSV, an .xlsx workbook, GraphML, GEXF or graphology JSON. Rejects with
 * a `FileError` that lists what is wrong.
 */
export async function readProblem(bytes: Uint8Array, options: ProblemOptions = {}): Promise<TableProblem> {
  const table = await readTable(bytes, options, ESTIMATES);
  const mark = new DecimalMark(options.decimal, table);
  const weights = new NumberReader(mark);
  const area = readAreas(table, weights);
  const cost = readCosts(table, mark);
  const ids = readIdColumn(table);
  const kind = chooseKind(table, options);

  const idColumn = table.column("id");
  const carried = table.columns.filter((column) => column !== idColumn);
  const label = idColumn ? undefined : carried.find((column) => isLabel(column));
  noteOddities(table, idColumn ?? label);
  return {
    ...(await readMatroid(kind, table, options, ids, mark)),
    ...ids,
    kind,
    area,
    cost,
    maximize: options.maximize,
    headers: carried.map((column) => column.header),
    cellsOf: (row) => carried.map((column) => column.at(row)),
    hasCountedIds: !idColumn,
    labelIndex: label && carried.indexOf(label),
    notation: () => ({ decimal: mark.known, currency: weights.unit.currency }),
    delimiter: table.format.delimiter === ";" ? ";" : ",",
    notes: table.report.notes,
  };
}

function isLabel(column: Column): boolean {
  return !roleOf(column.header) && column.search((text) => /\p{L}/u.test(text));
}

function noteOddities({ rowCount, report, columns }: Table, names: Column | undefined): void {
  if (rowCount === 0) report.note("has a header but no rows");
  else if (names && /^(grand )?(total|sum)s?:?$/i.test(names.at(rowCount - 1))) {
    report.note(
      `the last row, ${quoted(names.at(rowCount - 1))}, counts as a candidate; remove it if it is a sum`,
    );
  }
  const values = columns.find((column) => roleOf(column.header) === "value" && !column.isBlank());
  if (values)
    report.note(
      `the column ${quoted(values.header)} only counts as measurements if this file is also given with --measured`,
    );
}
