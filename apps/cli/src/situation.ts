import {
  type Measurements,
  type ProblemOptions,
  readMeasurements,
  readProblem,
  Study,
  type TableProblem,
} from "@matroidal/io";
import { nameOf, readInput } from "./files.js";
import type { Flags } from "./flags.js";
import { loadOracle } from "./oracle.js";
import { setStage } from "./progress.js";

/** What every command starts from. */
export interface Situation {
  readonly file: string;
  readonly flags: Flags;
  readonly study: Study;
}

/** Tells the user on standard error what was assumed. */
export function showNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}

export async function loadSituation(file: string, flags: Flags): Promise<Situation> {
  setStage("reading");
  const oracle = flags.oracle === undefined ? undefined : await loadOracle(flags.oracle);
  const options = {
    ...flags,
    oracle,
    oracleName: flags.oracle,
    columns: columnsOf(flags),
    name: nameOf(file),
  };
  const table = await readProblem(await readInput(file), options);
  showNotes(table.notes);

  let measured: Measurements["measured"] = new Map();
  for (const sheet of flags.measured ?? []) measured = await loadValues(sheet, table, flags, measured);
  setStage("working it out");
  const study = new Study(table, measured, flags);
  showNotes(study.doubts());
  return { file, flags, study };
}

export function toleranceOf({ study, flags }: Situation): number | undefined {
  return flags.tolerance === undefined ? undefined : study.readTolerance(flags.tolerance);
}

/** Each row's cost, where one that was measured with an error may be measured again at its full price. */
export function costWithRepeats({ table, problem, inexact }: Study): (row: number) => number {
  const isInexact = new Set(inexact);
  return (row) => (isInexact.has(row) ? table : problem).cost(row);
}

export async function loadValues(
  sheet: string,
  table: TableProblem,
  { decimal, encoding, acceptOutside }: Flags,
  earlier?: Measurements["measured"],
): Promise<Measurements["measured"]> {
  const options = { name: nameOf(sheet), decimal, encoding, acceptOutside, earlier };
  const { measured, notes } = await readMeasurements(await readInput(sheet), table, options);
  showNotes(notes);
  return measured;
}

function columnsOf({ column = [] }: Flags): ProblemOptions["columns"] {
  const roles = column.map(([role]) => role.toLowerCase());
  const repeated = roles.find((role, index) => roles.indexOf(role) < index);
  if (repeated) throw new Error(`--column names the role ${repeated} twice`);
  return Object.fromEntries(column.map(([, header], index) => [roles[index], header]));
}
