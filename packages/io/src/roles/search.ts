// The search of a table's contents for its weights.
import { DecimalMark } from "../cells/decimal-mark.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import type { ColumnChoices, Role, Settings } from "../settings/settings.js";
import { roleOf } from "../table/headers.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { extrasAmong } from "./extras.js";
import { withoutPlaces } from "./places.js";
import { type Profile, profilesOf, shareInOrder } from "./profile.js";
import { coverageOf, headersOf, MOST_OFFERS, Rivals } from "./rivals.js";
import { type Weighing, weighingsOf } from "./weighings.js";

/** Roles that were found, and whether headers say so. */
export interface Found {
  readonly columns: ColumnChoices;
  readonly isNamed: boolean;
}

/** All but the columns of places, and those that a limit or a shared risk goes by. */
export function profilesIn(table: Table, { decimal, limit = [], shared = [] }: Settings): Profile[] {
  const groups = [...limit, ...shared].map(([header]) => table.called(header));
  const all = withoutPlaces(table, profilesOf(table, new DecimalMark(decimal, table)));
  return all.filter(({ column }) => !groups.includes(column));
}

/** A table's weighings that go with the user's choices, one for each quantity. */
export class Search {
  /** Those that may give weights. */
  readonly columns: readonly Profile[];
  readonly weighings: readonly Weighing[];
  private readonly table: Table;
  private readonly rivals: Rivals;
  /** Whether releases refused such a table: for its rivals, a choice that they did not complete, or its header. */
  private readonly wasRefused: boolean;

  constructor(table: Table, options: Settings) {
    const all = profilesIn(table, options);
    const chosenRole = ({ column }: Profile): Role | undefined => {
      const role = table.roleOf(column);
      return role && table.expected.chosen?.[role] ? role : undefined;
    };
    const chosen = WEIGHT_ROLES.flatMap((role) =>
      all.filter((one) => chosenRole(one) === role).map(({ header }) => [role, header] as const),
    );
    const expected = { ...table.expected, chosen: Object.fromEntries(chosen) };
    const having = (...roles: (Role | undefined)[]): Profile[] =>
      all.filter((one) =>
        (chosenRole(one) ? WEIGHT_ROLES : roles).some((role) => role === table.roleOf(one.column)),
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
