import { type Area, fitOf } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readNumberOrArea } from "../cells/typed-area.js";
import { Unit } from "../cells/unit.js";
import { type ReadOptions, readTable } from "../formats/detect-format.js";
import type { Note } from "../notes/findings.js";
import { formatNumber, quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { usedTwice } from "../rows/ids.js";
import { withoutStrayRows } from "../rows/stray-rows.js";
import { SETTINGS } from "../settings/declarations.js";
import { flagName, flagsOf } from "../settings/flags.js";
import { soundsLikeIds } from "../table/headers.js";
import type { Expectation } from "../table/roles.js";
import { madeFor } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { noteOtherRanges } from "./carried-ranges.js";
import { findRow, matchRows } from "./match-rows.js";
import { combined, type MeasuredOptions } from "./measured.js";
import { joined, listOf, type Reading, type Readings, readAccuracy } from "./readings.js";

/** What a measurement sheet holds. */
export interface Measurements {
  /** By row of the problem, for the solver's `reveal`. Rows with an empty value are left out. */
  readonly measured: Map<number, number | Area>;
  /** Those of `measured` that are plain numbers. */
  readonly values: Map<number, number>;
  /** What was assumed while reading. Safe to print. */
  readonly notes: readonly string[];
}

/** All that a measurement sheet holds. */
export interface Sheet extends Measurements {
  /** The values as they were written, for a `Study` and for the next sheet. */
  readonly readings: Readings;
  /** `notes` as data. */
  readonly findings: readonly Note[];
}

/** A sheet may also head its ids as its table does. */
export function sheetExpectation(
  problem: TableProblem,
  roles: Expectation["anyOf"] = ["id", "value"],
): Expectation {
  const { reading } = problem;
  // A destructured parameter would put the internal `reading` into the published types.
  const named = (header: string | undefined): string[] => (header ? [header] : []);
  const value = [...named(reading?.options.columns?.value), "claim", "claimed", "claimed value"];
  return {
    anyOf: roles,
    description: roles.map(quoted).join(" and "),
    fallbacks: { id: named(reading?.sources.id), value },
  };
}

/**
 * Reads a filled or partly filled sheet, adding to the `earlier` values. A row may come again if its values
 * have errors. Rejects with a `FileError` on an unknown id, a value outside its area, or a contradiction.
 */
export async function readMeasurements(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions & MeasuredOptions & { readonly earlier?: Readings } = {},
): Promise<Sheet> {
  const { earlier = new Map(), acceptOutside } = options;
  const accuracy = readAccuracy(problem, options.accuracy);
  const file = await readTable(bytes, options, sheetExpectation(problem));
  const { decimal, ...units } = problem.notation();
  const mark = new DecimalMark(options.decimal, file, decimal);
  const table = withoutStrayTotals(file, problem, mark);
  const column = table.requiredColumn("value", "a measurement sheet");
  noteOtherQuestion(table, problem, options);
  const numbers = new NumberReader(mark, new Unit(undefined, units));

  const measured = new Map<number, Reading>();
  for (const [row, values] of earlier)
    measured.set(row, combined(problem, row, listOf(values), accuracy, true));
  const readings = new Map(earlier);
  const here = new Map<number, { line: number; value: Reading }[]>();
  const beyond: number[] = [];
  const rows = matchRows(table, problem);
  rows.forEach((row, line) => {
    if (row < 0 || column.at(line) === "") return;
    table.read(column, line, (text) => {
      const value = readNumberOrArea(text, numbers);
      const before = here.get(row) ?? [];
      const exact = before.find((other) => typeof other.value === "number");
      if (exact && typeof value === "number" && !accuracy) return refuseRepeat(table, line, exact.line);
      here.set(row, [...before, { line, value }]);
      const all = joined(listOf(earlier.get(row)), [...before.map((other) => other.value), value]);
      measured.set(row, combined(problem, row, all, accuracy, acceptOutside, before[0] ? "line" : "sheet"));
      readings.set(row, all.length === 1 ? all[0] : all);
      if (problem.coverage === undefined && fitOf(problem.area(row), value) !== "within") beyond.push(line);
    });
  });
  table.report.throwIfFaulty();
  noteOtherRanges(table, rows, problem, mark);
  noteBeyond(table, beyond, acceptOutside);
  const values = new Map<number, number>();
  for (const [row, value] of measured) if (typeof value === "number") values.set(row, value);
  return { measured, values, readings, notes: table.report.notes, findings: table.report.findings };
}

/** Reads the rows that a file's `id` column names. */
export async function readIds(
  bytes: Uint8Array,
  problem: TableProblem,
  options: ReadOptions = {},
): Promise<{
  readonly rows: number[];
  readonly notes: readonly string[];
  readonly findings: readonly Note[];
}> {
  const file = await readTable(bytes, options, sheetExpectation(problem, ["id"]));
  const table = withoutStrayTotals(file, problem, new DecimalMark(options.decimal, file));
  noteOtherQuestion(table, problem, problem.reading?.options);
  const rows = [...new Set(matchRows(table, problem))];
  table.report.throwIfFaulty();
  return { rows, notes: table.report.notes, findings: table.report.findings };
}

function refuseRepeat(table: Table, line: number, first: number): void {
  const ids = table.requiredColumn("id", "this file");
  table.reject(ids, line, "repeated-id", usedTwice(table, ids.at(line), first), [
    { action: "give the values an error", when: "for repeated readings", asks: "accuracy" },
  ]);
}

function noteBeyond(table: Table, [line, ...rest]: readonly number[], acceptOutside = false): void {
  if (line === undefined) return;
  const column = table.requiredColumn("value", "a measurement sheet");
  const first = `${quoted(column.at(line))} on ${table.placeOf(line)}${rest.length > 0 ? ` and ${formatNumber(rest.length)} more` : ""}`;
  const place = { line: table.lineOf(line), column: column.header };
  if (acceptOutside) {
    const trust = "The answer still trusts the ranges of all that is not measured";
    table.report.doubt("beyond-area", `accepted what is outside its range: ${first}. ${trust}`, place);
  } else {
    const remedies = [{ action: "take all of it", settings: { acceptOutside: true } }];
    table.report.doubt("beyond-area", `only the part within its range counts of ${first}`, {
      ...place,
      remedies,
    });
  }
}

function withoutStrayTotals(table: Table, problem: TableProblem, mark: DecimalMark): Table {
  const ids = table.requiredColumn("id", "this file");
  return withoutStrayRows(table, mark, (line) => findRow(problem, ids.at(line)) !== undefined);
}

function changesQuestion(flag: string): boolean {
  const { topic } =
    Object.values(SETTINGS).find((setting) => flagName(setting) === flag.split(/[ =]/)[0]) ?? {};
  return topic !== "file" && topic !== "values";
}

function noteOtherQuestion(
  { headers, report }: Table,
  { reading, hasCountedIds }: TableProblem,
  { accuracy }: MeasuredOptions = {},
): void {
  const then = madeFor(headers)?.flags;
  const id = hasCountedIds && !then && reading?.sources.unused.find(soundsLikeIds);
  if (id) {
    report.doubt(
      "counted-ids",
      `its ids are taken as the table's row numbers, and not as its ${quoted(id)}`,
      {
        remedies: [{ action: `go by ${quoted(id)}`, settings: { columns: { id } } }],
      },
    );
  }
  if (!then || !reading) return;
  const now = flagsOf(reading.options);
  // Releases differ in what they put in quotes.
  const bare = (flag: string): string => flag.replace(/["']/g, "");
  const onlyIn = (flags: string[], others: string[]): string =>
    flags.filter((flag) => changesQuestion(flag) && !others.map(bare).includes(bare(flag))).join(" ");
  const [dropped, added] = [onlyIn(then, now), onlyIn(now, then)];
  const changes = [dropped && `with ${dropped}`, added && `without ${added}`].filter(Boolean);
  if (changes.length > 0)
    report.doubt(
      "other-question",
      `was made ${changes.join(" and ")}. Its values count, but this is another question`,
    );
  const rough = accuracy === undefined && then.find((flag) => flag.startsWith("--accuracy "));
  if (rough) {
    report.doubt("accuracy-dropped", `was made with ${rough}, but its values are now taken as exact`, {
      remedies: [{ action: "give them their error", asks: "accuracy" }],
    });
  }
}
