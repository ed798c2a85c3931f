import { Advisor, type Claims } from "@matroidal/advice";
import {
  type Note,
  type ProblemOptions,
  type Readings,
  readIds,
  readMeasurements,
  readProblem,
  type Sheet,
  type TableProblem,
} from "@matroidal/io";
import { nameOf, readInput } from "./files.js";
import type { Flags } from "./flags.js";
import { loadOracle } from "./oracle.js";
import type { Terminal } from "./terminal.js";

/** The files of one call, and what was assumed in reading them. */
export class Inputs {
  readonly terminal: Terminal;
  private readonly flags: Flags;
  /** Set by `open`. */
  table!: TableProblem;
  private readings: Readings | undefined;
  private readonly notes: Note[] = [];
  private consulted: Advisor | undefined;

  constructor(terminal: Terminal, flags: Flags) {
    this.terminal = terminal;
    this.flags = flags;
  }

  /** Reads the table and its measured values. */
  async open(file: string): Promise<void> {
    const { terminal, flags } = this;
    const oracle = flags.oracle === undefined ? undefined : await loadOracle(terminal, flags.oracle);
    const options = {
      ...flags,
      oracle,
      oracleName: flags.oracle,
      columns: columnsOf(flags),
      name: nameOf(file),
    };
    this.table = await readProblem(await readInput(terminal, file), options);
    for (const path of flags.measured ?? [])
      this.readings = (await this.sheet(path, { earlier: this.readings, accuracy: flags.accuracy })).readings;
  }

  async claims(path: string): Promise<Claims> {
    return { name: nameOf(path), values: (await this.sheet(path, {})).measured };
  }

  async ids(path: string): Promise<number[]> {
    const options = { name: nameOf(path), encoding: this.flags.encoding };
    const { rows, findings } = await readIds(await readInput(this.terminal, path), this.table, options);
    this.notes.push(...findings);
    return rows;
  }

  /** To be asked for once every file is read. */
  get advisor(): Advisor {
    const { table, readings, notes } = this;
    const { acceptOutside, accuracy } = this.flags;
    if (!this.consulted) this.terminal.onStage?.("working it out");
    this.consulted ??= new Advisor(table, { readings, notes, acceptOutside, accuracy });
    return this.consulted;
  }

  notesSoFar(): Note[] {
    return [...(this.table?.findings ?? []), ...this.notes];
  }

  private async sheet(path: string, more: { earlier?: Readings; accuracy?: string }): Promise<Sheet> {
    const { decimal, encoding, acceptOutside } = this.flags;
    const options = { name: nameOf(path), decimal, encoding, acceptOutside, ...more };
    const sheet = await readMeasurements(await readInput(this.terminal, path), this.table, options);
    this.notes.push(...sheet.findings);
    return sheet;
  }
}

function columnsOf({ column = [] }: Flags): ProblemOptions["columns"] {
  const roles = column.map(([role]) => role.toLowerCase());
  const repeated = roles.find((role, index) => roles.indexOf(role) < index);
  if (repeated) throw new Error(`--column names the role ${repeated} twice`);
  return Object.fromEntries(column.map(([, header], index) => [roles[index], header]));
}
