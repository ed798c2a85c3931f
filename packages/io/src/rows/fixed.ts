// Rows that are in or out whatever they weigh.
import type { PhrasedRemedy } from "../notes/findings.js";
import { listed, quoted } from "../notes/text.js";
import type { Table } from "../table/table.js";

export const Fixed = { no: 0, required: 1, forbidden: 2 } as const;

const SAMPLE_ROWS = 10_000;

/** If the rows without a weight or a cost have a status that no other row has, they are likely in or out for sure. */
export function hintAtStatus(
  table: Table,
  what: "weight" | "cost",
  rows: readonly number[],
  isFilled: (row: number) => boolean,
): void {
  const others = table.firstRows(SAMPLE_ROWS).filter(isFilled);
  for (const column of table.having(undefined).filter(({ header }) => header)) {
    const statuses = [...new Set(rows.map((row) => column.at(row)))];
    const elsewhere = new Set(others.map((row) => column.at(row)));
    // A column of names differs in every row.
    const isStatus =
      elsewhere.size < others.length || elsewhere.has("") || /status|state/i.test(column.header);
    if (
      !isStatus ||
      statuses.length > 2 ||
      statuses.some((text) => !/\p{L}/u.test(text) || elsewhere.has(text))
    )
      continue;
    const offer = (text: string, setting: "require" | "forbid", place: string): PhrasedRemedy => ({
      action: `count ${quoted(text)} rows as ${place}`,
      when: `if ${quoted(text)} means surely ${place}`,
      settings: { [setting]: [[column.header, text]] },
    });
    table.report.reject(
      `no-${what}`,
      `the rows without a ${what} have ${listed(statuses)} under ${quoted(column.header)}`,
      {
        line: table.lineOf(rows[0]),
        remedies: statuses.flatMap((text) => [offer(text, "require", "in"), offer(text, "forbid", "out")]),
      },
    );
    return;
  }
}
