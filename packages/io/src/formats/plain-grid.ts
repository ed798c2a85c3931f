// The largest files come from programs, and are a plain grid: no quotes, and every line a full row. Their
// cells can stay where they are in the text, which spares copying them. All else goes to the parser.
import { Column } from "../table/column.js";
import { LIMITS } from "../table/limits.js";

const LINE_END = 10;
const SPACE = 32;
const LAST_ASCII = 126;

class GridColumn extends Column {
  readonly length: number;
  private readonly text: string;
  private readonly breaks: Int32Array;
  private readonly width: number;

  /** `breaks` has the offset of the character before each cell, row by row, from this column's first. */
  constructor(header: string, text: string, breaks: Int32Array, width: number, length: number) {
    super(header);
    this.text = text;
    this.breaks = breaks;
    this.width = width;
    this.length = length;
  }

  at(row: number): string {
    const cell = row * this.width;
    return this.text.slice(this.breaks[cell] + 1, this.breaks[cell + 1]).trim();
  }
}

/** The columns of `text`, which has no quotes and at most `mostRows` rows, if it is a plain grid within the limits. */
export function readPlainGrid(text: string, delimiter: string, mostRows: number): Column[] | undefined {
  const headerEnd = text.indexOf("\n");
  const headers = text.slice(0, headerEnd).split(delimiter, LIMITS.columns + 1);
  const width = headers.length;
  if (headerEnd < 0 || width > LIMITS.columns || mostRows > LIMITS.rows || mostRows * width > LIMITS.cells)
    return undefined;

  const breaks = new Int32Array(mostRows * width + 1);
  const separator = delimiter.charCodeAt(0);
  const end = text.endsWith("\n") ? text.length - 1 : text.length;
  breaks[0] = headerEnd;
  let [cells, rows, isFilled] = [0, 0, false];
  for (let at = headerEnd + 1; at <= end; at++) {
    const code = at < end ? text.charCodeAt(at) : LINE_END;
    if (code === separator || code === LINE_END) breaks[++cells] = at;
    else isFilled ||= code > SPACE && code <= LAST_ASCII;
    if (code !== LINE_END) continue;
    if (cells !== ++rows * width || !isFilled || at - breaks[cells - width] > LIMITS.cellLength)
      return undefined;
    isFilled = false;
  }
  return headers.map((header, index) => new GridColumn(header, text, breaks.subarray(index), width, rows));
}
