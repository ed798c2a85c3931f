// Each kind of matroid, from its columns.
import type { Matroid } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { partition } from "@matroidal/partition";
import type { Area } from "@matroidal/solver";
import { transversal } from "@matroidal/transversal";
import { uniform } from "@matroidal/uniform";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { noteLookalikes, readNames } from "../cells/names.js";
import { NumberReader } from "../cells/numbers.js";
import { numberSlots } from "../cells/slots.js";
import { CellFault } from "../notes/faults.js";
import { formatNumber, quoted } from "../notes/text.js";
import { Fixed } from "../rows/fixed.js";
import type { Ids } from "../rows/ids.js";
import type { Table } from "../table/table.js";
import { applyOracle } from "./custom-oracle.js";
import { forestSize, nodeLabels, readLinks } from "./network.js";
import type { MatroidKind, ProblemOptions } from "./options.js";
import { noteReverses } from "./two-way.js";
import { readLinear, type VectorRule } from "./vectors.js";

/** The matroid on a table's row numbers, with what only some kinds can tell. */
export interface TableMatroid {
  readonly matroid: Matroid<number>;
  /** For a graphic matroid: the number of nodes, each row's two, and their labels if a graph file has any. */
  readonly network?: {
    readonly nodeCount: number;
    endsOf(row: number): [string, string];
    readonly labelOf?: (node: string) => string;
  };
  /** For a transversal matroid: a slot for each of some independent rows. */
  readonly assign?: (rows: Iterable<number>) => Map<number, string> | undefined;
}

/** A table's rule, and what was found out on the way to it. */
export interface ReadRule extends Partial<Omit<VectorRule, "matroid">> {
  readonly rule: TableMatroid;
  /** Without the forbidden rows. */
  readonly rank?: number;
  /** How many rows the user will expect the choice to have, where the rule says so. */
  readonly wanted?: number;
}

/** What has been read of the rows before their rule. */
interface Known {
  readonly ids: Ids;
  readonly mark: DecimalMark;
  readonly fixed: Uint8Array;
  area(row: number): Area;
}

/** Reads the columns that `kind` needs, and throws if the table has any fault by then. */
export async function readRule(
  kind: MatroidKind,
  table: Table,
  options: ProblemOptions,
  known: Known,
): Promise<ReadRule> {
  const rows = new Array<number>(table.rowCount);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  if (kind === "graphic") return readGraphic(table, rows, options, known);
  if (kind === "partition") return { rule: readPartition(table, rows, options, known) };
  if (kind === "transversal") return readTransversal(table, rows);
  if (kind === "linear") {
    const { matroid, ...rest } = await readLinear(table, rows, known.mark, options.precision);
    return { rule: { matroid }, ...rest };
  }
  table.report.throwIfFaulty();
  const { oracle, choose = 0 } = options;
  return oracle
    ? { rule: { matroid: await applyOracle(oracle, table, known.ids, rows) } }
    : { rule: { matroid: uniform(rows, choose) }, wanted: choose };
}

function readGraphic(
  table: Table,
  rows: number[],
  { twoWay }: ProblemOptions,
  { area, fixed }: Known,
): ReadRule {
  const links = readLinks(table);
  const { nodeCount, ends, endsOf } = links;
  if (!twoWay) noteReverses(links, area, table);
  const matroid = graphic(rows, (row) => [ends[2 * row], ends[2 * row + 1]]);
  return {
    rule: { matroid, network: { nodeCount, endsOf, labelOf: nodeLabels(table) } },
    rank: forestSize(links, fixed, table),
  };
}

function readPartition(
  table: Table,
  rows: number[],
  { quota, choose }: ProblemOptions,
  { mark, fixed }: Known,
): TableMatroid {
  const names = readNames(table, table.requiredColumn("group", "a quota"));
  const groups = rows.map(names.at);
  noteLookalikes(table, (row) => [groups[row]], names.hasOddNumbers);
  const quotas = quota ?? readQuotas(table, groups, new NumberReader(mark));
  table.report.throwIfFaulty();
  // Under a cap on the total, a quota is only a limit.
  if (choose === undefined)
    doubtShortGroups(table, groups, fixed, typeof quotas === "number" ? () => quotas : quotas);
  return { matroid: partition(rows, (row) => groups[row], quotas) };
}

function doubtShortGroups(
  table: Table,
  groups: readonly string[],
  fixed: Uint8Array,
  quotaOf: (group: string) => number,
): void {
  const sizes = new Map<string, number>();
  groups.forEach((group, row) => {
    sizes.set(group, (sizes.get(group) ?? 0) + Number(fixed[row] !== Fixed.forbidden));
  });
  const short = [...sizes].filter(([group, size]) => size < quotaOf(group) && quotaOf(group) < Infinity);
  if (short.length === 0) return;
  const [[group, size]] = short;
  const more = short.length > 1 ? `, and ${formatNumber(short.length - 1)} more fall short` : "";
  table.report.doubt(
    "places-unfilled",
    `the group ${quoted(group)} can fill only ${size} of its ${quotaOf(group)} places${more}`,
  );
}

/** A group's quota may stand on any of its rows, or on all of them. */
function readQuotas(
  table: Table,
  groups: readonly string[],
  numbers: NumberReader,
): (group: string) => number {
  const column = table.requiredColumn("quota", (say) => `without ${say("quota", "K")}, a choice by group`);
  const readQuota = (text: string): number => {
    const value = numbers.bound(text);
    if (value >= 0 && Math.floor(value) === value) return value;
    throw new CellFault(`found ${value} where a whole number from 0 up is needed`, "bad-quota");
  };
  const stated = new Map<string, { quota: number | undefined; row: number }>();
  groups.forEach((group, row) => {
    if (column.at(row) === "") return;
    const quota = table.read(column, row, readQuota);
    const first = stated.get(group);
    if (first?.quota === undefined) stated.set(group, { quota, row });
    else if (quota !== undefined && quota !== first.quota) {
      table.reject(
        column,
        row,
        "two-quotas",
        `found ${quota}, but ${table.placeOf(first.row)} gives the group ${quoted(group)} a quota of ${first.quota}`,
      );
    }
  });
  groups.forEach((group, row) => {
    if (stated.has(group)) return;
    stated.set(group, { quota: undefined, row });
    table.reject(
      column,
      row,
      "no-quota",
      `is empty on every row of the group ${quoted(group)}; one of them needs a whole number`,
    );
  });
  return (group) => stated.get(group)?.quota ?? 0;
}

function readTransversal(table: Table, rows: number[]): ReadRule {
  const column = table.requiredColumn("slots", "an assignment");
  table.rejectFailures(column);
  table.report.throwIfFaulty();
  const { names, slotsOf } = numberSlots(table, column);
  const matroid = transversal(rows, slotsOf);
  noteLookalikes(
    table,
    (row) => slotsOf(row).map((slot) => names[slot]),
    column.search((lines) => /\d\.0*(?!\d)/.test(lines)),
  );
  function assign(chosen: Iterable<number>): Map<number, string> | undefined {
    const slots = matroid.assign(chosen);
    return slots && new Map(Array.from(slots, ([row, slot]) => [row, names[slot]]));
  }
  return { rule: { matroid, assign }, wanted: names.length };
}
