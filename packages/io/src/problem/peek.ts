import { readTable } from "../formats/detect-format.js";
import type { ColumnChoices } from "../notes/settings.js";
import type { ProblemOptions } from "../rules/options.js";
import { madeFor } from "../table/sheet-mark.js";
import { expectationOf } from "./problem.js";

/** What a file has, for a form that asks how to read it. */
export interface Contents {
  /** None unless it is a workbook. */
  readonly worksheets: readonly string[];
  readonly headers: readonly string[];
  /** The headers that have a role, by their names or by the options. */
  readonly columns: ColumnChoices;
  /** Whether it is a measurement sheet: one that says so, has values but no weights, or has `id` first and `value` last. */
  readonly isSheet: boolean;
}

/** Looks at a file's header, or at what is most like one, without reading its cells. */
export async function peek(bytes: Uint8Array, options: ProblemOptions = {}): Promise<Contents> {
  const table = await readTable(bytes, options, { ...expectationOf(options), isLenient: true });
  const { headers } = table;
  const columns: ColumnChoices = Object.fromEntries(
    table.columns.toReversed().flatMap((column) => {
      const role = table.roleOf(column);
      return role ? [[role, column.header]] : [];
    }),
  );
  const hasWeights = Boolean(columns.low ?? columns.area ?? columns.estimate);
  const isFramed = headers[0] === "id" && headers.at(-1) === "value";
  const isSheet = madeFor(headers) !== undefined || isFramed || (Boolean(columns.value) && !hasWeights);
  return { worksheets: table.format.worksheets ?? [], headers, columns, isSheet };
}
