import { isMatroidalError } from "@matroidal/core";
import { describe } from "@matroidal/core/toolkit";
import { type Area, exactly, interval, invalidArea, unionOf } from "./area.js";
import { endsAround, percentOfSize, toDecimal } from "./decimal.js";

/** How the numbers within an area are written. */
export interface NumberStyle {
  /** The value of `text` in JavaScript's notation, with all its digits, or `undefined` if it is no number. */
  decimal(text: string): string | undefined;
  /** The items of what stands between an interval's or a set's brackets, and the style that they are in. */
  list(text: string, kind: "interval" | "set"): { items: string[]; style: NumberStyle };
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^([+-]?)(?:inf|infinity|∞)$/i;
const UNION = /∪| or |(?<![a-z])u(?![a-z])/i;
const BRACKETS = /^([[\]({])(.*)([[\])}])$/s;
const MARGIN = /±|\+\/?-/;
const BOUND = /^(<=|>=|[<>≤≥])(.+)$/;
// A dash separates when it follows a number or its currency; after "e", a sign or nothing, it is a minus.
const RANGE_SEPARATORS = [/\.{2,3}|…| to /i, /(?<=[\d.%fy∞]|\d ?\p{Sc}|\d ?(?:[A-Z]{3}|kr|zł)) ?[-–]/u];
const FORMS = "write 5, 1 to 3, 5 ± 10%, [1,3] or {1,2}";

const PLAIN: NumberStyle = {
  decimal(text) {
    const infinite = INFINITE.exec(text);
    return infinite ? `${infinite[1]}Infinity` : DECIMAL.exec(text)?.[0];
  },
  list: (text) => ({ items: text.split(text.includes(";") ? ";" : ","), style: PLAIN }),
};

/**
 * Reads `5`, `1 to 3`, `5 ± 10%`, `>= 2`, `[1,3]`, `(0,1]`, `[2,inf)`, `{0,1}`, and unions of them joined
 * by `or`, `u` or `∪`. Margins are worked out in decimal, so ends that touch stay touching.
 */
export function parseArea(text: string): Area {
  if (typeof text !== "string") throw invalidArea(`parseArea takes text, not ${describe(text)}`);
  try {
    return parseAreaIn(PLAIN, text);
  } catch (error) {
    if (!isMatroidalError(error)) throw error;
    throw invalidArea(`${describe(text)} is not an area: ${error.message}`);
  }
}

/** `parseArea` for numbers in another style, such as `1.200,50 €`. Its errors do not repeat the text. */
export function parseAreaIn(style: NumberStyle, text: string): Area {
  const parts = text.split(UNION).flatMap((part) => readPart(part.trim(), style));
  return parts.length === 1 ? parts[0] : unionOf(parts);
}

function readPart(text: string, style: NumberStyle): Area | Area[] {
  const [, opening, inner, closing] = BRACKETS.exec(text) ?? [];
  if (opening === "{" && closing === "}") {
    const list = style.list(inner.trim(), "set");
    return inner.trim() ? list.items.map((item) => exactly(readWeight(item, list.style))) : [];
  }
  if (opening && opening !== "{" && closing !== "}") {
    const list = style.list(inner, "interval");
    const ends = list.items.length === 1 ? splitRange(inner) : list.items;
    if (ends?.length !== 2)
      throw invalidArea("an interval has two ends; with decimal commas, write [1,5; 2,5]");
    const [low, high] = ends.map((end) => readWeight(end, list.style));
    return interval(low, high, { lowOpen: opening !== "[", highOpen: closing !== "]" });
  }

  const margin = text.split(MARGIN);
  if (margin.length === 2) return readMargin(margin[0].trim(), margin[1].trim(), style);

  const [, comparison, limit] = BOUND.exec(text) ?? [];
  if (comparison) {
    const end = readWeight(limit, style);
    if ("<=≤".includes(comparison)) return interval(-Infinity, end, { highOpen: comparison === "<" });
    return interval(end, Infinity, { lowOpen: comparison === ">" });
  }

  const [low, high] = splitRange(text) ?? [];
  if (high === undefined) return exactly(readWeight(text, style));
  return interval(
    readWeight(high.endsWith("%") && /\d$/.test(low) ? `${low}%` : low, style),
    readWeight(high, style),
  );
}

function splitRange(text: string): string[] | undefined {
  for (const separator of RANGE_SEPARATORS) {
    const found = separator.exec(text);
    if (found) return [text.slice(0, found.index).trim(), text.slice(found.index + found[0].length).trim()];
  }
  return undefined;
}

function readMargin(centreText: string, marginText: string, style: NumberStyle): Area {
  const isRelative = marginText.endsWith("%");
  const [centre, margin] = [centreText, isRelative ? marginText.slice(0, -1).trim() : marginText].map(
    (text) => {
      const decimal = readDecimal(text, style);
      if (!Number.isFinite(nearestNumber(decimal, text))) throw invalidArea("both sides of ± must be finite");
      return toDecimal(decimal);
    },
  );
  if (margin.digits < 0n) throw invalidArea("the margin after ± must not be negative");
  if (isRelative && centreText.endsWith("%"))
    throw invalidArea('the margin could be points or a share; write the two ends, such as "45% to 55%"');
  const [low, high] = endsAround(centre, isRelative ? percentOfSize(margin, centre) : margin);
  return interval(nearestNumber(low, "its low end"), nearestNumber(high, "its high end"));
}

function readWeight(padded: string, style: NumberStyle): number {
  const text = padded.trim();
  return nearestNumber(readDecimal(text, style), text);
}

function readDecimal(text: string, style: NumberStyle): string {
  const decimal = style.decimal(text);
  if (decimal === undefined) throw invalidArea(FORMS);
  return decimal;
}

function nearestNumber(decimal: string, name: string): number {
  const value = Number(decimal);
  const isLost =
    value === 0 ? /^[^e]*[1-9]/i.test(decimal) : !Number.isFinite(value) && !decimal.endsWith("Infinity");
  if (isLost) throw invalidArea(`${name} is beyond the range of numbers, which is about 1e-308 to 1e308`);
  return value;
}
