import Papa from "papaparse";
import type { Report } from "../../notes/faults.js";
import type { Expectation } from "../../table/roles.js";
import type { Origin, Table } from "../../table/table.js";
import { type Builder, builderFor } from "../graph/matrix.js";
import { type Dialect, findDialect, SPACES, splitAtSpaces } from "./dialect.js";
import { readPlainGrid } from "./plain-grid.js";

/** Reads CSV whose line ends are all "\n". */
export function readDelimited(text: string, report: Report, expected: Expectation): Table {
  const found = findDialect(text, report, expected);
  const { delimiter, headerLine } = found;
  const origin: Origin = { report, expected, headerLine, format: { delimiter } };
  const given = text.slice(found.offset);
  const [body, dialect] =
    delimiter === SPACES ? [withTabs(given), { ...found, delimiter: "\t" }] : [given, found];
  return (
    (found.isMatrix ? undefined : readPlainGrid(body, dialect, origin)) ?? parseRows(body, dialect, origin)
  );
}

function withTabs(text: string): string {
  return text.replace(/^.+$/gm, (line, offset) => splitAtSpaces(line, offset === 0).join("\t"));
}

function parseRows(body: string, dialect: Dialect, origin: Origin): Table {
  const { delimiter, headerLine, headersFrom } = dialect;
  const { report } = origin;
  let table: Builder | undefined;
  let line = headerLine;
  let swallowingLine: number | undefined;
  // The parser allows spaces after a closing quote only before a delimiter or a line end.
  Papa.parse<string[]>(withoutSpacesBeforeQuotes(body.endsWith(" ") ? `${body}\n` : body, delimiter), {
    delimiter,
    newline: "\n",
    // The "fast" mode splits the whole text into lines first, which is slower on large files.
    fastMode: false,
    step({ data: cells, errors }) {
      if (errors.length > 0)
        report.refuse(
          "stray-quote",
          'has a quote that is not closed where its cell ends; write "" for a quote inside quotes',
          { line },
        );
      if (table) table.addLine(cells, line);
      else table = builderFor(origin, headersFrom(cells), dialect);
      const breaks = lineBreaksIn(cells);
      if (breaks > 0 && line > headerLine && hidesRow(cells, delimiter)) swallowingLine ??= line;
      line += 1 + breaks;
    },
  });
  if (swallowingLine)
    report.doubt(
      "stray-quote",
      `a quoted cell on line ${swallowingLine} runs on over what looks like another row; remove the quotes if they are stray`,
      { line: swallowingLine },
    );
  return table?.build() ?? report.refuse("no-header", "is empty");
}

function hidesRow(cells: readonly string[], delimiter: string): boolean {
  const laterLines = cells.flatMap((cell) => cell.split("\n").slice(1));
  return laterLines.some(
    (text) => text.split(delimiter).length >= Math.max(cells.length - 1, 2) && /\d/.test(text),
  );
}

function lineBreaksIn(cells: readonly string[]): number {
  return cells.reduce(
    (count, cell) => (cell.includes("\n") ? count + cell.split("\n").length - 1 : count),
    0,
  );
}

/** People type `a, "b, c"`, but a quote only counts at the very start of a cell. */
function withoutSpacesBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?<![^\\n${delimiter}]) *((?:"[^"]*")+)`, "g"), "$1");
}
