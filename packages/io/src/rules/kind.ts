// Which kind of matroid a table describes.

import type { Offer } from "../notes/findings.js";
import { flag } from "../notes/flags.js";
import type { Role } from "../notes/settings.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { looksNumeric } from "../table/margins.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";
import type { MatroidKind, ProblemOptions } from "./options.js";

export const KIND_COLUMNS: Readonly<Partial<Record<MatroidKind, readonly Role[]>>> = {
  graphic: ["source", "target"],
  partition: ["group", "quota"],
  transversal: ["slots"],
  linear: ["vector"],
};
const TABLE_KINDS = ["graphic", "partition", "transversal", "linear"] as const;
const KIND_ACTIONS = {
  graphic: "choose links that connect the places",
  partition: "choose each group's quota",
  transversal: "choose one row for each slot",
  linear: "choose independent vectors",
};
const ANY_ROWS: Offer = { action: "choose a number of rows", asks: "choose" };
const MOST_GROUPINGS = 3;

/** Throws if the options contradict each other or the columns, or if neither says. */
export function chooseKind(table: Table, options: ProblemOptions): MatroidKind {
  const kind = kindByOptions(table, options) ?? kindByColumns(table);
  if (options.twoWay)
    for (const end of ["source", "target"] as const) table.requiredColumn(end, (say) => say("twoWay"));
  if (options.precision !== undefined && kind !== "linear")
    table.report.refuse(
      "conflicting-settings",
      (say) => `${say("precision")} is for a choice of vectors, and this is none`,
      { remedies: [{ action: "leave it out", settings: { precision: undefined } }], advice: "" },
    );
  return kind;
}

/** Whether only two columns of places could give the table a rule, or the one that is asked for. */
export function needsEnds(table: Table, { matroid, twoWay, choose, quota, oracle }: ProblemOptions): boolean {
  const kinds = TABLE_KINDS.filter((kind) => KIND_COLUMNS[kind]?.every((role) => table.has(role)));
  if (matroid === "graphic" || twoWay) return !kinds.includes("graphic");
  return kinds.length === 0 && (matroid ?? choose ?? quota ?? oracle) === undefined;
}

function kindByOptions(table: Table, options: ProblemOptions): MatroidKind | undefined {
  const kinds = { quota: "partition", oracle: "custom", matroid: options.matroid } as const;
  const given = (["quota", "oracle", "matroid"] as const).filter((name) => options[name] !== undefined);
  if (new Set(given.map((name) => kinds[name])).size > 1)
    table.report.refuse(
      "conflicting-settings",
      (say) => `${given.map((name) => say(name)).join(" and ")} each say what may be chosen; give only one`,
    );
  return kinds[given[0]] ?? (options.choose === undefined ? undefined : "uniform");
}

function kindByColumns(table: Table): MatroidKind {
  const kinds = TABLE_KINDS.filter((kind) => KIND_COLUMNS[kind]?.every((role) => table.column(role)));
  if (kinds.length === 1) return kinds[0];
  if (kinds.length > 1)
    table.refuseHeader("several-rules", "the columns fit more than one kind of problem", {
      remedies: [
        ...kinds.map((matroid) => ({ action: KIND_ACTIONS[matroid], settings: { matroid } })),
        ANY_ROWS,
      ],
      advice: `give ${kinds.map((kind) => flag("matroid", kind)).join(" or ")}, or else ${flag("choose", "K")}`,
    });
  return table.refuseHeader("no-rule", "cannot tell what may be chosen together", {
    remedies: [ANY_ROWS, ...groupOffers(table), ANOTHER_COLUMN],
    advice: `give ${flag("choose", "K")} for any K rows, or ${flag("quota", "K")} for K from each group. Columns can also say it (source and target, group and quota, slots, or vector), ${table.listHeaders()}; if yours have other names, give ${flag("columns", "ROLE=HEADER")}`,
  });
}

/** The `group` column, or else the first few columns of words that repeat. */
function groupOffers(table: Table): Offer[] {
  const couldGroup = (column: Column): boolean => {
    const cells = table.firstRows().map((row) => column.at(row));
    const groups = new Set(cells);
    return groups.size > 1 && groups.size < cells.length && !groups.has("") && !cells.some(looksNumeric);
  };
  const named = table.column("group");
  const columns = named ? [named] : table.having(undefined).filter((one) => one.header && couldGroup(one));
  return columns.slice(0, MOST_GROUPINGS).map(({ header }) => ({
    action: `choose a number of rows from each ${quoted(header)}`,
    settings: { columns: { group: header } },
    asks: "quota",
  }));
}
