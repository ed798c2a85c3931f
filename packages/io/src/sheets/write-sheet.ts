import { printable } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { flagsOf } from "../settings/flags.js";
import { sheetMark } from "../table/sheet-mark.js";
import type { Layout } from "./layout.js";
import { listOf, type Readings } from "./readings.js";

/**
 * A measurement sheet: the id, the table's own columns, a `step` whose header says what the sheet is for,
 * and a `value`. It has a line for each of the `readings`, and then an empty one for each of `rows` in turn. To have a
 * row read several times, list it so often.
 */
export function sheetLayout(table: TableProblem, rows: readonly number[], readings: Readings): Layout {
  const { name = "input", options = {} } = table.reading ?? {};
  const filled = [...readings].flatMap(([row, values]) => listOf(values).map((value) => ({ row, value })));
  return {
    table,
    rows: filled.map(({ row }) => row).concat(rows),
    columns: [
      {
        header: printable(sheetMark(name, flagsOf(options))),
        cellAt: (line) => (line < filled.length ? undefined : line - filled.length + 1),
      },
      { header: "value", cellAt: (line) => filled[line]?.value, isToFill: true, isWeight: true },
    ],
  };
}
