// Each kind of matroid, from its columns.
import type { Matroid } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { partition } from "@matroidal/partition";
import { transversal } from "@matroidal/transversal";
import { uniform } from "@matroidal/uniform";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { noteLookalikes, readNames } from "../cells/names.js";
import { NumberReader } from "../cells/numbers.js";
import { CellFault } from "../table/faults.js";
import { NameIndex } from "../table/name-index.js";
import type { Table } from "../table/table.js";
import { quoted } from "../table/text.js";
import { applyOracle } from "./custom-oracle.js";
import type { Ids } from "./ids.js";
import type { MatroidKind, MatroidOptions } from "./kind.js";
import { readLinear } from "./vectors.js";

/** The matroid on a table's row numbers, with what only some kinds can tell. */
export interface TableMatroid {
  readonly matroid: Matroid<number>;
  /** For a graphic matroid: the number of nodes, and each row's two. */
  readonly network?: { readonly nodeCount: number; endsOf(row: number): [string, string] };
  /** For a transversal matroid: a slot for each of some independent rows. */
  readonly assign?: (rows: Iterable<number>) => Map<number, string> | undefined;
}

/** Reads the columns that `kind` needs, and throws if the table has any fault by then. */
export async function readMatroid(
  kind: MatroidKind,
  table: Table,
  options: MatroidOptions,
  ids: Ids,
  mark: DecimalMark,
): Promise<TableMatroid> {
  const rows = new Array<number>(table.rowCount);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  if (kind === "graphic") return readGraphic(table, rows);
  if (kind === "partition") return readPartition(table, rows, options.quota, mark);
  if (kind === "transversal") return readTransversal(table, rows);
  if (kind === "linear") return { matroid: await readLinear(table, rows, mark) };
  table.report.throwIfFaulty();
  return {
    matroid: options.oracle
      ? await applyOracle(options.oracle, table, ids, rows)
      : uniform(rows, options.choose ?? 0),
  };
}

function readGraphic(table: Table, rows: number[]): TableMatroid {
  const [sourceOf, targetOf] = (["source", "target"] as const).map((role) =>
    readNames(table, table.requiredColumn(role, "a network")),
  );
  table.report.throwIfFaulty();
  const endsOf = (row: number): [string, string] => [sourceOf(row), targetOf(row)];
  noteLookalikes(table, endsOf);
  // A node goes by the first place that names it: twice the row, and one more for a target.
  const nodes = new NameIndex(rows.length / 2, (place) =>
    (place % 2 === 0 ? sourceOf : targetOf)(place >> 1),
  );
  const matroid = graphic(rows, (row) => [
    nodes.add(sourceOf(row), 2 * row),
    nodes.add(targetOf(row), 2 * row + 1),
  ]);
  const declared = new Set(table.format.nodes?.map((node) => node.trim().normalize()));
  const isolated = [...declared].filter((node) => nodes.find(node) === undefined);
  return {
    matroid,
    network: { nodeCount: nodes.size + isolated.length, endsOf },
  };
}

function readPartition(
  table: Table,
  rows: number[],
  quota: number | undefined,
  mark: DecimalMark,
): TableMatroid {
  const groups = rows.map(readNames(table, table.requiredColumn("group", "a quota")));
  noteLookalikes(table, (row) => [groups[row]]);
  const quotas = quota ?? readQuotas(table, groups, new NumberReader(mark));
  table.report.throwIfFaulty();
  return { matroid: partition(rows, (row) => groups[row], quotas) };
}

/** A group's quota may stand on any of its rows, or on all of them. */
function readQuotas(
  table: Table,
  groups: readonly string[],
  numbers: NumberReader,
): (group: string) => number {
  const column = table.requiredColumn("quota", "without --quota K, a choice by group");
  const readQuota = (text: string): number => {
    const value = numbers.bound(text);
    if (value >= 0 && Math.floor(value) === value) return value;
    throw new CellFault(`found ${value} where a whole number from 0 up is needed`);
  };
  const stated = new Map<string, { quota: number | undefined; row: number }>();
  groups.forEach((group, row) => {
    if (column.at(row) === "") return;
    const quota = table.read(column, row, readQuota);
    const first = stated.get(group);
    if (first?.quota === undefined) stated.set(group, { quota, row });
    else if (quota !== undefined && quota !== first.quota) {
      table.fault(
        column,
        row,
        `found ${quota}, but ${table.placeOf(first.row)} gives the group ${quoted(group)} a quota of ${first.quota}`,
      );
    }
  });
  groups.forEach((group, row) => {
    if (stated.has(group)) return;
    stated.set(group, { quota: undefined, row });
    table.fault(
      column,
      row,
      `is empty on every row of the group ${quoted(group)}; one of them needs a whole number`,
    );
  });
  return (group) => stated.get(group)?.quota ?? 0;
}

function readTransversal(table: Table, rows: number[]): TableMatroid {
  const column = table.requiredColumn("slots", "an assignment");
  // A list written another way would pass for one slot with a long name.
  const odd = rows.find((row) => /^[^|]*[,;/][^|]*$/.test(column.at(row)));
  if (odd !== undefined)
    table.report.note(
      `read ${quoted(column.at(odd))} on ${table.placeOf(odd)} as one slot; separate several by |`,
    );
  table.report.throwIfFaulty();
  const slotsOf = (row: number): string[] =>
    column
      .at(row)
      .normalize()
      .split("|")
      .flatMap((slot) => slot.trim() || []);
  noteLookalikes(table, slotsOf);
  const matroid = transversal(rows, slotsOf);
  return { matroid, assign: matroid.assign };
}
