import { Report } from "../notes/faults.js";
import { pastLimit } from "../notes/text.js";
import type { Settings } from "../settings/settings.js";
import { LIMITS } from "../table/limits.js";
import type { Expectation } from "../table/roles.js";
import type { Table, Tabulate } from "../table/table.js";
import { decode } from "./decode.js";
import { gunzip } from "./gunzip.js";
import { readJson } from "./json/read-json.js";
import { readDelimited } from "./text/delimited.js";
import { withoutMarkdown } from "./text/markdown.js";

/** By their first bytes. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0/s, "is an .xls or password-protected workbook; save it as .xlsx or CSV"],
  [
    /^(?:[^ -~]\x8b|BZh9|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/s,
    "is compressed twice, or not with gzip; unpack it first",
  ],
  [/^%PDF-/, "is a PDF; copy its table into a spreadsheet, and save that as .xlsx or CSV"],
  [
    /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|BM.{4}\0{4}|.{4}ftyp(?:hei[cx]|mif1|avif))/s,
    "is a picture; type its table into a spreadsheet, and save that as .xlsx or CSV",
  ],
];

/** How to read any file. */
export interface ReadOptions extends Pick<Settings, "decimal" | "worksheet" | "encoding" | "visible"> {
  /** What messages call the file. */
  readonly name?: string;
}

/** Reads a sheet, or another file that repeats a table's ids. */
export async function readTable(
  bytes: Uint8Array,
  options: ReadOptions,
  expected: Expectation,
): Promise<Table> {
  return (await parseFile(bytes, options, true))(expected, options.worksheet);
}

/** Tells the format by the content, never by the name. The larger readers load only when needed. */
export async function parseFile(
  given: Uint8Array,
  options: ReadOptions,
  prefersUtf8 = false,
): Promise<Tabulate> {
  const report: Report = new Report(options.name ?? "input");
  if (given.length > LIMITS.fileBytes) report.refuse("too-large", pastLimit(LIMITS.fileBytes, "bytes"));
  const bytes = given[0] === 0x1f && given[1] === 0x8b ? await gunzip(given, report) : given;
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  for (const [mark, fault] of OTHER_FORMATS) if (mark.test(start)) report.refuse("unknown-format", fault);
  if (start.startsWith("PK\x03\x04"))
    return (await import("./workbook/read-workbook.js")).readWorkbook(bytes, report, options.visible);

  const text = unwrapped(decode(bytes, report, { encoding: options.encoding, prefersUtf8 }));
  const isXml = /^\s*<(\?xml|!|(\w+:)?(graphml|gexf))/.test(text);
  const isJson = /^\s*(\{\s*["}]|\[\s*[{[\]])/.test(text);
  if (!isXml && !isJson) return readDelimited(text, report);
  if (bytes.length > LIMITS.documentBytes)
    report.refuse("too-large", pastLimit(LIMITS.documentBytes, "bytes; save it as CSV"));
  const read = isJson ? readJson : (await import("./graph/graph-xml.js")).readGraphXml;
  return read(text, report);
}

/** Without Markdown, or comments before JSON. Line numbers stay. */
function unwrapped(text: string): string {
  return withoutMarkdown(text).replace(/^(?:\s*\/\/.*\n)+(?=\s*[{[])/, (comments) =>
    comments.replace(/.+/g, ""),
  );
}
