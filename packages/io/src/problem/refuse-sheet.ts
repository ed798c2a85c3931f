import { quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import { shellWord } from "../settings/shell.js";
import { madeFor } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";

/** Ends the reading of a marked sheet. Sheets of the first release have no mark, and can only get a note. */
export function refuseSheet(table: Table): void {
  const { report, columns, headers } = table;
  const origin = madeFor(headers);
  const name = shellWord(report.name);
  if (origin)
    report.refuse("sheet-as-table", "is a measurement sheet, which has only some of its table's rows", {
      advice: `run: matroidal solve ${origin.words} ${flag("measured", name)}`,
    });
  const values = columns.find((column) => table.roleOf(column) === "value" && !column.isBlank());
  if (headers[0] === "id" && headers.at(-1) === "value")
    report.doubt(
      "like-a-sheet",
      (say) =>
        `looks like a measurement sheet. If it is, it lacks rows and this answer is wrong: give the whole table instead, with ${say("measured", name)}`,
    );
  else if (values)
    report.doubt(
      "unused-values",
      (say) =>
        `the column ${quoted(values.header)} only counts as measurements if this file is also given with ${say("measured")}`,
      { column: values.header },
    );
}
