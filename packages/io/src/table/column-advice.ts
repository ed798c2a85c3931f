import type { Role } from "../notes/settings.js";
import { shellWord } from "../notes/shell.js";
import { printable } from "../notes/text.js";
import { roleOf } from "./headers.js";
import { isBlank, looksNumeric } from "./margins.js";
import { type Expectation, Roles } from "./roles.js";
import { madeFor } from "./sheet-mark.js";

const SAMPLE_ROWS = 20;
const MOST_SKEW = 10;

const isAmount = (cell: string): boolean =>
  looksNumeric(cell) && !/\p{Ll}{2}|\d ?\p{L}$|\d[-/:]\d/u.test(cell);

/** The flags that would read a table with unknown headers, guessed from its first rows. */
export function adviseColumns(
  headers: readonly string[],
  rows: readonly (readonly string[])[],
  expected: Expectation,
): string {
  if (!expected.anyOf.includes("low")) return "rename them, or name the values with --column value=HEADER";
  const origin = madeFor(headers);
  if (origin)
    return `it is a measurement sheet; run: matroidal solve ${printable(origin.words)} --measured SHEET`;
  const roles = new Roles(headers, expected).byColumn;
  if (roles.includes("value") && roles.every((role) => role === "id" || role === "value"))
    return "it looks like a measurement sheet, which goes after --measured";
  const named = headers.map(roleOf);
  if (expected.hasMargin && (named.includes("area") || (named.includes("low") && named.includes("high"))))
    return "this table has ranges, so leave out --margin";

  const sample = rows.filter((cells) => !isBlank(cells) && cells.some(looksNumeric)).slice(0, SAMPLE_ROWS);
  const cellsOf = (index: number): string[] => sample.flatMap((cells) => cells[index]?.trim() || []);
  const free = headers.flatMap((header, index) =>
    header && !/^(id|source|target)$/.test(roles[index] ?? "") ? index : [],
  );
  const numeric = free.filter((index) => cellsOf(index).length > 0 && cellsOf(index).every(isAmount));
  const size = (cell = ""): number => Number(cell.replace(/[^\d.-]/g, ""));
  const [fees, margins] = [/fee|cost/i, /margin|error|±/i].map((word) =>
    numeric.filter((index) => word.test(headers[index])),
  );
  const weights = numeric.filter(
    (index) => !/^(key|\w*id|no\.?|nr\.?)$|fee/i.test(headers[index]) && !margins.includes(index),
  );
  const risesTo = (index: number): boolean =>
    weights.includes(index) &&
    weights.includes(index - 1) &&
    index > 1 &&
    sample.every((cells) => size(cells[index - 1]) <= size(cells[index]));

  const flag = (role: Role, index: number): string =>
    `--column ${printable(shellWord(`${role}=${headers[index] ?? "HEADER"}`))}`;
  const first = weights.find(risesTo);
  let last =
    first ??
    weights.find((index) => /length|dist|weight|price|estimate|score/i.test(headers[index])) ??
    weights.at(-1) ??
    -1;
  const riseTo = (index: number): number =>
    sample.reduce((sum, cells) => sum + size(cells[index]) - size(cells[index - 1]), 0);
  // A third estimate is about as far from the second as that is from the first. A fee is anywhere.
  while (first !== undefined && risesTo(last + 1) && riseTo(last + 1) <= MOST_SKEW * riseTo(last)) last++;
  const flags =
    first === undefined
      ? [flag("estimate", last), margins.length > 0 ? flag("margin", margins[0]) : "--margin 10%"]
      : [flag("low", first - 1), flag("high", last)];
  const fee = fees.find((index) => index > last && !roles[index]);
  if (fee !== undefined) flags.push(flag("cost", fee));
  if (free[0] === 0 && !numeric.includes(0) && !roles[0] && !roles.includes("id"))
    flags.unshift(flag("id", 0));
  return `say which column is what, such as ${flags.join(" ")}`;
}
