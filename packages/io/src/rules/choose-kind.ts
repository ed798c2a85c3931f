// Which kind of matroid a table describes.

import type { PhrasedRemedy } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import type { NamedSettings } from "../settings/declarations.js";
import { flag } from "../settings/flags.js";
import type { Column } from "../table/column.js";
import { looksNumeric } from "../table/non-data.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";
import { COLUMN_KINDS, KINDS, RULES } from "./kinds.js";
import type { MatroidKind, ProblemOptions } from "./options.js";

const ANY_ROWS: PhrasedRemedy = { action: "choose a number of rows", asks: "choose" };
const MOST_GROUPINGS = 3;

/** Throws if the options contradict each other or the columns, or if neither says. */
export function chooseKind(table: Table, options: ProblemOptions): MatroidKind {
  const kind = kindByOptions(table, options) ?? kindByColumns(table);
  if (isGiven(options, "limit") && !options.matroid) refuseLimitsOnOtherRule(table, options);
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
export function needsEnds(table: Table, options: ProblemOptions): boolean {
  const kinds = kindsWithColumns(table);
  if (options.matroid === "graphic" || options.twoWay) return !kinds.includes("graphic");
  return kinds.length === 0 && askedKinds(options).length === 0 && options.choose === undefined;
}

function kindsWithColumns(table: Table): MatroidKind[] {
  return COLUMN_KINDS.filter((kind) => RULES[kind].roles.every((role) => table.has(role)));
}

function isGiven(options: ProblemOptions, setting: keyof ProblemOptions): boolean {
  const value = options[setting];
  return Array.isArray(value) ? value.length > 0 : value !== undefined;
}

/** The settings that are given and name a kind, each with that kind. */
function askedKinds(options: ProblemOptions): { kind: MatroidKind; setting: keyof NamedSettings }[] {
  const asked = KINDS.flatMap((kind) =>
    RULES[kind].settings.filter((setting) => isGiven(options, setting)).map((setting) => ({ kind, setting })),
  );
  return options.matroid ? [...asked, { kind: options.matroid, setting: "matroid" }] : asked;
}

function kindByOptions(table: Table, options: ProblemOptions): MatroidKind | undefined {
  const asked = askedKinds(options);
  if (asked.some(({ kind }) => kind !== asked[0].kind))
    table.report.refuse(
      "conflicting-settings",
      (say) =>
        `${asked.map(({ setting }) => say(setting)).join(" and ")} each say what may be chosen; give only one`,
    );
  return asked[0]?.kind ?? (options.choose === undefined ? undefined : "uniform");
}

/** Whoever limits the rows of a network expects a network still, and would get rows that connect nothing. */
function refuseLimitsOnOtherRule(table: Table, { limit = [] }: ProblemOptions): void {
  const limited = limit.map(([header]) => table.called(header));
  for (const kind of kindsWithColumns(table)) {
    const columns = table.having(...RULES[kind].roles);
    if (kind === "partition" || columns.some((column) => limited.includes(column))) continue;
    const headers = columns.map(({ header }) => quoted(header)).join(" and ");
    table.refuseHeader(
      "conflicting-settings",
      (say) =>
        `by ${headers} this is a choice of ${RULES[kind].label}, which cannot be combined with ${say("limit")}: the two rules together are not a matroid, so no answer could be proved`,
      { remedies: [{ action: "go by the limits alone", settings: { matroid: "partition" } }] },
    );
  }
}

function kindByColumns(table: Table): MatroidKind {
  const kinds = COLUMN_KINDS.filter((kind) => RULES[kind].roles.every((role) => table.column(role)));
  if (kinds.length === 1) return kinds[0];
  if (kinds.length > 1)
    table.refuseHeader("several-rules", "the columns fit more than one kind of problem", {
      remedies: [
        ...kinds.map((matroid) => ({ action: `choose ${RULES[matroid].label}`, settings: { matroid } })),
        ANY_ROWS,
      ],
      advice: `give ${kinds.map((kind) => flag("matroid", kind)).join(" or ")}, or else ${flag("choose", "K")}`,
    });
  return table.refuseHeader("no-rule", "cannot tell what may be chosen together", {
    remedies: [ANY_ROWS, ...groupOffers(table), ANOTHER_COLUMN],
    advice: `give ${flag("choose", "K")} for any K rows, ${flag("quota", "K")} for K from each group, or ${flag("limit", "HEADER=K")} for at most K of each value in a column. Columns can also say it (source and target, group and quota, slots, or vector), ${table.listHeaders()}; if yours have other names, give ${flag("columns", "ROLE=HEADER")}`,
  });
}

/** The `group` column, or else the first few columns of words that repeat. */
function groupOffers(table: Table): PhrasedRemedy[] {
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
