// What a spreadsheet leaves in a cell that it could not work out, in a workbook and in its export alike.
import { CellFault } from "./faults.js";
import { quoted } from "./text.js";

/** The text of a cell whose formula has no saved result. */
export const UNSAVED = "#UNSAVED!";

/** LibreOffice keeps the results that a file brings, unless it is told to work them out. */
export const RECALCULATE =
  "open the workbook in a spreadsheet, recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it";

/** Such as #N/A and #REF!, in any language, on a line of its own. Each has one of `FAILURE_SIGNS`. */
export const FAILURE = /^(?:#(?:N\/[ABD]|NV|Н\/Д|[¡¿]?\p{Lu}[\p{Lu}0_/. ]+[!?])|Err:\d{3})$/mu;
export const FAILURE_SIGNS = ["#", "Err:"];

export function failureIn(cell: string): CellFault | undefined {
  if (cell === UNSAVED)
    return new CellFault(`has a formula without a saved result; ${RECALCULATE}`, "unsaved-formula");
  if (FAILURE.exec(cell)?.[0] !== cell) return undefined;
  return new CellFault(
    `found ${quoted(cell)}, which is a spreadsheet's error; correct its formula`,
    "error-cell",
  );
}
