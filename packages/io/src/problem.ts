import type { Problem } from "@matroidal/solver";
import { DecimalMark } from "./decimal-mark.js";
import { readAreas, readCosts } from "./estimates.js";
import type { Expectation } from "./headers.js";
import { type Ids, readIdColumn } from "./ids.js";
import {
  chooseKind,
  type MatroidKind,
  type MatroidOptions,
  readMatroid,
  type TableMatroid,
} from "./matroids.js";
import { type ReadOptions, readTable } from "./read-table.js";
import type { Table } from "./table.js";
import { quoted } from "./text.js";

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
  const area = readAreas(table, mark);
  const cost = readCosts(table, mark);
  const ids = readIdColumn(table);
  const kind = chooseKind(table, options);
  noteOddities(table, ids);
  const idColumn = table.column("id");
  const carried = table.columns.filter((column) => column !== idColumn);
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
    delimiter: table.format.delimiter === ";" ? ";" : ",",
    notes: table.report.notes,
  };
}

function noteOddities({ rowCount, report }: Table, { idOf }: Ids): void {
  if (rowCount === 0) report.note("has a header but no rows");
  else if (/^(grand )?(total|sum)s?:?$/i.test(idOf(rowCount - 1))) {
    report.note(
      `the last row, ${quoted(idOf(rowCount - 1))}, counts as a candidate; remove it if it is a sum`,
    );
  }
}
