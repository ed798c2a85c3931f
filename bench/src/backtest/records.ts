// A CSV file of estimates and what came true.
import { readFileSync } from "node:fs";
import Papa from "papaparse";

export interface PastRow {
  readonly low: number;
  readonly likely: number;
  readonly high: number;
  readonly actual: number;
  /** Only rows of one group compete. */
  readonly group: string;
  /** The places that a link joins. */
  readonly ends?: readonly [string, string];
}

export function readRecords(file: string): PastRow[] {
  const { data, errors } = Papa.parse<Record<string, string | undefined>>(readFileSync(file, "utf8"), {
    header: true,
    delimiter: ",",
    skipEmptyLines: true,
  });
  if (errors.length > 0) throw new Error(`${file}, row ${(errors[0].row ?? 0) + 1}: ${errors[0].message}`);
  if (data.length === 0) throw new Error(`${file} has no rows`);
  return data.map((cells, index) => {
    const number = (header: string): number => {
      const value = Number(cells[header]?.trim() || Number.NaN);
      if (Number.isFinite(value)) return value;
      throw new Error(`${file}, row ${index + 1}: the column "${header}" needs a number`);
    };
    const [low, high] = [number("low"), number("high")];
    const { source, target, group = "" } = cells;
    return {
      low,
      likely: "likely" in cells ? number("likely") : (low + high) / 2,
      high,
      actual: number("truth" in cells ? "truth" : "actual"),
      group,
      ends: source === undefined || target === undefined ? undefined : [source, target],
    };
  });
}
