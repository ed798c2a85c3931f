import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { Unit } from "../cells/unit.js";
import { looksNumeric } from "../table/non-data.js";
import type { Table } from "../table/table.js";
import { hintAtStatus } from "./fixed.js";
import { doubtMissingCode } from "./oddities.js";
import { settleUnits, type Units } from "./units.js";

/** Each row's cost of measuring, which is 1 without a `cost` column. A row that is `fixed` need not have one. */
export function readCosts(
  table: Table,
  mark: DecimalMark,
  fixed: Uint8Array,
): Units & { cost(row: number): number } {
  const column = table.column("cost");
  if (!column) return { cost: () => 1 };
  const numbers = new NumberReader(mark, new Unit((row) => table.placeOf(row)));
  const costs = new Float64Array(table.rowCount);
  const isFilled = (row: number): boolean => looksNumeric(column.at(row));
  const unfilled: number[] = [];
  for (let row = 0; row < table.rowCount; row++) {
    if (!fixed[row] || isFilled(row)) costs[row] = numbers.cell(table, column, row, "finite");
    if (Number.isNaN(costs[row]) && !isFilled(row)) unfilled.push(row);
  }
  if (unfilled.length > 0) hintAtStatus(table, "cost", unfilled, isFilled);
  doubtMissingCode(table, [costs], fixed);
  return { ...settleUnits(table, [column], numbers.unit, fixed), cost: (row) => costs[row] };
}
