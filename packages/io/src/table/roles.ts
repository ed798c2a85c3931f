// Which column plays which role: by the user's choice, or else by its name.

import { loosely } from "../notes/text.js";
import { type ColumnChoices, ROLES, type Role } from "../settings/settings.js";
import {
  isBareShare,
  isLikelyName,
  isMeanName,
  isSdName,
  percentileOf,
  percentilePair,
  statedCoverage,
  subjectOfSd,
} from "./forecast-headers.js";
import { hasRarerName, plainName, roleOf } from "./headers.js";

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

/** The choices that are the user's own. */
export function ownChoices({ chosen = {}, found = {} }: Expectation): ColumnChoices {
  return Object.fromEntries(Object.entries(chosen).filter(([role]) => !(role in found)));
}

const WAYS_TO_WEIGH: readonly (readonly Role[])[] = [["low", "high"], ["area"], ["estimate", "margin", "sd"]];
export const WEIGHT_ROLES = WAYS_TO_WEIGH.flat();

export const nameAt = (headers: readonly string[], index: number): string =>
  headers[index] || `column ${index + 1}`;

/** The columns that `name` can mean: those that have it exactly, or else apart from case, spacing or a unit. */
export function columnsCalled(headers: readonly string[], name: string): number[] {
  const tests = [
    (header: string) => header.trim() === name.trim(),
    (header: string) => loosely(header) === loosely(name),
    (header: string) => !/[([]/.test(name) && plainName(name) !== "" && plainName(header) === plainName(name),
    (_: string, index: number) => nameAt(headers, index) === loosely(name),
  ];
  return headersWhere(headers, tests.find((test) => headers.some(test)) ?? tests[0]);
}

function headersWhere(headers: readonly string[], test: (header: string, at: number) => boolean): number[] {
  return headers.flatMap((header, index) => (test(header, index) ? index : []));
}

/** What the passes have settled so far. A role that none settles goes to the columns with its usual names. */
class Claims {
  readonly settled = new Map<Role, number[]>();
  readonly headers: readonly string[];
  readonly usual: readonly (Role | undefined)[];
  readonly chosen: ColumnChoices;
  /** Whether the weights are estimates. Their two headers count only in a table without other weights. */
  readonly isEstimated: boolean;

  constructor(headers: readonly string[], { chosen = {}, hasMargin }: Expectation) {
    this.headers = headers;
    this.usual = headers.map(usualRole);
    this.chosen = chosen;
    const hasBoth = headers.some(isCalled("estimate")) && headers.some(isCalled("margin"));
    const hasOthers = this.usual.some((role) => role && WEIGHT_ROLES.includes(role));
    this.isEstimated = Boolean(
      hasMargin || chosen.estimate || chosen.margin || chosen.sd || (hasBoth && !hasOthers),
    );
  }

  has(role: Role): boolean {
    return this.settled.has(role) ? this.settled.get(role)?.length !== 0 : this.usual.includes(role);
  }

  /** The columns that pass `test`, but for those that the user named. */
  free(test: (header: string) => boolean): number[] {
    const taken = ROLES.flatMap((role) => (this.chosen[role] && this.settled.get(role)) || []);
    return headersWhere(this.headers, (header, index) => !taken.includes(index) && test(header));
  }

  offer(role: Role, test: (header: string) => boolean): void {
    if (this.chosen[role] === undefined && this.free(test).length > 0)
      this.settled.set(role, this.free(test));
  }
}

const isCalled = (role: Role) => (header: string) => plainName(header).replace(/%$/, "") === role;
const needsWeights = (claims: Claims, { anyOf, hasMargin }: Expectation): boolean =>
  anyOf.includes("low") &&
  !(hasMargin || (claims.has("low") && claims.has("high")) || claims.has("area") || claims.has("margin"));

function claimPercentiles(claims: Claims, expected: Expectation, counts: (header: string) => boolean): void {
  const { headers, isEstimated } = claims;
  const pair =
    needsWeights(claims, expected) &&
    !isEstimated &&
    percentilePair(headers.filter(counts), expected.coverage);
  if (!pair) return;
  claims.offer("low", (header) => header === pair[0]);
  claims.offer("high", (header) => header === pair[1]);
  const likely = headers[claims.free(isLikelyName)[0]];
  claims.offer("likely", (header) => header === likely);
}

/** Several deviations, or one that is named after another column, are for the contents to sort out. */
function hasPlainSd(claims: Claims): boolean {
  const [sd, ...others] = claims.free(isSdName).map((index) => claims.headers[index]);
  if (sd === undefined || others.length > 0) return false;
  const subject = plainName(subjectOfSd(sd));
  const isNamesake = (header: string): boolean => header !== sd && plainName(header).includes(subject);
  const isOwn = subject.length < 2 || isMeanName(subject) || isNamesake(claims.chosen.estimate ?? "");
  return isOwn || claims.free(isNamesake).length === 0;
}

/** In order of precedence. */
const PASSES: Readonly<Record<string, (claims: Claims, expected: Expectation) => void>> = {
  theUsersChoice({ chosen, headers, settled }) {
    for (const role of ROLES) {
      const name = chosen[role];
      if (name !== undefined) settled.set(role, name ? columnsCalled(headers, name) : []);
    }
  },
  oneWayToWeigh({ chosen, isEstimated, settled }) {
    const way = WAYS_TO_WEIGH.find((roles) =>
      roles.some((role) => chosen[role] || (isEstimated && role === "sd")),
    );
    for (const role of WEIGHT_ROLES) if (way && !way.includes(role) && !chosen[role]) settled.set(role, []);
  },
  estimateAndMargin(claims, { hasMargin }) {
    // Beside another measure of error, a column called "margin" is as likely to be the profit.
    const roles: Role[] = hasMargin || claims.chosen.sd ? ["estimate"] : ["estimate", "margin"];
    for (const role of roles)
      if (claims.isEstimated && !claims.settled.has(role)) claims.offer(role, isCalled(role));
  },
  actuals(claims, { hasActuals }) {
    if (hasActuals) claims.offer("actual", (header) => hasRarerName("actual", header));
  },
  percentiles: (claims, expected) => claimPercentiles(claims, expected, (header) => !isBareShare(header)),
  meanAndSd(claims, expected) {
    if (!needsWeights(claims, expected) || claims.chosen.low || claims.chosen.high) return;
    if (!claims.has("sd") && !hasPlainSd(claims)) return;
    claims.offer("estimate", isMeanName);
    if (claims.has("estimate")) claims.offer("sd", isSdName);
  },
  bareShares(claims, expected) {
    if (!claims.has("estimate")) claimPercentiles(claims, expected, isBareShare);
  },
  likelyValue(claims, { coverage }) {
    if (coverage && !claims.has("estimate") && !claims.has("likely")) claims.offer("likely", isLikelyName);
  },
  /** As in "Low (P10)", "Best (P50)" and "High (P90)". */
  medianOfNamedEnds(claims) {
    if (claims.chosen.low || claims.has("likely") || claims.has("estimate")) return;
    const ends = claims.headers.filter((_, at) => claims.usual[at] === "low" || claims.usual[at] === "high");
    if (ends.every(percentileOf) && statedCoverage(ends))
      claims.offer("likely", (header) => percentileOf(header) === 0.5);
  },
  fallbacks({ headers, usual, settled }, { fallbacks = {} }) {
    for (const role of ROLES) {
      const found = fallbacks[role]?.map((name) => columnsCalled(headers, name)).find(({ length }) => length);
      if (found && !usual.includes(role)) settled.set(role, found);
    }
  },
};

/** The roles of one header's columns. */
export class Roles {
  /** By column. Of several that have a role, `columnsFor` tells which play it. */
  readonly byColumn: readonly (Role | undefined)[];
  private readonly claims: Claims;

  constructor(headers: readonly string[], expected: Expectation) {
    this.claims = new Claims(headers, expected);
    for (const pass of Object.values(PASSES)) pass(this.claims, expected);
    const { usual, settled } = this.claims;
    this.byColumn = usual.map((role, index) => {
      const [given] = [...settled].find(([, indices]) => indices.includes(index)) ?? [];
      return given ?? (role && !settled.has(role) ? role : undefined);
    });
  }

  /** The columns with the best claim to `role`. More than one leaves it open which is meant. */
  columnsFor(role: Role): number[] {
    const { headers, settled } = this.claims;
    const all = headersWhere(headers, (_, index) => this.byColumn[index] === role);
    const byOwnName = all.filter((index) => plainName(headers[index]) === role);
    return settled.get(role) ?? (byOwnName.length > 0 ? byOwnName : all);
  }

  /** The columns that a row must have a number in to be data. */
  weightColumns({ anyOf }: Expectation): number[] {
    return anyOf.flatMap((role) => (role === "id" ? [] : this.columnsFor(role)));
  }
}

/** Scripts put a `#` before the header. It is ignored only for roles that a table cannot do without, so "#id" stays unused. */
function usualRole(header: string, index: number): Role | undefined {
  const remarked = index === 0 && header.startsWith("#") ? roleOf(header.slice(1)) : undefined;
  return remarked === "low" || remarked === "high" || remarked === "source" ? remarked : roleOf(header);
}
