// Nested limits: so many rows for each value of a column.
import { isMatroidalError, type Matroid } from "@matroidal/core";
import { type CountLimit, type LimitConflict, laminar } from "@matroidal/laminar";
import type { Say } from "../notes/findings.js";
import { formatNumber, loosely, quoted } from "../notes/text.js";
import { Fixed } from "../rows/fixed.js";
import { ROLES } from "../settings/settings.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import { type GroupQuotas, readGroups } from "./groups.js";
import { parseCount } from "./kinds.js";
import type { ProblemOptions } from "./options.js";

/** A limit on the rows that are alike in `column`; or without one, on all rows or on one that is fixed. */
interface RowLimit extends Required<CountLimit<number>> {
  readonly members: readonly number[];
  readonly column?: Column;
}

/** The matroid of the limits, the quotas, the cap on the total and the fixed rows, all together. */
export function readLimits(
  table: Table,
  rows: readonly number[],
  { limit = [], choose }: ProblemOptions,
  quotas: GroupQuotas | undefined,
  fixed: Uint8Array,
): Matroid<number> {
  const byColumns = limit.map(([header, text]) => {
    const count = readCount(table, header, String(text));
    const column = limitedColumn(table, header);
    return limitsOnGroups(column, readGroups(table, column), () => count);
  });
  if (quotas)
    byColumns.push(
      limitsOnGroups(quotas.column, quotas.groups, (group) => ({ least: 0, most: quotas.quotaOf(group) })),
    );
  table.report.throwIfFaulty();

  // Of two limits on the same rows the earlier is the outer, so a conflict is never laid to a fixed row.
  const limits: RowLimit[] = [
    ...(choose === undefined ? [] : [{ members: rows, least: 0, most: choose }]),
    ...byColumns.flat(),
    ...rows
      .filter((row) => fixed[row])
      .map((row) => {
        const count = Number(fixed[row] === Fixed.required);
        return { members: [row], least: count, most: count };
      }),
  ];
  try {
    return laminar(rows, limits);
  } catch (error) {
    const conflict = isMatroidalError(error) && (error.cause as LimitConflict<number> | undefined);
    if (!conflict) throw error;
    return conflict.kind === "crossing"
      ? refuseCrossing(table, limits[conflict.limit], limits[conflict.other], conflict)
      : refuseUnmet(table, limits[conflict.limit], conflict, fixed);
  }
}

function readCount({ report }: Table, header: string, text: string): { least: number; most: number } {
  const count = parseCount(text);
  if (count && count.least <= count.most) return count;
  const problem = count
    ? "has its least above its most"
    : "must be a whole number, such as 2 for at most two, or a range, such as 2..4";
  return report.refuse(
    "bad-limit",
    (say) =>
      `${say("limit")} for ${quoted(header)} is ${quoted(text)}, but ${count ? "that" : "it"} ${problem}`,
  );
}

function limitedColumn(table: Table, header: string): Column {
  const role = ROLES.find((name) => name === loosely(header));
  return (
    table.called(header) ??
    (role && table.column(role)) ??
    table.refuseHeader(
      "no-column",
      (say) => `${say("limit")} names the column ${quoted(header)}, ${table.listHeaders()}`,
    )
  );
}

function limitsOnGroups(
  column: Column,
  groups: readonly string[],
  countOf: (group: string) => { least: number; most: number },
): RowLimit[] {
  const rowsOf = new Map<string, number[]>();
  groups.forEach((group, row) => {
    const members = rowsOf.get(group);
    if (members) members.push(row);
    else rowsOf.set(group, [row]);
  });
  return Array.from(rowsOf, ([group, members]) => ({ column, members, ...countOf(group) }));
}

function nameOf({ column, members }: RowLimit): string {
  return column
    ? `the group ${quoted(column.at(members[0]))} under ${quoted(column.header)}`
    : "the whole choice";
}

function refuseCrossing(
  table: Table,
  limit: RowLimit,
  other: RowLimit,
  { shared, apart }: { shared: number; apart: number },
): never {
  // Only the limits of columns can cross.
  const [inner, outer] = [limit.column, other.column] as Column[];
  const [innerName, outerName] = [inner, outer].map(({ header }) => quoted(header));
  const [first, second] = [Math.min(shared, apart), Math.max(shared, apart)];
  return table.report.refuse(
    "crossing-limits",
    `the limits on ${outerName} and ${innerName} cross: ${table.placeOf(first)} and ${table.placeOf(second)} both have ${quoted(inner.at(first))} under ${innerName}, but ${quoted(outer.at(first))} and ${quoted(outer.at(second))} under ${outerName}. Limits must nest, as towns do in regions. Those that cross are not a matroid, so taking the best rows first can miss the best choice. Drop one of the limits, or correct the names if one is misspelt or stands for two groups`,
    { line: table.lineOf(second), column: outer.header },
  );
}

function refuseUnmet(
  table: Table,
  limit: RowLimit,
  { needed, allowed }: { needed: number; allowed: number },
  fixed: Uint8Array,
): never {
  const { column, members, least, most } = limit;
  const requiredCount = members.filter((row) => fixed[row] === Fixed.required).length;
  const openCount = members.filter((row) => fixed[row] !== Fixed.forbidden).length;
  const rows = `${formatNumber(needed)} ${needed === 1 ? "row" : "rows"}`;
  const count = formatNumber(allowed);

  function need(): string {
    if (needed === least) return `needs at least ${rows}`;
    if (needed === requiredCount) return `has ${rows} that ${needed === 1 ? "is" : "are"} required`;
    return `needs at least ${rows} to meet the other limits${requiredCount > 0 ? " with the required rows" : ""}`;
  }
  function room(say: Say): string {
    if (allowed === most) return `${column ? "its limit" : say("choose")} allows only ${count}`;
    if (allowed === members.length) return `it has only ${count}`;
    return `${allowed === openCount ? "the forbidden rows leave" : "the other limits allow"} only ${count}`;
  }
  return table.report.refuse(
    "unmet-limit",
    (say) => `${nameOf(limit)} ${need()}, but ${room(say)}`,
    column && { line: table.lineOf(members[0]), column: column.header },
  );
}
