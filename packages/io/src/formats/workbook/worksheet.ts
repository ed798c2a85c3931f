// The cells of one worksheet, as they are stored.
import { UNSAVED } from "../../notes/failures.js";
import type { Report } from "../../notes/faults.js";
import { pastLimit } from "../../notes/text.js";
import { LIMITS } from "../../table/limits.js";
import { type Address, type Range, rangeOf, spans } from "./addresses.js";
import { dateText, inHours } from "./number-formats.js";
import { type Attributes, isOn, type Package, type Visitor } from "./package.js";
import { PLAIN, type Style } from "./styles.js";

const SUMMARY =
  /^(?:ROUND\()?(SUM|SUBTOTAL|_xlfn\.AGGREGATE|AVERAGE|MEDIAN|MIN|MAX)\((?:\d+,\s*)*([$\w]+:[$\w]+)\)(?:,\s*\d+\))?$/i;

// A longer run of empty columns is cut to this, or one stray cell far to the right would widen every row.
const MOST_EMPTY_COLUMNS = 8;

export interface Cell {
  value: string | number;
  readonly style: Style;
  /** If it has a formula: whether that is the sum of other rows of its column, their mean or median, or their least or most. */
  readonly formula: "sum" | "average" | "extreme" | "other" | undefined;
}

/** What all worksheets of a workbook share. */
export interface WorkbookParts {
  readonly file: Package;
  readonly report: Report;
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  readonly countsFrom1904: boolean;
}

