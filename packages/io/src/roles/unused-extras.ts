// A fee or a column of names that a reading leaves unused.
import { doubtRepeatedName } from "../cells/names.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import { namesMeasuring } from "../table/headers.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { unitInHeader } from "../table/unit-names.js";
import { extrasAmong } from "./extras.js";
import { isEnd, isFee, isSpread, isWeight } from "./kinds.js";
import { type Profile, shareOfRows } from "./profile.js";
import { endsOf, MOST_OFFERS } from "./rivals.js";
import type { Weighing } from "./weighings.js";

const MOST_ROWS_FOR_NAMES = 2000;

const isMoney = ({ header, cells }: Profile): boolean =>
  (unitInHeader(header)?.kind ?? "measure") !== "measure" || cells.some((cell) => /\p{Sc}/u.test(cell));

/** A fee is a column that is named so, or an amount of money that is small beside weights of money. */
export function doubtUnusedFee(table: Table, unused: readonly Profile[], weighing: Weighing): void {
  if (table.has("cost") || table.expected.chosen?.cost !== undefined) return;
  const isSmall = ({ values }: Profile): boolean =>
    Object.values(weighing.roles).some(isMoney) &&
    shareOfRows([...endsOf(weighing), values], (low, high, value) => 4 * value < low + high) === 1;
  const tests = [
    isFee,
    ({ header }: Profile) => /cost|fee/i.test(header),
    (one: Profile) =>
      isMoney(one) &&
      !isEnd(one, []) &&
      !isSpread(one, []) &&
      (namesMeasuring(one.header) || (!isWeight(one) && isSmall(one))),
  ];
  const numeric = unused.filter(({ values }) => !values.every(Number.isNaN));
  const fees = (tests.map((test) => numeric.filter(test)).find(({ length }) => length > 0) ?? []).slice(
    0,
    MOST_OFFERS,
  );
  if (fees.length > 0)
    table.report.doubt("unused-cost", "every measurement costs 1", {
      column: fees[0].header,
      remedies: fees.map(({ header }) => ({
        action: `take ${quoted(header)} as the cost of measuring`,
        when: `if ${quoted(header)} is the cost of measuring`,
        settings: { columns: { cost: header } },
      })),
    });
}

/** For a table whose ids are counted: a column that could name its rows, or that would if its names did not repeat. */
export function pointOutNames(table: Table, unused: readonly Profile[], hasPlaces: boolean): void {
  if (table.has("id") || table.expected.chosen?.id !== undefined) return;
  // Behind the weights, a column of words that all differ is mostly one of remarks.
  const firstWeight = Math.min(
    ...table.having(...WEIGHT_ROLES).map((column) => table.columns.indexOf(column)),
  );
  const { id } = extrasAmong(
    table,
    unused.filter(({ index, words }) => index < firstWeight || /\bname\b/.test(words)),
    true,
  );
  if (id)
    table.report.remark("unused-names", "the ids are row numbers", {
      column: id,
      remedies: [{ action: `name the rows by ${quoted(id)}`, settings: { columns: { id } } }],
    });
  else if (!hasPlaces && table.having("source", "slots", "vector").length === 0)
    doubtRepeatedNames(table, unused);
}

/** Words that repeat are mostly a category. They are names if few repeat, or if each comes once for each of some cases. */
function doubtRepeatedNames(table: Table, unused: readonly Profile[]): void {
  if (!unused.some(({ holds }) => holds === "text")) return;
  const count = (cells: readonly string[]): number => new Set(cells).size;
  // A table that is sorted by its cases repeats no name in its first rows.
  const sample = table.firstRows(MOST_ROWS_FOR_NAMES);
  const columns = unused.map((one) => ({ ...one, cells: sample.map((row) => one.column.at(row)) }));
  const texts = columns.filter(({ holds, cells }) => holds === "text" && !cells.includes(""));
  const [names] = texts;
  if (!names || texts.some(({ cells }) => count(cells) === cells.length)) return;
  const rows = names.cells.length;
  const cases = columns.find(
    ({ cells }) =>
      2 * count(cells) <= rows && count(cells.map((cell, row) => `${cell}\n${names.cells[row]}`)) === rows,
  );
  if (!cases && 3 * count(names.cells) <= 2 * rows) return;
  const values = [...new Set(cases?.cells)];
  const remedies = (values.length > MOST_OFFERS || !cases ? [] : values).map(
    (kept): PhrasedRemedy => ({
      action: `keep only the rows with ${quoted(kept)}`,
      when: `to keep only ${quoted(kept)}`,
      settings: {
        forbid: values.flatMap((value) => (value === kept ? [] : [[cases?.header ?? "", value] as const])),
      },
    }),
  );
  const advice = cases ? `they differ under ${quoted(cases.header)}` : "if they are one, remove a row";
  doubtRepeatedName(table, names.column, advice, remedies);
}
