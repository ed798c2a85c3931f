// Totals and averages are no candidates. Their arithmetic gives them away; a label only lowers the bar.
import { where } from "@matroidal/core/toolkit";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import type { Column } from "../table/column.js";
import { cellMessage } from "../table/faults.js";
import type { Role } from "../table/headers.js";
import { looksNumeric } from "../table/margins.js";
import type { Table } from "../table/table.js";
import { quoted } from "../table/text.js";
import { type Aggregate, Summary, unitOf } from "./aggregates.js";

const SUM_WORD =
  /(?<!\p{L})(?:(?:sub|sous|zwischen|gesamt)?-?(?:tota+l\p{L}{0,3}|sum(?:s|me|ma|a)?|somm[ae]|soma|ergebnis)|(?:ins)?gesamt|razem|celkem|toplam|итого|всего)(?!\p{L})|[合小総总][計计]|합계|Σ/iu;
const MEAN_WORD =
  /(?<!\p{L})(?:average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|m[eé]dia|promedio|gemiddelde?|среднее|ø)(?!\p{L})|平均|평균/iu;
const OTHER_WORD =
  /^(?:min(?:imum)?|max(?:imum)?|median|count|std\.? ?(?:dev)?|stdev|standard deviation)\W*$/i;
const NUMBER_ROLES: readonly (Role | undefined)[] = ["low", "high", "area", "estimate", "value", "cost"];
const MOST_SUMMARY_ROWS = 8;
// Larger tables come from programs, which write no subtotals.
const MOST_ROWS_FOR_SUBTOTALS = 100_000;

/** One column's numbers by row; an area column gives two. */
interface Series {
  readonly isCost: boolean;
  readonly values: Float64Array;
}

/** The table without the rows that sum up others. `isKnown` names rows that are data for sure. */
export function withoutTotals(table: Table, mark: DecimalMark, isKnown?: (row: number) => boolean): Table {
  const finder = new TotalFinder(table, mark, isKnown);
  const totals = finder.find();
  if (totals.size === 0) return table;
  const [first, ...rest] = [...totals].sort((a, b) => a - b);
  const cells = table.columns.flatMap((column) => column.at(first) || []).join(" ");
  const more =
    rest.length === 0
      ? ""
      : `, and likewise ${rest
          .slice(0, 5)
          .map((row) => table.placeOf(row))
          .join(", ")}${rest.length > 5 ? ", …" : ""}`;
  table.report.note(
    `skipped ${table.placeOf(first)}, ${quoted(cells)}, which sums up the rows above it${more}; if it is a candidate, move it to the top`,
  );
  return table.only(where(table.rowCount, (row) => !totals.has(row)));
}

class TotalFinder {
  private readonly table: Table;
  private readonly mark: DecimalMark;
  private readonly isKnown: ((row: number) => boolean) | undefined;
  /** The id column first. */
  private readonly labels: Column[];
  private readonly totals = new Set<number>();
  private read: Series[] | undefined;

  constructor(table: Table, mark: DecimalMark, isKnown?: (row: number) => boolean) {
    this.table = table;
    this.mark = mark;
    this.isKnown = isKnown;
    const isLabel = (column: Column): boolean => {
      const role = table.roleOf(column);
      return role
        ? ["source", "target", "group", "slots"].includes(role)
        : table.rowCount > 0 && /\p{L}/u.test(column.at(0)) && !looksNumeric(column.at(0));
    };
    this.labels = [...this.having("id"), ...table.columns.filter(isLabel)];
  }

  find(): Set<number> {
    const { table, totals } = this;
    for (let row = 1, start = 0; row < table.rowCount && table.rowCount <= MOST_ROWS_FOR_SUBTOTALS; row++) {
      if (!SUM_WORD.test(this.labelOf(row)) || this.isKnown?.(row)) continue;
      if (
        !this.aggregatesOf(row, start, row).includes("sum") &&
        !this.aggregatesOf(row, 0, row).includes("sum")
      )
        continue;
      totals.add(row);
      start = row + 1;
    }

    let first = table.rowCount;
    while (first > Math.max(table.rowCount - MOST_SUMMARY_ROWS, 1) && !this.isCandidate(first - 1)) first--;
    for (; first < table.rowCount; first++) {
      const start = first;
      const block = Array.from({ length: table.rowCount - start }, (_, i) => start + i);
      const fits = block.every((row) => totals.has(row) || this.aggregatesOf(row, 0, start).length > 0);
      const isNamed = (row: number): boolean => totals.has(row) || this.isConvincing(row, start);
      // Its first row must be convincing or an aggregate beyond chance, as it could be the last candidate.
      const isOpened = isNamed(start) || this.aggregatesOf(start, 0, start).some((kind) => kind !== "other");
      if (!fits || !isOpened || !block.some(isNamed)) continue;
      for (const row of block) totals.add(row);
      break;
    }
    return totals;
  }

