// The columns that say what each row may weigh.
import { type Area, interval } from "@matroidal/solver";
import type { NumberReader } from "../cells/numbers.js";
import { readArea, readAround, readPointsAround } from "../cells/typed-area.js";
import { CellFault, cellFault } from "../notes/faults.js";
import { formatNumber, quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import { shellWord } from "../settings/shell.js";
import type { Column } from "../table/column.js";
import { isInPercent, plainName } from "../table/headers.js";
import { looksNumeric } from "../table/non-data.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";
import { endsReader } from "./ends.js";
import { hintAtStatus } from "./fixed.js";

const MILLION = 1e6;
const RELATIVE = /(?<!\p{L})(?:rel|rs[de]|cv)/iu;

/** Each row's area, and the columns that gave them. */
export interface Weights {
  readonly columns: readonly Column[];
  /** The estimates, if `columns` are offsets from them. */
  readonly origin?: Column;
  /** The areas' ends. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** If the areas are margins around these. */
  readonly estimates?: Float64Array;
  area(row: number): Area;
  /** Whether the row has no weight, or one that was reported as a fault. Its area is then 0. */
  isUnread(row: number): boolean;
}

/** One way of writing weights. */
interface Reader extends Pick<Weights, "columns" | "origin" | "estimates"> {
  /** Gives the row's area, unless it has written the row's ends or reported a fault. */
  read(row: number): Area | undefined;
}

/** Reads `low` and `high`, `area`, or `estimate` and a margin. A row that is `fixed` need not have a weight. */
export function readWeights(
  table: Table,
  numbers: NumberReader,
  margin: string | undefined,
  fixed: Uint8Array,
): Weights {
  const { rowCount, report } = table;
  const [lows, highs] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  const hasMargin = (table.column("margin") ?? table.column("sd") ?? margin) !== undefined;
  const isEstimated =
    hasMargin ||
    (table.column("estimate") && !(table.column("low") && table.column("high")) && !table.has("area"));
  const { columns, origin, estimates, read } = isEstimated
    ? estimateReader(table, numbers, margin, lows, highs)
    : boundsReader(table, numbers, lows, highs);
  const isWeighed = (row: number): boolean => columns.some((column) => looksNumeric(column.at(row)));
  let areas: (Area | undefined)[] | undefined;
  const [unweighed, faulty] = [new Set<number>(), new Set<number>()];
  for (let row = 0; row < rowCount; row++) {
    const faults = report.faultCount;
    numbers.unit.row = row;
    const area = fixed[row] && !isWeighed(row) ? void unweighed.add(row) : read(row);
    if (report.faultCount > faults) {
      faulty.add(row);
      lows[row] = highs[row] = 0;
    } else if (area) {
      areas ??= new Array(rowCount);
      areas[row] = area;
      lows[row] = area.low;
      highs[row] = area.high;
    }
  }
  const weightless = [...faulty].filter((row) => !isWeighed(row));
  if (weightless.length > 0) hintAtStatus(table, "weight", weightless, isWeighed);
  if (unweighed.size > 0)
    report.remark(
      "unweighed-rows",
      `required or forbidden rows without a weight count as 0 in totals: ${formatNumber(unweighed.size)} here`,
    );
  return {
    columns,
    origin,
    estimates,
    lows,
    highs,
    area: (row) => areas?.[row] ?? interval(lows[row], highs[row]),
    isUnread: (row) => unweighed.has(row) || faulty.has(row),
  };
}

/** A table with `low`, `high` and `area` fills one way in each row. */
function boundsReader(table: Table, numbers: NumberReader, lows: Float64Array, highs: Float64Array): Reader {
  const [lowColumn, highColumn, areas] = [table.column("low"), table.column("high"), table.column("area")];
  const hasBounds = lowColumn && highColumn;
  // Beside low and high, a column called "range" is more likely their difference.
  const areaColumn = hasBounds && plainName(areas?.header ?? "") !== "area" ? undefined : areas;
  if (!hasBounds && !areaColumn)
    table.requiredColumn(lowColumn ? "high" : "low", 'without an "area" column, the table');

  const readCell = (text: string): Area => readArea(text, numbers);
  const ends = hasBounds && endsReader(table, numbers, [lowColumn, highColumn], lows, highs);
  return {
    columns: [...(hasBounds ? [lowColumn, highColumn] : []), ...(areaColumn ? [areaColumn] : [])],
    origin: ends?.origin,
    read(row) {
      const usesBounds = hasBounds && (!areaColumn || lowColumn.at(row) !== "" || highColumn.at(row) !== "");
      if (usesBounds && areaColumn?.at(row)) {
        const found = `found ${quoted(areaColumn.at(row))} beside low and high`;
        table.reject(areaColumn, row, "two-weights", `${found}; fill in one or the other`, [
          {
            action: "leave this column out",
            when: "if this column is not the weight",
            settings: { columns: { area: "" } },
          },
        ]);
      } else if (usesBounds) ends?.read(row);
      else if (areaColumn) return table.read(areaColumn, row, readCell);
      return undefined;
    },
  };
}

function estimateReader(
  table: Table,
  numbers: NumberReader,
  margin: string | undefined,
  lows: Float64Array,
  highs: Float64Array,
): Reader {
  const estimates = table.requiredColumn("estimate", "a margin");
  const sds = table.column("sd");
  const margins = sds ?? table.column("margin");
  if (sds && (margin !== undefined || table.column("margin")))
    table.report.refuse(
      "conflicting-settings",
      "a margin and an sd each say how far an estimate may be off; give only one",
    );
  if (!margins && margin === undefined)
    table.refuseHeader("no-margin", "an estimate needs a margin", {
      remedies: [{ action: "give one margin for all rows", asks: "margin" }, ANOTHER_COLUMN],
      advice: `give ${flag("margin", "10%")}, say, or ${flag("columns", "margin=HEADER")}`,
    });
  try {
    if (margin !== undefined) readAround("1", margin, numbers.apart());
  } catch (error) {
    table.report.refuse(
      "bad-margin",
      cellFault(error).after((say) => `${say("margin", shellWord(margin ?? ""))}: `).words,
    );
  }
  const isPercent = margins && isInPercent(margins, estimates);
  // A deviation is in its estimate's unit, so that of a percentage is in points.
  const isInPoints = (row: number): boolean =>
    sds !== undefined && estimates.numberAt(row).endsWith("%") && !RELATIVE.test(sds.header);
  if (isPercent && !(table.rowCount > 0 && isInPoints(0)))
    table.report.doubt(
      "percent-header",
      `read the numbers under ${quoted(margins.header)} as percentages of the estimates; if they are amounts, take that sign out of the header`,
      { column: margins.header },
    );
  const values = new Float64Array(table.rowCount);
  const mayBePlain = margins && !isPercent && numbers.mark.chosen !== "comma";
  return {
    columns: margins ? [estimates, margins] : [estimates],
    estimates: values,
    read(row) {
      values[row] = numbers.cell(table, estimates, row, "finite");
      if (Number.isNaN(values[row])) return undefined;
      // Whole numbers of millionths add up exactly, and far quicker than decimals in text.
      const centre = mayBePlain ? inMillionths(estimates.plainAt(row)) : Number.NaN;
      const radius = mayBePlain ? inMillionths(margins.plainAt(row)) : Number.NaN;
      if (radius >= 0 && !Number.isNaN(centre)) {
        lows[row] = (centre - radius) / MILLION;
        highs[row] = (centre + radius) / MILLION;
        return undefined;
      }
      const around = (text: string): Area => {
        const width = text && isPercent && !text.endsWith("%") ? text.replace(/\d(?= ?\/|$)/g, "$&%") : text;
        if (sds && (text === "" || numbers.apart().finite(text.replace(/^±/, "")) < 0))
          throw new CellFault(
            `${text ? `found ${quoted(text)}` : "is empty"} where a standard deviation of 0 or more is needed`,
            "bad-sd",
          );
        if (width.endsWith("%") && isInPoints(row))
          return readPointsAround(estimates.numberAt(row), width, numbers);
        return readAround(estimates.numberAt(row), width || (margin ?? ""), numbers);
      };
      return table.read(margins ?? estimates, row, (text) => around(margins ? text : ""));
    },
  };
}

/** NaN unless that is a whole number of at most 15 digits. */
function inMillionths(value: number): number {
  const whole = Math.round(value * MILLION);
  return whole / MILLION === value && Math.abs(whole) < 1e15 ? whole : Number.NaN;
}
