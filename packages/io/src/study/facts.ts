// What a table tells of itself, whatever has been measured of it.
import { type Matroid, rank } from "@matroidal/core";
import type { Note, Remedy } from "../notes/findings.js";
import type { TableProblem } from "../problem/table-problem.js";
import { Fixed } from "../rows/fixed.js";
import { roundingDoubt } from "../rules/vectors.js";
import { SETTINGS } from "../settings/declarations.js";
import { flagsOf } from "../settings/flags.js";
import { statedCoverage } from "../table/forecast-headers.js";
import { roleOf } from "../table/headers.js";

const ranks = new WeakMap<Matroid<number>, number>();

/** How many rows a full choice has. */
export function rankOf(table: TableProblem): number {
  const { matroid, reading } = table;
  const size = reading?.rank ?? ranks.get(matroid) ?? rank(matroid);
  ranks.set(matroid, size);
  return size;
}

/** Whether a row is in or out by the user's word. */
export function fixedAs(table: TableProblem, row: number): "required" | "forbidden" | undefined {
  const fixed = table.reading?.fixed[row];
  return fixed ? (fixed === Fixed.required ? "required" : "forbidden") : undefined;
}

/** A row's place among the file's rows, from 0. Unlike its number or its id, no setting changes that. */
export function placeOf(table: TableProblem, row: number): number {
  return table.reading?.places?.[row] ?? row;
}

/** The file's name, and the headers that gave the weights, the likely values, the costs and the ids. */
export function sourcesOf(table: TableProblem): {
  file: string;
  weights: readonly string[];
  likely?: string;
  cost?: string;
  id?: string;
} {
  const { name = "input", sources = { weights: [] } } = table.reading ?? {};
  return { file: name, ...sources };
}

/** The flags with which the command reads the table this way, each ready for a shell. */
export function tableFlags(table: TableProblem): string[] {
  return flagsOf(table.reading?.options ?? {});
}

/** How to read the table's ranges as bounds, if they can miss and have ends. */
export function toBounds(table: TableProblem): Remedy | undefined {
  const { reading, coverage, contents } = table;
  if (coverage === undefined || !reading || reading.sources.sd) return undefined;
  const { options, sources } = reading;
  const cleared = Object.entries(SETTINGS)
    .filter(([key, { topic }]) => topic === "odds" && options[key as keyof typeof SETTINGS] !== undefined)
    .map(([key]) => [key, undefined]);
  // Once the ends are named, no other role is sought, so those that were found must be named too.
  const named = Object.entries(contents?.columns ?? {}).filter(
    ([role, header]) => sources.weights.includes(header) || (role !== "likely" && roleOf(header) !== role),
  );
  const isStated = options.coverage === undefined || statedCoverage(sources.weights) !== undefined;
  const settings = {
    ...Object.fromEntries(cleared),
    ...(isStated && { columns: Object.fromEntries(named) }),
  };
  return { action: "take them as bounds", settings };
}

/** A doubt, if the answer would be another were the table's vectors taken as rounded. */
export function notesOnRounding(table: TableProblem): Note[] {
  const { ifRounded, name = "" } = table.reading ?? {};
  return ifRounded ? roundingDoubt(table, ifRounded, name) : [];
}
