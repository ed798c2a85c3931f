import { parseFile } from "../formats/detect-format.js";
import { FileError, Report, unlessFaulty } from "../notes/faults.js";
import { findWeights, lacksWeights, withExtras } from "../roles/find-weights.js";
import { refuseMarginOnRanges } from "../roles/no-weights.js";
import type { ProblemOptions } from "../rules/options.js";
import { type Expectation, withFound } from "../table/roles.js";
import type { Table, Tabulate } from "../table/table.js";
import { expectationOf } from "./expectation.js";
import { contentsOf, lenientTable, withContents } from "./peek.js";
import { refuseSheet } from "./refuse-sheet.js";

/** The faults that arise before there is a table, and that a choice of worksheet or columns can mend. */
const CHOICE_FAULTS: readonly (string | undefined)[] = ["no-header", "no-worksheet", "several-worksheets"];

/** A file that is read again and again with other options. It is parsed anew only if those change its table. */
export class OpenFile {
  /** The file's contents, which the caller must not change. */
  readonly bytes: Uint8Array;
  private last: { readonly key: string; readonly table: Promise<Table> } | undefined;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** @internal The table, or else whatever looks most like one. */
  async anyTable(options: ProblemOptions): Promise<Table> {
    return this.table(options).catch(() => lenientTable(this.bytes, options));
  }

  /** @internal */
  async table(options: ProblemOptions): Promise<Table> {
    const { name, worksheet, encoding, visible, columns, margin, coverage, decimal } = options;
    const groups = [...(options.limit ?? []), ...(options.shared ?? [])].map(([header]) => header);
    const key = JSON.stringify([
      name,
      worksheet,
      encoding,
      visible,
      columns,
      margin,
      coverage,
      decimal,
      groups,
    ]);
    if (this.last?.key !== key) this.last = { key, table: this.parse(options) };
    return (await this.last.table).copy();
  }

  private async parse(options: ProblemOptions): Promise<Table> {
    const expected = expectationOf(options);
    return weighedTable(await parseFile(this.bytes, options), expected, options);
  }
}

/** A file's table, with the columns of its weights found. */
export async function weighedTable(
  tabulate: Tabulate,
  expected: Expectation,
  options: ProblemOptions,
): Promise<Table> {
  const table = firstTable(tabulate, expected, options.worksheet);
  if (!lacksWeights(table)) return withExtras(table, options);
  const found = await withContents(table, () => {
    // Without weights, footnotes and remarks look like ragged rows.
    const fresh = table.copy(new Report(table.report.name, table.report.unit));
    refuseSheet(fresh);
    fresh.checkChoices();
    refuseMarginOnRanges(fresh);
    if (table.rowCount + table.report.faultCount === 0)
      fresh.refuseHeader("no-rows", "has a header but no rows");
    return findWeights(fresh, options);
  });
  if (!found) return table;
  // Which rows are data depends on where the weights are.
  const known = tabulate(withFound(expected, found.columns), options.worksheet);
  known.noteRoles(found.columns, found.isNamed);
  return known;
}

function firstTable(tabulate: Tabulate, expected: Expectation, worksheet: string | undefined): Table {
  try {
    return tabulate(expected, worksheet);
  } catch (error) {
    if (!(error instanceof FileError) || !CHOICE_FAULTS.includes(error.faults[0].code)) throw error;
    const tab = error.faults[0].code === "no-worksheet" ? undefined : worksheet;
    // Even a lenient look fails where there is nothing like a table.
    error.contents = unlessFaulty(() => contentsOf(tabulate({ ...expected, isLenient: true }, tab)));
    throw error;
  }
}
