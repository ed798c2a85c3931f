import { parseFile } from "../formats/detect-format.js";
import { FileError } from "../notes/faults.js";
import type { Contents } from "../notes/findings.js";
import type { ProblemOptions } from "../rules/options.js";
import type { ColumnChoices } from "../settings/settings.js";
import { madeFor } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { expectationOf } from "./expectation.js";

/** Looks at a file's header, or at what is most like one, without reading its cells. */
export async function peek(bytes: Uint8Array, options: ProblemOptions = {}): Promise<Contents> {
  return contentsOf(await lenientTable(bytes, options));
}

export async function lenientTable(bytes: Uint8Array, options: ProblemOptions): Promise<Table> {
  const expected = { ...expectationOf(options), isLenient: true };
  return (await parseFile(bytes, options))(expected, options.worksheet);
}

/** Runs a step of reading, so that its `FileError` lists what the table has. */
export async function withContents<T>(table: Table, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof FileError) error.contents = contentsOf(table);
    throw error;
  }
}

export function contentsOf(table: Table): Contents {
  const { headers } = table;
  const columns: ColumnChoices = Object.fromEntries(
    table.columns.toReversed().flatMap((column) => {
      const role = table.roleOf(column);
      return role ? [[role, table.nameOf(column)]] : [];
    }),
  );
  const hasWeights = Boolean(columns.low ?? columns.area ?? columns.estimate);
  const isFramed = headers[0] === "id" && headers.at(-1) === "value";
  const isSheet = madeFor(headers) !== undefined || isFramed || (Boolean(columns.value) && !hasWeights);
  const { worksheets = [], worksheet } = table.format;
  return { worksheets, worksheet, headers, columns, isSheet };
}
