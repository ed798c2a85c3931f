import type { Report } from "../../notes/faults.js";
import { MANGLED_MARK, unmangled } from "../decode.js";
import { markStandIns, removeNoise } from "./formulas.js";
import { isOn, Package } from "./package.js";
import { readStyles } from "./styles.js";
import { type Cells, readCells, textCollector, type WorkbookParts } from "./worksheet.js";

export interface Worksheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** A cell that is merged downwards is repeated in each of its rows. */
  read(): Cells;
}

/** The worksheets of an .xlsx workbook. A chart on a tab of its own is none. */
export function listWorksheets(bytes: Uint8Array, report: Report): Worksheet[] {
  const file = new Package(bytes, report);
  const path = file.linksOf("").find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const sheets = file.has(path) ? file.list(path, "sheet") : [];
  if (sheets.length === 0 && file.has("content.xml"))
    report.refuse("unknown-format", "is an OpenDocument file, such as .ods; save it as .xlsx or CSV");
  if (sheets.length === 0)
    report.refuse(
      "unknown-format",
      "is a zip file, but no .xlsx workbook; unpack it, or save it as .xlsx or CSV",
    );

  const links = file.linksOf(path);
  const partOf = (kind: string): string | undefined =>
    [links.find((link) => link.kind === kind)?.path, `xl/${kind.toLowerCase()}.xml`].find(
      (part) => part && file.has(part),
    );
  const isSet = (element: string, field: string): boolean => isOn(file.list(path, element)[0]?.[field]);
  const [strings, styles] = [partOf("sharedStrings"), partOf("styles")];
  const context: WorkbookParts = {
    file,
    report,
    strings: strings ? readStrings(file, strings) : [],
    styles: styles ? readStyles(file, styles) : [],
    countsFrom1904: isSet("workbookPr", "date1904"),
  };
  const read = (part: string): Cells => {
    const cells = readCells(context, part);
    const { rows, merges } = cells;
    markStandIns(rows, isSet("calcPr", "fullCalcOnLoad"));
    removeNoise(rows);
    for (const [first, last] of merges)
      for (const row of rows.slice(first.row + 1, last.row + 1))
        if (row) row[first.column] = rows[first.row]?.[first.column];
    return cells;
  };
  return sheets.flatMap(({ id, name = "", state = "visible" }) => {
    const link = links.find((candidate) => candidate.id === id);
    let cells: Cells | undefined;
    return link?.kind === "worksheet"
      ? { name, isHidden: state !== "visible", read: () => (cells ??= read(link.path)) }
      : [];
  });
}

function readStrings(file: Package, path: string): string[] {
  const strings: string[] = [];
  const collector = textCollector();
  file.visit(path, {
    open: collector.open,
    close: (name, text) => (name === "si" ? strings.push(collector.take()) : collector.close(name, text)),
  });
  return strings.some((text) => MANGLED_MARK.test(text)) ? strings.map(unmangled) : strings;
}
