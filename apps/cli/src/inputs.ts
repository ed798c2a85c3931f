import { Advisor, type Claims } from "@matroidal/advice";
import {
  type Note,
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
    const rule = flags.oracle === undefined ? undefined : await loadOracle(terminal, flags.oracle);
    const history = flags.history === undefined ? undefined : await this.file(flags.history);
    const { name, bytes } = await this.file(file);
    const options = { ...flags, name, history, oracle: rule?.oracle, oracleName: flags.oracle };
    this.table = await readProblem(bytes, options);
    for (const path of flags.measured ?? [])
      this.readings = (await this.sheet(path, { earlier: this.readings, accuracy: flags.accuracy })).readings;
    await rule?.check(this.table, this.readings);
  }

  async claims(path: string): Promise<Claims> {
    return { name: nameOf(path), values: (await this.sheet(path, {})).measured };
  }

  async ids(path: string): Promise<number[]> {
    const { name, bytes } = await this.file(path);
    const { encoding, visible } = this.flags;
    const { rows, findings } = await readIds(bytes, this.table, { name, encoding, visible });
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

  private async file(path: string): Promise<{ name: string; bytes: Uint8Array }> {
    return { name: nameOf(path), bytes: await readInput(this.terminal, path) };
  }

  private async sheet(path: string, more: { earlier?: Readings; accuracy?: string }): Promise<Sheet> {
    const { name, bytes } = await this.file(path);
    const { decimal, encoding, visible, acceptOutside } = this.flags;
    const options = { name, decimal, encoding, visible, acceptOutside, ...more };
    const sheet = await readMeasurements(bytes, this.table, options);
    this.notes.push(...sheet.findings);
    return sheet;
  }
}
