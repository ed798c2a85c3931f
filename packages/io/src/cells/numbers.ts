import { CellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { plainNumber } from "../table/plain-number.js";
import type { Table } from "../table/table.js";
import { plainPunctuation } from "./characters.js";
import type { DecimalMark, Mark } from "./decimal-mark.js";

const LONGEST_NUMBER = 400;
const THOUSANDS_OR_FRACTION = /^-?[1-9]\d{0,2}\.\d{3}$/;
const INFINITE = /^([+-]?) ?(?:inf|infinity|∞)$/i;
const CURRENCY = "[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|INR|CNY|kr\\.?|Fr\\.?|zł";
const DECORATED = new RegExp(
  `^([+-]?) ?(${CURRENCY})? ?([+-]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][+-]?\\d{1,4})? ?(%|${CURRENCY})?$`,
  "u",
);
const SAME_CURRENCY = new Map(Object.entries({ EUR: "€", USD: "$", US$: "$", GBP: "£", JPY: "¥", INR: "₹" }));
const DIGITS: Record<Mark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};
const MONTH =
  "(?:jan|fe[bv]|fév|mar|mär|mrz|a[pbv]r|ma[iy]|ju[nli]|aug|ago|aoû|sep|o[ck]t|nov|de[cz]|déc|dic|ene)\\p{L}*\\.?";
const DATE = new RegExp(
  `^(?:\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}(?:[ T].*)?|\\d{1,2}/\\d{1,4}|\\d{1,4}[-./ ]*${MONTH}[-./ \\d]*|${MONTH}[-./ ]*\\d[-./, \\d]*)$`,
  "iu",
);

/** Accountants write ($5) or $(5) for a negative amount, "$ -" for nothing, and 5,- for a whole one. */
export function withoutAccounting(text: string): string {
  return text
    .replace(/^(\p{Sc}? ?)\(([^-+]+)\)$/u, "-$1$2")
    .replace(/^(\p{Sc}) ?-$|^- ?(\p{Sc})$/u, (_, before, after) => `${before ?? after}0`)
    .replace(/(?<=\d[.,])-(?= ?\D*$)/, "00");
}

/** Throws if `text` is what a spreadsheet makes of a range such as 1-3. */
export function refuseDate(text: string): void {
  if (text.length > LONGEST_NUMBER || !DATE.test(text)) return;
  throw new CellFault(
    `${quoted(text)} looks like a date, which a spreadsheet makes of a range such as 1-3; format the column as text and type it again, as "1 to 3" or as a number`,
    "date",
  );
}

/** The currency of the amounts so far, which later ones must share. */
export interface Unit {
  currency?: string;
}

/** Reads numbers that share a unit, as people and spreadsheets write them. */
export class NumberReader {
  readonly mark: DecimalMark;
  readonly unit: Unit;

  constructor(mark: DecimalMark, unit: Unit = {}) {
    this.mark = mark;
    this.unit = unit;
  }

  /** A reader of the same unit, for a cell that shows its own decimal mark. */
  withMark(mark: DecimalMark): NumberReader {
    return new NumberReader(mark, this.unit);
  }

  /** A number, which may be infinite. */
  bound(text: string): number {
    const plain = this.mark.chosen === "comma" ? Number.NaN : plainNumber(text, 0, text.length);
    if (!Number.isNaN(plain)) return plain;
    if (THOUSANDS_OR_FRACTION.test(text) && this.mark.decide(text, ".") === "point") return Number(text);
    const decimal = this.decimal(withoutAccounting(plainPunctuation(text)));
    if (decimal !== undefined) return toNumber(decimal, text);
    refuseDate(text);
    throw new CellFault(
      `${text ? `found ${quoted(text)}` : "is empty"} where a number such as 12.5 is needed`,
      "no-number",
    );
  }

  /** `bound` or `finite` of a table's cell, or NaN once its fault is reported. */
  cell(table: Table, column: Column, row: number, kind: "bound" | "finite"): number {
    const plain = this.mark.chosen === "comma" ? Number.NaN : column.plainAt(row);
    return Number.isNaN(plain) ? (table.read(column, row, this[kind].bind(this)) ?? Number.NaN) : plain;
  }

  finite(text: string): number {
    const value = this.bound(text);
    if (!Number.isFinite(value))
      throw new CellFault(`found ${quoted(text)} where a finite number is needed`, "no-number");
    return value;
  }

  /** The exact value of `text` in JavaScript's notation, or `undefined` if it is no number. */
  decimal(text: string): string | undefined {
    const infinite = INFINITE.exec(text);
    if (infinite) return `${infinite[1]}Infinity`;
    const parts = text.length <= LONGEST_NUMBER && DECORATED.exec(text);
    if (!parts) return undefined;
    const [, outerSign, before, innerSign, body, exponent = "", after] = parts;
    if ((outerSign && innerSign) || (before && after)) return undefined;
    const symbol = after === "%" ? undefined : (before ?? after);
    const currency = symbol && (SAME_CURRENCY.get(symbol) ?? symbol);
    const digits = this.digits(body, exponent !== "", currency);
    if (digits === undefined) return undefined;
    if (currency) this.checkCurrency(currency, text);
    const power = after === "%" ? `e${Number(exponent.slice(1)) - 2}` : exponent;
    return (outerSign + innerSign === "-" ? "-" : "") + digits + power;
  }

  private digits(body: string, isScientific: boolean, currency: string | undefined): string | undefined {
    const [point, comma] = [digitsWith("point", body), digitsWith("comma", body)];
    const { chosen } = this.mark;
    if (chosen) {
      const reading = chosen === "point" ? point : comma;
      if (!reading && (point ?? comma))
        throw new CellFault(
          (say) => `${quoted(body)} does not fit ${say("decimal", chosen)}`,
          "other-decimal",
        );
      return reading;
    }
    if (point === undefined || comma === undefined || point === comma) return point ?? comma;
    const separator = body.includes(",") ? "," : ".";
    if (isScientific) return separator === "," ? comma : point;
    return this.mark.decide(body, separator, currency) === "point" ? point : comma;
  }

  private checkCurrency(currency: string, text: string): void {
    this.unit.currency ??= currency;
    if (currency === this.unit.currency) return;
    throw new CellFault(
      `${quoted(text)} is in ${currency}, but earlier amounts are in ${this.unit.currency}; convert them to one currency`,
      "mixed-units",
    );
  }
}

function digitsWith(mark: Mark, body: string): string | undefined {
  const [, whole, , fraction] = DIGITS[mark].exec(body) ?? [];
  if (!whole && !fraction) return undefined;
  return (whole.replace(/\D/g, "") || "0") + (fraction ? `.${fraction}` : "");
}

/** The nearest floating-point number, unless that is zero or infinite where `decimal` is not. */
function toNumber(decimal: string, text: string): number {
  const value = Number(decimal);
  const isLost =
    value === 0 ? /^[^eE]*[1-9]/.test(decimal) : !Number.isFinite(value) && !decimal.endsWith("Infinity");
  if (isLost)
    throw new CellFault(`${quoted(text)} is beyond the range of numbers, which is about 1e-308 to 1e308`);
  return value;
}
