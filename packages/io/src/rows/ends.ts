// A range from two columns: its ends, or how far they are from an estimate.
import { range } from "@matroidal/core/toolkit";
import type { NumberReader } from "../cells/numbers.js";
import { readOffset } from "../cells/typed-area.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { isLikelyName, isMeanName } from "../table/forecast-headers.js";
import { looksNumeric } from "../table/margins.js";
import type { Table } from "../table/table.js";

const SAMPLE_ROWS = 1000;

type Ends = readonly [low: Column, high: Column];

/** Gives what writes a row's ends into `lows` and `highs`. */
export function endsReader(
  table: Table,
  numbers: NumberReader,
  ends: Ends,
  lows: Float64Array,
  highs: Float64Array,
): (row: number) => void {
  const [lowCells, highCells] = ends;
  const estimates = originOfOffsets(table, numbers, ends);
  function endAt(cells: Column, row: number): number {
    if (!estimates) return numbers.cell(table, cells, row, "bound");
    return table.read(cells, row, (text) => readOffset(estimates.numberAt(row), text, numbers)) ?? Number.NaN;
  }
  return (row) => {
    if (estimates && Number.isNaN(numbers.cell(table, estimates, row, "finite"))) return;
    const low = endAt(lowCells, row);
    const high = endAt(highCells, row);
    lows[row] = low;
    highs[row] = high;
    if (low > high) {
      const found = `low ${quoted(lowCells.at(row))} is above high ${quoted(highCells.at(row))}`;
      table.reject(lowCells, row, "low-above-high", `${found}; swap or correct them`);
    } else if (low === high && !Number.isFinite(low)) {
      const found = "low and high are the same infinity, which leaves no possible weight";
      table.reject(lowCells, row, "empty-range", `${found}; make one finite`);
    }
  };
}

/** The estimates, if the ends are such as -20% and +30% of them. Other ends that miss their estimate get a doubt. */
function originOfOffsets(
  table: Table,
  numbers: NumberReader,
  [lowCells, highCells]: Ends,
): Column | undefined {
  const unused = table.columns.filter((column) => !table.roleOf(column));
  const named =
    table.column("estimate") ??
    table.column("likely") ??
    unused.find(({ header }) => isLikelyName(header) || isMeanName(header));
  const rows = [...range(Math.min(table.rowCount, SAMPLE_ROWS))].filter((row) =>
    looksNumeric(lowCells.at(row)),
  );
  const valueAt = (column: Column, row: number): number => numbers.tentatively(column.numberAt(row));
  const arePercent = (column: Column): boolean => rows.some((row) => column.at(row).endsWith("%"));
  const areSigned = rows.some((row) => highCells.at(row).startsWith("+"));
  const straddle = rows.every((row) => !(valueAt(lowCells, row) > 0 || valueAt(highCells, row) < 0));
  const amounts = straddle && areSigned ? unused.filter((column) => looksNumeric(column.at(rows[0]))) : [];
  const estimates = named ?? (amounts.length === 1 ? amounts[0] : undefined);
  if (!estimates) {
    if (amounts.length > 1)
      table.report.doubt(
        "ends-like-offsets",
        `${quoted(highCells.header)} has plus signs like a margin, but is read as the high end itself`,
        {
          remedies: amounts.slice(0, 3).map(({ header }) => ({
            action: `add the ends to ${quoted(header)}`,
            settings: { columns: { likely: header } },
          })),
        },
      );
    return undefined;
  }
  const missed = rows.filter(
    (row) =>
      valueAt(estimates, row) < valueAt(lowCells, row) || valueAt(estimates, row) > valueAt(highCells, row),
  );
  if (missed.length === 0) return undefined;
  const both = `${quoted(lowCells.header)} and ${quoted(highCells.header)}`;
  const areShares = arePercent(highCells) || arePercent(lowCells);
  if (straddle && (areShares ? !arePercent(estimates) : areSigned) && 2 * missed.length > rows.length) {
    table.report[named ? "remark" : "doubt"](
      "ends-as-offsets",
      `read ${both} as how far each row may be from its ${quoted(estimates.header)}`,
    );
    return estimates;
  }
  // A likely value outside its range is a fault, which the forecast reports.
  if (estimates !== table.column("likely"))
    table.report.doubt(
      "estimate-outside",
      `${both} are read as the ends of each range, but on ${table.placeOf(missed[0])} they do not enclose its ${quoted(estimates.header)} of ${estimates.at(missed[0])}; if they are how far it may be off, write them as -2 and +3`,
      { line: table.lineOf(missed[0]), column: estimates.header },
    );
  return undefined;
}
