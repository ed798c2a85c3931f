import { readTable } from "../formats/detect-format.js";
import { FileError, Report } from "../notes/faults.js";
import { findWeights, lacksWeights, noteRoles, withExtras } from "../roles/find-roles.js";
import type { ProblemOptions } from "../rules/options.js";
import type { Table } from "../table/table.js";
import { expectationOf } from "./expectation.js";
import { peek, withContents } from "./peek.js";
import { refuseSheet } from "./refuse-sheet.js";

/** Those that come before there is a table, and that a choice of worksheet or columns can mend. */
const CHOICE_FAULTS: readonly (string | undefined)[] = ["no-header", "no-worksheet", "several-worksheets"];

/** A file that is read again and again with other options. It is parsed anew only if those change its table. */
export class OpenFile {
  /** They must not change. */
  readonly bytes: Uint8Array;
  private last: { readonly key: string; readonly table: Promise<Table> } | undefined;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** @internal */
  async table(options: ProblemOptions): Promise<Table> {
    const { name, worksheet, encoding, visible, columns, margin, coverage, decimal } = options;
    const key = JSON.stringify([name, worksheet, encoding, visible, columns, margin, coverage, decimal]);
    if (this.last?.key !== key) this.last = { key, table: this.parse(options) };
    return (await this.last.table).copy();
  }

  private async parse(options: ProblemOptions): Promise<Table> {
    const expected = expectationOf(options);
    const table = await readTable(this.bytes, options, expected).catch(async (error) => {
      const code = error instanceof FileError ? error.faults[0].code : undefined;
      const worksheet = code === "no-worksheet" ? undefined : options.worksheet;
      if (CHOICE_FAULTS.includes(code))
        error.contents = await peek(this.bytes, { ...options, worksheet }).catch(() => undefined);
      throw error;
    });
    if (!lacksWeights(table)) return withExtras(table, options);
    const found = await withContents(table, () => {
      // Without weights, footnotes and remarks look like ragged rows.
      const fresh = table.copy(new Report(table.report.name, table.report.unit));
      refuseSheet(fresh);
      return findWeights(fresh, options);
    });
    // Which rows are data depends on where the weights are.
    const known = await readTable(this.bytes, options, {
      ...expected,
      chosen: { ...expected.chosen, ...found.columns },
    });
    noteRoles(known, found);
    return known;
  }
}
