import { rank } from "@matroidal/core";
import {
  afterMeasuring,
  formatNumber,
  type MatroidOptions,
  type ReadOptions,
  readMeasurements,
  readProblem,
  type TableProblem,
} from "@matroidal/io";

import { nameOf, readInput } from "./files.js";
import { loadOracle } from "./oracle.js";
import { setStage } from "./progress.js";

/** The flags, as Commander names them. */
export interface Flags extends Omit<MatroidOptions, "oracle">, Omit<ReadOptions, "name"> {
  readonly measured?: readonly string[];
  readonly oracle?: string;
  readonly maximize?: boolean;
  readonly json?: boolean;
  readonly all?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

/** What every command starts from. */
export interface Situation {
  /** The table as it was before any measuring. */
  readonly table: TableProblem;
  readonly measured: ReadonlyMap<number, number>;
  /** The table with the measured values as its areas, and nothing more to pay for them. */
  readonly problem: TableProblem;
  /** Worked out on first use: only a plan and a network need it. */
  rank(): number;
  readonly flags: Flags;
}

/** Tells the user on standard error what was assumed. */
export function showNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}

export async function loadSituation(file: string, flags: Flags): Promise<Situation> {
  setStage("reading");
  const oracle = flags.oracle === undefined ? undefined : await loadOracle(flags.oracle);
  const table = await readProblem(await readInput(file), { ...flags, oracle, name: nameOf(file) });
  showNotes(table.notes);

  let measured = new Map<number, number>();
  for (const sheet of flags.measured ?? []) {
    const options = { name: nameOf(sheet), decimal: flags.decimal, earlier: measured };
    const { values, notes } = await readMeasurements(await readInput(sheet), table, options);
    measured = values;
    showNotes(notes);
  }

  setStage("working it out");
  let knownRank: number | undefined;
  const rankOnce = (): number => (knownRank ??= rank(table.matroid));
  const pieces = table.network ? table.network.nodeCount - rankOnce() : 1;
  if (pieces > 1) {
    showNotes([
      `the network is not connected: it has ${formatNumber(pieces)} separate parts, and each gets its own tree`,
    ]);
  }
  return { table, measured, problem: afterMeasuring(table, measured), rank: rankOnce, flags };
}
