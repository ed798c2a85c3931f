// Which column plays which role: by the user's choice, or else by its name.
import { type ColumnChoices, ROLES, type Role } from "../notes/settings.js";
import { loosely } from "../notes/text.js";
import { isLikelyName, isMeanName, isSdName, percentilePair } from "./forecast-headers.js";
import { plainName, roleOf } from "./headers.js";

/** What a kind of file must have in its header, and how the user wants it read. */
export interface Expectation {
  /** A row with none of these is not the header. */
  readonly anyOf: readonly Role[];
  readonly description: string;
  readonly chosen?: ColumnChoices;
  /** Those of `chosen` that were found from the table, and not named by the user. */
  readonly found?: ColumnChoices;
  /** Headers that play a role if no column has one of its own names. */
  readonly fallbacks?: Readonly<Partial<Record<Role, readonly string[]>>>;
  /** Whether a margin is given for all rows, so that an `estimate` column is meant. */
  readonly hasMargin?: boolean;
  /** Whether it is a history, which says what came true. */
  readonly hasActuals?: boolean;
  /** How often the ranges hold, if the user says that they can miss. */
  readonly coverage?: number;
  /** Without a known header, take what looks most like one, so that roles can be found from its columns. */
  readonly guessesHeader?: boolean;
  /** Take whatever looks most like a header, for a look at a file that may not be readable yet. */
  readonly isLenient?: boolean;
}

export function withFound(expected: Expectation, roles: ColumnChoices): Expectation {
  return { ...expected, chosen: { ...expected.chosen, ...roles }, found: { ...expected.found, ...roles } };
}

export const WEIGHT_ROLES: readonly Role[] = ["low", "high", "area", "estimate", "margin", "sd", "likely"];
const ACTUAL =
  /^(?:actuals?|truth|true|outcome|outturn|observed|reali[sz]ed|final|measured|result)(?:cost|price|value|total)?$/;
const WAYS_TO_WEIGH: readonly (readonly Role[])[] = [["low", "high"], ["area"], ["estimate", "margin", "sd"]];

/** The columns that `name` can mean: those that have it exactly, or else apart from case, spacing or a unit. */
export function columnsCalled(headers: readonly string[], name: string): number[] {
  const tests = [
    (header: string) => header.trim() === name.trim(),
    (header: string) => loosely(header) === loosely(name),
    (header: string) => !/[([]/.test(name) && plainName(name) !== "" && plainName(header) === plainName(name),
  ];
  return headersWhere(headers, tests.find((test) => headers.some(test)) ?? tests[0]);
}

function headersWhere(headers: readonly string[], test: (header: string, at: number) => boolean): number[] {
  return headers.flatMap((header, index) => (test(header, index) ? index : []));
}

/** The roles of one header's columns. */
export class Roles {
  /** By column. Of several that have a role, `columnsFor` tells which play it. */
  readonly byColumn: readonly (Role | undefined)[];
  private readonly headers: readonly string[];
  private readonly assigned = new Map<Role, number[]>();

  constructor(headers: readonly string[], expected: Expectation) {
    const { chosen = {}, fallbacks = {}, hasMargin, coverage } = expected;
    const byColumn = headers.map(nameRole);
    const isCalled = (role: Role) => (header: string) => plainName(header).replace(/%$/, "") === role;
    const assign = (role: Role, indices: number[]): void => void this.assigned.set(role, indices);
    for (const role of ROLES) {
      const name = chosen[role];
      if (name !== undefined) assign(role, name === "" ? [] : columnsCalled(headers, name));
    }
    const taken = new Set([...this.assigned.values()].flat());
    const named = (test: (header: string) => boolean): number[] =>
      headersWhere(headers, (header, index) => !taken.has(index) && test(header));

    // These two names count only where they cannot change how a table with other weights is read.
    const hasOtherWeights = byColumn.some((role) => role === "low" || role === "high" || role === "area");
    const isEstimated =
      hasMargin ||
      chosen.estimate ||
      chosen.margin ||
      chosen.sd ||
      (!hasOtherWeights && headers.some(isCalled("estimate")) && headers.some(isCalled("margin")));
    const way = WAYS_TO_WEIGH.find((roles) =>
      roles.some((role) => chosen[role] || (isEstimated && role === "estimate")),
    );
    for (const role of WAYS_TO_WEIGH.flatMap((roles) => (way && roles !== way ? roles : [])))
      if (!chosen[role]) assign(role, []);
    // Beside a margin for all, a column called "margin" is as likely to be the profit.
    for (const role of isEstimated ? WAYS_TO_WEIGH[2].slice(0, hasMargin || chosen.sd ? 1 : 2) : [])
      if (!this.assigned.has(role)) assign(role, named(isCalled(role)));

    // The names of forecasts count only where the table has no weights without them.
    const has = (role: Role): boolean =>
      this.assigned.get(role)?.length !== 0 && (this.assigned.has(role) || byColumn.includes(role));
    const offer = (role: Role, test: (header: string) => boolean): void => {
      if (chosen[role] === undefined && named(test).length > 0) assign(role, named(test));
    };
    if (expected.hasActuals) offer("actual", (header) => ACTUAL.test(plainName(header)));
    const isWeighed = (has("low") && has("high")) || has("area") || has("margin") || hasMargin;
    if (expected.anyOf.includes("low") && !isWeighed) {
      const pair = isEstimated ? undefined : percentilePair(headers, coverage);
      if (pair) {
        offer("low", (header) => header === pair[0]);
        offer("high", (header) => header === pair[1]);
        offer("likely", (header) => header === headers[named(isLikelyName)[0]]);
      } else if (!way || isEstimated) {
        if (has("sd") || named(isSdName).length > 0) offer("estimate", isMeanName);
        if (has("estimate")) offer("sd", isSdName);
      }
    }
    if (coverage !== undefined && !has("estimate") && !has("likely")) offer("likely", isLikelyName);

    for (const [role, names] of Object.entries(fallbacks) as [Role, string[]][]) {
      const found = names.map((name) => columnsCalled(headers, name)).find(({ length }) => length > 0);
      if (found && !byColumn.includes(role)) assign(role, found);
    }
    this.headers = headers;
    this.byColumn = byColumn.map((role, index) => {
      const [given] = [...this.assigned].find(([, indices]) => indices.includes(index)) ?? [];
      return given ?? (role && !this.assigned.has(role) ? role : undefined);
    });
  }

  /** The columns with the best claim to `role`. More than one leaves it open which is meant. */
  columnsFor(role: Role): number[] {
    const claims = headersWhere(this.headers, (_, index) => this.byColumn[index] === role);
    const byOwnName = claims.filter((index) => plainName(this.headers[index]) === role);
    return this.assigned.get(role) ?? (byOwnName.length > 0 ? byOwnName : claims);
  }

  /** The columns that a row must have a number in to be data. */
  weightColumns({ anyOf }: Expectation): number[] {
    return anyOf.flatMap((role) => (role === "id" ? [] : this.columnsFor(role)));
  }
}

/** Scripts write a header as a remark. Ids and costs keep their `#`, as a table can be read without them. */
function nameRole(header: string, index: number): Role | undefined {
  const remarked = index === 0 && header.startsWith("#") ? roleOf(header.slice(1)) : undefined;
  return remarked === "low" || remarked === "high" || remarked === "source" ? remarked : roleOf(header);
}
