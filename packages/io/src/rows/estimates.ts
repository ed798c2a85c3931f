// The columns that say what each row may weigh, and what measuring it costs.
import { range } from "@matroidal/core/toolkit";
import { type Area, exactly, interval } from "@matroidal/solver";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea, readAround } from "../cells/typed-area.js";
import { CellFault, cellFault } from "../notes/faults.js";
import { flag } from "../notes/flags.js";
import { shellWord } from "../notes/shell.js";
import { formatNumber, quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { plainName } from "../table/headers.js";
import { looksNumeric } from "../table/margins.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";

/** Each row's area, and the columns that gave them. */
export interface Weights {
  readonly columns: readonly Column[];
  area(row: number): Area;
  /** Whether the row has no weight, or one that was reported as a fault. Its area is then 0. */
  isUnread(row: number): boolean;
}

/** Reads `low` and `high`, `area`, or `estimate` and a margin. A row that is `fixed` need not have a weight. */
export function readWeights(
  table: Table,
  numbers: NumberReader,
  margin: string | undefined,
  fixed: Uint8Array,
): Weights {
  const isEstimated = table.column("estimate") ?? table.column("margin") ?? table.column("sd") ?? margin;
  const { columns, read, area } =
    isEstimated === undefined ? boundsReader(table, numbers) : estimateReader(table, numbers, margin);
  const [unweighed, faulty] = [new Set<number>(), new Set<number>()];
  for (let row = 0; row < table.rowCount; row++) {
    const faults = table.report.faultCount;
    if (fixed[row] && !columns.some((column) => looksNumeric(column.at(row)))) unweighed.add(row);
    else read(row);
    if (table.report.faultCount > faults) faulty.add(row);
  }
  const isUnread = (row: number): boolean => unweighed.has(row) || faulty.has(row);
  if (unweighed.size + faulty.size === 0) return { columns, area, isUnread };
  if (unweighed.size > 0)
    table.report.remark(
      "unweighed-rows",
      `required or forbidden rows without a weight count as 0 in totals: ${formatNumber(unweighed.size)} here`,
    );
  return { columns, isUnread, area: (row) => (isUnread(row) ? exactly(0) : area(row)) };
}

interface Reader extends Omit<Weights, "isUnread"> {
  read(row: number): void;
}

/** A table with `low`, `high` and `area` fills one way in each row. */
function boundsReader(table: Table, numbers: NumberReader): Reader {
  const [lowColumn, highColumn, anyAreaColumn] = (["low", "high", "area"] as const).map((role) =>
    table.column(role),
  );
  const hasBounds = lowColumn && highColumn;
  // Beside low and high, a column called "range" is more likely their difference.
  const areaColumn =
    hasBounds && plainName(anyAreaColumn?.header ?? "") !== "area" ? undefined : anyAreaColumn;
  if (!hasBounds && !areaColumn)
    table.requiredColumn(lowColumn ? "high" : "low", 'without an "area" column, the table');

  const readCell = (text: string): Area => readArea(text, numbers);
  const lows = new Float64Array(table.rowCount);
  const highs = new Float64Array(table.rowCount);
  const areas = new Array<Area | undefined>(areaColumn ? table.rowCount : 0);

  function readBounds(row: number, lowCells: Column, highCells: Column): void {
    const low = numbers.cell(table, lowCells, row, "bound");
    const high = numbers.cell(table, highCells, row, "bound");
    if (Number.isNaN(low) || Number.isNaN(high)) return;
    lows[row] = low;
    highs[row] = high;
    if (low > high) {
      const found = `low ${quoted(lowCells.at(row))} is above high ${quoted(highCells.at(row))}`;
      table.reject(lowCells, row, "low-above-high", `${found}; swap or correct them`);
    } else if (low === Infinity || high === -Infinity) {
      table.reject(
        lowCells,
        row,
        "empty-range",
        "low and high are the same infinity, which leaves no possible weight; make one finite",
      );
    }
  }

  return {
    columns: [...(hasBounds ? [lowColumn, highColumn] : []), ...(areaColumn ? [areaColumn] : [])],
    area: (row) => (areaColumn && areas[row]) ?? interval(lows[row], highs[row]),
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
      } else if (usesBounds) readBounds(row, lowColumn, highColumn);
      else if (areaColumn) areas[row] = table.read(areaColumn, row, readCell);
    },
  };
}

