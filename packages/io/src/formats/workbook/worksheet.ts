// The cells of one worksheet, as a spreadsheet shows them.
import type { Report } from "../../notes/faults.js";
import { pastLimit } from "../../notes/text.js";
import { LIMITS } from "../../table/limits.js";
import { dateText, inHours, type Meaning } from "./number-formats.js";
import type { Attributes, Package, Visitor } from "./package.js";

/** Stands in a cell whose formula has no saved result. */
export const UNCALCULATED = Symbol("uncalculated");

const SUMMARY =
  /^(?:ROUND\()?(SUM|SUBTOTAL|_xlfn\.AGGREGATE|AVERAGE|MEDIAN|MIN|MAX)\((?:\d+,\s*)*([$\w]+:[$\w]+)\)(?:,\s*\d+\))?$/i;

export type Cell = string | number | typeof UNCALCULATED | undefined;

/** What all worksheets of a workbook share. */
export interface Context {
  readonly file: Package;
  readonly report: Report;
  readonly strings: readonly string[];
  readonly meanings: readonly Meaning[];
  readonly countsFrom1904: boolean;
  /** A script wrote the file, and put 0 for each formula's result. */
  readonly isStale: boolean;
}

export interface Cells {
  /** From 0, with gaps. A cell that is merged downwards is repeated in each of its rows. */
  readonly rows: Cell[][];
  readonly width: number;
  /** The rows that a table marks as its totals. */
  readonly totalRows: ReadonlySet<number>;
  /** By row, the columns whose formula sums up other rows, by adding or in another way. */
  readonly summaries: ReadonlyMap<number, readonly { column: number; isSum: boolean }[]>;
  readonly durationColumns: ReadonlySet<number>;
  /** By column, the rows whose number is shown as a percentage. */
  readonly percentages: ReadonlyMap<number, ReadonlySet<number>>;
}

interface Address {
  readonly row: number;
  readonly column: number;
}

