import type { Report } from "../notes/faults.js";
import { listed, oneLine, quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import { shareIn } from "./forecast-headers.js";
import { isBlank, looksNumeric } from "./non-data.js";
import { type Expectation, Roles } from "./roles.js";

/** How many rows from the top the header is looked for in. */
export const HEADER_SEARCH_ROWS = 100;

/** For a sheet whose columns are not found. */
export const RENAME_OR_NAME = `rename them, or name the values with ${flag("columns", "value=HEADER")}`;

type TextRows = readonly (readonly string[])[];

/** Where a header is among a file's first rows. */
export interface HeaderPlace {
  /** -1 if no row can be the header. */
  readonly index: number;
  /** How many roles it names. */
  readonly score: number;
  /** The row above, if that is the upper half of the header. */
  readonly upper?: readonly string[];
  /** Whether it names places, which the rows below name again. */
  readonly isMatrix?: boolean;
}

/** The first of the rows that names the most known columns, alone or with the row above it. */
export function findHeader(rows: TextRows, expected: Expectation): HeaderPlace {
  let best: HeaderPlace = { index: -1, score: 0 };
  rows.slice(0, HEADER_SEARCH_ROWS).forEach((cells, index) => {
    const upper = isUpperHalf(rows[index - 1] ?? [], cells) ? rows[index - 1] : undefined;
    // Joined to its heading, "Min" becomes "Price Min" and may lose its role, so the lower row is also tried alone.
    for (const headers of upper ? [joinHeader(upper, cells), cells] : [cells]) {
      const roles = new Roles(headers, expected);
      const score = new Set(roles.byColumn.filter(Boolean)).size;
      // A cell such as "High" in a row of data is no header.
      if (
        score === 1 &&
        expected.guessesHeader &&
        cells.some(looksNumeric) &&
        guessHeader(rows.slice(0, index + 1)).index >= 0
      )
        continue;
      // Cells such as 10% and 90% are percentiles only if no row as wide stands above them.
      const hasOnlyShares = headers.every((header, at) => !roles.byColumn[at] || !/\p{L}/u.test(header));
      if (hasOnlyShares && rows.slice(0, index).some((above) => isNearlyAsFull(above, cells))) continue;
      if (score > best.score && expected.anyOf.some((role) => roles.columnsFor(role).length > 0))
        best = { index, score, upper };
    }
  });
  const index =
    best.score < 2 && expected.anyOf.includes("area")
      ? rows.findIndex((cells, at) => headsMatrix(cells, rows.slice(at + 1)))
      : -1;
  return index < 0 ? best : { index, score: 3, isMatrix: true };
}

function isNearlyAsFull(cells: readonly string[], header: readonly string[]): boolean {
  const [filled, width] = [cells, header].map((row) => row.filter((cell) => cell.trim() !== "").length);
  return filled >= Math.max(2, width - 1);
}

function headsMatrix(header: readonly string[], below: TextRows): boolean {
  const side = below
    .slice(0, HEADER_SEARCH_ROWS)
    .filter((cells) => !isBlank(cells))
    .map(([name]) => name.trim());
  const top = header.map((cell) => cell.trim());
  const names = top.slice(top[0] === side[0] ? 0 : 1, top.findLastIndex(Boolean) + 1);
  const places = new Set(names);
  // Numbers head a matrix only from an empty corner, as they could be a row of data.
  const isNamed = top[0] === "" || !names.some((name) => looksNumeric(name));
  const shared = side.slice(0, names.length);
  return (
    isNamed &&
    places.size === names.length &&
    !places.has("") &&
    shared.length > 1 &&
    2 * new Set(shared.filter((name) => places.has(name))).size > Math.max(shared.length, 2)
  );
}

/** A title has one cell. The upper half of a header has several, and names what the lower one leaves open. */
function isUpperHalf(upper: readonly string[], lower: readonly string[]): boolean {
  const filled = upper.filter((cell) => cell.trim() !== "");
  const isNeeded = (cell: string, index: number): boolean =>
    cell.trim() === "" ? Boolean(upper[index]?.trim()) : lower.indexOf(cell) < index;
  const hasNumbers = [...upper, ...lower].some(looksNumeric);
  return (
    filled.length > 1 &&
    upper.length === lower.length &&
    !hasNumbers &&
    !isBlank(lower) &&
    lower.some(isNeeded)
  );
}

/** A gap in the lower row is filled from above, and a name that repeats gets the heading that spans it. */
export function joinHeader(upper: readonly string[] | undefined, lower: readonly string[]): string[] {
  let heading = "";
  return lower.map((cell, index) => {
    const above = upper?.[index]?.trim() ?? "";
    heading = above || heading;
    if (!upper || cell.trim() === "") return cell.trim() || above;
    return lower.indexOf(cell) === lower.lastIndexOf(cell) ? cell.trim() : `${heading} ${cell.trim()}`.trim();
  });
}

/** The row that most looks like a header: the widest row of words that has numbers below it. */
export function guessHeader(rows: TextRows): HeaderPlace {
  // Such as "80%_lower", "10th percentile" and "52 week low".
  const isName = (cell: string): boolean =>
    /^[\d.]+ ?(?:% ?\p{L}|th |.*\b(?:low|high|s[de])$)/iu.test(cell) ||
    (/\p{L}/u.test(cell) && Boolean(shareIn(cell)));
  const isNumber = (cell: string): boolean => looksNumeric(cell) && !isName(cell);
  let best: HeaderPlace = { index: -1, score: 0 };
  rows.forEach((cells, index) => {
    const words = cells.filter((cell) => /[^\s:-]/.test(cell) && !isNumber(cell)).length;
    const isAboveData = rows
      .slice(index + 1, index + 4)
      .some((row) => row.length >= words && row.some(looksNumeric));
    if (!isAboveData || cells.some(isNumber)) return;
    // pandas writes "score, score, time, time" above "mean, std, mean, std".
    const isLowerHalf =
      best.index === index - 1 &&
      words === best.score &&
      new Set(cells.filter(Boolean)).size < words &&
      isUpperHalf(rows[best.index] ?? [], cells);
    if (words > best.score || isLowerHalf)
      best = { index, score: words, upper: isLowerHalf ? rows[best.index] : undefined };
  });
  return best;
}

/** Says what was passed over to reach the header, since it could be data. */
export function noteTitle(report: Report, rows: TextRows, { index, upper }: HeaderPlace): void {
  if (upper)
    report.remark("two-row-header", `read ${report.unit}s ${index} and ${index + 1} as one header`, {
      line: index,
    });
  const title = rows.slice(0, upper ? index - 1 : index).filter((cells) => !isBlank(cells));
  if (title.length === 0) return;
  const skipped = title.length === 1 ? `1 ${report.unit}` : `${title.length} ${report.unit}s`;
  // A row of data has a number below the header, and fills nearly as many cells.
  const mayBeData = title.some((cells) => cells.some(looksNumeric) && isNearlyAsFull(cells, rows[index]));
  report[mayBeData ? "doubt" : "remark"](
    "skipped-lines",
    `the header is on ${report.unit} ${index + 1}; skipped ${skipped} above it, from ${quoted(title[0].join(" ").trim())}`,
    { line: rows.indexOf(title[0]) + 1 },
  );
}

export function stopWithoutHeader(report: Report, rows: TextRows, expected: Expectation): never {
  const guess = guessHeader(rows).index;
  const index = guess >= 0 ? guess : rows.findIndex((cells) => !isBlank(cells));
  if (index < 0) report.refuse("no-header", `is empty; it needs a header with ${expected.description}`);
  const headers = rows[index].map(oneLine);
  if (
    expected.guessesHeader &&
    headers.length > 1 &&
    !headers.some(looksNumeric) &&
    rows.slice(index + 1).every(isBlank)
  )
    report.refuse("no-rows", "has a header but no rows", { line: index + 1 });
  const chosen = expected.anyOf.flatMap((role) => expected.chosen?.[role] || []);
  const advice = guess < 0 ? "add one above the rows" : RENAME_OR_NAME;
  const needed = chosen.length > 0 ? listed(chosen) : expected.description;
  return report.refuse(
    "no-header",
    `found ${listed(headers, 30)} where a header with ${needed} is needed; ${advice}`,
    { line: index + 1 },
  );
}
