import type { Area } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readNumberOrArea } from "../cells/typed-area.js";
import { type ReadOptions, readTable } from "../formats/detect-format.js";
import { flagsOf, RULE_FLAG } from "../notes/flags.js";
import { formatNumber, quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { withoutTotals } from "../rows/totals.js";
import type { Expectation } from "../table/roles.js";
import { madeFor } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { noteOtherRanges } from "./carried-ranges.js";
import { findRow, matchRows } from "./match-rows.js";
import { isWithin, type Measured, type MeasuredOptions, reconcile, refuseOutside } from "./measured.js";

/** What a measurement sheet holds. */
export interface Measurements {
  /** By row of the problem, for the solver's `reveal`. Rows with an empty value are left out. */
  readonly measured: Map<number, number | Area>;
  /** Those of `measured` that are plain numbers. */
  readonly values: Map<number, number>;
  /** What was assumed while reading. Safe to print. */
  readonly notes: readonly string[];
}

/** A sheet may also head its ids as its table does. */
export function sheetExpectation(
  { reading }: TableProblem,
  roles: Expectation["anyOf"] = ["id", "value"],
): Expectation {
  const named = (header: string | undefined): string[] => (header ? [header] : []);
  const value = [...named(reading?.options.columns?.value), "claim", "claimed", "claimed value"];
  return {
    anyOf: roles,
    description: roles.map(quoted).join(" and "),
    fallbacks: { id: named(reading?.sources.id), value },
  };
}

/**
 * Reads a filled or partly filled sheet, adding to the `earlier` values. Rejects with a `FileError` on an
 * unknown or repeated id, a value outside its area, or one that contradicts an earlier value.
 */
export async function readMeasurements(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions & MeasuredOptions & { readonly earlier?: Measured } = {},
): Promise<Measurements> {
  const file = await readTable(bytes, options, sheetExpectation(problem));
  const { decimal, currency } = problem.notation();
  const mark = new DecimalMark(options.decimal, file, decimal);
  const table = withoutStrayTotals(file, problem, mark);
  const column = table.requiredColumn("value", "a measurement sheet");
  noteOtherQuestion(table, problem);
  const numbers = new NumberReader(mark, { currency });
  const measured = new Map(options.earlier);
  const beyond: number[] = [];
  const rows = matchRows(table, problem);
  rows.forEach((row, line) => {
    if (row < 0 || column.at(line) === "") return;
    table.read(column, line, (text) => {
      const value = readNumberOrArea(text, numbers);
      if (!options.acceptOutside) refuseOutside(problem, row, value);
      if (!isWithin(problem.area(row), value)) beyond.push(line);
      measured.set(row, reconcile(problem, row, measured.get(row), value));
    });
  });
  table.report.throwIfFaulty();
  noteOtherRanges(table, rows, problem, mark);
  if (beyond.length > 0) {
    const first = `${quoted(column.at(beyond[0]))} on ${table.placeOf(beyond[0])}${beyond.length > 1 ? ` and ${formatNumber(beyond.length - 1)} more` : ""}`;
    table.report.note(
      options.acceptOutside
        ? `accepted what is outside its range: ${first}. The answer still trusts the ranges of all that is not measured`
        : `only the part within its range counts of ${first}; --accept-outside takes all of it`,
    );
  }
  const values = new Map<number, number>();
  for (const [row, value] of measured) if (typeof value === "number") values.set(row, value);
  return { measured, values, notes: table.report.notes };
}

/** Reads the rows that a file's `id` column names. */
export async function readIds(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions = {},
): Promise<{ readonly rows: number[]; readonly notes: readonly string[] }> {
  const file = await readTable(bytes, options, sheetExpectation(problem, ["id"]));
  const table = withoutStrayTotals(file, problem, new DecimalMark(options.decimal, file));
  noteOtherQuestion(table, problem);
  const rows = Array.from(matchRows(table, problem));
  table.report.throwIfFaulty();
  return { rows, notes: table.report.notes };
}

function withoutStrayTotals(table: Table, problem: TableProblem, mark: DecimalMark): Table {
  const ids = table.requiredColumn("id", "this file");
  return withoutTotals(table, mark, (line) => findRow(problem, ids.at(line)) !== undefined);
}

function noteOtherQuestion({ headers, report }: Table, { reading }: TableProblem): void {
  const then = madeFor(headers)?.flags;
  if (!then || !reading) return;
  const now = flagsOf(reading.options);
  const onlyIn = (flags: string[], others: string[]): string =>
    flags.filter((flag) => RULE_FLAG.test(flag) && !others.includes(flag)).join(" ");
  const [dropped, added] = [onlyIn(then, now), onlyIn(now, then)];
  const changes = [dropped && `with ${dropped}`, added && `without ${added}`].filter(Boolean);
  if (changes.length > 0)
    report.note(`was made ${changes.join(" and ")}. Its values count, but this is another question`);
}
