// Rows that are no data: a second header row or units below the header, remarks, and footnotes.
// Each test is narrow, since a data row with a gap must stay an error.

const NUMERIC =
  /^[^\p{L}\p{Nd}]*(?:[A-Z]{1,3}(?= ?\p{Sc})|[A-Z]{3}|kr\.?|Fr\.?)?[^\p{L}\p{Nd}]*(?:\p{Nd}|∞|[iI]nf(?:inity)?\b)/u;
const MISSING =
  /^(?:[-–—?.*x]*|#.*|n\.?\/?[ad]\.?|nan|null|none|nil|tb[acd]|unknown|missing|pending|k\.? ?a\.?)$/i;
const UNIT_LABEL =
  /^(?:[-–—]*|[([].*[)\]]|units?:?|einheit(?:en)?|unités?|unidad(?:es)?|text|string|単位|单位)$/i;
const FOOTNOTE_MARKS = [
  /^[*†‡§©※⁰¹²³⁴-⁹]/u,
  /^(?:#|\/\/)/,
  /^(?:[([]?\w\)|\[\d+\]|\d\.) \S/,
  /^\p{L}[\p{L}.]*(?: \p{L}+){0,2} ?[:：]/u,
];

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** Whether a cell starts as a number or an area does, which says nothing of whether it can be read. */
export function looksNumeric(cell: string): boolean {
  return NUMERIC.test(cell.slice(0, 40));
}

/** What the rows around a table are told from. */
export interface Frame {
  readonly headers: readonly string[];
  /** The columns that have a role, and those of them that hold weights. */
  readonly used: readonly number[];
  readonly weights: readonly number[];
}

export function hasWeight({ weights }: Frame, cells: readonly string[]): boolean {
  return weights.length === 0 || weights.some((index) => looksNumeric(cells[index] ?? ""));
}

/** For a row without weights, right below the header. */
export function continuesHeader({ headers, used, weights }: Frame, cells: readonly string[]): boolean {
  if (cells.every((cell) => /^(?::?-{3,}:?)?$/.test(cell))) return true;
  const addsNothing = (index: number): boolean => !cells[index] || cells[index] === headers[index];
  const fillsGap = cells.some((cell, index) => cell && (headers[index] === "" || headers[index] === cell));
  if (fillsGap && used.every(addsNothing) && !cells.some(looksNumeric)) return true;

  const unit = cells[weights[0]] ?? "";
  const others = cells.filter((cell, index) => (index === 0 || used.includes(index)) && cell !== unit);
  const isNameless = used.some((index) => !cells[index]) && cells[0] === "" && unit !== "";
  const isUnit =
    (isNameless || !MISSING.test(unit)) &&
    unit.length <= 24 &&
    weights.every((index) => cells[index] === unit);
  const isUnnamed = weights.includes(0) || UNIT_LABEL.test(cells[0]) || cells[0] === headers[0];
  return isUnit && isUnnamed && !others.some(looksNumeric);
}

/** For a row without weights. An id such as #7 is no remark. */
export function isRemark({ headers }: Frame, cells: readonly string[]): boolean {
  return (
    /^#(?!\d)/.test(cells[0]) && (cells.length !== headers.length || /^#+(?:\s|$)|\s\S+\s/.test(cells[0]))
  );
}

/** For a row without weights, below the `last` row that has some. */
export function startsFootnotes(
  { headers }: Frame,
  cells: readonly string[],
  last: readonly string[],
  isSetApart: boolean,
): boolean {
  const column = cells.findIndex((cell) => cell !== "");
  const [text, above = ""] = [cells[column], last[column]];
  if (FOOTNOTE_MARKS.some((mark) => mark.test(text) && !mark.test(above))) return true;

  const words = (cell: string): number => cell.split(/\s+/).length;
  const filled = cells.filter((cell) => cell !== "");
  const prose = filled.join(" ");
  const isRagged = cells.length !== headers.length;
  if (isSetApart)
    return filled.length === 1 || isRagged ? words(prose) > words(above) : words(text) > words(above) + 2;
  return words(prose) > words(above) + (isRagged ? 1 : 3) && (filled.length === 1 || /[.。]$/.test(prose));
}
