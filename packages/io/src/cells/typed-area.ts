// The solver knows the forms of an area. This adds what a file's own way of writing numbers changes.
import { type Area, interval, type NumberStyle, parseArea, parseAreaIn } from "@matroidal/solver";
import { CellFault, cellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { readSuffix, type Suffix } from "../table/unit-names.js";
import { plainPunctuation } from "./characters.js";
import { DecimalMark } from "./decimal-mark.js";
import { ifUnknown, type NumberReader, refuseDate, withoutAccounting } from "./numbers.js";

// Longer cells are lists from programs, and searching them for units would take quadratic time.
const LONGEST_TYPED = 400;
const POINT = new DecimalMark("point");
const AREA_SIGN = /±|\+\/?-|\.\.|…| to | or |^[[\]({<>≤≥]|[\d%\p{L}] ?- ?[-\d\p{Sc}]|\d[^\d]{0,12}[([+]/iu;
// A number's last digit or its bracket, and the letters that end the cell or stand before a separator.
const SUFFIX =
  /(?<=[\d\])}])(?![eE][+-]?\d| (?:to|or|u) )( ?[\p{L}\p{Sc}°/](?:[^-\d±+,;.…\])}]|\.(?!\.))*?(?:(?<=m)[23])?)(?= to | or | ?(?:[-±+,;…\])}]|\.\.)|$)/gu;
