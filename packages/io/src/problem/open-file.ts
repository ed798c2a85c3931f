import { readTable } from "../formats/detect-format.js";
import { FileError } from "../notes/faults.js";
import type { ProblemOptions } from "../rules/options.js";
import type { Table } from "../table/table.js";
import { expectationOf } from "./expectation.js";
import { peek } from "./peek.js";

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
    const { name, worksheet, encoding, visible, columns, margin, coverage } = options;
    const key = JSON.stringify([name, worksheet, encoding, visible, columns, margin, coverage]);
    if (this.last?.key !== key) this.last = { key, table: this.parse(options) };
    return (await this.last.table).copy();
  }

  private async parse(options: ProblemOptions): Promise<Table> {
    try {
      return await readTable(this.bytes, options, expectationOf(options));
    } catch (error) {
      if (error instanceof FileError && CHOICE_FAULTS.includes(error.faults[0].code))
        error.contents = await peek(
          this.bytes,
          error.faults[0].code === "no-worksheet" ? { ...options, worksheet: undefined } : options,
        ).catch(() => undefined);
      throw error;
    }
  }
}
