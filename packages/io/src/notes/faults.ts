import { isMatroidalError, MatroidalError } from "@matroidal/core";
import type { Contents, Details, Finding, Note, PhrasedRemedy, Words } from "./findings.js";
import { formatNumber, printable, quoted } from "./text.js";
import { worded } from "./wording.js";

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
  /** What the file has, if `readProblem` found anything like a table. */
  contents?: Contents;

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
  readonly words: Words;
  readonly code: string;
  readonly remedies: readonly PhrasedRemedy[];

  constructor(words: Words, code = "bad-cell", remedies: readonly PhrasedRemedy[] = []) {
    const { text, message } = worded(words, { remedies });
    this.message = message;
    this.text = text;
    this.words = words;
    this.code = code;
    this.remedies = remedies;
  }

  /** The same fault, with these words before its own. */
  after(start: Words): CellFault {
    const joined: Words = (say) =>
      [start, this.words].map((part) => (typeof part === "string" ? part : part(say))).join("");
    return new CellFault(joined, this.code, this.remedies);
  }
}

/** An error that is about a cell's content, as a fault. Any other error is thrown on. */
export function cellFault(error: unknown): CellFault {
  if (error instanceof CellFault) return error;
  if (isMatroidalError(error)) return new CellFault(error.message, error.code);
  throw error;
}

/** What `read` gives, or nothing if its input has a fault. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    return void cellFault(error);
  }
}

/** Collects what is wrong with a file, to report it all at once, and what was assumed about it. */
export class Report implements Source {
  readonly name: string;
  unit: Source["unit"];
  readonly notes: string[] = [];
  readonly findings: Note[] = [];
  private faults: Fault[] = [];
  faultCount = 0;

  constructor(name: string, unit: Source["unit"] = "line") {
    this.name = name;
    this.unit = unit;
  }

  /** A report that has said as much as this one, and goes on by itself. */
  copy(): Report {
    const { unit, notes, findings, faults, faultCount } = this;
    const lists = { notes: [...notes], findings: [...findings], faults: [...faults] };
    return Object.assign(new Report(this.name, unit), { faultCount }, lists);
  }

  /** Records an assumption that could change the answer. */
  doubt(code: string, text: Words, details: Details = {}): void {
    this.assume(code, text, details, true);
  }

  /** Records an assumption that cannot change the answer. */
  remark(code: string, text: Words, details: Details = {}): void {
    this.assume(code, text, details, false);
  }

  /** Records a fault, and lets the reading go on to find more. */
  reject(code: string, words: Words, details: Details = {}): void {
    const { line, column, remedies = [] } = details;
    const place = placeOf(this, line, column);
    const { text, message } = worded(words, details);
    this.faultCount++;
    const placed = printable(`${place}: ${text}`);
    this.faults.push({ code, file: this.name, line, column, text: placed, remedies, message });
    if (this.faults.length > 10 * MOST_FAULTS) this.keepFirst();
  }

  /** Ends the reading with this fault, and any before it. */
  refuse(code: string, text: Words, details: Details = {}): never {
    this.reject(code, text, details);
    throw this.toError();
  }

  throwIfFaulty(): void {
    if (this.faultCount > 0) throw this.toError();
  }

  private assume(code: string, words: Words, details: Details, isDoubt: boolean): void {
    const { remedies = [], advice: _, ...place } = details;
    const said = worded(words, details);
    const [text, message] = [said.text, said.message].map((one) => printable(`${this.name}: ${one}`));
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
