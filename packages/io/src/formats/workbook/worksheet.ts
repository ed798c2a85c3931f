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

export interface Cell {
  value: string | number;
  readonly style: Style;
  /** If it has a formula: whether that adds up other rows of its column, sums them up in another way, or neither. */
  readonly formula: "sum" | "statistic" | "other" | undefined;
}

/** What all worksheets of a workbook share. */
export interface Context {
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
  const hiddenRows = new Set<number>();
  const merges: Range[] = [];
  let arrays: Range[] = [];
  const inline = textCollector();
  let [row, column, width] = [-1, -1, 0];
  let cell: { attributes: Attributes; value?: string; formula?: string } = { attributes: {} };

  function finishCell(): void {
    const { t: type = "n", s: index = 0 } = cell.attributes;
    const style = context.styles[Number(index)] ?? PLAIN;
    const isComputed = cell.formula !== undefined || arrays.some((range) => spans(range, column));
    const text = inline.take() || cell.value;
    // A formula may give empty text, but no empty number.
    const isUnsaved = isComputed && (type === "n" ? !text : text === undefined && type !== "inlineStr");
    const value = isUnsaved ? UNSAVED : storedValue(context, type, text ?? "", style);
    if (value === "") return;
    width = Math.max(width, column + 1);
    if (row >= LIMITS.rows) report.refuse("too-large", pastLimit(LIMITS.rows, "rows"));
    if (Math.max(rows.length, row + 1) * width > LIMITS.cells)
      report.refuse("too-large", pastLimit(LIMITS.cells, "cells up to its furthest one"));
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
  return { rows, width, hiddenRows, merges, totalled: totalledTables(file, path) };
}

function storedValue(context: Context, type: string, text: string, { format }: Style): Cell["value"] {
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

/** A summary is a function over a run of its own column that it is not in. */
function kindOf(formula = "", { row, column }: Address): Cell["formula"] {
  const [, name, reference] = SUMMARY.exec(formula.trim()) ?? [];
  const [first, last] = rangeOf(reference) ?? [];
  if (first?.column !== column || last?.column !== column || first.row >= last.row) return "other";
  if (first.row <= row && row <= last.row) return "other";
  return /SU|AGG/i.test(name) ? "sum" : "statistic";
}

function totalledTables(file: Package, path: string): Range[] {
  return file
    .linksOf(path)
    .flatMap((link) => (link.kind === "table" && file.has(link.path) ? file.list(link.path, "table") : []))
    .map(({ ref, totalsRowCount }) => (Number(totalsRowCount) > 0 ? rangeOf(ref) : undefined))
    .filter((range) => range !== undefined);
}
