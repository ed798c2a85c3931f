// Rows that are no data: a second header row or units below the header, remarks, totals and footnotes.
// Each test is narrow, since a data row with a gap must stay an error.
import { isSheetMark } from "./sheet-mark.js";

const NUMERIC =
  /^[^\p{L}\p{Nd}]*(?:[A-Z]{1,3}(?= ?\p{Sc})|[A-Z]{3}|kr\.?|Fr\.?|[Bb]etween|[Ff]rom|[Uu]p to|[Aa]t (?:least|most)|von|zwischen|entre|de )?[^\p{L}\p{Nd}]*(?:\p{Nd}|∞|[iI]nf(?:inity)?\b)/u;
const IN_THOUSANDS = /^(?:\p{Sc} ?['’]?|['’])000s?$/u;
const UNIT = /^[([].*[)\]]$|[\p{Sc}%/²³°]|^k?(?:EUR|USD|GBP|CHF|JPY)$|^\p{Ll}{1,3}$/u;
const MISSING =
  /^(?:[-–—?.*x]*|#.*|n\.?\/?[ad]\.?|nan|null|none|nil|tb[acd]|unknown|missing|pending|k\.? ?a\.?)$/i;
const UNIT_LABEL =
  /^(?:[-–—]*|[([].*[)\]]|units?:?|einheit(?:en)?|unités?|unidad(?:es)?|text|string|単位|单位)$/i;
const FOOTNOTE_MARKS = [
  /^[*†‡§©※⁰¹²³⁴-⁹]/u,
  /^(?:#|\/\/)/,
  /^(?:[([]?\w\)|\[\d+\]|\d\.) \S/,
  /^\p{L}[\p{L}.]*(?: \p{Ll}{2,}){0,2} ?[:：]/u,
];

const SUM =
  "(?:sub|sous|zwischen|gesamt)?-?(?:tota+l(?:s|e|en|es|t)?|sum(?:s|me|ma|a)?|somm[ae]|soma|ergebnis)|(?:ins)?gesamt|razem|celkem|toplam|yhteensä|összesen|i alt|kokku|spolu|ukupno|σύνολο|jumlah|итого|всего|разом|[計计Σ]";
const CJK_SUM = "[合小総总][計计]|합계";
export const SUM_WORD = new RegExp(`(?<!\\p{L})(?:${SUM})(?!\\p{L})|${CJK_SUM}`, "iu");
const PLAIN_TOTAL = new RegExp(`^(?:grand )?(?:${SUM}|${CJK_SUM}):? ?(?:\\(.*\\))?$`, "iu");
export const MEAN_WORD =
  /^(?:average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|m[eé]dia|promedio|gemiddelde?|keskiarvo|średnia|průměr|среднее|ø|平均|평균)(?!\p{L})/iu;
export const STATISTIC_WORD =
  /^(?:min(?:imum)?|max(?:imum)?|median|count|sd|st(?:an)?d(?:ard|\.)? ?dev\p{L}*)[.:]?$/iu;

/** Whether a label says "Total", and no more that could make it a name. */
export function isPlainTotal(label: string): boolean {
  return PLAIN_TOTAL.test(label);
}

/** Whether a cell is empty, or says that it is, as "n/a" and "TBD" do. A spreadsheet's error does not. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell) && !cell.startsWith("#");
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** Whether a cell starts as a number or an area does, which says nothing of whether it can be read. */
export function looksNumeric(cell: string): boolean {
  return NUMERIC.test(cell.slice(0, 40)) && !IN_THOUSANDS.test(cell);
}

/** What is known from a table's header, to tell its data from the rows around it. */
export interface Frame {
  readonly headers: readonly string[];
  /** The columns that have a role, and those of them that hold weights and costs. */
  readonly used: readonly number[];
  readonly weights: readonly number[];
  readonly costs: readonly number[];
  /** Those that name a row: its id, or its ends. */
  readonly names: readonly number[];
}

export function hasWeight({ weights }: Frame, cells: readonly string[]): boolean {
  return weights.length === 0 || weights.some((index) => looksNumeric(cells[index] ?? ""));
}

/** Whether a row without weights, right below the header, is part of it: a rule, a second line or units. */
export function continuesHeader(frame: Frame, cells: readonly string[]): boolean {
  const { headers, used } = frame;
  if (cells.every((cell) => /^(?::?-{2,}:?|:-:?|-:)?$/.test(cell))) return true;
  if (cells.some(looksNumeric)) return false;
  const addsNothing = (index: number): boolean =>
    !cells[index] || ["", cells[index]].includes(headers[index]);
  const fillsGap = cells.some((cell, index) => cell && (headers[index] === "" || headers[index] === cell));
  return (
    (fillsGap && used.every(addsNothing)) || hasWeightUnit(frame, cells) || hasOnlyCostUnit(frame, cells)
  );
}

const isUnit = (cell = ""): boolean => UNIT.test(cell) && !MISSING.test(cell);
const isBracketed = (cell = ""): boolean => /^[([]/.test(cell);

function hasWeightUnit({ headers, used, weights, names }: Frame, cells: readonly string[]): boolean {
  const unit = cells[weights[0]] ?? "";
  if (unit === "" || unit.length > 24 || weights.some((index) => cells[index] !== unit)) return false;
  // A row of units has no name. In a table whose rows have no names, the word must surely be a unit.
  const isNameless = (index: number): boolean =>
    UNIT_LABEL.test(cells[index] ?? "") || cells[index] === headers[index];
  if (names.length > 0)
    return names.every(isNameless) && (isBracketed(unit) || !isBracketed(cells[names[0]]));
  return weights.includes(0)
    ? isUnit(unit)
    : isNameless(0) &&
        (UNIT.test(unit) || unit === "-" || cells.every((cell, index) => !cell || used.includes(index)));
}

/** Whether a row of units has one for the costs alone, as where the weights are scores. */
function hasOnlyCostUnit({ costs }: Frame, cells: readonly string[]): boolean {
  return (
    costs.some((index) => isUnit(cells[index])) &&
    cells.every((cell, index) => costs.includes(index) || (UNIT_LABEL.test(cell) && !isBracketed(cell)))
  );
}

/** Whether a row without weights is a comment that starts with #. An id such as #7 is none. */
export function isRemark({ headers }: Frame, cells: readonly string[]): boolean {
  return (
    /^#(?!\d)/.test(cells[0]) && (cells.length !== headers.length || /^#+(?:\s|$)|\s\S+\s/.test(cells[0]))
  );
}

/** Whether a row without weights, below the `last` row that has some, is the first of the footnotes. */
export function startsFootnotes(
  { headers, weights }: Frame,
  cells: readonly string[],
  last: readonly string[],
  isSetApart: boolean,
): boolean {
  if (weights.some((index) => cells[index] && MISSING.test(cells[index]) && index > 0)) return false;
  // A sheet's line that has a step is only waiting for its value.
  if (cells[headers.findIndex(isSheetMark)]) return false;
  const column = cells.findIndex((cell) => cell !== "");
  const [text, above = ""] = [cells[column], last[column]];
  if (FOOTNOTE_MARKS.some((mark) => mark.test(text) && !mark.test(above))) return true;

  // Else it must read as a sentence: several words in lower case, which commas may have split over cells.
  const filled = cells.slice(column, cells.findLastIndex((cell) => cell !== "") + 1);
  const words = filled.join(" ").split(/\s+/);
  const plainWords =
    words.filter((word) => /^[\p{Ll}\p{Lo}]/u.test(word)).length + Number(/\p{Lo}{8}/u.test(text)) * 4;
  const extraWords = Math.max(words.length, plainWords) - above.split(/\s+/).length;
  return (
    !filled.includes("") && (isSetApart ? extraWords > 0 && plainWords > 0 : extraWords > 2 && plainWords > 2)
  );
}
