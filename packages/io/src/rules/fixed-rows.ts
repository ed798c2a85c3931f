// Rows that are in or out whatever they weigh. They stay elements, as coloops and loops, so that every
// row keeps its number and a basis lists the required ones.
import { type Matroid, rank } from "@matroidal/core";
import { indexMatroid, range } from "@matroidal/core/toolkit";
import { laminar } from "@matroidal/laminar";
import { contraction, deletion, directSum, truncation } from "@matroidal/minors";
import { uniform } from "@matroidal/uniform";
import { formatNumber, listed, loosely, quoted } from "../notes/text.js";
import { Fixed } from "../rows/fixed.js";
import { type CellMatch, ROLES } from "../settings/settings.js";
import type { Table } from "../table/table.js";
import type { MatroidKind, ProblemOptions } from "./options.js";
import { inRowOrder } from "./row-order.js";

/** Each row's `Fixed`, in a table from which no row has been taken out. */
export function readFixed(table: Table, { require = [], forbid = [] }: ProblemOptions): Uint8Array {
  const fixed = new Uint8Array(table.rowCount);
  for (const row of rowsMatching(table, require, "require")) fixed[row] = Fixed.required;
  for (const row of rowsMatching(table, forbid, "forbid")) {
    if (fixed[row] === Fixed.required)
      table.report.refuse("required-and-forbidden", "is both required and forbidden", {
        line: table.lineOf(row),
      });
    fixed[row] = Fixed.forbidden;
  }
  return fixed;
}

function rowsMatching(table: Table, matches: readonly CellMatch[], setting: "require" | "forbid"): number[] {
  return [...new Set(matches.map(([header]) => header))].flatMap((header) => {
    const role = ROLES.find((name) => name === loosely(header));
    const column =
      role === "id" ? table.column(role) : (table.called(header) ?? (role && table.column(role)));
    if (!column && role !== "id")
      table.refuseHeader(
        "no-column",
        (say) => `${say(setting)} names the column ${quoted(header)}, ${table.listHeaders()}`,
      );
    if (column && !table.roleOf(column)) table.rejectFailures(column);

    // Ids are matched exactly. A status that someone typed as "built" still means "Built".
    const gist =
      column && column !== table.column("id") ? loosely : (text: string): string => text.trim().normalize();
    const cellAt = (row: number): string => column?.at(row) ?? String(row + 1);
    const texts = matches.flatMap(([name, text]) => (name === header ? text : []));
    const rowsByText = new Map(texts.map((text): [string, number[]] => [gist(text), []]));
    for (let row = 0; row < table.rowCount; row++) rowsByText.get(gist(cellAt(row)))?.push(row);

    const unmatched = texts.find((text) => rowsByText.get(gist(text))?.length === 0);
    if (unmatched === undefined) return [...rowsByText.values()].flat();
    const seen = new Set(table.firstRows().map(cellAt));
    return table.report.refuse(
      "no-such-row",
      (say) =>
        `${say(setting)} finds no row with ${quoted(unmatched)} under ${quoted(header)}, which has ${listed([...seen], 8)}`,
    );
  });
}

/** `rule` with the fixed rows in and out, and at most `cap` rows in all. */
export function constrain(
  rule: Matroid<number>,
  kind: MatroidKind,
  table: Table,
  fixed: Uint8Array,
  cap: number | undefined,
): Matroid<number> {
  const total = rule.fastPaths?.required ? checkedCap(rule, table, fixed, cap) : cap;
  if (!fixed.some(Boolean)) return total === undefined ? rule : truncation(rule, total);
  const [required, forbidden] = [Fixed.required, Fixed.forbidden].map((wanted) =>
    rule.elements.filter((row) => fixed[row] === wanted),
  );
  const room = Math.min(kind === "graphic" ? Infinity : rank(rule, required), cap ?? Infinity);
  if (required.length > room) {
    const count = required.length === 1 ? "1 row is" : `${formatNumber(required.length)} rows are`;
    table.report.refuse(
      "too-many-required",
      `${count} required, from ${table.placeOf(required[0])} on, but the rule allows only ${formatNumber(room)} of them together`,
    );
  }
  const rest = deletion(contraction(rule, required), forbidden);
  const capped = total === undefined ? rest : truncation(rest, total - required.length);
  // As a least, they stay in where picks are optional.
  const allRequired = laminar(required, [{ members: required, least: required.length }]);
  return inRowOrder(directSum(capped, allRequired, uniform(forbidden, 0)), rule.elements, rule.elements);
}

/** An oracle's own leasts would be dropped without a word by a cap, or by forbidding the rows that meet them. */
function checkedCap(
  rule: Matroid<number>,
  { report }: Table,
  fixed: Uint8Array,
  cap: number | undefined,
): number | undefined {
  const leasts = indexMatroid(rule).indexed.required();
  const all = range(leasts.size);
  const needed = leasts.greedy(all).length;
  if (needed === 0) return cap;
  if (leasts.greedy(all.filter((row) => fixed[row] !== Fixed.forbidden)).length < needed)
    report.refuse(
      "unmet-limit",
      "without the forbidden rows, no choice meets the least that the oracle asks for",
    );
  if (cap !== undefined && cap < rank(rule))
    report.refuse(
      "conflicting-settings",
      (say) =>
        `${say("choose")} cannot cap an oracle that asks for a least; put the cap among the oracle's own limits`,
    );
  return undefined;
}
