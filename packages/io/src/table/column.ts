import { oneLine } from "../notes/text.js";
import { plainCount, plainNumber } from "./plain-number.js";

const BLOCK_CELLS = 1024;

/**
 * A column's cells. They live in long strings: millions of short ones would cost several times the
 * memory, and most of the reading time in garbage collection.
 */
export abstract class Column {
  readonly header: string;
  abstract readonly length: number;

  constructor(header: string) {
    this.header = oneLine(header);
  }

  /** A cell, trimmed. */
  abstract at(row: number): string;

  /** A cell as a reader of numbers should get it. */
  numberAt(row: number): string {
    return this.at(row);
  }

  /** The cell as `plainNumber` reads it. */
  plainAt(row: number): number {
    const cell = this.at(row);
    return plainNumber(cell, 0, cell.length);
  }

  /** The cell as `plainCount` reads it. */
  countAt(row: number, prefix: string): number {
    const cell = this.at(row);
    return plainCount(cell, 0, cell.length, prefix);
  }

  /** Whether `test` holds for any run of cells, a line each: a quick way to search them all. */
  search(test: (lines: string) => boolean, cellAt = (row: number): string => this.at(row)): boolean {
    for (let start = 0; start < this.length; start += BLOCK_CELLS) {
      const cells: string[] = [];
      for (let row = start; row < Math.min(start + BLOCK_CELLS, this.length); row++) cells.push(cellAt(row));
      if (test(cells.join("\n"))) return true;
    }
    return false;
  }

  /** False only if no cell holds `text`. It is far quicker than a search. */
  abstract mayHold(text: string | RegExp): boolean;

  isBlank(): boolean {
    return !this.search((lines) => lines.trim() !== "");
  }
}

export function holds(cells: string, text: string | RegExp): boolean {
  return typeof text === "string" ? cells.includes(text) : text.test(cells);
}

/** A column that is filled cell by cell. */
export class PackedColumn extends Column {
  length = 0;
  private readonly blocks: string[] = [];
  /** For each block, where each cell starts, and one more for the end. */
  private readonly starts: Int32Array[] = [];
  private pending: string[] = [];
  /** By row, what the file stores as a number, unless the cell's text says the same to any reader. */
  private readonly stored = new Map<number, string>();

  push(cell: string, storedNumber?: string): void {
    if (storedNumber && (storedNumber !== cell || cell.includes(".")))
      this.stored.set(this.length, storedNumber);
    this.length++;
    if (this.pending.push(cell) < BLOCK_CELLS) return;
    const starts = new Int32Array(BLOCK_CELLS + 1);
    for (let i = 0; i < BLOCK_CELLS; i++) starts[i + 1] = starts[i] + this.pending[i].length;
    this.blocks.push(this.pending.join(""));
    this.starts.push(starts);
    this.pending = [];
  }

  at(row: number): string {
    const block = Math.floor(row / BLOCK_CELLS);
    const index = row % BLOCK_CELLS;
    if (block === this.blocks.length) return this.pending[index];
    return this.blocks[block].slice(this.starts[block][index], this.starts[block][index + 1]);
  }

  /** A stored 1.125 is spelt 1125e-3, which reads the same under any decimal mark. */
  override numberAt(row: number): string {
    const stored = this.stored.size > 0 ? this.stored.get(row) : undefined;
    return (
      stored?.replace(
        /\.(\d+)(?:e([+-]?\d+))?/i,
        (_, fraction, exponent = 0) => `${fraction}e${exponent - fraction.length}`,
      ) ?? this.at(row)
    );
  }

  mayHold(text: string | RegExp): boolean {
    return [...this.blocks, ...this.pending].some((cells) => holds(cells, text));
  }
}

/** Some of another column's rows. */
export class SelectedColumn extends Column {
  readonly length: number;
  private readonly whole: Column;
  private readonly rows: Int32Array;

  constructor(whole: Column, rows: Int32Array) {
    super(whole.header);
    this.whole = whole;
    this.rows = rows;
    this.length = rows.length;
  }

  at(row: number): string {
    return this.whole.at(this.rows[row]);
  }

  override numberAt(row: number): string {
    return this.whole.numberAt(this.rows[row]);
  }

  mayHold(text: string | RegExp): boolean {
    return this.whole.mayHold(text);
  }
}