  /** Whether the row has what only a candidate has: its two ends, say, or an id like the first. */
  private isCandidate(row: number): boolean {
    if (this.isKnown) return this.isKnown(row);
    const label = this.labelOf(row);
    if ([SUM_WORD, MEAN_WORD, OTHER_WORD].some((word) => word.test(label))) return false;
    const isFilled = (role: Role): boolean =>
      this.having(role).some((column) => /[\p{L}\d]/u.test(column.at(row)));
    const shape = (text: string): string =>
      text.replace(/\d+/g, "0").replace(/(?<!\p{L})\p{L}(?!\p{L})/gu, "a");
    const isInGroup = this.having("group").some(
      (column) => column.at(row) !== "" && column.at(row) === column.at(row - 1),
    );
    return (
      (isFilled("target") && isFilled("source")) ||
      isFilled("slots") ||
      isFilled("vector") ||
      isInGroup ||
      (label !== "" && shape(label) === shape(this.labelOf(0)))
    );
  }

  /** Whether it would be too much of a coincidence for a candidate to have this row's numbers. */
  private isConvincing(row: number, end: number): boolean {
    const [label, kinds] = [this.labelOf(row), this.aggregatesOf(row, 0, end)];
    if (OTHER_WORD.test(label)) return kinds.includes("other");
    if (SUM_WORD.test(label) || MEAN_WORD.test(label)) return kinds.includes("sum") || kinds.includes("mean");
    if (label === "" && this.labels.length > 0) return end >= 2 && kinds.some((kind) => kind !== "other");
    const filled = this.series().filter(({ values }) => !Number.isNaN(values[row]));
    const isSetApart = this.table.lineOf(end) > this.table.lineOf(end - 1) + 1;
    const isFiner = filled.some(({ values }) =>
      values.subarray(0, end).every((value) => !(unitOf(value || 0) <= unitOf(values[row]))),
    );
    if (kinds.includes("sum") && filled.some(({ values }) => values[row] !== 0))
      return end >= (isSetApart ? 2 : 3);
    return kinds.includes("mean") && end >= 2 && (isSetApart || isFiner || (end >= 4 && label !== ""));
  }

  /** What all numbers of `row` are of the rows from `start` up to `end`. Weights count before costs. */
  private aggregatesOf(row: number, start: number, end: number): Aggregate[] {
    const label = this.labelOf(row);
    const isLabelled = [SUM_WORD, MEAN_WORD, OTHER_WORD].some((word) => word.test(label));
    const filled = this.series().filter(({ values }) => !Number.isNaN(values[row]));
    const matches = filled.map(({ isCost, values }) => {
      const above = values
        .slice(start, end)
        .map((value, i) => (this.totals.has(start + i) ? Number.NaN : value));
      return { isCost, kinds: new Summary(above).matches(values[row], isLabelled) };
    });
    const weights = matches.filter(({ isCost }) => !isCost);
    const [first, ...others] = weights.length > 0 ? weights : matches;
    if (!first || (!isLabelled && matches.some(({ kinds }) => kinds.length === 0))) return [];
    return first.kinds.filter((kind) => others.every(({ kinds }) => kinds.includes(kind)));
  }

  private labelOf(row: number): string {
    for (const column of this.labels)
      if (/[\p{L}\d]/u.test(column.at(row))) return column.at(row).slice(0, 100);
    return "";
  }

  private having(role: Role): Column[] {
    return this.table.columns.filter((column) => this.table.roleOf(column) === role);
  }

  private series(): Series[] {
    const { table, mark } = this;
    this.read ??= table.columns.flatMap((column) => {
      const role = table.roleOf(column);
      if (!NUMBER_ROLES.includes(role)) return [];
      const numbers = new NumberReader(mark);
      const [lows, highs] = [0, 1].map(() => new Float64Array(table.rowCount).fill(Number.NaN));
      for (let row = 0; row < table.rowCount; row++) {
        const text = column.numberAt(row);
        try {
          if (text !== "" && role === "area")
            ({ low: lows[row], high: highs[row] } = readArea(text, numbers));
          else if (text !== "") lows[row] = numbers.finite(text);
        } catch (error) {
          // It is reported when the column is read.
          cellMessage(error);
        }
      }
      const finite = (values: Float64Array): Float64Array => values.map((value) => value + 0 * value);
      return (role === "area" ? [lows, highs] : [lows]).map((values) => ({
        isCost: role === "cost",
        values: finite(values),
      }));
    });
    return this.read;
  }
}