/** Collects the text of a string, which may come in runs, without its phonetic guide. */
export function textCollector(): Required<Visitor> & { take(): string } {
  let [collected, isPhonetic] = ["", false];
  return {
    open(name) {
      isPhonetic ||= name === "rPh";
    },
    close(name, text) {
      isPhonetic &&= name !== "rPh";
      if (name === "t" && !isPhonetic) collected += text;
    },
    take() {
      const text = collected.replace(/_x([\da-f]{4})_/gi, (_, code) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      collected = "";
      return text;
    },
  };
}

export function readCells(context: Context, path: string): Cells {
  const { file, report } = context;
  const rows: Cell[][] = [];
  const summaries = new Map<number, { column: number; isSum: boolean }[]>();
  const durationColumns = new Set<number>();
  const percentages = new Map<number, Set<number>>();
  const merges: Address[][] = [];
  let arrays: Address[][] = [];
  const inline = textCollector();
  let [row, column, width] = [-1, -1, 0];
  let cell: { attributes: Attributes; value?: string; formula?: string } = { attributes: {} };

  function finishCell(): void {
    const isInArray = arrays.some(
      ([first, last]) => row <= last.row && first.column <= column && column <= last.column,
    );
    const { t: type, s: style } = cell.attributes;
    const meaning = context.meanings[Number(style ?? 0)];
    const value = shownValue(
      context,
      type,
      inline.take() || (cell.value ?? ""),
      cell.formula !== undefined || isInArray,
      meaning,
    );
    if (value === "") return;
    width = Math.max(width, column + 1);
    if (row >= LIMITS.rows) report.refuse("too-large", pastLimit(LIMITS.rows, "rows"));
    if (Math.max(rows.length, row + 1) * width > LIMITS.cells)
      report.refuse("too-large", pastLimit(LIMITS.cells, "cells up to its furthest one"));
    rows[row] ??= [];
    rows[row][column] = value;
    if (meaning === "duration" && typeof value === "number") durationColumns.add(column);
    if (meaning === "percent")
      percentages.set(column, (percentages.get(column) ?? new Set<number>()).add(row));
    const name = cell.formula && summaryIn(cell.formula, { row, column });
    if (name) summaries.set(row, [...(summaries.get(row) ?? []), { column, isSum: /SU|AGG/.test(name) }]);
  }

  file.visit(path, {
    open(name, attributes) {
      inline.open(name, attributes);
      if (name === "c") {
        cell = { attributes: attributes() };
        // Without an address, a cell follows the one before it.
        ({ row, column } = rangeOf(cell.attributes.r)[0] ?? { row: Math.max(row, 0), column: column + 1 });
      } else if (name === "row") {
        [row, column] = [(Number(attributes().r) || row + 2) - 1, -1];
        if (arrays.length > 0) arrays = arrays.filter(([, last]) => last.row >= row);
      } else if (name === "f" && attributes().t === "array")
        arrays.push(...[rangeOf(attributes().ref)].filter(({ length }) => length > 0));
      else if (name === "mergeCell") merges.push(rangeOf(attributes().ref));
    },
    close(name, text) {
      inline.close(name, text);
      if (name === "v") cell.value = text;
      else if (name === "f") cell.formula = text;
      else if (name === "c") finishCell();
    },
  });

  for (const [first, last] of merges.filter(([first, last]) => first && first.column === last.column))
    for (const cells of rows.slice(first.row + 1, last.row + 1))
      if (cells) cells[first.column] = rows[first.row]?.[first.column];
  return { rows, width, summaries, durationColumns, percentages, totalRows: totalRowsOf(file, path) };
}

function shownValue(
  context: Context,
  type: string | undefined,
  text: string,
  isComputed: boolean,
  meaning?: Meaning,
): Cell {
  if (type === "s")
    return text === ""
      ? ""
      : (context.strings[Number(text)] ?? context.file.stopAsDamaged("a cell's text is missing"));
  if (type === "b") return String(text === "1" || text === "true");
  if (type === "d") return text.replace(/T00:00:00(\.0+)?Z?$/, "");
  if (type !== undefined && type !== "n") return text;
  if (isComputed && (text === "" || (context.isStale && text === "0"))) return UNCALCULATED;
  const stored = Number(text);
  if (text.trim() === "" || !Number.isFinite(stored)) return text.trim();
  if (meaning === "date") return dateText(stored, context.countsFrom1904);
  if (meaning === "duration") return inHours(stored);
  // Past 15 digits a formula's result is rounding noise, which would part ends that touch.
  return isComputed && !Number.isInteger(stored) ? Number(stored.toPrecision(15)) : stored;
}

/** The first and last cell of "B2:C9" or "B2"; nothing for other text. */
function rangeOf(reference = ""): Address[] {
  const ends = reference.split(":").flatMap((address) => {
    const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/i.exec(address) ?? [];
    if (!letters) return [];
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) % 32);
    return { row: Number(digits) - 1, column: column - 1 };
  });
  return ends.length > 0 ? [ends[0], ends[ends.length - 1]] : [];
}

/** The function, if the formula is one over a run of its own column that it is not in. */
function summaryIn(formula: string, { row, column }: Address): string | undefined {
  const [, name, range] = SUMMARY.exec(formula.trim()) ?? [];
  const [first, last] = rangeOf(range);
  const isOwnColumn = first?.column === column && last.column === column && first.row < last.row;
  return isOwnColumn && (last.row < row || row < first.row) ? name.toUpperCase() : undefined;
}

function totalRowsOf(file: Package, path: string): Set<number> {
  const tables = file
    .linksOf(path)
    .flatMap((link) => (link.kind === "table" && file.has(link.path) ? file.list(link.path, "table") : []));
  return new Set(
    tables.flatMap(({ ref, totalsRowCount }) =>
      Number(totalsRowCount) > 0 ? (rangeOf(ref)[1]?.row ?? []) : [],
    ),
  );
}
