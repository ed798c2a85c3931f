import { type Matroid, rank } from "@matroidal/core";
import { checkCount } from "@matroidal/core/toolkit";
import { FileError } from "../notes/faults.js";
import type { Contents } from "../notes/findings.js";
import type { Role } from "../notes/settings.js";
import { formatNumber } from "../notes/text.js";
import { constrain, Fixed } from "../rules/fixed-rows.js";
import { chooseKind, KIND_COLUMNS } from "../rules/kind.js";
import { type ReadRule, readRule } from "../rules/matroids.js";
import type { MatroidKind, ProblemOptions } from "../rules/options.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import { type Candidates, readCandidates, withoutReverses } from "./candidates.js";
import { OpenFile } from "./open-file.js";
import { contentsOf } from "./peek.js";
import { refuseSheet } from "./refuse-sheet.js";
import type { Reading, TableProblem } from "./table-problem.js";

const MOST_TYPED_ROWS = 10_000;

/**
 * Reads a table of estimates from CSV, an .xlsx workbook, GraphML, GEXF or JSON. Rejects with a `FileError`
 * that lists what is wrong.
 */
export async function readProblem(
  source: Uint8Array | OpenFile,
  options: ProblemOptions = {},
): Promise<TableProblem> {
  const opened = source instanceof OpenFile ? source : new OpenFile(source);
  let contents: Contents | undefined;
  try {
    const file = await opened.table(options);
    contents = contentsOf(file);
    refuseSheet(file);
    for (const role of Object.keys(file.expected.chosen ?? {})) file.column(role as Role);
    const rows = readCandidates(file, options);
    const kind = chooseKind(rows.table, options);
    const candidates = options.twoWay ? withoutReverses(rows) : rows;
    const rule = withLimits(
      await readRule(kind, candidates.table, options, candidates),
      kind,
      candidates,
      options,
    );
    return { ...toProblem(candidates, kind, rule, options), contents };
  } catch (error) {
    if (error instanceof FileError) error.contents ??= contents;
    throw error;
  }
}

/** The rule with its required and forbidden rows, and its cap on the total. */
function withLimits(
  { rule, wanted, ifRounded, ...rest }: ReadRule,
  kind: MatroidKind,
  { table, fixed }: Candidates,
  { choose }: ProblemOptions,
): ReadRule {
  const cap = choose === undefined ? undefined : checkCount(choose, "choose");
  const limit = (matroid: Matroid<number>): Matroid<number> =>
    constrain(matroid, kind, table, fixed, kind === "uniform" ? undefined : cap);
  const matroid = limit(rule.matroid);
  const isSameRank = !fixed.includes(Fixed.required) && cap === undefined;
  return {
    ...rest,
    rule: { ...rule, matroid },
    rank:
      wanted === undefined
        ? isSameRank
          ? rest.rank
          : undefined
        : sizeOfChoice(matroid, table, Math.min(wanted, cap ?? wanted)),
    ifRounded: ifRounded && { ...ifRounded, matroid: limit(ifRounded.matroid) },
  };
}

/** With a note if it falls short, since the best of the choices that leave a place empty is still "certain". */
function sizeOfChoice(matroid: Matroid<number>, { report, rowCount }: Table, wanted: number): number {
  const size = rank(matroid);
  if (size < wanted && wanted < Infinity && rowCount > 0)
    report.doubt(
      "places-unfilled",
      `its rows can fill only ${formatNumber(size)} of the ${formatNumber(wanted)} places`,
    );
  return size;
}

function toProblem(
  candidates: Candidates,
  kind: MatroidKind,
  { rule, ...extras }: ReadRule,
  options: ProblemOptions,
): TableProblem {
  const { table, ids, fixed, area, cost, coverage, likely, notation } = candidates;
  const idColumn = table.column("id");
  const carried = table.columns.filter((column) => column !== idColumn);
  const label = idColumn
    ? undefined
    : carried.find((column) => !table.roleOf(column) && column.search((text) => /\p{L}/u.test(text)));
  noteOddities(table, idColumn ?? label);
  return {
    ...rule,
    ...ids,
    kind,
    area,
    cost,
    coverage,
    likely,
    notation,
    maximize: options.maximize,
    headers: carried.map((column) => column.header),
    cellsOf: (row) => carried.map((column) => column.at(row)),
    hasCountedIds: !idColumn,
    labelIndex: label && carried.indexOf(label),
    delimiter: table.format.delimiter === ";" ? ";" : ",",
    notes: table.report.notes,
    findings: table.report.findings,
    reading: {
      ...extras,
      name: table.report.name,
      options,
      roles: carried.map((column) => table.roleOf(column)),
      sources: sourcesOf(candidates, kind, options, label),
      fixed,
      places: table.places,
    },
  };
}

function sourcesOf(
  { table, weights }: Candidates,
  kind: MatroidKind,
  options: ProblemOptions,
  label: Column | undefined,
): Reading["sources"] {
  const [id, cost, likely, sd] = (["id", "cost", "likely", "sd"] as const).map((role) => table.column(role));
  const ruleRoles = (KIND_COLUMNS[kind] ?? []).filter(
    (role) => role !== "quota" || options.quota === undefined,
  );
  const matched = [...(options.require ?? []), ...(options.forbid ?? [])].map(([header]) =>
    table.called(header),
  );
  const used = [id, cost, likely, ...ruleRoles.map((role) => table.column(role)), ...matched];
  // A rule of the user's own may read any column.
  const unused =
    kind === "custom"
      ? []
      : table.headers.filter(
          (header, i) =>
            header &&
            header !== label?.header &&
            !weights.includes(header) &&
            !used.includes(table.columns[i]),
        );
  return {
    weights,
    cost: cost?.header,
    id: id?.header,
    likely: likely?.header,
    sd: sd?.header,
    unused,
  };
}

function noteOddities({ rowCount, report }: Table, names: Column | undefined): void {
  if (rowCount === 0) report.doubt("no-rows", "has a header but no rows");
  else if (
    rowCount < MOST_TYPED_ROWS &&
    !names?.at(0).startsWith("#") &&
    names?.search((lines) => /^#\D/m.test(lines))
  )
    report.doubt(
      "commented-row",
      "a full row counts as a candidate even if it starts with #; remove it if it is none",
    );
}
