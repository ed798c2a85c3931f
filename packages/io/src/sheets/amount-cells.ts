// A table's amounts as a workbook holds them: numbers that can be summed, in a format that shows their unit.
import { DecimalMark, type Mark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { unlessFaulty } from "../notes/faults.js";
import { significantDigits } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";

const NUMBER_ROLES = ["low", "high", "estimate", "likely", "margin", "sd", "cost"];
const PLAIN = /^-?[\d.]{1,15}$/;
const THOUSANDS_OR_FRACTION = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;
const MOST_DECIMALS = 15;

/** A number, and the code of its format unless it is a plain one. */
export interface Amount {
  readonly value: number;
  readonly format?: string;
}

/** Reads a table's cell, given its row and the index of its header. Text that is no amount gives nothing. */
export function amountReader(
  table: TableProblem,
): (text: string, row: number, column: number) => Amount | undefined {
  const { decimal = table.delimiter === "," ? "point" : undefined } = table.notation();
  return (text, row, column) => {
    const role = table.reading?.roles[column];
    const isOpen = THOUSANDS_OR_FRACTION.test(text);
    if (PLAIN.test(text) && String(Number(text)) === text && (!isOpen || decimal === "point"))
      return { value: Number(text) };
    // In other columns only money counts, as a code such as 007 must stay as it is.
    const hasNumbers = NUMBER_ROLES.includes(role ?? "");
    const mayBeMoney = (role === "area" || !role) && column !== table.labelIndex && /\p{Sc}/u.test(text);
    if (!hasNumbers && !mayBeMoney) return undefined;
    const [withPoint, withComma] = [amountIn(text, "point"), amountIn(text, "comma")];
    if (!isOpen) return withPoint ?? withComma;
    const { low, high } = table.area(row);
    const known = [low, high, table.likely?.(row), table.cost(row)];
    const asRead = [withPoint, withComma].find((amount) => amount && known.includes(amount.value));
    return decimal === "point" && (hasNumbers || /[£$]/.test(text)) ? withPoint : asRead;
  };
}

/** The format for a weight of any length. It hides no digit, as saving as CSV would lose that. */
export function weightFormat(table: TableProblem): string | undefined {
  const { currency } = table.notation();
  return currency && `${literal(currency)}General`;
}

function amountIn(text: string, mark: Mark): Amount | undefined {
  const numbers = new NumberReader(new DecimalMark(mark));
  const value = unlessFaulty(() => numbers.finite(text));
  if (value === undefined) return undefined;
  const [currency, measure] = [numbers.unit.priced?.currency, numbers.unit.measured?.measure];
  const places = -significantDigits(value).lastPlace;
  const decimals = (count: number): string => (count > 0 ? `.${"0".repeat(count)}` : "");
  if (places > MOST_DECIMALS) return undefined;
  if (measure === "%") return { value, format: `0${decimals(places - 2)}%` };
  const unit = measure ? literal(measure.startsWith("/") ? measure : ` ${measure}`) : "";
  if (!currency) return { value, format: unit ? `General${unit}` : undefined };
  return { value, format: `${literal(currency)}#,##0${decimals(places === 1 ? 2 : places)}${unit}` };
}

function literal(text: string): string {
  return `"${text}"`;
}
