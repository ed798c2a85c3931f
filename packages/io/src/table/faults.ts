import { isMatroidalError, MatroidalError } from "@matroidal/core";
import { formatNumber, printable, quoted } from "./text.js";

/** One thing wrong with a file. */
export interface Fault {
  /** The line of a text file, the row of a workbook, or the number of an edge in JSON; from 1. */
  readonly line?: number;
  /** The column's header as the file has it. */
  readonly column?: string;
  readonly message: string;
}

/** A file, and what its `line` numbers count. */
export interface Source {
  readonly name: string;
  readonly unit: "line" | "row" | "edge";
}

const MOST_FAULTS = 20;

/** A file that cannot be read. Its message has one line per fault, and is safe to print. */
export class FileError extends MatroidalError {
  /** The first twenty at most. */
  readonly faults: readonly Fault[];

  constructor({ name, unit }: Source, faults: readonly Fault[], total = faults.length) {
    const lines = faults.map(({ line, column, message }) => {
      const place = [name, line && `${unit} ${line}`, column !== undefined && `column ${quoted(column)}`];
      return printable(`${place.filter(Boolean).join(", ")}: ${message}`);
    });
    if (total > faults.length) lines.push(`… and ${formatNumber(total - faults.length)} more`);
    super("invalid-file", lines.join("\n"));
    this.faults = faults;
  }
}

/** What is wrong with one cell; whoever reads the column adds the place. It has no stack, to stay cheap. */
export class CellFault {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** The message of an error that is about a cell's content. Any other error is thrown on. */
export function cellMessage(error: unknown): string {
  if (error instanceof CellFault || isMatroidalError(error)) return error.message;
  throw error;
}

/** Collects what is wrong with a file, to report it all at once, and what was assumed about it. */
export class Report implements Source {
  readonly name: string;
  unit: Source["unit"] = "line";
  readonly notes: string[] = [];
  private faults: Fault[] = [];
  private total = 0;

  constructor(name: string) {
    this.name = name;
  }

  fault(fault: Fault): void {
    this.total++;
    if (this.faults.push(fault) > 10 * MOST_FAULTS) this.keepFirst();
  }

  note(message: string): void {
    const note = printable(`${this.name}: ${message}`);
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  /** Ends the reading with this fault, and any before it. */
  stop(message: string, line?: number): never {
    this.fault({ line, message });
    throw this.toError();
  }

  throwIfFaulty(): void {
    if (this.total > 0) throw this.toError();
  }

  private toError(): FileError {
    this.keepFirst();
    return new FileError(this, this.faults, this.total);
  }

  private keepFirst(): void {
    this.faults = this.faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, MOST_FAULTS);
  }
}
