// JSON text to values, and values to cells.
import type { Report } from "../../notes/faults.js";
import { pastLimit } from "../../notes/text.js";
import { LIMITS } from "../../table/limits.js";

export type Json = Record<string, unknown>;

// Python writes NaN and Infinity bare, and ids longer than a floating-point number can hold.
const LOSSY = /(?<![\w."-])(?:NaN|-?Infinity|-?\d{16,})(?![\w."])/;
const STRING_OR_LOSSY = new RegExp(`"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"|${LOSSY.source}`, "g");

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `ownLine` is the line of a text that is one of several. */
export function parse(text: string, report: Report, ownLine?: number): unknown {
  const quote = (token: string): string => (token.startsWith('"') ? token : `"${token}"`);
  const exact = LOSSY.test(text) ? text.replace(STRING_OR_LOSSY, quote) : text;
  try {
    return JSON.parse(exact);
  } catch (error) {
    const offset = /position (\d+)/.exec((error as Error).message)?.[1];
    const isCutShort = !/[\]}]\s*$/.test(text);
    const line = offset && !isCutShort ? exact.slice(0, Number(offset)).split("\n").length : undefined;
    const cause = isCutShort
      ? "it ends too soon"
      : "look for a stray or missing comma, quote or bracket, or a comment";
    return report.refuse("damaged-file", `is not valid JSON: ${cause}`, { line: ownLine ?? line });
  }
}

export function textOf(value: unknown, report: Report): string {
  if (typeof value !== "object" || value === null) return String(value ?? "");
  return depthOf(value) > LIMITS.depth
    ? report.refuse("too-large", pastLimit(LIMITS.depth, "levels of nesting"))
    : JSON.stringify(value);
}

function depthOf(value: object): number {
  let depth = 0;
  for (let level = [value]; level.length > 0; depth++)
    level = level.flatMap((inner) =>
      Object.values(inner).filter((item) => typeof item === "object" && item !== null),
    );
  return depth;
}
