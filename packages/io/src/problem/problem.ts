import { type Matroid, MatroidalError, rank } from "@matroidal/core";
import { checkCount, describe, gather, range, select } from "@matroidal/core/toolkit";
import type { Area } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readTable } from "../formats/detect-format.js";
import { ROLES, type Role } from "../notes/settings.js";
import { formatNumber, quoted } from "../notes/text.js";
import { noteCostAsPrice, readCosts, readWeights } from "../rows/estimates.js";
import { readForecast } from "../rows/forecast.js";
import { type Ids, readIdColumn } from "../rows/ids.js";
import { withoutTotals } from "../rows/totals.js";
import { constrain, Fixed, readFixed } from "../rules/fixed-rows.js";
import { chooseKind, KIND_COLUMNS } from "../rules/kind.js";
import { readRule } from "../rules/matroids.js";
import { readLinks } from "../rules/network.js";
import type { MatroidKind, ProblemOptions } from "../rules/options.js";
import { pairReverses } from "../rules/two-way.js";
import type { Column } from "../table/column.js";
import type { Expectation } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { refuseSheet } from "./refuse-sheet.js";
import type { Reading, TableProblem } from "./table-problem.js";

const MOST_TYPED_ROWS = 10_000;

/** The candidates, before any rule. */
interface Candidates {
  readonly table: Table;
  readonly ids: Ids;
  readonly fixed: Uint8Array;
  area(row: number): Area;
  cost(row: number): number;
  readonly likely?: (row: number) => number;
}

/** What a table of estimates must have in its header. A chosen `value` column is for its sheets. */
export function expectationOf({
  columns: { value: _, ...chosen } = {},
  margin,
  coverage,
}: ProblemOptions): Expectation {
  const unknown = Object.keys(chosen).find((role) => !ROLES.includes(role as Role));
  if (unknown !== undefined)
    throw new MatroidalError(
      "invalid-argument",
      `a column's role is one of ${ROLES.join(", ")}, not ${quoted(unknown)}`,
    );
  if (coverage !== undefined && !(typeof coverage === "number" && coverage > 0 && coverage < 1))
    throw new MatroidalError(
      "invalid-argument",
      `coverage must be above 0 and below 1, such as 0.8, not ${describe(coverage)}; ranges that always hold need none`,
    );
  const hasMargin = margin !== undefined;
  const description = hasMargin ? '"estimate"' : '"low" and "high", or "area"';
  return { anyOf: ["low", "high", "area", "estimate"], description, chosen, hasMargin, coverage };
}

/**
 * Reads a table of estimates from CSV, an .xlsx workbook, GraphML, GEXF or a graph in JSON. Rejects with
 * a `FileError` that lists what is wrong.
 */
export async function readProblem(bytes: Uint8Array, options: ProblemOptions = {}): Promise<TableProblem> {
  const file = await readTable(bytes, options, expectationOf(options));
  refuseSheet(file);
  for (const role of Object.keys(file.expected.chosen ?? {})) file.column(role as Role);
  const mark = new DecimalMark(options.decimal, file);
  const numbers = new NumberReader(mark);
  const fixedInFile = readFixed(file, options);
  const whole = withoutTotals(file, mark, (row) => fixedInFile[row] === Fixed.required);
  const isFixed = whole.places ? gather(fixedInFile, whole.places) : fixedInFile;
  const weights = readWeights(whole, numbers, options.margin, isFixed);
  const { coverage, ...forecast } = readForecast(whole, numbers, weights, isFixed);
  const all = {
    ...forecast,
    table: whole,
    fixed: isFixed,
    area: weights.area,
    cost: readCosts(whole, mark, isFixed),
    ids: readIdColumn(whole),
  };
  const kind = chooseKind(whole, options);
  if (options.twoWay) for (const end of ["source", "target"] as const) whole.requiredColumn(end, "--two-way");
  if (options.precision !== undefined && kind !== "linear")
    whole.report.stop("--precision is for a choice of vectors, and this is none");

  const { table, ids, fixed, area, cost, likely } = options.twoWay ? withoutReverses(all) : all;
  const cap = options.choose === undefined ? undefined : checkCount(options.choose, "choose");
  const { rule, wanted, ...extras } = await readRule(kind, table, options, { ids, mark, fixed, area });
  noteCostAsPrice(whole, weights, all.cost);
  const limit = (matroid: typeof rule.matroid): typeof rule.matroid =>
    constrain(matroid, kind, table, fixed, kind === "uniform" ? undefined : cap);
  const matroid = limit(rule.matroid);
  const size =
    wanted === undefined ? undefined : sizeOfChoice(matroid, table, Math.min(wanted, cap ?? wanted));

  const idColumn = table.column("id");
  const carried = table.columns.filter((column) => column !== idColumn);
  const label = idColumn
    ? undefined
    : carried.find((column) => !table.roleOf(column) && column.search((text) => /\p{L}/u.test(text)));
  noteOddities(table, idColumn ?? label);
  const reading: Reading = {
    ...extras,
    name: table.report.name,
    options,
    roles: carried.map((column) => table.roleOf(column)),
    sources: sourcesOf(whole, kind, options, weights.columns, label),
    fixed,
    places: table.places,
    rank: size ?? (fixed.includes(Fixed.required) || cap !== undefined ? undefined : extras.rank),
    ifRounded: extras.ifRounded && { ...extras.ifRounded, matroid: limit(extras.ifRounded.matroid) },
  };
  return {
    ...rule,
    ...ids,
    matroid,
    kind,
    area,
    cost,
    coverage,
    likely,
    maximize: options.maximize,
    headers: carried.map((column) => column.header),
    cellsOf: (row) => carried.map((column) => column.at(row)),
    hasCountedIds: !idColumn,
    labelIndex: label && carried.indexOf(label),
    notation: () => ({ decimal: mark.known, currency: numbers.unit.currency }),
    delimiter: table.format.delimiter === ";" ? ";" : ",",
    notes: table.report.notes,
    findings: table.report.findings,
    reading,
  };
}

