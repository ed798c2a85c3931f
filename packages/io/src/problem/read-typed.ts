import { MatroidalError } from "@matroidal/core";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { CellFault, cellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import type { TableProblem } from "./table-problem.js";

/**
 * Runs a cell reader on text that comes from no file. A number such as 1,234 is read as `table` would.
 * Its errors have `faults`, as a file's do.
 */
export function readTyped<T>(
  table: TableProblem,
  text: string,
  read: (text: string, numbers: NumberReader) => T,
): T {
  // Finding the table's decimal mark takes a search, which only such a number is worth.
  const isOpen = /[.,]\d{3}/.test(text);
  const usual = isOpen
    ? (table.notation().decimal ?? (table.delimiter === "," ? "point" : undefined))
    : undefined;
  try {
    const numbers = new NumberReader(new DecimalMark(undefined, undefined, usual));
    const value = read(text.trim(), numbers);
    const { measure = "%" } = numbers.unit.measured ?? {};
    if (measure === "%" || [table.notation().unit, table.notation().costUnit].includes(measure)) return value;
    throw new CellFault(`${quoted(text)} is in ${measure}, which is not the table's unit`, "mixed-units");
  } catch (error) {
    const { code, text, message, remedies } = cellFault(error);
    throw Object.assign(new MatroidalError("invalid-argument", message), {
      faults: [{ code, text, message, remedies }],
    });
  }
}
