// A square matrix of links: the same places across the top and down the side, and a weight where two meet.
import { loosely, quoted } from "../../notes/text.js";
import { isBlank } from "../../table/non-data.js";
import type { Origin, Table } from "../../table/table.js";
import { type FileRow, TableBuilder } from "../../table/table-builder.js";

const NO_LINK = /^(?:[-–—x∞]*|n\/?a|nan|null|none|inf(?:inity)?)$/i;
const ZERO = /^\p{Sc}? ?0(?:[.,]0*)?$/u;

/** What takes the lines below a header. */
export type Builder = Pick<TableBuilder, "addLine" | "build">;

export function builderFor(origin: Origin, headers: readonly string[], isMatrix = false): Builder {
  return isMatrix ? new MatrixBuilder(origin, headers) : new TableBuilder(origin, headers);
}

class MatrixBuilder implements Builder {
  private readonly origin: Origin;
  /** Each place's column. */
  private readonly columns: ReadonlyMap<string, number>;
  private readonly rows = new Map<string, FileRow>();

  constructor(origin: Origin, headers: readonly string[]) {
    this.origin = origin;
    this.columns = new Map(headers.flatMap((name, column) => (name && column > 0 ? [[name, column]] : [])));
  }

  addLine(given: readonly string[], line: number, storedNumber?: FileRow["storedNumber"]): void {
    if (isBlank(given)) return;
    const cells = given.map((cell) => cell.trim());
    const [name] = cells;
    const reject = (text: string): void => this.origin.report.reject("bad-matrix", text, { line });
    if (!this.columns.has(name))
      reject(`${quoted(name)} is none of the places across the top of this matrix`);
    else if (this.rows.has(name)) reject(`${quoted(name)} has a second row in this matrix`);
    else if (cells.findLastIndex(Boolean) > this.columns.size)
      reject("has more cells than the matrix has places");
    else this.rows.set(name, { cells, line, storedNumber });
  }

  build(): Table {
    const { report, expected, format } = this.origin;
    const places = [...this.columns.keys()];
    const nodes = new Map(places.map((name) => [name.normalize(), ""]));
    const headers = ["source", "target", expected.hasMargin ? "estimate" : "area"];
    const links = new TableBuilder({ ...this.origin, format: { ...format, nodes } }, headers);
    let zeroLine: number | undefined;
    places.forEach((source, index) => {
      for (const target of places.slice(index + 1)) {
        const given = [this.entry(source, target) ?? [], this.entry(target, source) ?? []].flat();
        const [one, other] = given.filter(({ cells }) => !ZERO.test(cells[2]));
        if (one) links.addRow(one);
        else zeroLine ??= given[0]?.line;
        if (other && loosely(one.cells[2]) !== loosely(other.cells[2]))
          report.reject(
            "bad-matrix",
            `found ${quoted(other.cells[2])}, but the way back on ${report.unit} ${one.line} has ${quoted(one.cells[2])}; a link has one weight, so make them alike or empty one`,
            { line: other.line, column: source },
          );
      }
    });
    report.remark("matrix", "read as a matrix, with a link for each pair of places that has a weight");
    if (zeroLine)
      report.doubt(
        "zero-link",
        `read a 0 between two places as no link, first on ${report.unit} ${zeroLine}; write "0 to 0" for a link that weighs nothing`,
        { line: zeroLine },
      );
    return links.build();
  }

  /** The link in one's row and the other's column. */
  private entry(source: string, target: string): FileRow | undefined {
    const [row, column = 0] = [this.rows.get(source), this.columns.get(target)] as const;
    if (!row || NO_LINK.test(row.cells[column] ?? "")) return undefined;
    const storedNumber = (at: number): string | undefined =>
      at === 2 ? row.storedNumber?.(column) : undefined;
    return { cells: [source, target, row.cells[column]], line: row.line, storedNumber };
  }
}
