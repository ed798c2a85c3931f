// What some rows' numbers come to, to tell whether another row sums them up.
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import { cellFault } from "../notes/faults.js";
import { significantDigits } from "../notes/text.js";
import type { Table } from "../table/table.js";

/** One column's numbers by row, NaN where there is none. An area column gives two. */
export interface Series {
  readonly isCost: boolean;
  readonly values: Float64Array;
}

/** What a row is of the tallied ones. "other" is a least or greatest value, a median, a count or a deviation. */
export interface Match {
  readonly kind: "sum" | "mean" | "other";
  /** Whether it needs no rounding to be that. */
  readonly isExact: boolean;
  /** How many rows, and how many of its numbers, bear it out. */
  readonly rows: number;
  readonly numbers: number;
}

export function readSeries(table: Table, mark: DecimalMark): Series[] {
  return table.columns.flatMap((column) => {
    const role = table.roleOf(column);
    if (!role || !["low", "high", "area", "estimate", "value", "cost"].includes(role)) return [];
    const numbers = new NumberReader(mark);
    const [lows, highs] = [0, 1].map(() => new Float64Array(table.rowCount).fill(Number.NaN));
    for (let row = 0; row < table.rowCount; row++) {
      const text = column.numberAt(row);
      try {
        if (text !== "" && role === "area") ({ low: lows[row], high: highs[row] } = readArea(text, numbers));
        else if (text !== "") lows[row] = numbers.finite(text);
      } catch (error) {
        // It is reported when the column is read.
        cellFault(error);
      }
    }
    const finite = (values: Float64Array): Float64Array =>
      values.map((value) => (Number.isFinite(value) ? value : Number.NaN));
    const ends = role === "area" && highs.some((high, row) => high > lows[row]) ? [lows, highs] : [lows];
    return ends.map((values) => ({ isCost: role === "cost", values: finite(values) }));
  });
}

/** The place value of a number's last digit, and 1 for a whole one. */
function unitOf(value: number): number {
  return Math.min(10 ** significantDigits(value).lastPlace, 1);
}

export class Tally {
  private readonly series: readonly Series[];
  private readonly rows: number[] = [];
  private readonly sums: Float64Array;

  constructor(series: readonly Series[]) {
    this.series = series;
    this.sums = new Float64Array(series.length);
  }

  add(row: number): void {
    this.rows.push(row);
    for (let i = 0; i < this.sums.length; i++) this.sums[i] += this.series[i].values[row] || 0;
  }

  /** The first of `kinds` that all weights of `row` are. A cost counts only in a row without weights. */
  match(row: number, kinds: readonly Match["kind"][]): Match | undefined {
    const filled = this.series.flatMap(({ values }, i) => (Number.isNaN(values[row]) ? [] : i));
    const weights = filled.filter((i) => !this.series[i].isCost);
    const deciding = weights.length > 0 ? weights : filled;
    for (const kind of this.rows.length > 0 && deciding.length > 0 ? kinds : []) {
      const fits = new Map(filled.map((i) => [i, this.fit(i, this.series[i].values[row], kind)]));
      if (!deciding.every((i) => fits.get(i))) continue;
      const isExact = deciding.every((i) => fits.get(i) === "exact");
      return { kind, isExact, rows: this.rows.length, numbers: [...fits.values()].filter(Boolean).length };
    }
    return undefined;
  }

  private fit(index: number, value: number, kind: Match["kind"]): "exact" | "rounded" | undefined {
    const sum = this.sums[index];
    const near = (exact: number, slack: number): ReturnType<Tally["fit"]> => {
      const gap = Math.abs(value - exact);
      return gap <= 1e-9 * Math.abs(exact) ? "exact" : gap <= slack ? "rounded" : undefined;
    };
    // The rows above may be shown rounded too.
    if (kind === "sum")
      return sum === 0
        ? undefined
        : near(sum, Math.min((this.rows.length * unitOf(value)) / 2, Math.abs(sum) / 100));

    const values = Float64Array.from(this.rows, (row) => this.series[index].values[row])
      .filter((other) => !Number.isNaN(other))
      .sort();
    const [count, slack] = [values.length, unitOf(value) / 2];
    const mean = sum / count;
    if (kind === "mean") return values[0] < values[count - 1] ? near(mean, slack) : undefined;
    const deviation = Math.sqrt(
      values.reduce((total, other) => total + (other - mean) ** 2, 0) / (count - 1),
    );
    const median = (values[(count - 1) >> 1] + values[count >> 1]) / 2;
    return [values[0], values[count - 1], median, count, deviation]
      .map((other) => near(other, slack))
      .find(Boolean);
  }
}
