// A workbook stores dates and durations as numbers of days. Only a cell's format tells them apart.
import type { Package } from "./package.js";

export type Meaning = "number" | "percent" | "date" | "duration";

// The formats that have a number in place of a code. From 27 on they are East Asian or Thai.
const BUILT_IN: readonly (readonly [first: number, last: number, Meaning])[] = [
  [9, 10, "percent"],
  [18, 21, "duration"],
  [32, 33, "duration"],
  [45, 47, "duration"],
  [14, 22, "date"],
  [27, 36, "date"],
  [50, 58, "date"],
  [71, 81, "date"],
];
const DAY_MILLISECONDS = 86_400_000;

/** What each cell style makes of a number, by the style's index. */
export function readMeanings(file: Package, path: string): Meaning[] {
  const codes = new Map<string | undefined, string | undefined>();
  const formatIds: (string | undefined)[] = [];
  let section = "";
  file.visit(path, {
    open(name, attributes) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(name)) section = name;
      if (name === "numFmt" && section === "numFmts")
        codes.set(attributes().numFmtId, attributes().formatCode);
      if (name === "xf" && section === "cellXfs") formatIds.push(attributes().numFmtId);
    },
  });
  return formatIds.map((id) => {
    const code = codes.get(id);
    if (code !== undefined) return meaningOf(code);
    return BUILT_IN.find(([first, last]) => first <= Number(id) && Number(id) <= last)?.[2] ?? "number";
  });
}

function meaningOf(code: string): Meaning {
  const letters = code.replace(
    /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|g\/\S+|[ap]m?\/[ap]m?|(?<=s\]?)[.,]0+/gi,
    "",
  );
  if (/[0#?]/.test(letters)) return letters.includes("%") ? "percent" : "number";
  if (/[ydegb]/i.test(letters)) return "date";
  if (/[hs]|\[m/i.test(letters)) return "duration";
  return /m/i.test(letters) ? "date" : "number";
}

/** To the millisecond, as a spreadsheet shows it, so that equal durations are equal numbers. */
export function inHours(days: number): number {
  return Math.round(days * DAY_MILLISECONDS) / (DAY_MILLISECONDS / 24);
}

export function dateText(days: number, countsFrom1904: boolean): string {
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(start + Math.round(days * DAY_MILLISECONDS));
  return date.toJSON()?.replace("T00:00:00.000Z", "") ?? "an invalid date";
}
