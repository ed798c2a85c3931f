// Ranges that can miss: how often they hold, and each row's likely value.
import type { NumberReader } from "../cells/numbers.js";
import { estimateIn, levelIn } from "../cells/typed-area.js";
import { formatNumber, listed, percent, quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { areUneven, ONE_SD, percentileOf, statedCoverage } from "../table/forecast-headers.js";
import { looksNumeric } from "../table/non-data.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import type { Weights } from "./weights.js";

export interface RangeOdds {
  readonly coverage?: number;
  /** What the headers or the cells say, which the user may overrule. */
  readonly statedCoverage?: number;
  readonly likely?: (row: number) => number;
}

/** A row without a likely value has the middle of its range. */
export function readForecast(
  table: Table,
  numbers: NumberReader,
  weights: Weights,
  fixed: Uint8Array,
): RangeOdds {
  const areas = weights.columns.find((one) => table.roleOf(one) === "area");
  const level = areas && levelOf(table, areas);
  const coverage = coverageOf(table, weights, level);
  const stated = statedCoverage(level ? [level] : weights.columns.map(({ header }) => header));
  const column = table.column("likely");
  if (coverage === undefined && !column) return {};
  const likely = new Float64Array(table.rowCount);
  let hasLikely = Boolean(column);
  for (let row = 0; row < table.rowCount; row++) {
    const low = weights.lows[row];
    const high = weights.highs[row];
    const isRead = !weights.isUnread(row);
    const isGiven = column && isRead && (fixed[row] ? looksNumeric(column.at(row)) : column.at(row) !== "");
    const own = areas && isRead ? estimateIn(areas.at(row)) : undefined;
    const middle = low / 2 + high / 2;
    // A margin such as +6/-4 puts the estimate off the middle.
    const estimate = isRead && weights.estimates ? weights.estimates[row] : middle;
    const isSkewed = Math.abs(estimate - middle) > 1e-6 * (high - low) && low < high;
    hasLikely ||= own !== undefined || isSkewed;
    if (isGiven) likely[row] = numbers.cell(table, column, row, "finite");
    else likely[row] = own ? numbers.finite(own) : isSkewed ? estimate : middle;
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
  return { coverage, statedCoverage: stated, likely: hasLikely ? (row) => likely[row] : undefined };
}

/** The "95% CI" that cells have before their ends, which must be the same in all. */
function levelOf(table: Table, areas: Column): string | undefined {
  let first: string | undefined;
  for (let row = 0, count = areas.mayHold("%") ? table.rowCount : 0; row < count; row++) {
    const level = levelIn(areas.at(row));
    first ??= level;
    if (level && first && Number.parseFloat(level) !== Number.parseFloat(first))
      table.reject(areas, row, "two-coverages", `has a ${level} below a ${first}; give all rows the same`);
  }
  return first;
}

function coverageOf(table: Table, { columns }: Weights, level: string | undefined): number | undefined {
  const { report, expected } = table;
  const { coverage: given, chosen = {}, found = {} } = expected;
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
  const stated = statedCoverage(level ? [level] : headers);
  const areEnds = headers.length === 2 && table.has("low") && !(chosen.low && chosen.high);
  if (areEnds && (stated ?? given) === undefined && headers.every(percentileOf))
    table.refuseHeader(
      "one-sided-percentiles",
      `${listed(headers)} are percentiles on one side of the median only, and so no bounds; give one on the other side, such as P10 for P90`,
    );
  if (stated === undefined || stated === given) return given;
  const claim = `ranges from ${listed(headers)} hold ${percent(stated)} of the time by their ${level ? "cells" : "names"}`;
  if (given !== undefined) {
    report.remark("coverage-overruled", `${claim}, but ${percent(given)} is used, as given`);
    return given;
  }
  // Columns that the user names are bounds, and so are those with the usual names of bounds.
  const isFound = WEIGHT_ROLES.some((role) => found[role]);
  if (isFound || (level ? !chosen.area : percentileOf(headers[0]) && !(chosen.low && chosen.high))) {
    if (areUneven(headers))
      report.doubt(
        "uneven-percentiles",
        `${claim}, and are taken to miss as often above as below, though their names say otherwise; give a pair such as P10 and P90`,
      );
    return stated;
  }
  report.doubt("taken-as-bounds", `${claim}, but are taken as bounds that always hold`, {
    remedies: [{ action: "get odds", when: "for odds", settings: { coverage: stated } }],
  });
  return undefined;
}
