// The .xlsx reader has no limits, and gives some cells otherwise than a spreadsheet shows them. So the
// file is unpacked within the limits, those cells are rewritten, and the reader gets the result.
import { parseXml, type XmlElement } from "@rgrove/parse-xml";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { FileError, type Report } from "../table/faults.js";
import { LIMITS } from "../table/limits.js";
import { pastLimit } from "../table/table.js";
import { descendants } from "./xml.js";

export interface Worksheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: unknown[][];
}

/** Stands in a cell whose formula has no saved result. */
export const UNCALCULATED = "\u2060uncalculated";

const FORMULA_CELL =
  /<c (r="\w+")([^<>]*)>\s*<f\b[^<>]*(?:\/>|>[^<]*<\/f>)\s*(?:<v>([^<]*)<\/v>|<v\s*\/>)?\s*<\/c>/g;

/** The worksheets that hold cells, with a cell that is merged downwards repeated in each of its rows. */
export async function readWorksheets(bytes: Uint8Array, report: Report): Promise<Worksheet[]> {
  try {
    const files = unpack(bytes, report);
    const textOf = (path: string): string =>
      strFromU8(
        files[path] ??
          report.stop(`is a zip file without ${path}, so no .xlsx workbook; save it as .xlsx or CSV`),
      );
    const elements = (path: string, name: string): XmlElement[] =>
      descendants(parseXml(textOf(path)).root as XmlElement, name);
    const sheets = elements("xl/workbook.xml", "sheet");
    const links = elements("xl/_rels/workbook.xml.rels", "Relationship");
    const isStale = /fullCalcOnLoad=["'](1|true)/.test(textOf("xl/workbook.xml"));

    const details = new Map<string, { isHidden: boolean; merges: string[] }>();
    for (const { attributes } of sheets) {
      const linkId = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
      const target = links.find((link) => link.attributes.Id === linkId)?.attributes.Target ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      const xml = textOf(path);
      checkExtent(xml, report);
      files[path] = strToU8(asShown(xml, isStale));
      const merges = Array.from(xml.matchAll(/mergeCell ref=["']([\w:]+)/g), ([, range]) => range);
      details.set(attributes.name, { isHidden: (attributes.state ?? "visible") !== "visible", merges });
    }

    const read = await readXlsxFile(new Blob([zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>]));
    // A chart on a tab of its own has no data.
    return read.flatMap(({ sheet: name, data: rows }) => {
      if (!rows) return [];
      const { isHidden = false, merges = [] } = details.get(name) ?? {};
      for (const range of merges) fillDown(rows, range);
      return { name, isHidden, rows };
    });
  } catch (error) {
    if (error instanceof FileError) throw error;
    return report.stop(
      `is not a readable .xlsx workbook (${(error as Error).message.split("\n")[0]}); save it again as .xlsx or CSV`,
    );
  }
}

function unpack(bytes: Uint8Array, report: Report): Record<string, Uint8Array> {
  let unpacked = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked > LIMITS.documentBytes)
        report.stop(pastLimit(LIMITS.documentBytes, "bytes once unpacked; save it as CSV"));
      return true;
    },
  });
}

/** `isStale` says that a script wrote the file, and put 0 for each formula's result. */
function asShown(xml: string, isStale: boolean): string {
  const withResults = xml.replace(FORMULA_CELL, (cell, address: string, attributes: string, result = "") => {
    if (/ t="(?!n")/.test(attributes)) return cell;
    if (result === "" || (isStale && result === "0"))
      return `<c ${address} t="str"><v>${UNCALCULATED}</v></c>`;
    // Past 15 digits a formula's result is rounding noise, which would part ends that touch.
    return result.includes(".")
      ? `<c ${address}${attributes}><v>${Number(Number(result).toPrecision(15))}</v></c>`
      : cell;
  });
  // The reader would turn an error such as #N/A into an empty cell; as text, it gets reported.
  return withResults.replace(/(<(?:\w+:)?c\s[^<>]*?t=["'])e(?=["'])/g, "$1str");
}

function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
}

/** The reader fills the whole rectangle out to the furthest cell that holds something. */
function checkExtent(xml: string, report: Report): void {
  let [rows, columns] = [0, 1];
  for (const [, letters, row, isEmpty] of xml.matchAll(/ r=["']([A-Z]*)(\d+)["'][^<>/]*(\/)?>/g)) {
    rows = Math.max(rows, Number(row));
    if (!isEmpty) columns = Math.max(columns, columnNumber(letters));
  }
  if (rows > LIMITS.rows) report.stop(pastLimit(LIMITS.rows, "rows"));
  if (rows * columns > LIMITS.cells) report.stop(pastLimit(LIMITS.cells, "cells up to its furthest one"));
}

function fillDown(rows: unknown[][], range: string): void {
  const [, letters = "", first, last] = /^([A-Z]+)(\d+):\1(\d+)$/.exec(range) ?? [];
  const column = columnNumber(letters) - 1;
  for (const cells of letters ? rows.slice(Number(first), Number(last)) : [])
    cells[column] = rows[Number(first) - 1][column];
}
