// Weights for a table whose headers are its writer's own. They are sought only where it would be refused without.
import { DecimalMark } from "../cells/decimal-mark.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import type { ColumnChoices, Role, Settings } from "../settings/settings.js";
import { isMeanName, isSdName, percentileOf } from "../table/forecast-headers.js";
import { roleOf } from "../table/headers.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { extrasAmong, extrasInUse } from "./extras.js";
import { refuseWithoutWeights } from "./no-weights.js";
import { withoutPlaces } from "./places.js";
import { type Profile, profilesOf, shareInOrder } from "./profile.js";
import { coverageOf, headersOf, inWords, Rivals } from "./rivals.js";
import { type Weighing, weighingsOf } from "./weighings.js";

export const MOST_OFFERS = 3;

/** Roles that were found, and whether headers say so. */
interface Found {
  readonly columns: ColumnChoices;
  readonly isNamed: boolean;
}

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
  const isBareShare = Boolean(arePercentiles) && /^\[?0\.\d+$/.test(low.header);
  const wasRefused = isBareShare && !(table.headers.some(isMeanName) && table.headers.some(isSdName));
  const columns = { ...extrasAmong(table, unusedColumns(table, all), wasRefused) };
  // In oil and wind, P90 is what nine in ten exceed.
  const areSwapped = arePercentiles && first && last && shareInOrder(last, first) === 1;
  // Above numbers that are all shares, 0.1 and 0.9 may be the first row of a table without a header.
  const mayBeData = isBareShare && last?.values.every((value) => !(Math.abs(value) > 1));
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

/** All but the columns of places, and those that a limit or a shared risk goes by. */
function profilesIn(table: Table, { decimal, limit = [], shared = [] }: Settings): Profile[] {
  const groups = [...limit, ...shared].map(([header]) => table.called(header));
  const all = withoutPlaces(table, profilesOf(table, new DecimalMark(decimal, table)));
  return all.filter(({ column }) => !groups.includes(column));
}

const unusedColumns = (table: Table, all: readonly Profile[]): Profile[] =>
  all.filter(({ column }) => !table.roleOf(column));

/** A table's weighings that go with the user's choices, one for each quantity. */
class Search {
  /** Those that may give weights. */
  readonly columns: readonly Profile[];
  readonly weighings: readonly Weighing[];
  private readonly table: Table;
  private readonly rivals: Rivals;
  /** Whether releases refused such a table: for its rivals, a choice that they did not complete, or its header. */
  private readonly wasRefused: boolean;

  constructor(table: Table, options: Settings) {
    const all = profilesIn(table, options);
    const named = all.flatMap(({ column, header }) => {
      const role = table.roleOf(column);
      return role && table.expected.chosen?.[role] ? [[role, header] as const] : [];
    });
    const chosen = named.filter(([role]) => WEIGHT_ROLES.includes(role));
    const expected = { ...table.expected, chosen: Object.fromEntries(chosen) };
    const having = (...roles: (Role | undefined)[]): Profile[] =>
      all.filter(({ column, header }) =>
        named.some(([, one]) => one === header)
          ? chosen.some(([, one]) => one === header)
          : roles.includes(table.roleOf(column)),
      );
    this.table = table;
    this.columns = having(undefined, "low", "high", "estimate", "sd", "likely", "value");
    this.rivals = new Rivals(this.columns);
    let found = weighingsOf(this.columns, expected);
    // Where nothing else is, a column called "cost" may be the estimate.
    if (found.length === 0)
      found = weighingsOf(having(undefined, "cost"), expected).flatMap((one) =>
        one.roles.estimate ? { ...one, isNamed: false } : [],
      );
    const isSheet =
      table.headers.length === 2 && table.headers.map(roleOf).includes("value") && !expected.hasMargin;
    const isAllowed = (one: Weighing): boolean =>
      WEIGHT_ROLES.every((role) => !one.roles[role] || table.expected.chosen?.[role] !== "");
    const fitting = chosen.reduce(
      (list, [role, header]) => this.withChoice(list, role, header),
      isSheet ? [] : found.filter(isAllowed),
    );
    const likelier = fitting.filter(({ isLongShot }) => !isLongShot);
    this.weighings = this.rivals.distinct(likelier.length > 0 ? likelier : fitting);
    const isOddHeader = (header: string, at: number): boolean =>
      /^\d+%?_/.test(header) ||
      (table.format.delimiter === "|" && header === "" && at > 0 && at < table.headers.length - 1);
    this.wasRefused = likelier.length > 1 || chosen.length > 0 || table.headers.some(isOddHeader);
  }

  found(one: Weighing): Found {
    const { chosen = {}, coverage = coverageOf(one) } = this.table.expected;
    const { likely, ...weights } = headersOf(one);
    const { id, cost } = this.extras(one);
    const all = { id, ...weights, likely: coverage && likely, cost };
    const found = Object.entries(all).filter(
      ([role, header]) => header && chosen[role as Role] === undefined,
    );
    return { columns: Object.fromEntries(found), isNamed: one.isNamed };
  }

  offers(when?: string): PhrasedRemedy[] {
    return this.weighings
      .slice(0, MOST_OFFERS)
      .map((one) => this.rivals.offer(one, this.table, this.extras(one), when));
  }

  private extras({ roles }: Weighing): ColumnChoices {
    return extrasAmong(
      this.table,
      this.columns.filter((one) => !Object.values(roles).includes(one)),
      this.wasRefused,
    );
  }

  /** Those that have the column in that role or as their centre, or else those in which it could stand for an end. */
  private withChoice(all: readonly Weighing[], role: Role, header: string): Weighing[] {
    const column = this.columns.find((one) => one.header === header);
    // Whoever takes P50 as the estimate means to give it a margin.
    const isCentre = role === "estimate" && !column?.isPercentile;
    const own = all.filter((one) => (isCentre ? this.rivals.centreOf(one) : one.roles[role]) === column);
    if (own.length > 0 || !column || (role !== "low" && role !== "high")) return own;
    return all.flatMap((one) => {
      const roles = { ...one.roles, [role]: column, likely: undefined };
      const { low, high, estimate } = roles;
      return low && high && !estimate && shareInOrder(low, high) === 1 ? { roles, isNamed: false } : [];
    });
  }
}
