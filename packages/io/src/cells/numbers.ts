import { CellFault, unlessFaulty } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { plainNumber } from "../table/plain-number.js";
import type { Table } from "../table/table.js";
import { CURRENCY, currencyNamed, isInScale, readSuffix, type Suffix } from "../table/unit-names.js";
import { plainPunctuation } from "./characters.js";
import type { DecimalMark, Mark } from "./decimal-mark.js";
import { NoUnit, Unit } from "./unit.js";

const LONGEST_NUMBER = 400;
const THOUSANDS_OR_FRACTION = /^-?[1-9]\d{0,2}\.\d{3}$/;
const INFINITE = /^([+-]?) ?(?:inf|infinity|∞)$/i;
const DECORATED = new RegExp(
  `^([+-]?) ?(${CURRENCY})? ?([+-]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][+-]?\\d{1,4})?(\\D{0,30}[23]?)$`,
  "u",
);
const NO_SUFFIX: Suffix = { power: 0 };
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
  if (!text.includes("(") && !text.includes("-")) return text;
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

/** For a cell such as TBD: how to say that a weight is not known. */
export function ifUnknown(text: string, how: string): string {
  return /^(?:\?+|tb[acd]|unknown|pending|not known)$/i.test(text)
    ? `; for a weight that is not known, ${how}`
    : "";
}

/** Reads numbers that share a unit, as people and spreadsheets write them. */
export class NumberReader {
  readonly mark: DecimalMark;
  readonly unit: Unit;
  private unitless: NumberReader | undefined;

  constructor(mark: DecimalMark, unit = new Unit()) {
    this.mark = mark;
    this.unit = unit;
  }

  /** A reader for a number of another kind, such as a percentage of these. */
  apart(): NumberReader {
    this.unitless ??= new NumberReader(this.mark, new NoUnit());
    return this.unitless;
  }

  /** A look at a cell that may hold anything: its number or NaN, without a note or a fault. */
  tentatively(text: string): number {
    const plain = plainNumber(text, 0, text.length);
    if (!Number.isNaN(plain)) return plain;
    return unlessFaulty(() => new NumberReader(this.mark.quiet, new NoUnit()).bound(text)) ?? Number.NaN;
  }

  /** A reader of the same unit, for a cell that shows its own decimal mark. */
  withMark(mark: DecimalMark): NumberReader {
    return new NumberReader(mark, this.unit);
  }

  /** An end of a range, which may be infinite. */
  bound(text: string): number {
    return this.number(text, ifUnknown(text, "give the widest range that it could have, such as 0 and inf"));
  }

  finite(text: string): number {
    const value = this.number(text, "");
    if (!Number.isFinite(value))
      throw new CellFault(`found ${quoted(text)} where a finite number is needed`, "no-number");
    return value;
  }

  /** `bound` or `finite` of a table's cell, or NaN once its fault is reported. */
  cell(table: Table, column: Column, row: number, kind: "bound" | "finite"): number {
    const plain = this.mark.chosen === "comma" ? Number.NaN : column.plainAt(row);
    this.unit.row = row;
    if (Number.isNaN(plain)) return table.read(column, row, this[kind].bind(this)) ?? Number.NaN;
    if (!this.unit.hasPlain) this.unit.see(column.at(row), plain, NO_SUFFIX);
    return plain;
  }

  /**
   * The exact value of `text` in JavaScript's notation, or `undefined` if it is no number.
   * `shared` adds what its cell writes only once, given its size and its own suffix.
   */
  decimal(text: string, shared?: (size: number, own: Suffix) => Suffix): string | undefined {
    if (!shared && !text.endsWith(".") && !Number.isNaN(this.plain(text))) return text;
    const { scaledMoney } = this.unit;
    if (scaledMoney && text.endsWith(scaledMoney))
      return this.decimal(text.slice(0, -scaledMoney.length).trim());
    const infinite = INFINITE.exec(text);
    if (infinite) return `${infinite[1]}Infinity`;
    const parts = text.length <= LONGEST_NUMBER && DECORATED.exec(text);
    if (!parts) return undefined;
    const [, outerSign, before, innerSign, body, exponent = "", after] = parts;
    const own = after ? readSuffix(after, Boolean(before ?? this.unit.priced)) : NO_SUFFIX;
    if (!own || (outerSign && innerSign) || (before && (own.currency || own.measure === "%")))
      return undefined;
    const currency = before ? currencyNamed(before) : own.currency;
    const hint =
      currency ?? (/^[$£]$/.test(this.unit.priced?.currency ?? "") ? this.unit.priced?.currency : undefined);
    // With a multiplier, 1.250M is no thousand millions.
    const digits = this.digits(body, exponent !== "" || (own.power > 3 && !body.includes(",")), hint);
    if (digits === undefined) return undefined;
    const whole = shared?.(Number(digits + exponent), own) ?? own;
    const { power, measure } = whole;
    const sign = outerSign + innerSign === "-" ? "-" : "";
    if (scaledMoney && isInScale(scaledMoney, { ...whole, currency: currency ?? whole.currency }))
      return sign + digits + exponent;
    // The 500 of "€48k ± 500" may be euros, or thousands of them.
    if (scaledMoney && shared) throw this.unit.notScaled(text);
    const shift = measure === "%" ? -2 : power;
    const decimal = sign + digits + (shift ? `e${Number(exponent.slice(1)) + shift}` : exponent);
    this.unit.see(measure && !own.measure ? `${text} ${measure}` : text, Number(decimal), {
      power,
      currency,
      measure,
    });
    return decimal;
  }

  /** Nearly every number is like -12.5. NaN for the others. */
  private plain(text: string): number {
    const value = this.mark.chosen === "comma" ? Number.NaN : plainNumber(text, 0, text.length);
    if (!Number.isNaN(value)) this.unit.see(text, value, NO_SUFFIX);
    return value;
  }

  private number(text: string, advice: string): number {
    const plain = this.plain(text);
    if (!Number.isNaN(plain)) return plain;
    if (THOUSANDS_OR_FRACTION.test(text) && this.mark.decide(text, ".") === "point") {
      this.unit.see(text, Number(text), NO_SUFFIX);
      return Number(text);
    }
    if (/\p{L}{3}/u.test(text)) refuseDate(text);
    const decimal = this.decimal(withoutAccounting(plainPunctuation(text)));
    if (decimal !== undefined) return toNumber(decimal, text);
    refuseDate(text);
    throw new CellFault(
      `${text ? `found ${quoted(text)}` : "is empty"} where a number such as 12.5 is needed${advice}`,
      "no-number",
    );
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
