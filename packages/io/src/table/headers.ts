import type { Report } from "./faults.js";
import { quoted } from "./text.js";

/** Each column's other names, in lower case and without spaces. Its own name always wins over them. */
const OTHER_NAMES = {
  id: ["identifier"],
  low: ["min", "minimum", "lower", "lo", "lb"],
  high: ["max", "maximum", "upper", "hi", "ub"],
  area: ["range", "interval", "uncertaintyarea"],
  cost: ["costs", "querycost", "measurementcost", "measuringcost", "costtomeasure"],
  source: ["from", "src", "origin", "fromnode", "node1"],
  target: ["to", "dst", "dest", "destination", "tonode", "node2"],
  group: ["category"],
  quota: [],
  slots: ["slot"],
  vector: [],
  value: ["measured", "measurement", "measuredvalue"],
} as const satisfies Record<string, readonly string[]>;

/** What a column is for. */
export type Role = keyof typeof OTHER_NAMES;

const ROLE_BY_NAME = new Map(
  Object.entries(OTHER_NAMES).flatMap(([role, names]) =>
    [role, ...names].map((name) => [name, role as Role]),
  ),
);

/** A header without case, spacing, punctuation or a unit in brackets: `Lower bound (€)` is `lowerbound`. */
export function plainName(header: string): string {
  return header
    .slice(0, 100)
    .toLowerCase()
    .replace(/[([].*[)\]]\s*$/, "")
    .replace(/[\s_](?:eur|usd|gbp|chf)\s*$|[\s_.:*"'\p{Sc}-]/gu, "");
}

export function roleOf(header: string): Role | undefined {
  const name = plainName(header);
  const bound = ROLE_BY_NAME.get(name.replace(/(?:cost|price|weight|value|estimate|bound|limit)$/, ""));
  return ROLE_BY_NAME.get(name) ?? (bound === "low" || bound === "high" ? bound : undefined);
}

/** What a kind of file must have in its header. */
export interface Expectation {
  /** A row with none of these is not the header. */
  readonly anyOf: readonly Role[];
  readonly description: string;
}

/** How many rows from the top the header is looked for in. */
export const HEADER_SEARCH_ROWS = 100;

/** The first of the rows that names the most known columns; an index of -1 if none can be the header. */
export function findHeader(
  rows: readonly (readonly string[])[],
  { anyOf }: Expectation,
): { index: number; score: number } {
  let best = { index: -1, score: 0 };
  rows.slice(0, HEADER_SEARCH_ROWS).forEach((cells, index) => {
    const roles = new Set(cells.flatMap((cell) => roleOf(cell) ?? []));
    if (roles.size > best.score && anyOf.some((role) => roles.has(role))) best = { index, score: roles.size };
  });
  return best;
}

/** The index of the column that has `role`, or -1. Two with an equal claim end the reading. */
export function columnIndex(
  headers: readonly string[],
  role: Role,
  report: Report,
  line: number | undefined,
): number {
  const claims = headers.flatMap((header, index) => (roleOf(header) === role ? index : []));
  const byOwnName = claims.filter((index) => plainName(headers[index]) === role);
  const [first = -1, second] = byOwnName.length > 0 ? byOwnName : claims;
  if (second === undefined) return first;
  const both = `${quoted(headers[first])} (column ${first + 1}) and ${quoted(headers[second])} (column ${second + 1})`;
  return report.stop(`${both} could each be the ${role} column; rename one`, line);
}
