// What some rows' numbers come to, to tell whether another row sums them up.
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import { unlessFaulty } from "../notes/faults.js";
import { significantDigits } from "../notes/text.js";
import type { Table } from "../table/table.js";

/** One column's numbers by row, NaN where there is none. An area column gives two. */
export interface Series {
  readonly kind: "weight" | "cost" | "error";
  readonly values: Float64Array;
}

export function readSeries(table: Table, mark: DecimalMark): Series[] {
  return table
    .having("low", "high", "area", "estimate", "value", "cost", "sd", "margin")
    .flatMap((column) => {
      const role = table.roleOf(column);
      const numbers = new NumberReader(mark);
      const [lows, highs] = [0, 1].map(() => new Float64Array(table.rowCount).fill(Number.NaN));
      for (let row = 0; row < table.rowCount; row++) {
        const text = column.numberAt(row);
        // A fault is reported when the column is read.
        unlessFaulty(() => {
          if (text !== "" && role === "area")
            ({ low: lows[row], high: highs[row] } = readArea(text, numbers));
          // A margin in per cent is the same for a sum as for its terms.
          else if (text !== "" && !(role === "margin" && `${column.header}${text}`.includes("%")))
            lows[row] = numbers.finite(text);
        });
      }
      const ends = highs.some((high, row) => high > lows[row]) ? [lows, highs] : [lows];
      return ends.map((values) => ({
        kind: role === "cost" ? role : role === "sd" || role === "margin" ? "error" : "weight",
        values: values.map((value) => (Number.isFinite(value) ? value : Number.NaN)),
      }));
    });
}

export class Tally {
  rows = 0;
  private readonly series: readonly Series[];
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;

  constructor(series: readonly Series[]) {
    this.series = series;
    this.sums = new Float64Array(series.length);
    this.squares = new Float64Array(series.length);
  }

  add(row: number): void {
    this.rows++;
    for (let i = 0; i < this.sums.length; i++) {
      const value = this.series[i].values[row] || 0;
      this.sums[i] += value;
      this.squares[i] += value * value;
    }
  }

  /** Whether the error of `row`, if it has one, is a sum's: between that of independent rows and that of rows in step. */
  hasErrorOfSum(row: number): boolean {
    return this.series.every(
      ({ kind, values }, i) =>
        kind !== "error" ||
        !(values[row] < 0.95 * Math.sqrt(this.squares[i]) || values[row] > 1.05 * this.sums[i]),
    );
  }

  /** How many weights of `row` are the sum or the mean, if all are. A cost counts only in a row without weights. */
  matches(row: number, kind: "sum" | "mean", mayBeRounded: boolean): number {
    const filled = this.series.flatMap(({ kind, values }, i) =>
      kind === "error" || Number.isNaN(values[row]) ? [] : i,
    );
    const weights = filled.filter((i) => this.series[i].kind === "weight");
    const deciding = weights.length > 0 ? weights : filled;
    const fits = (i: number): boolean => {
      const value = this.series[i].values[row];
      const exact = kind === "sum" ? this.sums[i] : this.sums[i] / this.rows;
      const rounding = mayBeRounded ? Math.min(10 ** significantDigits(value).lastPlace, 1) / 2 : 0;
      // The terms of a sum may be shown rounded too.
      const slack = kind === "sum" ? Math.min(this.rows * rounding, Math.abs(exact) / 100) : rounding;
      return exact !== 0 && Math.abs(value - exact) <= Math.max(slack, 1e-9 * Math.abs(exact));
    };
    return deciding.every(fits) ? deciding.length : 0;
  }
}
