// Weighings against each other: which are of one quantity, which of those is best, and how to ask for one.
import type { PhrasedRemedy } from "../notes/findings.js";
import { percent, quoted } from "../notes/text.js";
import type { ColumnChoices, Role } from "../settings/settings.js";
import {
  isLikelyName,
  isStandardError,
  ONE_SD,
  saysItCanMiss,
  statedCoverage,
  USUAL_COVERAGE,
} from "../table/forecast-headers.js";
import { ownChoices, WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import {
  isCentre,
  isEnd,
  isEstimate,
  isFee,
  isLevel,
  isSampleSize,
  isSpread,
  namesakesOf,
  namesNoAmount,
  subjectOfEnd,
} from "./kinds.js";
import { type Profile, shareOfRows } from "./profile.js";
import { rangeHeaders, type Weighing } from "./weighings.js";

export const MOST_OFFERS = 3;
const USUAL_CONFIDENCE = 0.95;
// A range that holds its estimate in this share of the rows is that estimate's.
const NEARLY_ALL = 0.8;

export const coverageOf = (one: Weighing): number | undefined =>
  one.roles.sd ? ONE_SD : statedCoverage(rangeHeaders(one));

/** Each row's low and high end. Those of offsets, and of a margin for all rows, are NaN. */
export function endsOf({
  roles: { low, high, area, estimate, margin, sd },
}: Weighing): (readonly number[])[] {
  if (low && high && !estimate) return [low.values, high.values];
  const radii = area?.radii ?? (sd ?? margin)?.values ?? [];
  return [-1, 1].map(
    (sign) => (area ?? estimate)?.values.map((value, row) => value + sign * radii[row]) ?? [],
  );
}

export const shareEnclosed = (one: Weighing, { values }: Profile): number =>
  shareOfRows([...endsOf(one), values], (low, high, value) => low <= value && value <= high);

/** The weighings of one table's columns. */
export class Rivals {
  private readonly columns: readonly Profile[];
  /** The columns that could be an estimate. */
  private readonly amounts: readonly Profile[];

  constructor(columns: readonly Profile[]) {
    this.columns = columns;
    this.amounts = columns.filter(
      (one) =>
        one.holds !== "text" &&
        !(isEnd(one, columns) || isSpread(one, columns) || isFee(one) || isSampleSize(one) || isLevel(one)),
    );
  }

  /** The estimate that two ends or a range come with: one that they enclose, and that is named so or stands by them. */
  centreOf(one: Weighing): Profile | undefined {
    const { low, high, area, estimate, likely } = one.roles;
    const [first, last] = [low ?? area, high ?? area];
    if (estimate || likely || !first || !last) return estimate ?? likely;
    const open = this.amounts.filter(
      (column) => column !== first && column !== last && shareEnclosed(one, column) >= NEARLY_ALL,
    );
    const [start, end] = [Math.min(first.index, last.index), Math.max(first.index, last.index)];
    const isNamed = first === area || isEnd(first, this.columns);
    const standsBy = (column: Profile): boolean =>
      column.index >= start - 1 &&
      column.index < end &&
      (first.words.startsWith(column.words) || (isNamed && !namesNoAmount(column)));
    return (
      namesakesOf(first.words, open)[0] ??
      open.find(isCentre) ??
      open.find(isEstimate) ??
      open.findLast(standsBy)
    );
  }

  /** Whether both are about one quantity, such as a mean with its error and with its limits. */
  areOne(first: Weighing, second: Weighing): boolean {
    const [one, other] = first.roles.estimate ? [second, first] : [first, second];
    const [{ estimate }, end] = [other.roles, one.roles.low ?? one.roles.area];
    if (one.roles.estimate || !end) return one.roles.estimate === estimate;
    const ends = [one, other].flatMap(({ roles: { low, high, area } }) => [
      low ?? area ?? end,
      high ?? area ?? end,
    ]);
    if (!estimate) return new Set(ends.map(subjectOfEnd)).size === 1;
    const namesakes = namesakesOf(
      end.words,
      this.amounts.filter((column) => column !== end),
    );
    return namesakes.length > 0 ? namesakes.includes(estimate) : shareEnclosed(one, estimate) >= NEARLY_ALL;
  }

  /** Of each quantity's weighings, the one that says most of how far off it may be. */
  distinct(all: readonly Weighing[]): Weighing[] {
    const rank = (one: Weighing): number => {
      const { sd, margin } = one.roles;
      return sd ? (isStandardError(sd.header) ? 1 : 2) : (coverageOf(one) ? 0 : 4) + (margin ? 3 : 0);
    };
    const kept: Weighing[] = [];
    for (const one of all.toSorted((a, b) => rank(a) - rank(b)))
      if (!kept.some((other) => this.areOne(one, other))) kept.push(one);
    return all.filter((one) => kept.includes(one));
  }

  /** The column that says how often the ranges hold, and what its first row says. */
  get level(): { column: Profile; coverage: number } | undefined {
    const column = this.columns.find(isLevel);
    return column && { column, coverage: column.values[0] / (column.values[0] < 1 ? 1 : 100) };
  }

  /** How often its ranges hold, if anything shows that they can miss. Unless `isStated`, that is only the custom. */
  oddsOf(one: Weighing): { coverage: number; isStated: boolean } | undefined {
    const stated = coverageOf(one) ?? this.level?.coverage;
    if (stated) return { coverage: stated, isStated: true };
    const { margin, estimate } = one.roles;
    const headers = estimate ? [margin?.header ?? ""] : rangeHeaders(one);
    if (headers.some(saysItCanMiss)) return { coverage: USUAL_CONFIDENCE, isStated: false };
    // A worst case is a bound by its very name.
    const hasCentre = !estimate && this.centreOf(one) && !headers.some((header) => /worst/i.test(header));
    return hasCentre ? { coverage: USUAL_COVERAGE, isStated: false } : undefined;
  }

  /** The settings that read `table` by this weighing. Ends that the user names are bounds, so it also says if they can miss. */
  offer(one: Weighing, { expected, headers }: Table, extras: ColumnChoices, when?: string): PhrasedRemedy {
    const { coverage: given, hasMargin } = expected;
    const chosen = ownChoices(expected);
    const odds = given === undefined && !one.roles.sd ? this.oddsOf(one) : undefined;
    const { likely, ...weights } = headersOf(one);
    // With a coverage, a column such as "median" would count by its name, though it is another quantity's.
    const ownLikely = likely ?? (!one.roles.estimate && headers.some(isLikelyName) ? "" : undefined);
    const dropped = WEIGHT_ROLES.filter((role) => chosen[role] && !one.roles[role]).map((role) => [role, ""]);
    const all = {
      ...extras,
      ...Object.fromEntries(dropped),
      ...weights,
      ...((odds || given) && ownLikely !== undefined && chosen.likely === undefined && { likely: ownLikely }),
    };
    const columns = Object.fromEntries(
      Object.entries(all).filter(([role, header]) => header !== chosen[role as Role]),
    );
    const holding = odds && !odds.isStated ? `, taken to hold ${percent(odds.coverage)} of the time` : "";
    const dropsMargin = hasMargin && rangeHeaders(one).length + Number(!one.roles.estimate) > 1;
    return {
      action: `weigh by ${inWords(one)}${holding}`,
      when,
      settings: {
        columns,
        ...(odds && { coverage: odds.coverage }),
        ...(dropsMargin && { margin: undefined }),
      },
    };
  }
}

export function headersOf({ roles }: Weighing): ColumnChoices {
  return Object.fromEntries(
    Object.entries(roles).flatMap(([role, one]) => (one ? [[role, one.header]] : [])),
  );
}

export function inWords(one: Weighing): string {
  return rangeHeaders(one)
    .map(quoted)
    .join(one.roles.low ? " to " : " ± ");
}
