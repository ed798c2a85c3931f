// A workbook stores bare numbers. Only a cell's format says that one is a date, an amount or a code.
import { significantDigits } from "../../notes/text.js";
import { CURRENCY, readSuffix } from "../../table/unit-names.js";

export interface NumberFormat {
  readonly kind: "number" | "date" | "duration";
  /** The text around the digits. */
  readonly before: string;
  readonly after: string;
  /** Whether a hundred times the number is shown. */
  readonly isPercent: boolean;
  /** The places of a whole number that is padded with zeros, with any text between them. */
  readonly padding?: string;
}

export const GENERAL: NumberFormat = { kind: "number", before: "", after: "", isPercent: false };

// The formats that have a number in place of a code. From 27 on they are East Asian or Thai.
const BUILT_IN: readonly (readonly [first: number, last: number, code: string])[] = [
  [9, 10, "0%"],
  [18, 21, "h"],
  [32, 33, "h"],
  [45, 47, "h"],
  [14, 22, "d"],
  [27, 36, "d"],
  [50, 58, "d"],
  [71, 81, "d"],
];
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]0+|./gisu;
const PLACE = /^(?:[0#?]|general|e[+-]0+)$/i;
const CURRENCY_WORD = new RegExp(`(?<!\\p{L})(?:${CURRENCY})(?!\\p{L})`, "u");
const DAY_MILLISECONDS = 86_400_000;

export function builtInCode(id: number): string {
  return BUILT_IN.find(([first, last]) => first <= id && id <= last)?.[2] ?? "General";
}

export function parseFormat(code: string): NumberFormat {
  const letters = code.replace(
    /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|g\/\S+|[ap]m?\/[ap]m?|(?<=s\]?)[.,]0+/gi,
    "",
  );
  if (/[0#?]/.test(letters) || !/[ydegbhsm]/i.test(letters)) return parseNumberFormat(code);
  return { ...GENERAL, kind: !/[ydegb]/i.test(letters) && /[hs]|\[m/i.test(letters) ? "duration" : "date" };
}

/** Goes by the section for positive numbers: the others differ in how they write a minus or a zero. */
function parseNumberFormat(code: string): NumberFormat {
  const all: string[] = code.match(TOKEN) ?? [];
  const tokens = all.includes(";") ? all.slice(0, all.indexOf(";")) : all;
  const first = tokens.findIndex((token) => PLACE.test(token));
  const last = tokens.findLastIndex((token) => PLACE.test(token));
  if (first < 0) return GENERAL;
  const textOf = (some: string[]): string => some.map(literalOf).join("");
  const before = textOf(tokens.slice(0, first)).trimStart();
  const after = textOf(tokens.slice(last + 1)).trimEnd();
  const isPercent = tokens.includes("%");
  // In `0,"k"` the comma takes off three digits, and with a condition the words are for some sizes only.
  if (tokens[last + 1] === "," || tokens.some((token) => /^\[[<>=]/.test(token)))
    return { ...GENERAL, isPercent, before: currencyIn(before), after: isPercent ? "%" : currencyIn(after) };
  const places = tokens
    .slice(first, last + 1)
    .map((token) => (/^[0#?.,/]$/.test(token) ? token : literalOf(token)))
    .join("");
  return { ...GENERAL, before, after, isPercent, padding: /^0[0 -]*0$/.test(places) ? places : undefined };
}

function literalOf(token: string): string {
  if (token.startsWith('"')) return token.slice(1, -1);
  if (token.startsWith("\\")) return token.slice(1);
  return /^\[\$([^-\]]*)/.exec(token)?.[1] ?? (/^[[_*.,]/.test(token) ? "" : token);
}

const currencyIn = (text: string): string => CURRENCY_WORD.exec(text)?.[0] ?? "";

/** The number as its format shows it, but with all its digits and no grouping. */
export function shownNumber(value: number, { before, after, isPercent, padding }: NumberFormat): string {
  const size = isPercent ? hundredfold(Math.abs(value)) : Math.abs(value);
  const digits = padding && Number.isSafeInteger(size) ? padded(String(size), padding) : String(size);
  return value < 0 ? `-${before.replace(/^\+/, "")}${digits}${after}` : before + digits + after;
}

/** The number for whoever reads numbers: with its unit, but without other words. */
export function numberWithUnit(value: number, { before, after, isPercent }: NumberFormat): string {
  const currency = currencyIn(before) || currencyIn(after);
  const sign = value < 0 ? "-" : before.startsWith("+") ? "+" : "";
  const digits = String(isPercent ? hundredfold(Math.abs(value)) : Math.abs(value));
  if ((before + after).includes("%")) return `${sign}${digits}%`;
  const suffix = readSuffix(after, currency !== "");
  return sign + (suffix?.currency ? "" : currency) + digits + (suffix ? after : "");
}

/** In decimal, so that 0.07 gives 7. */
function hundredfold(value: number): number {
  const { digits, lastPlace } = significantDigits(value);
  return Number(`${digits}e${lastPlace + 2}`);
}

function padded(digits: string, places: string): string {
  const count = places.replace(/[^0]/g, "").length;
  const full = digits.padStart(count, "0");
  let next = full.length - count;
  return full.slice(0, next) + places.replace(/0/g, () => full[next++]);
}

/** To the millisecond, as a spreadsheet shows it, so that equal durations are equal numbers. */
export function inHours(days: number): number {
  return Math.round(days * DAY_MILLISECONDS) / (DAY_MILLISECONDS / 24);
}

export function dateText(days: number, countsFrom1904: boolean): string {
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(start + Math.round(days * DAY_MILLISECONDS));
  return date.toJSON()?.replace("T00:00:00.000Z", "") ?? "an invalid date";
}
