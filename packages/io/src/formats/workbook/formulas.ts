// A formula's saved result may have rounding noise, or be no result at all.
import { RECALCULATE, UNSAVED } from "../../notes/failures.js";
import type { Report } from "../../notes/faults.js";
import { quoted } from "../../notes/text.js";
import type { Cell, Cells } from "./worksheet.js";

const SHOWN_DIGITS = 15;

type Rows = Cells["rows"];

const isZero = ({ value }: Cell): boolean => value === 0 || value === UNSAVED;
const formulasIn = (rows: Rows): Cell[] =>
  rows.flatMap((cells) => cells.filter((cell) => cell?.formula)) as Cell[];
const shown = ({ value }: Cell): number | undefined =>
  typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(SHOWN_DIGITS)) : undefined;

/**
 * Rounds each formula's result to the 15 digits that a spreadsheet shows, so that rounding noise cannot separate
 * two ends that are meant to be equal. If a typed number rounds to the same digits, the formula is taken to copy
 * it, and gets its exact value. A number in the formula's own row is preferred.
 */
export function removeNoise(rows: Rows): void {
  if (formulasIn(rows).length === 0) return;
  const typedIn = (cells: Rows[number]): Map<number | undefined, Cell["value"]> =>
    new Map(cells.flatMap((cell) => (cell && !cell.formula ? [[shown(cell), cell.value]] : [])));
  const anywhere = typedIn(rows.flat());
  rows.forEach((cells) => {
    const beside = typedIn(cells);
    for (const cell of cells) {
      const digits = cell?.formula && shown(cell);
      if (cell && digits) cell.value = beside.get(digits) ?? anywhere.get(digits) ?? digits;
    }
  });
}

/**
 * Scripts that write workbooks cannot evaluate formulas: they store 0 for each, and ask for a recalculation. So
 * where that is asked and every result is 0, none counts as a result.
 */
export function markStandIns(rows: Rows, asksToRecalculate: boolean): void {
  const formulas = asksToRecalculate ? formulasIn(rows) : [];
  if (formulas.every(isZero)) for (const cell of formulas) cell.value = UNSAVED;
}

/** A spreadsheet can save such zeros without recalculating and without that request, so they only get a doubt. */
export function doubtZeros(rows: Rows, column: number, header: string, report: Report): void {
  const own = formulasIn(rows.map((cells) => [cells[column]])).filter(({ formula }) => formula === "other");
  if (own.length === 0 || own.some(({ value }) => value !== 0)) return;
  if (own.length > 1 || formulasIn(rows).every(isZero))
    report.doubt(
      "zero-formulas",
      `every formula under ${quoted(header)} gives 0; if none was worked out, ${RECALCULATE}`,
      { column: header },
    );
}
