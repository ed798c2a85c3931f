const BLOCK_CELLS = 1024;

/**
 * A column's cells, packed into a few long strings. Millions of short strings would cost several times
 * the memory, and most of the reading time in garbage collection.
 */
export class Column {
  readonly header: string;
  private readonly blocks: string[] = [];
  /** For each block, where each cell starts, and one more for the end. */
  private readonly starts: Int32Array[] = [];
  private pending: string[] = [];
  /** The rows whose cell the file stores as a number, which has no decimal mark to be guessed at. */
  private readonly storedFractions = new Set<number>();

  constructor(header: string) {
    this.header = header;
  }

  push(cell: string, isStoredNumber = false): void {
    if (isStoredNumber && cell.includes("."))
      this.storedFractions.add(this.blocks.length * BLOCK_CELLS + this.pending.length);
    if (this.pending.push(cell) < BLOCK_CELLS) return;
    const starts = new Int32Array(BLOCK_CELLS + 1);
    for (let i = 0; i < BLOCK_CELLS; i++) starts[i + 1] = starts[i] + this.pending[i].length + 1;
    this.blocks.push(this.pending.join("\n"));
    this.starts.push(starts);
    this.pending = [];
  }

  at(row: number): string {
    const block = Math.floor(row / BLOCK_CELLS);
    const index = row % BLOCK_CELLS;
    if (block === this.blocks.length) return this.pending[index];
    const starts = this.starts[block];
    return this.blocks[block].slice(starts[index], starts[index + 1] - 1);
  }

  /** A cell for a reader of numbers. A stored 1.125 is spelt 1125e-3, which reads the same under any mark. */
  numberAt(row: number): string {
    const cell = this.at(row);
    if (this.storedFractions.size === 0 || !this.storedFractions.has(row)) return cell;
    const [, whole, fraction, exponent = 0] = cell.split(/^(.*)\.(\d*)(?:e(.*))?$/i);
    return `${whole}${fraction}e${Number(exponent) - fraction.length}`;
  }

  /** Like `texts`, of the cells as `numberAt` gives them. */
  numberTexts(): readonly string[] {
    if (this.storedFractions.size === 0) return this.texts();
    return [
      Array.from({ length: this.blocks.length * BLOCK_CELLS + this.pending.length }, (_, row) =>
        this.numberAt(row),
      ).join("\n"),
    ];
  }

  isBlank(): boolean {
    return this.texts().every((text) => text.trim() === "");
  }

  /** All cells, a line each, in a few long texts that are quick to search. */
  texts(): readonly string[] {
    return this.pending.length > 0 ? [...this.blocks, this.pending.join("\n")] : this.blocks;
  }
}
