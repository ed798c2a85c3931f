import Papa from "papaparse";
import type { Column } from "../table/column.js";
import type { Report } from "../table/faults.js";
import { type Expectation, findHeader, HEADER_SEARCH_ROWS } from "../table/headers.js";
import { LIMITS } from "../table/limits.js";
import { noteTitle, pastLimit, stopWithoutHeader, Table } from "../table/table.js";
import { TableBuilder } from "../table/table-builder.js";
import { readPlainGrid } from "./plain-grid.js";

const DELIMITERS = [",", ";", "\t", "|"];
const PREVIEW_LENGTH = 2_000_000;

/** Reads CSV whose line ends are all "\n". The delimiter is the one that makes the best header. */
export function readDelimited(given: string, report: Report, expected: Expectation): Table {
  const start = given.slice(0, PREVIEW_LENGTH).split("\n", HEADER_SEARCH_ROWS);
  const previews = DELIMITERS.map((delimiter) => {
    const rows = start.map((_, index) => rowStartingAt(start, index, delimiter));
    return { delimiter, rows, ...findHeader(rows, expected) };
  });
  const { delimiter, rows, index } = previews.reduce((best, other) =>
    other.score > best.score ? other : best,
  );
  if (index < 0) stopWithoutHeader(report, rows, expected);
  noteTitle(report, rows.slice(0, index), index + 1);

  const body = given.slice(start.slice(0, index).reduce((length, line) => length + line.length + 1, 0));
  const grid = body.includes('"') ? undefined : readWithoutQuotes(body, delimiter, report);
  // Without quotes no cell holds the delimiter, which leaves only numbers like 1.234.567.
  const mayShowDecimalComma = (): boolean => delimiter !== "," || /\.\d{3}\./.test(body);
  if (grid)
    return new Table(report, { delimiter, mayShowDecimalComma }, grid, (row) => index + 2 + row, index + 1);
  return parseRows(body, delimiter, report, index + 1) ?? stopWithoutHeader(report, rows, expected);
}

function readWithoutQuotes(text: string, delimiter: string, report: Report): Column[] | undefined {
  let [lines, sureRows] = [0, 0];
  for (let at = text.indexOf("\n"); at >= 0 && at + 1 < text.length; at = text.indexOf("\n", at + 1)) {
    lines++;
    if (text[at + 1] > " " && text[at + 1] !== delimiter) sureRows++;
    if (sureRows > LIMITS.rows) report.stop(pastLimit(LIMITS.rows, "rows"));
  }
  return readPlainGrid(text, delimiter, lines);
}

function parseRows(body: string, delimiter: string, report: Report, headerLine: number): Table | undefined {
  const text = withoutSpacesBeforeQuotes(body, delimiter);
  let table: TableBuilder | undefined;
  let line = headerLine;
  let swallowingLine: number | undefined;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The "fast" mode splits the whole text into lines first, which is slower on large files.
    fastMode: false,
    step({ data: cells, errors }) {
      if (errors.length > 0) {
        report.stop(
          'has a quote that is not closed where its cell ends; write "" for a quote inside quotes',
          line,
        );
      }
      if (table) table.addRow(cells, line);
      else table = new TableBuilder(report, { delimiter }, cells, line);
      const breaks = lineBreaksIn(cells);
      if (breaks > 0 && line > headerLine && hidesRow(cells, delimiter)) swallowingLine ??= line;
      line += 1 + breaks;
    },
  });
  if (swallowingLine)
    report.note(
      `a quoted cell on line ${swallowingLine} runs on over what looks like another row; remove the quotes if they are stray`,
    );
  return table?.build();
}

/** A header cell may run over a few lines, but a stray quote in a title must not swallow the header. */
function rowStartingAt(lines: readonly string[], index: number, delimiter: string): string[] {
  const parse = (count: number): Papa.ParseResult<string[]> =>
    Papa.parse(lines.slice(index, index + count).join("\n"), { delimiter, newline: "\n" });
  const count = [1, 2, 3, 4, 5, 6, 7, 8].find((candidate) => parse(candidate).errors.length === 0);
  return parse(count ?? 1).data[0] ?? [];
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
