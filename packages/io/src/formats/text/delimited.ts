import Papa from "papaparse";
import type { Report } from "../../notes/faults.js";
import { hasWeight } from "../../table/non-data.js";
import { type Origin, Table, type Tabulate } from "../../table/table.js";
import { frameOf } from "../../table/table-builder.js";
import { type Builder, builderFor } from "../graph/matrix.js";
import { type Dialect, findDialect, SPACES, splitAtSpaces } from "./dialect.js";
import { scanGrid } from "./plain-grid.js";

// Keeping the rows of a longer text would cost more than parsing them again.
const LONGEST_KEPT = 20_000_000;

/** What is known of the text from its header on. */
interface Body {
  readonly dialect: Dialect;
  readonly text: string;
  readonly grid: ReturnType<typeof scanGrid>;
  /** Kept while the weights are still to be found. */
  rows?: string[][];
}

/** Reads CSV whose line ends are all "\n". */
export function readDelimited(text: string, opened: Report): Tabulate {
  let body: Body | undefined;
  return (expected) => {
    const report = opened.copy();
    const dialect = findDialect(text, report, expected);
    const { delimiter, headerLine, key } = dialect;
    if (body?.dialect.key !== key) body = bodyOf(text.slice(dialect.offset), dialect, report);
    const { columns = [], mayShowDecimalComma } = body.grid ?? {};
    const origin: Origin = { report, expected, headerLine, format: { delimiter } };
    const headers = columns.map(({ header }) => header);
    const cellsOf = (row: number): string[] => columns.map((column) => column.at(row));
    const isData = (row: number): boolean => hasWeight(frameOf(headers, expected), cellsOf(row));
    // Units stand above the data and footnotes below it, and the builder knows both.
    if (!body.grid || !isData(0) || !isData(columns[0].length - 1)) return buildRows(body, origin);
    const format = { delimiter, mayShowDecimalComma };
    return new Table({ ...origin, format }, columns, (row) => headerLine + 1 + row);
  };
}

function bodyOf(given: string, found: Dialect, report: Report): Body {
  const [text, dialect] =
    found.delimiter === SPACES ? [withTabs(given), { ...found, delimiter: "\t" }] : [given, found];
  return { text, dialect, grid: dialect.isMatrix ? undefined : scanGrid(text, dialect, report) };
}

function withTabs(text: string): string {
  return text.replace(/^.+$/gm, (line, offset) => splitAtSpaces(line, offset === 0).join("\t"));
}

function buildRows(body: Body, origin: Origin): Table {
  const { text, dialect, rows } = body;
  const { delimiter, headerLine, headersFrom } = dialect;
  const { report, expected } = origin;
  let table: Builder | undefined;
  let line = headerLine;
  let swallowingLine: number | undefined;
  let kept: string[][] | undefined;
  function add(cells: string[]): void {
    if (table) table.addLine(cells, line);
    else {
      table = builderFor(origin, headersFrom(cells), dialect.isMatrix);
      if (text.length <= LONGEST_KEPT && frameOf(headersFrom(cells), expected).weights.length === 0)
        kept = [];
    }
    kept?.push(cells);
    const breaks = lineBreaksIn(cells);
    if (breaks > 0 && line > headerLine && hidesRow(cells, delimiter)) swallowingLine ??= line;
    line += 1 + breaks;
  }
  if (rows) rows.forEach(add);
  // The parser allows spaces after a closing quote only before a delimiter or a line end.
  else
    Papa.parse<string[]>(withoutSpacesBeforeQuotes(text.endsWith(" ") ? `${text}\n` : text, delimiter), {
      delimiter,
      newline: "\n",
      // The "fast" mode splits the whole text into lines first, which is slower on large files.
      fastMode: false,
      step({ data: cells, errors }) {
        if (errors.length === 0) return add(cells);
        const advice = 'write "" for a quote inside quotes';
        report.refuse("stray-quote", `has a quote that is not closed where its cell ends; ${advice}`, {
          line,
        });
      },
    });
  body.rows = kept;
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