export interface Cells {
  /** From 0, with gaps. */
  readonly rows: (Cell | undefined)[][];
  readonly width: number;
  /** By hand, by an outline or by a filter. */
  readonly hiddenRows: ReadonlySet<number>;
  readonly merges: readonly Range[];
  /** The tables whose last row is marked as their total. */
  readonly totalled: readonly Range[];
  /** Whether people have put something beside the cells: a comment, a text box or a picture. */
  readonly hasComments: boolean;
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

export function readCells(context: WorkbookParts, path: string): Cells {
  const { file, report } = context;
  const rows: Cell[][] = [];
  const hiddenRows = new Set<number>();
  const merges: Range[] = [];
  let arrays: Range[] = [];
  const inline = textCollector();
  let [row, column] = [-1, -1];
  const filledColumns = new Set<number>();
  let cell: { attributes: Attributes; value?: string; formula?: string } = { attributes: {} };

  const refuseExtent = (furthest: number): never =>
    report.refuse("too-large", pastLimit(LIMITS.cells, "cells up to its furthest one"), {
      line: furthest + 1,
    });

  function finishCell(): void {
    const { t: type = "n", s: index = 0 } = cell.attributes;
    const style = context.styles[Number(index)] ?? PLAIN;
    const isComputed = cell.formula !== undefined || arrays.some((range) => spans(range, column));
    const text = inline.take() || cell.value;
    // Empty text is a possible result of a formula, but an empty numeric cell means that none was saved.
    const isUnsaved = isComputed && (type === "n" ? !text : text === undefined && type !== "inlineStr");
    const value = isUnsaved ? UNSAVED : storedValue(context, type, text ?? "", style);
    if (value === "") return;
    filledColumns.add(column);
    if (row >= LIMITS.rows) report.refuse("too-large", pastLimit(LIMITS.rows, "rows"));
    if ((row + 1) * (column + 1) > LIMITS.cells) refuseExtent(row);
    rows[row] ??= [];
    rows[row][column] = {
      value,
      style,
      formula: isComputed ? kindOf(cell.formula, { row, column }) : undefined,
    };
  }

  file.visit(path, {
    open(name, attributes) {
      inline.open(name, attributes);
      if (name === "c") {
        cell = { attributes: attributes() };
        // Without an address, a cell follows the one before it.
        ({ row, column } = rangeOf(cell.attributes.r)?.[0] ?? { row: Math.max(row, 0), column: column + 1 });
      } else if (name === "row") {
        const { r: number, hidden, ht: height } = attributes();
        [row, column] = [(Number(number) || row + 2) - 1, -1];
        if (isOn(hidden) || Number(height) === 0) hiddenRows.add(row);
        if (arrays.length > 0) arrays = arrays.filter(([, last]) => last.row >= row);
      } else if (name === "mergeCell" || (name === "f" && attributes().t === "array")) {
        const range = rangeOf(attributes().ref);
        if (range) (name === "f" ? arrays : merges).push(range);
      }
    },
    close(name, text) {
      inline.close(name, text);
      if (name === "v") cell.value = text;
      else if (name === "f") cell.formula = text;
      else if (name === "c") finishCell();
    },
  });
  const hasComments = file.linksOf(path).some(({ kind }) => /comment|^drawing$/i.test(kind));
  const grid = withoutLongGaps({ rows, merges, totalled: totalledTables(file, path) }, filledColumns);
  if (rows.length * grid.width > LIMITS.cells) refuseExtent(rows.length - 1);
  return { ...grid, hiddenRows, hasComments };
}

type Grid = Pick<Cells, "rows" | "merges" | "totalled">;

function withoutLongGaps(grid: Grid, filledColumns: ReadonlySet<number>): Grid & Pick<Cells, "width"> {
  const last = [...filledColumns].reduce((most, column) => Math.max(most, column), -1);
  const moved = new Int32Array(last + 1);
  let width = 0;
  for (let column = 0, empty = 0; column <= last; column++) {
    empty = filledColumns.has(column) ? 0 : empty + 1;
    moved[column] = empty > MOST_EMPTY_COLUMNS ? width - 1 : width++;
  }
  if (width === last + 1) return { ...grid, width };
  const rows = grid.rows.map((cells) => {
    const closed: Cells["rows"][number] = [];
    // Unlike an array's methods, this does not step through the gaps.
    for (const column of Object.keys(cells).map(Number)) closed[moved[column]] = cells[column];
    return closed;
  });
  const move = ({ row, column }: Address): Address => ({ row, column: moved[column] ?? width });
  const moveAll = (ranges: readonly Range[]): Range[] => ranges.map(([from, to]) => [move(from), move(to)]);
  return { rows, width, merges: moveAll(grid.merges), totalled: moveAll(grid.totalled) };
}

function storedValue(context: WorkbookParts, type: string, text: string, { format }: Style): Cell["value"] {
  if (type === "s")
    return text === ""
      ? ""
      : (context.strings[Number(text)] ?? context.file.stopAsDamaged("a cell's text is missing"));
  if (type === "b") return String(isOn(text));
  if (type === "d") return text.replace(/T00:00:00(\.0+)?Z?$/, "");
  if (type !== "n") return text;
  const stored = Number(text);
  if (text.trim() === "" || !Number.isFinite(stored)) return text.trim();
  if (format.kind === "date") return dateText(stored, context.countsFrom1904);
  return format.kind === "duration" ? inHours(stored) : stored;
}

/** A formula sums up its column only if it covers several cells of that column, and not its own cell. */
function kindOf(formula = "", { row, column }: Address): Cell["formula"] {
  const [, name, reference] = SUMMARY.exec(formula.trim()) ?? [];
  const [first, last] = rangeOf(reference) ?? [];
  if (first?.column !== column || last?.column !== column || first.row >= last.row) return "other";
  if (first.row <= row && row <= last.row) return "other";
  return /SU|AGG/i.test(name) ? "sum" : /MIN|MAX/i.test(name) ? "extreme" : "average";
}

function totalledTables(file: Package, path: string): Range[] {
  return file
    .linksOf(path)
    .flatMap((link) => (link.kind === "table" && file.has(link.path) ? file.list(link.path, "table") : []))
    .map(({ ref, totalsRowCount }) => (Number(totalsRowCount) > 0 ? rangeOf(ref) : undefined))
    .filter((range) => range !== undefined);
}