function estimateReader(table: Table, numbers: NumberReader, margin: string | undefined): Reader {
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
    if (margin !== undefined) readAround("1", margin, numbers);
  } catch (error) {
    table.report.refuse(
      "bad-margin",
      cellFault(error).after((say) => `${say("margin", shellWord(margin ?? ""))}: `).words,
    );
  }
  const areas = new Array<Area>(table.rowCount);
  // In "95% CI" the percentage is a confidence, and beside "Yield (%)" it is the unit.
  const isPercent =
    /(?<!\d ?)%|percent|\bpct\b/i.test(margins?.header ?? "") && !/%|percent/i.test(estimates.header);
  if (margins && isPercent)
    table.report.doubt(
      "percent-header",
      `read the numbers under ${quoted(margins.header)} as percentages of the estimates; if they are amounts, take that sign out of the header`,
      { column: margins.header },
    );
  return {
    columns: margins ? [estimates, margins] : [estimates],
    area: (row) => areas[row],
    read(row) {
      if (table.read(estimates, row, (text) => numbers.finite(text)) === undefined) return;
      const around = (text: string): Area => {
        const width = text && isPercent && !text.endsWith("%") ? `${text}%` : text;
        if (sds && (text === "" || numbers.finite(text.replace(/^±/, "")) < 0))
          throw new CellFault(
            `${text ? `found ${quoted(text)}` : "is empty"} where a standard deviation of 0 or more is needed`,
            "bad-sd",
          );
        return readAround(estimates.numberAt(row), width || (margin ?? ""), numbers);
      };
      areas[row] = table.read(margins ?? estimates, row, (text) => around(margins ? text : "")) ?? exactly(0);
    },
  };
}

/** Each row's cost of measuring, which is 1 without a `cost` column. A row that is `fixed` need not have one. */
export function readCosts(table: Table, mark: DecimalMark, fixed: Uint8Array): (row: number) => number {
  const column = table.column("cost");
  if (!column) {
    const similar = table.columns.find((other) => /cost|fee/i.test(other.header) && !table.roleOf(other));
    if (similar && table.expected.chosen?.cost === undefined)
      table.report.doubt("unused-cost", "every measurement costs 1", {
        column: similar.header,
        remedies: [
          {
            action: `take ${quoted(similar.header)} as the cost of measuring`,
            when: `if ${quoted(similar.header)} is the cost of measuring`,
            settings: { columns: { cost: similar.header } },
          },
        ],
      });
    return () => 1;
  }
  const numbers = new NumberReader(mark);
  const costs = new Float64Array(table.rowCount);
  for (let row = 0; row < table.rowCount; row++)
    if (!fixed[row] || looksNumeric(column.at(row))) costs[row] = numbers.cell(table, column, row, "finite");
  return (row) => costs[row];
}

/** A column called just "cost" that lies within the ranges is more likely the expected price. */
export function noteCostAsPrice(
  table: Table,
  { area, columns }: Weights,
  cost: (row: number) => number,
): void {
  const column = table.column("cost");
  if (!column || table.expected.chosen?.cost || !/^costs?$/.test(plainName(column.header))) return;
  const sample = range(Math.min(table.rowCount, 1000));
  const within = sample.filter((row) => area(row).low <= cost(row) && cost(row) <= area(row).high);
  const [first, last, place] = [columns[0], columns[columns.length - 1], column].map((one) =>
    table.columns.indexOf(one),
  );
  if (within.length > (first < place && place < last ? 0.4 : 0.8) * sample.length && within.length > 1) {
    table.report.doubt(
      "cost-like-price",
      `${quoted(column.header)} is read as the cost of measuring, but lies within the ranges like a price`,
      {
        column: column.header,
        remedies: [
          { action: "let every measurement cost 1", settings: { columns: { cost: "" } } },
          ANOTHER_COLUMN,
        ],
        advice: `if it is one, give ${flag("columns", "cost=")} for no such column, or name the right one`,
      },
    );
  }
}
