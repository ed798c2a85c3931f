// How a text file lays out its table, as its first lines show.
import Papa from "papaparse";
import type { Report } from "../../notes/faults.js";
import {
  findHeader,
  guessHeader,
  HEADER_SEARCH_ROWS,
  type HeaderPlace,
  joinHeader,
  noteTitle,
  stopWithoutHeader,
} from "../../table/find-header.js";
import { isBlank, looksNumeric } from "../../table/non-data.js";
import { type Expectation, Roles } from "../../table/roles.js";

export const SPACES = " ";
const DELIMITERS = [",", ";", "\t", "|"];
const PREVIEW_LENGTH = 2_000_000;
// Quotes and brackets keep a cell's own spaces.
const SPACED_CELL = /(?:"[^"]*")+(?!\S)|[[({][^\])}]*[\])}](?!\S)|\S+/g;

export interface Dialect {
  readonly delimiter: string;
  /** Where the header's line starts in the text, and which line that is. */
  readonly offset: number;
  readonly headerLine: number;
  readonly isMatrix?: boolean;
  /** The same for dialects that split a text into the same cells. */
  readonly key: string;
  /** The whole header, from the cells of that line. */
  headersFrom(cells: readonly string[]): string[];
}

interface Preview extends HeaderPlace {
  readonly delimiter: string;
  readonly rows: string[][];
}

/** The delimiter is the one that makes the best header. Spaces count only if no other makes any. */
export function findDialect(text: string, report: Report, expected: Expectation): Dialect {
  const lines = text.slice(0, PREVIEW_LENGTH).split("\n", HEADER_SEARCH_ROWS);
  const preview = (delimiter: string): Preview => {
    const rows = lines.map((_, index) => rowStartingAt(lines, index, delimiter));
    return { delimiter, rows, ...findHeader(rows, expected) };
  };
  const bestOf = (previews: Preview[]): Preview =>
    previews.reduce((best, other) => (other.score > best.score ? other : best));
  // All that are absent give the same cells, so the first stands for them.
  const absent = DELIMITERS.filter((delimiter) => !lines.some((line) => line.includes(delimiter)));
  const previews = DELIMITERS.filter((delimiter) => absent.indexOf(delimiter) < 1).map(preview);
  let chosen = bestOf(previews);
  if (chosen.index < 0) {
    const spaced = preview(SPACES);
    const guess = bestOf(previews.map((other) => ({ ...other, ...guessHeader(other.rows) })));
    if (guess.score > 1) chosen = guess;
    else chosen = spaced.index >= 0 ? spaced : bestOf([guess, { ...spaced, ...guessHeader(spaced.rows) }]);
    if (chosen.index < 0 || (chosen !== spaced && !expected.isLenient && !expected.guessesHeader))
      stopWithoutHeader(report, chosen.rows, expected);
  }

  const { delimiter, rows, index, upper, isMatrix } = chosen;
  noteTitle(report, rows, chosen);
  // R leaves out the corner of a matrix.
  const hasNames = isMatrix
    ? rows[index][0].trim() === rows[index + 1][0].trim()
    : hasRowNames(chosen, lines, expected);
  if (hasNames && !isMatrix)
    report.doubt(
      "row-names",
      "each row has one more cell than the header, so its first was read as a row name",
    );
  return {
    delimiter,
    offset: lines.slice(0, index).reduce((length, line) => length + line.length + 1, 0),
    headerLine: index + 1,
    isMatrix,
    key: [delimiter, index, upper, isMatrix, hasNames].join(),
    headersFrom: (cells) => [...(hasNames ? [""] : []), ...joinHeader(upper, cells)],
  };
}

/** The cells of a line, quotes and all. The `#` that scripts put before a header is left out. */
export function splitAtSpaces(line: string, isHeader: boolean): string[] {
  if (!isHeader && /^\s*#(?!\d)/.test(line)) return [line.replaceAll("\t", " ")];
  return line.replace(/^\s*#(?!\d)/, "").match(SPACED_CELL) ?? [];
}

/** A header cell may run over a few lines, but a stray quote in a title must not swallow the header. */
function rowStartingAt(lines: readonly string[], index: number, delimiter: string): string[] {
  if (delimiter === SPACES)
    return splitAtSpaces(lines[index], true).map((cell) => cell.replace(/^"(.*)"$/, "$1"));
  if (!lines[index].includes('"')) return lines[index] === "" ? [] : lines[index].split(delimiter);
  const parse = (count: number): Papa.ParseResult<string[]> =>
    Papa.parse(lines.slice(index, index + count).join("\n"), { delimiter, newline: "\n" });
  const count = [1, 2, 3, 4, 5, 6, 7, 8].find((candidate) => parse(candidate).errors.length === 0);
  return parse(count ?? 1).data[0] ?? [];
}

/**
 * R writes no header above its row names. A decimal comma or a name with a space also makes a row one cell
 * longer, as does a column without a header. So the names must be quoted, count upwards, or push words under a weight.
 */
function hasRowNames(
  { rows, index, delimiter }: Preview,
  lines: readonly string[],
  expected: Expectation,
): boolean {
  const below = lines.flatMap((line, at) =>
    at > index && !isBlank(rows[at]) && !line.startsWith("#") ? at : [],
  );
  const names = below.map((at) => rows[at][0]);
  const areLonger = below.every((at) => rows[at].length === rows[index].length + 1);
  if (!areLonger || below.every((at) => !rows[at].at(-1)?.trim()) || new Set(names).size < names.length)
    return false;
  const countUp = names.every(
    (name, i) => /^\d+$/.test(name) && (i === 0 || Number(name) > Number(names[i - 1])),
  );
  if ([index, ...below].every((at) => lines[at].startsWith('"'))) return true;
  const weights = new Roles(rows[index], expected).weightColumns(expected);
  const needsShift = below.some((at) => weights.some((column) => !looksNumeric(rows[at][column])));
  return delimiter === "\t" ? countUp || needsShift : countUp && delimiter === SPACES;
}
