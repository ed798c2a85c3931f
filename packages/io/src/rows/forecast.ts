// Ranges that can miss: how often they hold, and each row's likely value.
import type { NumberReader } from "../cells/numbers.js";
import { formatNumber, listed, quoted } from "../notes/text.js";
import { ONE_SD, percentileOf, statedCoverage } from "../table/forecast-headers.js";
import { looksNumeric } from "../table/margins.js";
import type { Table } from "../table/table.js";
import type { Weights } from "./weights.js";

export interface Forecast {
  readonly coverage?: number;
  readonly likely?: (row: number) => number;
}

const percent = (share: number): string => `${formatNumber(100 * share)}%`;

/** A row without a likely value has the middle of its range. */
export function readForecast(
  table: Table,
  numbers: NumberReader,
  weights: Weights,
  fixed: Uint8Array,
): Forecast {
  const coverage = coverageOf(table, weights);
  const column = table.column("likely");
  if (coverage === undefined && !column) return {};
  const likely = new Float64Array(table.rowCount);
  for (let row = 0; row < table.rowCount; row++) {
    const { low, high } = weights.area(row);
    const isGiven =
      column && !weights.isUnread(row) && (fixed[row] ? looksNumeric(column.at(row)) : column.at(row) !== "");
    likely[row] = isGiven ? numbers.cell(table, column, row, "finite") : low / 2 + high / 2;
    if (coverage !== undefined && !Number.isFinite(high - low))
      table.reject(
        weights.columns[Number.isFinite(low) ? weights.columns.length - 1 : 0],
        row,
        "endless-range",
        "has no end, but odds need two finite ends; write the least and the most that you expect",
      );
    else if (isGiven && (likely[row] < low || likely[row] > high))
      table.reject(
        column,
        row,
        "likely-outside",
        `the likely value ${quoted(column.at(row))} is outside its range, ${formatNumber(low)} to ${formatNumber(high)}; correct one of them`,
      );
  }
  return { coverage, likely: column && ((row) => likely[row]) };
}

function coverageOf(table: Table, { columns }: Weights): number | undefined {
  const { report, expected } = table;
  const { coverage: given, chosen = {} } = expected;
  const sd = table.column("sd")?.header;
  if (sd !== undefined) {
    if (given !== undefined && Math.abs(given - ONE_SD) > 0.005)
      report.doubt(
        "coverage-unused",
        `${quoted(sd)} is a standard deviation, whose ranges hold 68% of the time, so the coverage of ${percent(given)} is not used`,
        {
          column: sd,
          remedies: [
            {
              action: `take it as a margin that holds ${percent(given)} of the time`,
              settings: { columns: { estimate: columns[0].header, margin: sd } },
            },
          ],
        },
      );
    return ONE_SD;
  }
  const headers = columns.map(({ header }) => header);
  const stated = statedCoverage(headers);
  if (stated === undefined || stated === given) return given;
  const claim = `ranges from ${listed(headers)} hold ${percent(stated)} of the time by their names`;
  if (given !== undefined) {
    report.remark("coverage-overruled", `${claim}, but ${percent(given)} is used, as given`);
    return given;
  }
  if (percentileOf(headers[0]) && !(chosen.low && chosen.high)) return stated;
  report.doubt("taken-as-bounds", `${claim}, but are taken as bounds that always hold`, {
    remedies: [{ action: "get odds", when: "for odds", settings: { coverage: stated } }],
  });
  return undefined;
}
