import { isMatroidalError, MatroidalError } from "@matroidal/core";
import type { Details, Finding, Note, Offer } from "./findings.js";
import { withFlags } from "./flags.js";
import { formatNumber, printable, quoted } from "./text.js";

/** One thing wrong with a file. */
export interface Fault extends Partial<Omit<Finding, "message">> {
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

function placeOf({ name, unit }: Source, line: number | undefined, column: string | undefined): string {
  return [name, line && `${unit} ${line}`, column !== undefined && `column ${quoted(column)}`]
    .filter(Boolean)
    .join(", ");
}

/** A file that cannot be read. Its message has one line per fault, and is safe to print. */
export class FileError extends MatroidalError {
  /** The first twenty at most. */
  readonly faults: readonly Fault[];

  constructor(source: Source, faults: readonly Fault[], total = faults.length) {
    const lines = faults.map(({ line, column, message }) =>
      printable(`${placeOf(source, line, column)}: ${message}`),
    );
    if (total > faults.length) lines.push(`… and ${formatNumber(total - faults.length)} more`);
    super("invalid-file", lines.join("\n"));
    this.faults = faults;
  }
}

/** What is wrong with one cell; whoever reads the column adds the place. It has no stack, to stay cheap. */
export class CellFault {
  /** With the remedies as the command's flags. */
  readonly message: string;
  readonly text: string;
  readonly code: string;
  readonly remedies: readonly Offer[];

  constructor(text: string, code = "bad-cell", remedies: readonly Offer[] = []) {
    this.message = withFlags(text, remedies);
    this.text = text;
    this.code = code;
    this.remedies = remedies;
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
  readonly findings: Note[] = [];
  private faults: Fault[] = [];
  faultCount = 0;

  constructor(name: string) {
    this.name = name;
  }

  fault(fault: Fault): void {
    this.faultCount++;
    if (this.faults.push(fault) > 10 * MOST_FAULTS) this.keepFirst();
  }

  note(message: string): void {
    this.doubt("other", message);
  }

  /** Records an assumption that could change the answer. */
  doubt(code: string, text: string, details: Details = {}): void {
    this.assume(code, text, details, true);
  }

  /** Records an assumption that cannot. */
  remark(code: string, text: string, details: Details = {}): void {
    this.assume(code, text, details, false);
  }

  /** Records a fault, and lets the reading go on to find more. */
  reject(code: string, text: string, { line, column, remedies = [] }: Details = {}): void {
    const place = placeOf(this, line, column);
    const message = withFlags(text, remedies);
    this.fault({
      code,
      file: this.name,
      line,
      column,
      text: printable(`${place}: ${text}`),
      remedies,
      message,
    });
  }

  /** Ends the reading with this fault, and any before it. */
  refuse(code: string, text: string, details: Details = {}): never {
    this.reject(code, text, details);
    throw this.toError();
  }

  /** Ends the reading with this fault, and any before it. */
  stop(message: string, line?: number): never {
    this.fault({ line, message });
    throw this.toError();
  }

  throwIfFaulty(): void {
    if (this.faultCount > 0) throw this.toError();
  }

  private assume(code: string, words: string, { remedies = [], ...place }: Details, isDoubt: boolean): void {
    const text = printable(`${this.name}: ${words}`);
    const message = printable(withFlags(text, remedies));
    if (this.notes.includes(message)) return;
    this.notes.push(message);
    this.findings.push({ code, file: this.name, ...place, text, remedies, message, isDoubt });
  }

  private toError(): FileError {
    this.keepFirst();
    return new FileError(this, this.faults, this.faultCount);
  }

  private keepFirst(): void {
    this.faults = this.faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, MOST_FAULTS);
  }
}
