import { MatroidalError } from "@matroidal/core";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { Unit } from "../cells/unit.js";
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
  kind: "weight" | "cost" = "weight",
): T {
  // Finding the table's decimal mark takes a search, which only such a number is worth.
  const isOpen = /[.,]\d{3}/.test(text);
  const usual = isOpen
    ? (table.notation().decimal ?? (table.delimiter === "," ? "point" : undefined))
    : undefined;
  try {
    // A per cent sign may stand for a share, which has no unit. One in a margin leaves the estimate its own.
    const units =
      /[^\d\s.,±+-]/.test(text) && !text.split(/±|\+\/?-/)[0].includes("%") ? unitsOf(table, kind) : {};
    const numbers = new NumberReader(
      new DecimalMark(undefined, undefined, usual),
      new Unit(undefined, units),
    );
    const value = read(text.trim(), numbers);
    const { measure = "%" } = numbers.unit.measured ?? {};
    if (measure === "%" || measure === unitsOf(table, kind).unit) return value;
    throw new CellFault(`${quoted(text)} is in ${measure}, which is not the table's unit`, "mixed-units");
  } catch (error) {
    const { code, text, message, remedies } = cellFault(error);
    throw Object.assign(new MatroidalError("invalid-argument", message), {
      faults: [{ code, text, message, remedies }],
    });
  }
}

function unitsOf(table: TableProblem, kind: "weight" | "cost"): { currency?: string; unit?: string } {
  const { currency, unit, costCurrency, costUnit } = table.notation();
  return kind === "cost" ? { currency: costCurrency, unit: costUnit } : { currency, unit };
}
