// A range from two columns: its ends, or how far they are from an estimate.
import type { NumberReader } from "../cells/numbers.js";
import { readOffset } from "../cells/typed-area.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { isLikelyName, isMeanName } from "../table/forecast-headers.js";
import { isInPercent, plainName } from "../table/headers.js";
import { looksNumeric } from "../table/non-data.js";
import type { Table } from "../table/table.js";

const MARGIN_NAME = /minus|plus|err|margin|uncertainty|tolerance/i;
const ORIGIN_NAME = /^(?:base|nominal|point|estimated)(?:line|cost|price|value|estimate)?$/;
const PRICE_NAME = /price|cost|value|quote|budget/i;

type EndColumns = readonly [low: Column, high: Column];

/** `read` writes a row's ends into `lows` and `highs`. They may be given as offsets from an `origin`. */
export function endsReader(
  table: Table,
  numbers: NumberReader,
  ends: EndColumns,
  lows: Float64Array,
  highs: Float64Array,
): { origin?: Column; read(row: number): void } {
  const [lowCells, highCells] = ends;
  const areMargins = ends.every(({ header }) => MARGIN_NAME.test(header));
  const origin = originOfOffsets(table, numbers, ends, areMargins);
  const inPercent = ends.filter((cells) => origin && isInPercent(cells, origin));
  function endAt(cells: Column, row: number): number {
    if (!origin) return numbers.cell(table, cells, row, "bound");
    const sign = areMargins && cells === lowCells ? "-" : "";
    const unit = inPercent.includes(cells) ? "$&%" : "$&";
    const offset = (text: string): string => text.replace(/^(?=[\d\p{Sc}])/u, sign).replace(/\d$/, unit);
    return (
      table.read(cells, row, (text) => readOffset(origin.numberAt(row), offset(text), numbers)) ?? Number.NaN
    );
  }
  function read(row: number): void {
    if (origin && Number.isNaN(numbers.cell(table, origin, row, "finite"))) return;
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
  }
  return { origin, read };
}

/** The estimates, if the ends are such as -20% and +30% of them. Other ends that miss their estimate get a doubt. */
function originOfOffsets(
  table: Table,
  numbers: NumberReader,
  [lowCells, highCells]: EndColumns,
  areMargins: boolean,
): Column | undefined {
  const given = table.column("estimate") ?? table.column("likely");
  if (areMargins && table.column("estimate")) return given;
  const rows = table.firstRows().filter((row) => looksNumeric(lowCells.at(row)));
  const unused = table
    .having(undefined)
    .filter((column) => rows.length > 0 && looksNumeric(column.at(rows[0])));
  const named =
    given ??
    unused.find(
      ({ header }) => isLikelyName(header) || isMeanName(header) || ORIGIN_NAME.test(plainName(header)),
    );
  if (!named && unused.length === 0) return undefined;

  const valuesOf = (column: Column): number[] => rows.map((row) => numbers.tentatively(column.numberAt(row)));
  const [lows, highs] = [valuesOf(lowCells), valuesOf(highCells)];
  const arePercent = (column: Column): boolean => rows.some((row) => column.at(row).endsWith("%"));
  const areSigned = rows.some((row) => highCells.at(row).startsWith("+"));
  const straddle = rows.every((_, i) => !(lows[i] > 0 || highs[i] < 0));
  // Without a name, the estimate is the only other amount, or a price right before ends that are far smaller.
  const before = unused.find((column) => table.columns[table.columns.indexOf(column) + 1] === lowCells);
  const isPrice =
    before &&
    PRICE_NAME.test(before.header) &&
    /^\p{L}+$/u.test(lowCells.header) &&
    valuesOf(before).every((value, i) => value > 2 * highs[i]);
  const estimates =
    named ?? (straddle && areSigned && unused.length === 1 ? unused[0] : isPrice ? before : undefined);
  const both = `${quoted(lowCells.header)} and ${quoted(highCells.header)}`;
  if (!estimates) {
    if (straddle && areSigned)
      table.report.doubt(
        "ends-like-offsets",
        `${both} have signs like offsets, but are read as the ends themselves`,
        {
          remedies: unused.slice(0, 3).map(({ header }) => ({
            action: `add them to ${quoted(header)}`,
            settings: { columns: { likely: header } },
          })),
        },
      );
    return undefined;
  }
  const missed = valuesOf(estimates).flatMap((value, i) =>
    value < lows[i] || value > highs[i] ? rows[i] : [],
  );
  if (missed.length === 0) return undefined;
  const areShares = arePercent(highCells) || arePercent(lowCells) || isInPercent(highCells, estimates);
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
      `${both} are read as the ends of each range, but on ${table.placeOf(missed[0])} they do not enclose its ${quoted(estimates.header)} of ${estimates.at(missed[0])}; if they are how far it may be off, write them with signs, as -2 and +3`,
      { line: table.lineOf(missed[0]), column: estimates.header },
    );
  return undefined;
}
