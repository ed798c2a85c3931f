// The rows' names and the fee for measuring them, under headers that are the writer's own.
import type { ColumnChoices, Role } from "../settings/settings.js";
import type { Column } from "../table/column.js";
import { soundsLikeIds } from "../table/headers.js";
import { looksNumeric } from "../table/non-data.js";
import type { Table } from "../table/table.js";
import { isFee } from "./kinds.js";
import type { Profile } from "./profile.js";

const LONGEST_ID = 60;
const MOST_ROWS_FOR_IDS = 100_000;

/**
 * The ids and the one fee among `columns`, where the table has neither yet. The ids are the first column, or the only
 * one of text. With `looksFurther` they may also be the first of several, or have no header, as R's row names do.
 * Tables that releases read with counted ids must keep those, so it is only for the tables that they refused.
 */
export function extrasAmong(table: Table, columns: readonly Profile[], looksFurther = false): ColumnChoices {
  const isOpen = (role: Role): boolean => table.expected.chosen?.[role] === undefined && !table.has(role);
  const texts = columns.filter(({ holds }) => holds === "text");
  const usual = columns.filter((one) =>
    texts.includes(one)
      ? one.index === 0 || texts.length === 1
      : one.index === 0 && soundsLikeIds(one.header),
  );
  const [first] = table.columns;
  const hasRowNames = first.header === "" && table.rowCount > 0 && /\p{L}/u.test(first.at(0));
  const [likeliest, ...further] = [usual, texts.slice(0, 1)].map((list) => list.map(({ column }) => column));
  const candidates = looksFurther
    ? [...(hasRowNames ? [first] : []), ...likeliest, ...further.flat()]
    : likeliest;
  const id = isOpen("id") && candidates.find((column) => namesRows(column, table));
  const fees = isOpen("cost") ? columns.filter(isFee) : [];
  return { ...(id && { id: table.nameOf(id) }), ...(fees.length === 1 && { cost: fees[0].header }) };
}

/** Those that the table has by their contents. A remedy that names the weights must name these too, to keep them. */
export function extrasInUse({ expected: { found: { id, cost } = {} } }: Table): ColumnChoices {
  return { ...(id && { id }), ...(cost && { cost }) };
}

function namesRows(column: Column, { rowCount, columns }: Table): boolean {
  if (rowCount > MOST_ROWS_FOR_IDS) return false;
  const names = new Set<string>();
  for (let row = 0; row < rowCount; row++) {
    const name = column.at(row);
    if (name !== "" && name.length <= LONGEST_ID && !names.has(name)) names.add(name);
    // Units and footnotes have no number, and will be skipped.
    else if (columns.some((other) => looksNumeric(other.at(row)))) return false;
  }
  return true;
}