const WITH_INTERVAL = /^([^[\](){}]*\d[^[\](){}]*?) ?[[(]([^[\](){}]+)[\])]([^[\](){}\d]*)$/;
const SIDES = /^([+-][^-+/±]+?) ?[/,]? ?([+-][^-+/±]+)$/;
const WITH_SIDES = /^(.*?\d[^-+±/]*?) ?(\+[^-+/±]+? ?\/? ?-[^-+/±]+|-[^-+/±]+? ?\/ ?\+[^-+/±]+)$/;
const WITH_MARGIN = / ?\((± ?[^()]+|\+\/?- ?[^()]+|[+-][^-+/()]+\/ ?[+-][^-+/()]+)\)$/;
const LEVEL = /[,;]? ?(?<![\d.])(\d\d(?:\.\d+)? ?% ?(?:CI|PI|CrI|HDI|UI))[:,=]? ?/i;
// Two hyphens are a dash in "-5 -- 2" and in "1--3". In "-5--2", the second is a minus.
const LONG_DASH = /(\d[^-]*?) ?-- |^([^-]*\d[^-]*?) ?--(?!-)/;
const WORDY = /^\p{L}{2}|[~〜(]|[+a-z]$| (?:bis|à|tot) /iu;
/** What people write, and the same in signs. */
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:between|from|von|zwischen|entre|de) (.+?) (?:and|to|bis|und|et|y|[aà]) /i, "$1 to "],
  [/(?<=\d[^\d(]{0,8}?)(?: ?[~〜] ?| (?:bis|à|tot) )/, " to "],
  [/^(?:up to|at most) (.+)|(.+) or less$/i, "<= $1$2"],
  [/^at least (.+)|(.+?)(?:\+| or more)$/i, ">= $1$2"],
  [/(?<=\()range:? /i, ""],
  [WITH_MARGIN, " $1"],
];
const SHARE = /(?:±|\+\/?-) ?([\d.,e+-]+) ?%$/;
const PERCENTAGES = /% ?(?:±|\+\/?-) ?[\d.,]+ ?%$/;
export const POINTS_OR_SHARE =
  "a margin of a percentage could be points or a share; for points, write every weight and margin without its % sign";
const THOUSANDS_LIST = /^\d{1,3},\d{3}(,\d{1,3},\d{3})+$/;

export function readArea(cell: string, numbers: NumberReader): Area {
  if (cell === "") throw new CellFault("is empty; write 5, 1 to 3, 5 ± 10%, [1,3] or {1,2}");
  const text = inSigns(cell);
  refuseDate(text);
  try {
    if (/^-?\d+,(\d\d?|\d{4,})$/.test(text) && !numbers.mark.allowsCommaDecimals)
      throw new CellFault(
        `it could be one number or two; write ${text.replace(",", ".")}, [${text}] or {${text}}`,
      );
    if (isPointsOrShare(text)) throw new CellFault(POINTS_OR_SHARE);
    return readForms(text, numbers);
  } catch (error) {
    const fault = cellFault(error);
    if (fault.code === "mixed-units") throw fault;
    const advice = ifUnknown(text, 'write the widest range that it could have, such as "0 to inf"');
    throw advice
      ? new CellFault(`${quoted(cell)} is not an area${advice}`, fault.code)
      : fault.after(`${quoted(cell)} is not an area: `);
  }
}

function inSigns(cell: string): string {
  const plain = plainPunctuation(cell);
  if (plain.length > LONGEST_TYPED) return plain;
  const ranged = plain.includes("--") ? plain.replace(LONG_DASH, "$1$2 to ") : plain;
  const text = ranged.includes("%") ? ranged.replace(LEVEL, "") : ranged;
  return WORDY.test(text) ? WORDS.reduce((done, [words, signs]) => done.replace(words, signs), text) : text;
}

/** Whether it is like `97% ± 2%`. */
export const isPointsOrShare = (cell: string): boolean => cell.endsWith("%") && PERCENTAGES.test(cell);

/** The "95% CI" of a cell that says how often its range holds. */
export function levelIn(cell: string): string | undefined {
  return LEVEL.exec(cell)?.[1];
}

/** The 10 of `10 (8-12)` or of `10 +3/-2`, with the cell's unit. */
export function estimateIn(cell: string): string | undefined {
  return cell.length > LONGEST_TYPED ? undefined : partsOf(inSigns(cell))?.estimate;
}

/** The solver's forms, and an estimate with its interval or with a margin for each side. */
function readForms(text: string, numbers: NumberReader): Area {
  if (text.length > LONGEST_TYPED) return parseAreaIn(styleOf(numbers), text);
  const parts = partsOf(text);
  if (!parts) return readWithUnits(text, numbers);
  if ("sides" in parts) return readAround(parts.estimate, parts.sides, numbers);
  const area = readWithUnits(parts.ends, numbers);
  const value = numbers.finite(parts.estimate);
  if (value < area.low || value > area.high) throw new CellFault("its estimate is outside its interval");
  return area;
}

function partsOf(text: string): ({ estimate: string } & ({ sides: string } | { ends: string })) | undefined {
  if (!/.[[(+]/.test(text) || / or | u |∪/i.test(text)) return undefined;
  const [, centre, sides] = (!/[[\]({]|e\+| to /i.test(text) && WITH_SIDES.exec(text)) || [];
  if (sides) return { estimate: centre, sides };
  const [, estimate, ends, after] = WITH_INTERVAL.exec(text) ?? [];
  if (!ends) return undefined;
  // The unit may follow the estimate, the ends or all.
  const unit = after || suffixOf(ends) || suffixOf(estimate);
  return {
    estimate: suffixOf(estimate) ? estimate : estimate + unit,
    ends: unit.endsWith("%")
      ? `[${ends.replace(/\d(?![\d.]| ?%|,\d)/g, "$&%")}]`
      : `[${ends}]${suffixOf(ends) ? after : unit}`,
  };
}

const suffixOf = (text: string): string => /(?<=\d)[^\d.]\D*$/.exec(text)?.[0] ?? "";

/** A unit or a multiplier that is written once counts for the cell's other numbers too: `$48-60k`, `[2, 3] km`. */
function readWithUnits(text: string, numbers: NumberReader, isOneCell = true): Area {
  const share = text.endsWith("%") ? SHARE.exec(text)?.[1] : undefined;
  const mayHaveSuffix = /[\p{L}°]/u.test(text) && text.search(SUFFIX) >= 0;
  const isMoney = mayHaveSuffix && (/\p{Sc}/u.test(text) || numbers.unit.priced !== undefined);
  const found =
    mayHaveSuffix && [...text.matchAll(SUFFIX)].findLast(([suffix]) => readSuffix(suffix, isMoney));
  if (!found) return parseAreaIn(styleOf(numbers, share), text);
  const { power, measure } = readSuffix(found[0], isMoney) as Suffix;
  const [before, isLast] = [text.slice(0, found.index), text.replace(/[\])}]$/, "").endsWith(found[0])];
  const digits = /[\d.,]*$/.exec(before)?.[0] ?? "";
  // In "500-2k" the first number is whole.
  const mostScaled =
    digits === ""
      ? Infinity
      : /±|\+/.test(before)
        ? 999
        : Number(digits.replace(/,(?=\d{3})/g, "").replace(",", "."));
  const shared = (size: number, own: Suffix): Suffix => ({
    power: own.power || (isOneCell && isLast && size <= mostScaled ? power : 0),
    measure: own.measure ?? measure,
    currency: /\p{Sc}/u.exec(text)?.[0],
  });
  const separated = (digits === "" && isLast ? before : text)
    .replace(SUFFIX, "$&\0")
    .replace(/\0 ?-/, " to ")
    .replaceAll("\0", "");
  return parseAreaIn(styleOf(numbers, share, shared), separated);
}

/** A measured value: a number, or an area if it has an error of its own. */
export function readNumberOrArea(cell: string, numbers: NumberReader): number | Area {
  try {
    return numbers.finite(cell);
  } catch (error) {
    // An interval that can miss is no bound on a measured value.
    if (!AREA_SIGN.test(plainPunctuation(cell)) || levelIn(cell)) throw error;
    const area = readArea(cell, numbers);
    return area.low === area.high ? area.low : area;
  }
}

/** The weights within `margin` of `estimate`: an amount, a percentage, or one for each side, as in +6/-4. */
export function readAround(estimate: string, margin: string, numbers: NumberReader): Area {
  const [, one, other] = (margin.length <= LONGEST_TYPED && SIDES.exec(plainPunctuation(margin))) || [];
  if (other && one[0] !== other[0] && !/e$/i.test(one)) {
    const ends = [suffixOf(one) ? one : one + suffixOf(other), other].map((offset) =>
      readOffset(estimate, offset, numbers),
    );
    return interval(Math.min(...ends), Math.max(...ends));
  }
  const width = plainPunctuation(margin).replace(/^(?:±|\+\/?-) ?/, "");
  if (width === "") throw new CellFault("is empty where a margin such as 5 or 10% is needed");
  numbers.apart().finite(width);
  if (width.endsWith("%") && estimate.endsWith("%")) throw new CellFault(POINTS_OR_SHARE);
  return readWithUnits(`${withoutAccounting(plainPunctuation(estimate))} ± ${width}`, numbers, false);
}

/** The weights within so many percentage `points` of an `estimate` in per cent. */
export function readPointsAround(estimate: string, points: string, numbers: NumberReader): Area {
  const [centre, width] = [estimate, points.replace(/^± ?/, "")].map((text) => {
    numbers.finite(text);
    return numbers.decimal(withoutAccounting(plainPunctuation(text)));
  });
  return parseArea(`${centre} ± ${width}`);
}

/** `estimate` moved by `offset`, such as -20% or +6, in decimal. */
export function readOffset(estimate: string, offset: string, numbers: NumberReader): number {
  const text = withoutAccounting(plainPunctuation(offset));
  const { low, high } = readAround(estimate, text.replace(/^[+-] ?/, ""), numbers);
  return text.startsWith("-") ? low : high;
}

/** `share` is the number of a margin in per cent, which is in no unit. */
function styleOf(
  numbers: NumberReader,
  share?: string,
  shared?: (size: number, own: Suffix) => Suffix,
): NumberStyle {
  const style: NumberStyle = {
    decimal: (text) => (text === share ? numbers.apart().decimal(text) : numbers.decimal(text, shared)),
    // Items are separated by semicolons, or else by commas; bare commas leave the point as the decimal mark.
    list(text, kind) {
      if (text.includes(";") || !text.includes(",")) return { items: text.split(";"), style };
      if (kind === "set" && hasTwoReadings(text, numbers.mark))
        throw new CellFault(
          "its commas could be within numbers or between them; separate the numbers by semicolons",
        );
      if (text.includes(", ") && /\d,\d/.test(text)) return { items: text.split(", "), style };
      return { items: text.split(","), style: styleOf(numbers.withMark(POINT), share, shared) };
    },
  };
  return style;
}

/** {1,2, 3} and {1,000,2,000} have two readings, and so does {1,5,2,5} among decimal commas. */
function hasTwoReadings(set: string, mark: DecimalMark): boolean {
  if (!/\d,\d/.test(set)) return false;
  if (set.includes(", ")) return !mark.allowsCommaDecimals && !/\d,\d{3}\b/.test(set);
  if (/\d,0\d/.test(set)) return true;
  const weights = set
    .replace(/[^\d,e-]/g, "")
    .split(",")
    .map(Number);
  const isOrdered = weights.every((weight, i) => i === 0 || weights[i - 1] < weight);
  return !isOrdered && !set.includes(".") && (THOUSANDS_LIST.test(set) || mark.known === "comma");
}
