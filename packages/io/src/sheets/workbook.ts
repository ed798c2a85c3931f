import { MatroidalError } from "@matroidal/core";
import type { Cell } from "write-excel-file/universal";
import { formatNumber } from "../notes/text.js";
import { asText } from "./csv.js";
import { type AddedColumn, carriedCells, carriedHeaders, formatWeight, type Layout } from "./layout.js";

const MOST_ROWS = 2 ** 20 - 1;
const WIDTHS = { least: 10, most: 40, sampled: 200 };
const TO_FILL = { backgroundColor: "#FFF2CC", borderColor: "#BF9000", borderStyle: "thin" } as const;

/** A layout as an .xlsx workbook. Ids stay text, the header is frozen, and the cells to fill in are marked. */
export async function toWorkbook({ table, rows, columns }: Layout): Promise<Uint8Array> {
  if (rows.length > MOST_ROWS) {
    const limit = `a workbook holds ${formatNumber(MOST_ROWS)} rows, and this has ${formatNumber(rows.length)}`;
    throw new MatroidalError("invalid-argument", `${limit}; write it as CSV`);
  }
  const hasCommaDecimals = table.notation().decimal === "comma";
  const carried = (text: string): Cell => {
    const isNumber = String(Number(text)) === text && /^-?[\d.]{1,15}$/.test(text);
    return isNumber && !(hasCommaDecimals && text.includes(".")) ? Number(text) : text || null;
  };
  const added = ({ cellAt, isToFill }: AddedColumn, line: number): Cell => {
    const cell = cellAt(line);
    if (cell === undefined) return isToFill ? TO_FILL : null;
    return typeof cell === "object" ? formatWeight(table, cell) : cell;
  };
  const headers = [...carriedHeaders(table), ...columns.map(({ header }) => header)];
  const body = rows.map((row, line): Cell[] => {
    const id = table.idOf(row);
    return [
      // Reading takes a first apostrophe for protection.
      { value: id.startsWith("'") ? asText(id) : id, type: String, format: "@" },
      ...carriedCells(table, row).map(carried),
      ...columns.map((column) => added(column, line)),
    ];
  });

  const sample = [headers, ...body.slice(0, WIDTHS.sampled)];
  const lengthOf = (cell: Cell): number =>
    String((typeof cell === "object" && cell && "value" in cell ? cell.value : cell) ?? "").length;
  const widthAt = (index: number): number =>
    Math.min(Math.max(WIDTHS.least, ...sample.map((cells) => lengthOf(cells[index]) + 2)), WIDTHS.most);
  // Most runs write no workbook, and need not load its writer.
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  const top: Cell[] = headers.map((value) => ({ value, type: String, fontWeight: "bold" }));
  const options = { stickyRowsCount: 1, columns: headers.map((_, index) => ({ width: widthAt(index) })) };
  return new Uint8Array(await (await writeExcelFile([top].concat(body), options).toBlob()).arrayBuffer());
}