/** Each pair of a link and its reverse becomes its first row, which both ids then name. */
function withoutReverses({ table, ids, fixed, area, cost, likely }: Candidates): Candidates {
  const firstOf = pairReverses(readLinks(table), area, table);
  const kept = select(range(firstOf.length), (row) => firstOf[row] === row);
  const merged = new Int32Array(firstOf.length);
  for (let row = 0; row < kept.length; row++) merged[kept[row]] = row;
  const fixedLinks = gather(fixed, kept);
  firstOf.forEach((first, row) => {
    if (fixed[row] && fixed[first] && fixed[row] !== fixed[first])
      table.report.stop(
        `is the reverse of ${table.placeOf(first)}, but one is required and the other forbidden`,
        table.lineOf(row),
      );
    fixedLinks[merged[first]] ||= fixed[row];
  });
  return {
    table: table.only(kept),
    ids: { idOf: (row) => ids.idOf(kept[row]), rowOf: (id) => merged[firstOf[ids.rowOf(id) ?? -1]] },
    fixed: fixedLinks,
    area: (row) => area(kept[row]),
    cost: (row) => cost(kept[row]),
    likely: likely && ((row) => likely(kept[row])),
  };
}

function sourcesOf(
  table: Table,
  kind: MatroidKind,
  options: ProblemOptions,
  weights: readonly Column[],
  label: Column | undefined,
): Reading["sources"] {
  const [id, cost, likely, sd] = (["id", "cost", "likely", "sd"] as const).map((role) => table.column(role));
  const ruleRoles = (KIND_COLUMNS[kind] ?? []).filter(
    (role) => role !== "quota" || options.quota === undefined,
  );
  const matched = [...(options.require ?? []), ...(options.forbid ?? [])].map(([header]) =>
    table.called(header),
  );
  const used = [id, cost, likely, ...weights, ...ruleRoles.map((role) => table.column(role)), ...matched];
  // A rule of the user's own may read any column.
  const unused =
    kind === "custom"
      ? []
      : table.headers.filter(
          (header, i) => header && header !== label?.header && !used.includes(table.columns[i]),
        );
  return {
    weights: weights.map(({ header }) => header),
    cost: cost?.header,
    id: id?.header,
    likely: likely?.header,
    sd: sd?.header,
    unused,
  };
}

/** With a note if it falls short, since the best of the choices that leave a place empty is still "certain". */
function sizeOfChoice(matroid: Matroid<number>, { report, rowCount }: Table, wanted: number): number {
  const size = rank(matroid);
  if (size < wanted && wanted < Infinity && rowCount > 0)
    report.note(`its rows can fill only ${formatNumber(size)} of the ${formatNumber(wanted)} places`);
  return size;
}

function noteOddities({ rowCount, report }: Table, names: Column | undefined): void {
  if (rowCount === 0) report.note("has a header but no rows");
  else if (
    rowCount < MOST_TYPED_ROWS &&
    !names?.at(0).startsWith("#") &&
    names?.search((lines) => /^#\D/m.test(lines))
  )
    report.note("a full row counts as a candidate even if it starts with #; remove it if it is none");
}
