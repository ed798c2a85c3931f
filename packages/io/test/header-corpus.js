// Made-up tables under many headers. Each line is a header, then a letter for what each column holds.
import { formatArea } from "@matroidal/solver";

const CENTRES = [100, 113, 80, 147, 61];
const ERRORS = [5, 4, 6, 9, 3];
const away = (errors) => (row) => Number((CENTRES[row] + errors * ERRORS[row]).toFixed(2));
const listOf = (cells) => (row) => cells.split(" ")[row];
const CELLS = {
  n: listOf("alder birch cedar elm fir"),
  g: listOf("north south north south west"),
  a: listOf("Barn Kiln Well Barn Mill"),
  b: listOf("Kiln Well Mill Well Barn"),
  i: (row) => row + 1,
  // A centre, its error, and the ends at 95% (l, h), at 80% (k, j), and far out (L, H).
  m: away(0),
  e: (row) => ERRORS[row],
  l: away(-1.96),
  h: away(1.96),
  k: away(-1.28),
  j: away(1.28),
  L: away(-4),
  H: away(9),
  // Half the width at 95%, and the ends as one cell.
  w: (row) => Number((1.96 * ERRORS[row]).toFixed(2)),
  r: (row) => `${CELLS.l(row)} to ${CELLS.h(row)}`,
  // Another quantity with its error and its ends, a fee, and numbers that are unrelated.
  M: listOf("2400 1900 3100 1500 2800"),
  E: listOf("110 90 160 70 120"),
  p: listOf("2200 1700 2800 1400 2600"),
  q: listOf("2600 2100 3400 1600 3000"),
  f: listOf("400 250 900 300 350"),
  x: listOf("7 950 0.5 33 120"),
  c: () => 24,
  s: () => 0.8,
  "-": listOf("-2 -3 -1 -4 -2"),
  "+": listOf("+3 +5 +2 +6 +4"),
};

/** The table of a line's header and letters, and the options that follow them. */
export function tableOf(question) {
  const [header, letters, options = "{}"] = question.split(" | ");
  const rows = CENTRES.map((_, row) => [...letters].map((letter) => CELLS[letter](row)).join());
  const isNetwork = letters.includes("a");
  return [`${[header, ...rows].join("\n")}\n`, { ...(!isNetwork && { choose: 1 }), ...JSON.parse(options) }];
}

/** What a reading gave, in one line: its first row, its coverage, its roles and its doubts, or its fault. */
export function summaryOf(reading) {
  const pairs = (columns = {}) =>
    Object.entries(columns)
      .map((pair) => pair.join("="))
      .sort()
      .join(",");
  return reading.then(
    ({ idOf, area, likely, cost, coverage, contents, findings, kind }) =>
      [
        `${idOf(0)} ${formatArea(area(0))}${likely ? ` likely ${likely(0)}` : ""} cost ${cost(0)}`,
        `${coverage ?? "bounds"}${kind === "uniform" ? "" : ` ${kind}`}`,
        pairs(contents.columns),
        ...findings.flatMap(({ code, isDoubt }) => (isDoubt ? code : [])),
      ].join("; "),
    ({ faults: [{ code, remedies }] }) =>
      [`refused: ${code}`, ...remedies.flatMap(({ settings }) => pairs(settings?.columns) || [])].join("; "),
  );
}
