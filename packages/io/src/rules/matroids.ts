// Each kind of matroid, from its columns.
import { type Matroid, rank } from "@matroidal/core";
import { checkCount } from "@matroidal/core/toolkit";
import { graphic } from "@matroidal/graphic";
import { partition } from "@matroidal/partition";
import type { Area } from "@matroidal/solver";
import { transversal } from "@matroidal/transversal";
import { uniform } from "@matroidal/uniform";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { noteLookalikes } from "../cells/names.js";
import { numberSlots } from "../cells/slots.js";
import { formatNumber } from "../notes/text.js";
import { Fixed } from "../rows/fixed.js";
import type { Ids } from "../rows/ids.js";
import type { Role } from "../settings/settings.js";
import type { Table } from "../table/table.js";
import { applyOracle, type Oracle } from "./custom-oracle.js";
import { constrain } from "./fixed-rows.js";
import { doubtShortGroups, readQuotas } from "./groups.js";
import { RULES } from "./kinds.js";
import { readLimits } from "./limits.js";
import { forestSize, nodeLabels, noteUnconnected, readLinks } from "./network.js";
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
  /** The roles of the columns that it was read from. */
  readonly ruleRoles: readonly Role[];
  readonly rank?: number;
}

/** What has been read of the rows before their rule. */
interface KnownRows {
  readonly table: Table;
  readonly ids: Ids;
  readonly mark: DecimalMark;
  readonly fixed: Uint8Array;
  area(row: number): Area;
}

/** A rule as its kind's reader gives it. Its `rank` is without the forbidden rows. */
interface BareRule extends Partial<ReadRule> {
  readonly rule: TableMatroid;
  /** How many rows the user will expect the choice to have, where the rule says so. */
  readonly wanted?: number;
  /** Whether the matroid already has the required and forbidden rows, and the cap on the total. */
  readonly isConstrained?: boolean;
}

/** Each throws if the table has any fault by the time it has read its columns. */
type RuleReader = (rows: number[], known: KnownRows, options: ProblemOptions) => BareRule | Promise<BareRule>;

const READERS: Readonly<Record<MatroidKind, RuleReader>> = {
  graphic: readGraphic,
  uniform(rows, { table }, { choose = 0 }) {
    table.report.throwIfFaulty();
    return { rule: { matroid: uniform(rows, choose) }, wanted: choose };
  },
  partition: readPartition,
  transversal: readTransversal,
  async linear(rows, { table, mark }, { precision }) {
    const { matroid, ...rest } = await readLinear(table, rows, mark, precision);
    return { rule: { matroid }, ...rest };
  },
  async custom(rows, { table, ids }, { oracle }) {
    table.report.throwIfFaulty();
    return { rule: { matroid: await applyOracle(oracle as Oracle, table, ids, rows) } };
  },
};

/** The rule of that kind, with its required and forbidden rows and its cap on the total. */
export async function readRule(
  kind: MatroidKind,
  known: KnownRows,
  options: ProblemOptions,
): Promise<ReadRule> {
  const { table, fixed } = known;
  const cap = options.choose === undefined ? undefined : checkCount(options.choose, "choose");
  const rows = new Array<number>(table.rowCount);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  const { rule, wanted, isConstrained, ifRounded, ...rest } = await READERS[kind](rows, known, options);

  const constrained = (matroid: Matroid<number>): Matroid<number> =>
    isConstrained ? matroid : constrain(matroid, kind, table, fixed, kind === "uniform" ? undefined : cap);
  const matroid = constrained(rule.matroid);
  const knownRank = !fixed.includes(Fixed.required) && cap === undefined ? rest.rank : undefined;
  return {
    ruleRoles: RULES[kind].roles,
    ...rest,
    rule: { ...rule, matroid },
    rank:
      wanted === undefined || options.optional
        ? knownRank
        : sizeOfChoice(matroid, table, Math.min(wanted, cap ?? wanted)),
    ifRounded: ifRounded && { ...ifRounded, matroid: constrained(ifRounded.matroid) },
  };
}

/** With a note if it falls short, since the best of the choices that leave a place empty is still "certain". */
function sizeOfChoice(matroid: Matroid<number>, { report, rowCount }: Table, wanted: number): number {
  const size = rank(matroid);
  if (size < wanted && wanted < Infinity && rowCount > 0)
    report.doubt(
      "places-unfilled",
      `its rows can fill only ${formatNumber(size)} of the ${formatNumber(wanted)} places`,
    );
  return size;
}

function readGraphic(
  rows: number[],
  { table, area, fixed }: KnownRows,
  { twoWay, optional }: ProblemOptions,
): BareRule {
  const links = readLinks(table);
  const { nodeCount, ends, endsOf } = links;
  if (!twoWay) noteReverses(links, area, table);
  const matroid = graphic(rows, (row) => [ends[2 * row], ends[2 * row + 1]]);
  const size = forestSize(links, fixed);
  noteUnconnected(table, nodeCount - size, fixed, optional);
  return { rule: { matroid, network: { nodeCount, endsOf, labelOf: nodeLabels(table) } }, rank: size };
}

function readPartition(rows: number[], { table, mark, fixed }: KnownRows, options: ProblemOptions): BareRule {
  const { quota, choose, limit = [], optional } = options;
  const ruleRoles: Role[] = quota === undefined ? ["group", "quota"] : ["group"];
  if (quota !== undefined) checkCount(quota, "quota");
  if (limit.length > 0) {
    const hasQuotas = quota !== undefined || ruleRoles.every((role) => table.has(role));
    const quotas = hasQuotas ? readQuotas(table, quota, mark) : undefined;
    const matroid = readLimits(table, rows, options, quotas, fixed);
    return { rule: { matroid }, ruleRoles: hasQuotas ? ruleRoles : [], wanted: choose, isConstrained: true };
  }
  const quotas = readQuotas(table, quota, mark);
  table.report.throwIfFaulty();
  // Under a cap on the total, or with optional picks, a quota is only a limit.
  if (choose === undefined && !optional) doubtShortGroups(table, quotas, fixed);
  return { rule: { matroid: partition(rows, (row) => quotas.groups[row], quotas.quotaOf) }, ruleRoles };
}

function readTransversal(rows: number[], { table }: KnownRows): BareRule {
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
