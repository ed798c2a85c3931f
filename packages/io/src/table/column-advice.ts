import type { Role } from "./headers.js";
import { isBlank, looksNumeric } from "./margins.js";
import { type Expectation, Roles } from "./roles.js";
import { printable, shellWord } from "./text.js";

const SAMPLE_ROWS = 20;

const isAmount = (cell: string): boolean =>
  looksNumeric(cell) && !/\p{Ll}{2}|\d ?\p{L}$|\d[-/:]\d/u.test(cell);

/** The flags that would read a table with unknown headers, guessed from its first rows. */
export function adviseColumns(
  headers: readonly string[],
  rows: readonly (readonly string[])[],
  expected: Expectation,
): string {
  if (!expected.anyOf.includes("low")) return "rename its columns to match";
  const roles = new Roles(headers, expected).byColumn;
  if (roles.includes("value") && roles.every((role) => role === "id" || role === "value"))
    return "it looks like a measurement sheet, which goes after --measured";

  const sample = rows.filter((cells) => !isBlank(cells) && cells.some(looksNumeric)).slice(0, SAMPLE_ROWS);
  const cellsOf = (index: number): string[] => sample.flatMap((cells) => cells[index]?.trim() || []);
  const free = headers.flatMap((header, index) =>
    header && !/^(id|source|target)$/.test(roles[index] ?? "") ? index : [],
  );
  const numeric = free.filter((index) => cellsOf(index).length > 0 && cellsOf(index).every(isAmount));
  const size = (cell = ""): number => Number(cell.replace(/[^\d.-]/g, ""));
  const risesTo = (index: number): boolean =>
    index > 1 &&
    numeric.includes(index - 1) &&
    sample.every((cells) => size(cells[index - 1]) <= size(cells[index]));

  const flag = (role: Role, header: string): string =>
    `--column ${printable(shellWord(`${role}=${header}`))}`;
  let high = numeric.find(risesTo);
  const low = high === undefined ? undefined : high - 1;
  while (high !== undefined && numeric.includes(high + 1) && risesTo(high + 1)) high++;
  const flags =
    low !== undefined && high !== undefined
      ? [flag("low", headers[low]), flag("high", headers[high])]
      : [
          flag(
            "estimate",
            headers[
              numeric.find((index) => /length|dist|weight|price|estimate|score/i.test(headers[index])) ??
                numeric.at(-1) ??
                -1
            ] ?? "HEADER",
          ),
          "--margin 10%",
        ];
  const fee = numeric.find(
    (index) => /fee|cost/i.test(headers[index]) && index > (high ?? Infinity) && !roles[index],
  );
  if (fee !== undefined) flags.push(flag("cost", headers[fee]));
  if (free[0] === 0 && !numeric.includes(0) && !roles[0] && !roles.includes("id"))
    flags.unshift(flag("id", headers[0]));
  return `say which column is what, such as ${flags.join(" ")}`;
}
