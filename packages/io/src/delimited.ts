import Papa from "papaparse";
import type { Report } from "./faults.js";
import { type Expectation, findHeader, HEADER_SEARCH_ROWS } from "./headers.js";
import { LIMITS } from "./limits.js";
import { noteTitle, pastLimit, stopWithoutHeader, Table } from "./table.js";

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
  const hasQuotes = body.includes('"');
  if (!hasQuotes && hasTooManyRows(body, delimiter)) report.stop(pastLimit(LIMITS.rows, "rows"));
  const text = hasQuotes ? withoutSpacesBeforeQuotes(body, delimiter) : body;

  let table: Table | undefined;
  let line = index + 1;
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
      else table = new Table(report, { delimiter }, cells, line);
      const breaks = hasQuotes ? lineBreaksIn(cells) : 0;
      if (breaks > 0 && line > index + 1 && hidesRow(cells, delimiter)) swallowingLine ??= line;
      line += 1 + breaks;
    },
  });
  if (swallowingLine)
    report.note(
      `a quoted cell on line ${swallowingLine} runs on over what looks like another row; remove the quotes if they are stray`,
    );
  return table ?? stopWithoutHeader(report, rows, expected);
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

/** A quick count of the lines after the header that are surely rows, to refuse before any is parsed. */
function hasTooManyRows(text: string, delimiter: string): boolean {
  if (text.length < 2 * LIMITS.rows) return false;
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && count <= LIMITS.rows; at = text.indexOf("\n", at + 1)) {
    if (text[at + 1] > " " && text[at + 1] !== delimiter) count++;
  }
  return count > LIMITS.rows;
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
