// A column of groups, each with its quota.
import type { DecimalMark } from "../cells/decimal-mark.js";
import { noteLookalikes, readNames } from "../cells/names.js";
import { NumberReader } from "../cells/numbers.js";
import { CellFault } from "../notes/faults.js";
import { formatNumber, quoted } from "../notes/text.js";
import { Fixed } from "../rows/fixed.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";

/** The `group` column with each row's group, and the quotas. */
export interface GroupQuotas {
  readonly column: Column;
  readonly groups: readonly string[];
  quotaOf(group: string): number;
}

/** Each row's group. */
export function readGroups(table: Table, column: Column): string[] {
  const names = readNames(table, column);
  const groups = Array.from({ length: table.rowCount }, (_, row) => names.at(row));
  noteLookalikes(table, (row) => [groups[row]], names.hasOddNumbers);
  return groups;
}

/** Without one `quota` for all groups, the column of that name gives them. */
export function readQuotas(table: Table, quota: number | undefined, mark: DecimalMark): GroupQuotas {
  const column = table.requiredColumn("group", "a quota");
  const groups = readGroups(table, column);
  const quotaOf = quota === undefined ? readQuotaColumn(table, groups, new NumberReader(mark)) : () => quota;
  return { column, groups, quotaOf };
}

export function doubtShortGroups(table: Table, { groups, quotaOf }: GroupQuotas, fixed: Uint8Array): void {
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
function readQuotaColumn(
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
