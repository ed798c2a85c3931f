// Weights for a table whose headers are its writer's own. They are sought only where it would be refused without.
import type { PhrasedRemedy } from "../notes/findings.js";
import type { ColumnChoices, Settings } from "../settings/settings.js";
import { isBareShare, percentileOf } from "../table/forecast-headers.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { extrasAmong, extrasInUse } from "./extras.js";
import { refuseWithoutWeights } from "./no-weights.js";
import { type Profile, shareInOrder } from "./profile.js";
import { inWords, MOST_OFFERS } from "./rivals.js";
import { type Found, profilesIn, Search } from "./search.js";

/** Whether the headers, with those that the user named, leave the weights open. */
export function lacksWeights(table: Table): boolean {
  const hasError = table.expected.hasMargin || table.has("margin") || table.has("sd");
  return !(
    (table.has("low") && table.has("high")) ||
    table.has("area") ||
    (table.has("estimate") && hasError)
  );
}

/**
 * The one weighing that fits, with its fee and its ids. Ends the reading if several do. If none does, it ends too,
 * unless the user has named a weight: then the reading of the rows will say what that lacks.
 */
export function findWeights(table: Table, options: Settings): Found | undefined {
  const search = new Search(table, options);
  const { weighings } = search;
  if (weighings.length === 1) return search.found(weighings[0]);
  if (weighings.length > 1) {
    const more = weighings.length > MOST_OFFERS ? `, or ${weighings.length - MOST_OFFERS} more` : "";
    const rivals = weighings.slice(0, MOST_OFFERS).map(inWords).join(", or ");
    table.refuseHeader("ambiguous-roles", `the weights could be ${rivals}${more}`, {
      remedies: search.offers(""),
    });
  }
  return WEIGHT_ROLES.some((role) => table.expected.chosen?.[role])
    ? undefined
    : refuseWithoutWeights(table, search.columns);
}

/** Other weighings than the one that the table has. */
export function offerWeights(table: Table, options: Settings): PhrasedRemedy[] {
  return new Search(table, options).offers();
}

/** The names and the fee, whether or not the table uses them. */
export function findExtras(table: Table, options: Settings): ColumnChoices {
  return {
    ...extrasInUse(table),
    ...extrasAmong(table, unusedColumns(table, profilesIn(table, options)), true),
  };
}

/** A table that only the names of forecasts give weights has headers of its own, too. */
export function withExtras(table: Table, options: Settings): Table {
  const { chosen = {} } = table.expected;
  const [low, high] = [table.having("low")[0], table.having("high")[0]];
  const arePercentiles = low && high && percentileOf(low.header) && !chosen.low;
  if (!arePercentiles && !(table.has("sd") && !chosen.sd)) return table;
  const all = profilesIn(table, options);
  const [first, last] = [low, high].map((end) => all.find(({ column }) => column === end));
  const areBare = Boolean(arePercentiles) && isBareShare(low.header);
  const columns = { ...extrasAmong(table, unusedColumns(table, all), areBare) };
  // In oil and wind, P90 is what nine in ten exceed.
  const areSwapped = arePercentiles && first && last && shareInOrder(last, first) === 1;
  // Above numbers that are all shares, 0.1 and 0.9 may be the first row of a table without a header.
  const mayBeData = areBare && last?.values.every((value) => !(Math.abs(value) > 1));
  if (areSwapped || mayBeData) {
    const [ends, likely] = [[low.header, high.header], table.column("likely")?.header];
    Object.assign(
      columns,
      { low: ends[areSwapped ? 1 : 0], high: ends[areSwapped ? 0 : 1] },
      likely && { likely },
    );
  }
  table.noteRoles(columns, !mayBeData);
  return table.withRoles(columns);
}

const unusedColumns = (table: Table, all: readonly Profile[]): Profile[] =>
  all.filter(({ column }) => !table.roleOf(column));
