// Weights that can be read, but that whoever wrote them may have meant another way.
import { where } from "@matroidal/core/toolkit";
import type { PhrasedRemedy } from "../notes/findings.js";
import { formatNumber, listed, quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import type { Column } from "../table/column.js";
import { saysItCanMiss } from "../table/forecast-headers.js";
import { namesFee, plainName } from "../table/headers.js";
import { looksNumeric } from "../table/non-data.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";
import type { Weights } from "./weights.js";

const MISSING_CODE = /^-9{2,}(?:\.9+)?$|^9{3,}(?:\.9+)?$|^-?9{2,}8$|^-3276[78]$|^-(\d)\1{5,}$|^-1$/;
// A code is at least this many times as large as every other number.
const FAR = 4;
const MOST_CODES = 8;

/** An extreme such as -9999 that stands far from all other numbers. Each list has a number for each row. */
export function doubtMissingCode(table: Table, lists: readonly Float64Array[], fixed: Uint8Array): void {
  const codes: number[] = [];
  let [least, most] = [Infinity, -Infinity];
  // A table may have several codes, so they are set aside from the outside in.
  for (let before = -1; before < codes.length && codes.length < MOST_CODES; ) {
    before = codes.length;
    [least, most] = extremesOf(new Set(lists), fixed, codes);
    codes.push(...[...new Set([least, most])].filter((value) => MISSING_CODE.test(String(value))));
  }
  for (const code of codes) {
    if (least > most || (Math.abs(code) < FAR * Math.max(-least, most) && (code > 0 || least < 0))) continue;
    // As one end of a range, -1 is a number like any other.
    const row = fixed.findIndex(
      (state, at) => !state && lists[code === -1 ? "every" : "some"]((list) => list[at] === code),
    );
    if (row < 0 || (code === -1 && (lists.length === 1 || least < FAR))) continue;
    const text = `${code} on ${table.placeOf(row)} counts as a number, but looks like a code for a missing one`;
    table.doubt(row, "missing-code", `${text}; if it is, write what it could be, or remove the row`);
  }
}

/** The least and the greatest finite number of the rows that are not fixed, apart from `codes`. */
function extremesOf(
  lists: Iterable<Float64Array>,
  fixed: Uint8Array,
  codes: readonly number[],
): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (const list of lists)
    for (let row = 0; row < list.length; row++) {
      const value = list[row];
      if (value >= least && value <= most) continue;
      if (fixed[row] || !Number.isFinite(value) || codes.includes(value)) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  return [least, most];
}

/** Programs give the mean of a single reading an error of 0, which would make the least known row certain. */
export function doubtErrorOfZero(
  table: Table,
  { columns, lows, highs, estimates, isUnread }: Weights,
  fixed: Uint8Array,
): void {
  // Percentiles that are equal are how a planner writes a known amount.
  if (columns.length < 2 || !(estimates || columns.some(({ header }) => saysItCanMiss(header)))) return;
  const zeros = where(table.rowCount, (row) => lows[row] === highs[row] && !fixed[row] && !isUnread(row));
  if (zeros.length === 0 || table.rowCount - zeros.length < 2) return;
  const [row] = zeros;
  const name = table.column("id")?.at(row) ?? table.columns.map((column) => column.at(row)).join(" ");
  const more =
    zeros.length > 1 ? `, as ${zeros.length > 2 ? "do" : "does"} ${formatNumber(zeros.length - 1)} more` : "";
  const found = `${quoted(name)} on ${table.placeOf(row)} has an error of 0${more}, and so counts as exactly known`;
  table.doubt(
    row,
    "zero-error",
    `${found}; if it rests on a single reading, give it an error like the largest of the others`,
    columns[1],
  );
}

/** In "$40-55,000" the thousands are meant for both ends. */
export function doubtThousandsOnce(table: Table, column: Column, { lows, highs }: Weights): void {
  const isShort = (low: number, high: number): boolean =>
    low >= 1 && low < 1000 && high >= 1000 * low && high < 4000 * low;
  const row = lows.findIndex((low, at) => isShort(low, highs[at]) && /00\D*$|\p{L}$/u.test(column.at(at)));
  if (row < 0) return;
  const found = `read ${quoted(column.at(row))} on ${table.placeOf(row)} as ${formatNumber(lows[row])} to ${formatNumber(highs[row])}`;
  table.doubt(row, "thousands-once", `${found}; if both ends are in thousands, write both in full`, column);
}

/** An "area" of single numbers leaves nothing to measure, and is more likely a size. */
export function doubtAreaAsSize(
  table: Table,
  column: Column,
  { lows, highs }: Weights,
  offers: () => PhrasedRemedy[],
): void {
  if (table.rowCount === 0 || table.expected.chosen?.area || lows.some((low, row) => low < highs[row]))
    return;
  const others = table.columns.filter((other) => !table.roleOf(other) && looksNumeric(other.at(0)));
  const remedies = others.length > 0 ? offers() : [];
  const prices = others.filter(
    ({ header }) => /price|cost|bid|rent|estimate|\p{Sc}/iu.test(header) && !namesFee(header),
  );
  if (remedies.length + prices.length === 0) return;
  const headers = (remedies.length > 0 ? others : prices).map(({ header }) => header);
  table.report.doubt(
    "area-like-size",
    `${quoted(column.header)} is read as the weights, but has single numbers like a size, and ${listed(headers, 4)} went unused`,
    { column: column.header, remedies: remedies.length > 0 ? remedies : [ANOTHER_COLUMN] },
  );
}

/** A column called just "cost" that lies within the ranges is more likely the expected price. */
export function doubtCostAsPrice(
  table: Table,
  { lows, highs, columns }: Weights,
  cost: (row: number) => number,
): void {
  const column = table.column("cost");
  if (!column || table.expected.chosen?.cost || !/^costs?$/.test(plainName(column.header))) return;
  const sample = table.firstRows();
  const within = sample.filter((row) => lows[row] <= cost(row) && cost(row) <= highs[row]);
  const [first, last, place] = [columns[0], columns[columns.length - 1], column].map((one) =>
    table.columns.indexOf(one),
  );
  if (within.length > (first < place && place < last ? 0.4 : 0.8) * sample.length && within.length > 1)
    table.report.doubt(
      "cost-like-price",
      `${quoted(column.header)} is read as the cost of measuring, but lies within the ranges like a price`,
      {
        column: column.header,
        remedies: [
          { action: "let every measurement cost 1", settings: { columns: { cost: "" } } },
          ANOTHER_COLUMN,
        ],
        advice: `if it is one, give ${flag("columns", "cost=")} for no such column, or name the right one`,
      },
    );
}
