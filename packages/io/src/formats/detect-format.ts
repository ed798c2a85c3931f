import { Report } from "../table/faults.js";
import type { Expectation } from "../table/headers.js";
import { LIMITS } from "../table/limits.js";
import { pastLimit, type Table } from "../table/table.js";
import { decode } from "./decode.js";
import { readDelimited } from "./delimited.js";
import { readGraphJson } from "./graph-json.js";

/** How to read any file. */
export interface ReadOptions {
  /** What messages call the file. */
  readonly name?: string;
  /** The decimal mark. It is only needed where the file leaves numbers such as `1,234` open. */
  readonly decimal?: "point" | "comma";
  /** Which worksheet of a workbook to read. It is only needed where several have a table. */
  readonly worksheet?: string;
}

/** Tells the format by the content, never by the name. The larger readers load only when needed. */
export async function readTable(
  bytes: Uint8Array,
  options: ReadOptions,
  expected: Expectation,
): Promise<Table> {
  const report: Report = new Report(options.name ?? "input");
  if (bytes.length > LIMITS.fileBytes) report.stop(pastLimit(LIMITS.fileBytes, "bytes"));
  const startsWith = (...signature: number[]): boolean => signature.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    report.stop("is an .xls or password-protected workbook; save it as .xlsx or CSV");
  if (startsWith(0x1f, 0x8b)) report.stop("is compressed with gzip; unpack it first");
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    report.stop("is UTF-32 text; save it as CSV UTF-8");
  if (startsWith(0x50, 0x4b, 0x03, 0x04)) {
    return (await import("./choose-worksheet.js")).readWorkbook(bytes, report, expected, options.worksheet);
  }

  const text = decode(bytes, report);
  const isXml = /^\s*<(\?xml|!|(\w+:)?(graphml|gexf))/.test(text);
  const isJson = /^\s*(\{\s*["}]|\[\s*[{[\]])/.test(text);
  if (!isXml && !isJson) return readDelimited(text, report, expected);
  if (bytes.length > LIMITS.documentBytes)
    report.stop(pastLimit(LIMITS.documentBytes, "bytes; save its edges as CSV"));
  return isJson ? readGraphJson(text, report) : (await import("./graph-xml.js")).readGraphXml(text, report);
}
