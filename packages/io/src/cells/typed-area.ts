import { type Area, exactly, interval, union } from "@matroidal/solver";
import Big from "big.js";
import { CellFault, cellMessage } from "../table/faults.js";
import { quoted } from "../table/text.js";
import { DecimalMark } from "./decimal-mark.js";
import { type NumberReader, plainPunctuation, refuseDate, toNumber } from "./numbers.js";

const UNION = /∪| (?:u|or) |(?<=[\])}]) ?u ?(?=[[({])/i;
const BRACKETS = /^([[\]({])(.*)([[\])}])$/;
const MARGIN = /±|\+\/?-/;
const BOUND = /^(<=|>=|[<>≤≥]) ?(.+)$/;
// A dash separates when it follows a number; after "e", a sign or nothing, it is a minus.
const RANGE_SEPARATORS = [/\.{2,3}|…| to /i, /(?<=[\d.%fy∞]|\d ?\p{Sc}|\d ?(?:[A-Z]{3}|kr|zł)) ?-/u];
const POINT = new DecimalMark("point");
const THOUSANDS_LIST = /^\d{1,3},\d{3}(,\d{1,3},\d{3})+$/;
const BATCH = 10_000;
const FORMS = "write 5, 1 to 3, 5 ± 10%, [1,3] or {1,2}";

/** Reads an area in the solver's notation or as people type one. */
export function readArea(cell: string, numbers: NumberReader): Area {
  if (cell === "") throw new CellFault(`is empty; ${FORMS}`);
  const text = plainPunctuation(cell);
  refuseDate(text);
  try {
    const parts = text.split(UNION).map((part) => readPart(part.trim(), numbers));
    return unite(parts);
  } catch (error) {
    throw new CellFault(`${quoted(cell)} is not an area: ${cellMessage(error)}`);
  }
}

/** In batches, since a call takes only so many arguments. */
function unite(areas: Area[]): Area {
  if (areas.length === 1) return areas[0];
  if (areas.length <= BATCH) return union(...areas);
  return union(unite(areas.slice(0, BATCH)), unite(areas.slice(BATCH)));
}

function readPart(text: string, numbers: NumberReader): Area {
  const [, opening, inner, closing] = BRACKETS.exec(text) ?? [];
  if (opening === "{" && closing === "}") return readSet(inner.trim(), numbers);
  if (opening && opening !== "{" && closing !== "}") {
    const { items, reader } = splitList(inner, numbers);
    const ends = items.length === 1 ? splitRange(inner) : items;
    if (ends?.length !== 2)
      throw new CellFault("an interval has two ends; with decimal commas, write [1,5; 2,5]");
    const [low, high] = ends.map((end) => readEnd(end, reader));
    return interval(low, high, { lowOpen: opening !== "[", highOpen: closing !== "]" });
  }

  const margin = text.split(MARGIN).map((side) => side.trim());
  if (margin.length === 2) return readMargin(margin[0], margin[1], numbers);

  const [, comparison, limit] = BOUND.exec(text) ?? [];
  if (comparison) {
    const end = readEnd(limit, numbers);
    if ("<=≤".includes(comparison)) return interval(-Infinity, end, { highOpen: comparison === "<" });
    return interval(end, Infinity, { lowOpen: comparison === ">" });
  }

  const range = splitRange(text);
  if (range) {
    const [low, high] = range;
    return interval(
      readEnd(high.endsWith("%") && /\d$/.test(low) ? `${low}%` : low, numbers),
      readEnd(high, numbers),
    );
  }
  if (/^-?\d+,(\d\d?|\d{4,})$/.test(text) && !numbers.mark.allowsCommaDecimals) {
    throw new CellFault(
      `it could be one number or two; write ${text.replace(",", ".")}, [${text}] or {${text}}`,
    );
  }
  return exactly(readEnd(text, numbers));
}

function readEnd(padded: string, numbers: NumberReader): number {
  const text = padded.trim();
  return toNumber(readDecimal(text, numbers), text);
}

function readDecimal(text: string, numbers: NumberReader): string {
  const decimal = numbers.decimal(text);
  if (decimal === undefined) throw new CellFault(FORMS);
  return decimal;
}

function splitRange(text: string): string[] | undefined {
  for (const separator of RANGE_SEPARATORS) {
    const found = separator.exec(text);
    if (found) return [text.slice(0, found.index).trim(), text.slice(found.index + found[0].length).trim()];
  }
  return undefined;
}

/** Works in decimal, so that 0.3 ± 0.1 starts at the very number that 0.2 reads as. */
function readMargin(centreText: string, marginText: string, numbers: NumberReader): Area {
  const [centre, margin] = [centreText, marginText].map((text) => {
    const decimal = readDecimal(text, numbers);
    if (!Number.isFinite(toNumber(decimal, text))) throw new CellFault("both sides of ± must be finite");
    return new Big(decimal);
  });
  if (margin.lt(0)) throw new CellFault("the margin after ± must not be negative");
  const isRelative = marginText.endsWith("%");
  if (isRelative && centreText.endsWith("%")) {
    throw new CellFault('the margin could be points or a share; write the two ends, such as "45% to 55%"');
  }
  const width = isRelative ? centre.abs().times(margin) : margin;
  const [low, high] = [centre.minus(width), centre.plus(width)].map(String);
  return interval(toNumber(low, low), toNumber(high, high));
}

/** Items are separated by semicolons, or else by commas; bare commas leave the point as the decimal mark. */
function splitList(inner: string, numbers: NumberReader): { items: string[]; reader: NumberReader } {
  if (inner.includes(";") || !inner.includes(",")) return { items: inner.split(";"), reader: numbers };
  if (inner.includes(", ") && /\d,\d/.test(inner)) return { items: inner.split(", "), reader: numbers };
  return { items: inner.split(","), reader: numbers.withMark(POINT) };
}

function readSet(inner: string, numbers: NumberReader): Area {
  if (inner === "") throw new CellFault("it is empty, and needs at least one weight");
  const { items, reader } = splitList(inner, numbers);
  const weights = items.map((item) => readEnd(item, reader));
  if (!inner.includes(";") && /\d,\d/.test(inner)) {
    // {1,2, 3} and {1,000,2,000} have two readings, and so does {1,5,2,5} among decimal commas.
    const isOrdered = weights.every((weight, i) => i === 0 || weights[i - 1] < weight);
    const isUnclear = inner.includes(", ")
      ? !numbers.mark.allowsCommaDecimals && !/\d,\d{3}\b/.test(inner)
      : /\d,0\d/.test(inner) ||
        (!isOrdered &&
          !inner.includes(".") &&
          (THOUSANDS_LIST.test(inner) || numbers.mark.known === "comma"));
    if (isUnclear)
      throw new CellFault(
        "its commas could be within numbers or between them; separate the numbers by semicolons",
      );
  }
  return unite(weights.map(exactly));
}
