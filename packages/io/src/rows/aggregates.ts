/** What a row below a table may say of the rows above it. */
export type Aggregate = "sum" | "mean" | "other";

/** A number as a cell shows it: it may be off by half of `unit`. */
export function unitOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.min(10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0)), 1);
}

/** What a column's numbers come to. Blank and unreadable cells are NaN, and do not count. */
export class Summary {
  readonly count: number;
  private readonly values: Float64Array;
  private readonly sum: number;

  constructor(column: Float64Array) {
    this.values = column.filter((value) => !Number.isNaN(value)).sort();
    this.count = this.values.length;
    this.sum = this.values.reduce((total, value) => total + value, 0);
  }

  /** The aggregates that `value` is. If `isLoose`, the cells above may be shown rounded too. */
  matches(value: number, isLoose: boolean): Aggregate[] {
    const { values, count, sum } = this;
    const unit = unitOf(value);
    // A number of one or two digits is near the mean of others far too often.
    const rounding = isLoose || Math.abs(value) >= 100 * unit ? unit / 2 : 0;
    const isNear = (exact: number, slack = rounding): boolean =>
      Math.abs(value - exact) <= slack + 1e-9 * Math.abs(exact);
    const mean = sum / count;
    const deviation = Math.sqrt(
      values.reduce((total, other) => total + (other - mean) ** 2, 0) / (count - 1),
    );
    const median = (values[(count - 1) >> 1] + values[count >> 1]) / 2;

    const found: Aggregate[] = [];
    if (count > 0 && isNear(sum, isLoose ? Math.min(count * rounding, Math.abs(sum) / 100) : rounding))
      found.push("sum");
    if ((isLoose || values[0] < values[count - 1]) && isNear(mean)) found.push("mean");
    if ([values[0], values[count - 1], median, count, deviation].some((other) => isNear(other)))
      found.push("other");
    return found;
  }
}
