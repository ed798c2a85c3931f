import { doubtRepeatedName } from "../cells/names.js";
import { withEnds } from "../roles/places.js";
import { chooseKind, needsEnds } from "../rules/choose-kind.js";
import { type ReadRule, readRule } from "../rules/matroids.js";
import type { MatroidKind, ProblemOptions } from "../rules/options.js";
import type { Role } from "../settings/settings.js";
import type { Column } from "../table/column.js";
import { type Candidates, matchedColumns, readCandidates, withoutReverses } from "./candidates.js";
import { readHistory } from "./history.js";
import { readOddsSettings, refuseWithoutOdds } from "./odds-settings.js";
import { OpenFile } from "./open-file.js";
import { contentsOf, withContents } from "./peek.js";
import { refuseSheet } from "./refuse-sheet.js";
import type { Provenance, TableProblem } from "./table-problem.js";

const PERSON = /^(?:(?:full )?name|person|worker|employee|staff|candidate|applicant|volunteer)$/i;

/**
 * Reads a table of estimates from CSV, an .xlsx workbook, GraphML, GEXF or JSON. Rejects with a `FileError`
 * that lists what is wrong.
 */
export async function readProblem(
  source: Uint8Array | OpenFile,
  options: ProblemOptions = {},
): Promise<TableProblem> {
  const opened = source instanceof OpenFile ? source : new OpenFile(source);
  const table = await opened.table(options);
  // A table that says nothing of its rule may be a network under other headers.
  const file = needsEnds(table, options) ? withEnds(table, options) : table;
  return withContents(file, async () => {
    refuseSheet(file);
    file.checkChoices();
    const rows = readCandidates(file, options);
    const kind = chooseKind(rows.table, options);
    const candidates = options.twoWay ? withoutReverses(rows) : rows;
    const rule = await readRule(kind, candidates, options);
    const problem = toProblem(candidates, kind, rule, options);
    refuseWithoutOdds(candidates, options);
    const history = options.history && (await readHistory(options.history, candidates, options));
    const reports = history ? [file.report, history.table.report] : [file.report];
    return {
      ...problem,
      ...readOddsSettings(problem, candidates, history, options),
      notes: reports.flatMap(({ notes }) => notes),
      findings: reports.flatMap(({ findings }) => findings),
      contents: contentsOf(file),
    };
  });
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
  if (table.rowCount === 0) table.report.doubt("no-rows", "has a header but no rows");
  const names = label ?? carried.find(({ header }) => PERSON.test(header));
  if (kind === "transversal" && names)
    doubtRepeatedName(table, names, "if it is one, give it one row, with its slots separated by |");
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
    optional: options.optional,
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
      sources: sourcesOf(candidates, kind, extras.ruleRoles, options, label),
      fixed,
      places: table.places,
    },
  };
}

function sourcesOf(
  { table, weights, origin }: Candidates,
  kind: MatroidKind,
  ruleRoles: readonly Role[],
  options: ProblemOptions,
  label: Column | undefined,
): Provenance["sources"] {
  const [id, cost, likely, sd] = (["id", "cost", "likely", "sd"] as const).map((role) => table.column(role));
  const used = [
    id,
    cost,
    likely,
    ...ruleRoles.map((role) => table.column(role)),
    ...matchedColumns(table, options),
  ];
  const others = table.columns.filter((column) => column !== label && !used.includes(column));
  const headers = others
    .map(({ header }) => header)
    .filter((header) => header && header !== origin && !weights.includes(header));
  // A rule of the user's own may read any column.
  const unused = kind === "custom" ? [] : headers;
  return {
    weights,
    origin,
    cost: cost?.header,
    id: id && table.nameOf(id),
    likely: likely?.header,
    sd: sd?.header,
    unused,
  };
}
