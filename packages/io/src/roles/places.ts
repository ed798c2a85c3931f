// Two columns of the same places, which make a table a network.
import { DecimalMark } from "../cells/decimal-mark.js";
import type { Settings } from "../settings/settings.js";
import type { Table } from "../table/table.js";
import { type Profile, profilesOf, wordsFor } from "./profile.js";

const [FIRST_END, SECOND_END] = [wordsFor("source"), wordsFor("target")];

/** The table with a link's two ends, if it has just one pair of columns that could be those. */
export function withEnds(table: Table, options: Settings): Table {
  const { source, target } = options.columns ?? {};
  if (source === "" || target === "") return table;
  const pairs = placePairs(table, profilesOf(table, new DecimalMark(options.decimal, table)));
  if (pairs.length !== 1) return table;
  const [[first, second]] = pairs;
  const columns = { source: first.header, target: second.header };
  table.noteRoles(columns, areNamedEnds(first, second));
  return table.withRoles(columns);
}

/** The profiles of all columns but those of places. */
export function withoutPlaces(table: Table, profiles: readonly Profile[]): Profile[] {
  const places = placePairs(table, profiles).flat();
  return profiles.filter((one) => !places.includes(one));
}

const areNamedEnds = (first: Profile, second: Profile): boolean =>
  FIRST_END.test(first.words) && SECOND_END.test(second.words);

/** Columns that share names, but not within a row. Numbers must also be headed like ends, as any two share some. */
function placePairs(table: Table, profiles: readonly Profile[]): Profile[][] {
  const free = table.having(undefined, "source", "target");
  const open = profiles.filter(({ column }) => free.includes(column));
  return open.flatMap((first, i) =>
    open.slice(i + 1).flatMap((second) => {
      const isNamed = areNamedEnds(first, second);
      const areCodes = (one: Profile): boolean =>
        one.values.every(Number.isInteger) && !/price|cost|time|km/.test(one.words);
      if (
        first.holds !== second.holds ||
        (first.holds !== "text" && !(isNamed && areCodes(first) && areCodes(second)))
      )
        return [];
      const [one, other] = [first, second].map(({ cells }) => new Set(cells.filter(Boolean)));
      const shared = [...one].filter((name) => other.has(name)).length;
      const loops = first.cells.filter((name, row) => name && name === second.cells[row]).length;
      const isShared =
        (isNamed && first.holds === "text" ? 10 : 3) * shared >= Math.min(one.size, other.size);
      return isShared && one.size + other.size - shared > 2 && shared > 0 && 20 * loops <= first.cells.length
        ? [[first, second]]
        : [];
    }),
  );
}
