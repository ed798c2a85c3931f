// The columns that say what each row may weigh, and what measuring it costs.
import { type Area, interval } from "@matroidal/solver";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readArea } from "../cells/typed-area.js";
import type { Column } from "../table/column.js";
import { plainName, roleOf } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { quoted } from "../table/text.js";

/** Each row's area, from `low` and `high` or from `area`. A table with all three fills one way per row. */
export function readAreas(table: Table, numbers: NumberReader): (row: number) => Area {
  const [lowColumn, highColumn, anyAreaColumn] = [
    table.column("low"),
    table.column("high"),
    table.column("area"),
  ];
  const hasBounds = lowColumn && highColumn;
  // Beside low and high, a column called "range" is more likely their difference.
  const areaColumn =
    hasBounds && plainName(anyAreaColumn?.header ?? "") !== "area" ? undefined : anyAreaColumn;
  if (!hasBounds && !areaColumn)
    table.requiredColumn(lowColumn ? "high" : "low", 'without an "area" column, the table');

  const readBound = (text: string): number => numbers.bound(text);
  const readCell = (text: string): Area => readArea(text, numbers);
  const lows = new Float64Array(table.rowCount);
  const highs = new Float64Array(table.rowCount);
  const areas = new Array<Area | undefined>(areaColumn ? table.rowCount : 0);

  function readBounds(row: number, lowCells: Column, highCells: Column): void {
    const low = table.read(lowCells, row, readBound);
    const high = table.read(highCells, row, readBound);
    if (low === undefined || high === undefined) return;
    lows[row] = low;
    highs[row] = high;
    if (low > high) {
      const found = `low ${quoted(lowCells.at(row))} is above high ${quoted(highCells.at(row))}`;
      table.fault(lowCells, row, `${found}; swap or correct them`);
    } else if (low === Infinity || high === -Infinity) {
      table.fault(
        lowCells,
        row,
        "low and high are the same infinity, which leaves no possible weight; make one finite",
      );
    }
  }

  for (let row = 0; row < table.rowCount; row++) {
    const usesBounds = hasBounds && (!areaColumn || lowColumn.at(row) !== "" || highColumn.at(row) !== "");
    if (usesBounds && areaColumn?.at(row)) {
      const found = `found ${quoted(areaColumn.at(row))} beside low and high`;
      table.fault(
        areaColumn,
        row,
        `${found}; fill in one or the other, or rename this column if it is not the weight`,
      );
    } else if (usesBounds) readBounds(row, lowColumn, highColumn);
    else if (areaColumn) areas[row] = table.read(areaColumn, row, readCell);
  }
  return (row) => (areaColumn && areas[row]) ?? interval(lows[row], highs[row]);
}

/** Each row's cost of measuring, which is 1 without a `cost` column. */
export function readCosts(table: Table, mark: DecimalMark): (row: number) => number {
  const column = table.column("cost");
  if (!column) {
    const similar = table.columns.find(({ header }) => /cost/i.test(header) && !roleOf(header));
    if (similar)
      table.report.note(
        `every measurement costs 1; if ${quoted(similar.header)} is the cost of measuring, call it "cost"`,
      );
    return () => 1;
  }
  const numbers = new NumberReader(mark);
  const readCost = (text: string): number => numbers.finite(text);
  const costs = new Float64Array(table.rowCount);
  for (let row = 0; row < table.rowCount; row++) costs[row] = table.read(column, row, readCost) ?? 0;
  return (row) => costs[row];
}
