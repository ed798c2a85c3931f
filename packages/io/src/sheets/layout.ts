// A file that we write: some of a table's rows with all their cells, and then columns of our own.
import { type Area, formatArea } from "@matroidal/solver";
import type { TableProblem } from "../problem/table-problem.js";
import { roleOf } from "../table/headers.js";

/** A column that follows a table's own. */
export interface AddedColumn {
  readonly header: string;
  /** By line of the file's body, from 0. */
  cellAt(line: number): string | number | Area | undefined;
  /** Whether its empty cells are for the reader to fill in. */
  readonly isToFill?: boolean;
  /** Whether its numbers are in the weights' unit. A workbook then shows their currency. */
  readonly isWeight?: boolean;
}

/** What a sheet or an answer file holds, whatever its format. */
export interface Layout {
  readonly table: TableProblem;
  /** A row may come more than once. */
  readonly rows: readonly number[];
  readonly columns: readonly AddedColumn[];
}

/** The id and the table's own columns. One that could pass for the file's own ids or values is renamed. */
export function carriedHeaders({ headers, network }: TableProblem): string[] {
  const isOurs = (header: string): boolean => roleOf(header) === "value" || /^id$/i.test(header);
  return [
    "id",
    ...headers.map((header) => (isOurs(header) ? `table ${header}` : header)),
    ...(network?.labelOf ? ["between"] : []),
  ];
}

/** What stands under `carriedHeaders`, after the id. */
export function carriedCells({ network, cellsOf }: TableProblem, row: number): string[] {
  return [
    ...cellsOf(row),
    ...(network?.labelOf ? [network.endsOf(row).map(network.labelOf).join(" – ")] : []),
  ];
}

/** A number or an area as `problem` writes its own, so that a sheet or a field for it reads it back. */
export function formatWeight(problem: TableProblem, weight: number | Area): string {
  // A range that started with a minus would be taken for a formula.
  const text =
    typeof weight === "number"
      ? String(weight)
      : formatArea(weight)
          .replace(/^\[(-?\d[^,]*),([^,]*)\]$/, "$1 to $2")
          .replace(/^-.* to /, "from $&")
          .replaceAll(",", "; ");
  if (!text.includes(".")) return text;
  // A fourth decimal keeps 1.234 from ever being taken for thousands.
  const padded = text.replace(/\.\d{3}(?![\de])/g, "$&0");
  const decimal = problem.notation().decimal ?? (problem.delimiter === ";" ? "comma" : "point");
  return decimal === "comma" ? padded.replaceAll(".", ",") : padded;
}
