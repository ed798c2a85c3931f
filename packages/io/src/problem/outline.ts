// What a form needs to know of a file, beyond its `Contents`.
import { FileError } from "../notes/faults.js";
import { findExtras } from "../roles/find-weights.js";
import type { ProblemOptions } from "../rules/options.js";
import type { ColumnChoices } from "../settings/settings.js";
import type { Table } from "../table/table.js";
import type { OpenFile } from "./open-file.js";

const MOST_CATEGORIES = 30;
const MOST_ROWS = 10_000;

/** What a form can offer for a file. It is plain data. */
export interface Outline {
  /**
   * The columns of names and of fees that have no usual header. Tables with some headers leave these unused, as
   * earlier releases did. Given as `columns`, they are used whatever other roles are named.
   */
  readonly found: ColumnChoices;
  /** Each header that has few different texts below it, with those texts. */
  readonly categories: readonly (readonly [header: string, texts: readonly string[]])[];
}

/** Also for a file that `readProblem` refuses. It is empty if the file has nothing like a table. */
export async function outlineOf(file: OpenFile, options: ProblemOptions = {}): Promise<Outline> {
  try {
    const table = await file.anyTable(options);
    return { found: findExtras(table, options), categories: categoriesOf(table) };
  } catch (error) {
    if (error instanceof FileError) return { found: {}, categories: [] };
    throw error;
  }
}

function categoriesOf(table: Table): Outline["categories"] {
  const rows = table.firstRows(MOST_ROWS);
  return table.columns.flatMap((column) => {
    const texts = new Set<string>();
    const areFew = rows.every((row) => texts.add(column.at(row)).size <= MOST_CATEGORIES);
    return column.header && areFew ? [[column.header, [...texts].filter(Boolean)] as const] : [];
  });
}
