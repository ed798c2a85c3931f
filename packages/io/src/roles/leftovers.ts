// What a table has, and its reading leaves unused. Whatever of that could change the answer is a doubt.
import type { DecimalMark } from "../cells/decimal-mark.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import { listed, percent, quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import {
  isSdName,
  isStandardError,
  percentileOf,
  saysItCanMiss,
  USUAL_COVERAGE,
} from "../table/forecast-headers.js";
import { plainName, roleOf } from "../table/headers.js";
import { ownChoices, WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { extrasInUse } from "./extras.js";
import { MOST_OFFERS } from "./find-weights.js";
import { isSampleSize, isSpread, subjectOf } from "./kinds.js";
import { withoutPlaces } from "./places.js";
import { type Profile, profilesOf, shareOfRows } from "./profile.js";
import { coverageOf, endsOf, inWords, Rivals, shareEnclosed } from "./rivals.js";
import { doubtUnusedFee, pointOutNames } from "./unused-extras.js";
import { rangeHeaders, type Weighing, weighingsOf } from "./weighings.js";

// How many standard deviations the end of an interval without a stated level may be from its centre.
const USUAL_DEVIATIONS = [1, 3.3];
// Two measures of spread agree if they are within this factor of each other in most rows.
const MOST_FACTOR = 1.5;
const MOST_ROWS = 0.75;
// A centre matters if it is this part of its range's width away from the middle.
const OFF_CENTRE = 0.1;

/** How a table's rows were read. */
export interface Used {
  /** The columns that gave the ranges, and the one that those are offsets from. */
  readonly weights: readonly Column[];
  readonly origin?: Column;
  readonly coverage?: number;
  readonly hasLikely: boolean;
  /** The columns that settings such as `forbid` go by. */
  readonly matched: readonly (Column | undefined)[];
}

export function doubtLeftovers(table: Table, mark: DecimalMark, used: Used): void {
  const isUnused = (column: Column): boolean =>
    !used.weights.includes(column) &&
    column !== used.origin &&
    [undefined, "likely", "estimate"].includes(table.roleOf(column));
  const mayMiss = used.weights.some(({ header }) => saysItCanMiss(header) || percentileOf(header));
  if (table.rowCount === 0 || !(mayMiss || table.columns.some(isUnused))) return;
  const all = profilesOf(table, mark);
  const columns = withoutPlaces(table, all);
  const read = columns.filter(({ column }) => used.weights.includes(column) || column === used.origin);
  const unused = columns.filter(({ column }) => isUnused(column));
  const roles = Object.fromEntries(
    read.map((one) => [one.column === used.origin ? "estimate" : table.roleOf(one.column), one]),
  );
  const current: Weighing = { roles, isNamed: true };
  const review = new Review(
    table,
    current,
    columns.filter((one) => read.includes(one) || unused.includes(one)),
  );
  if (read.length >= used.weights.length) {
    if (used.coverage === undefined) review.doubtBounds();
    else review.doubtOdds(used.coverage, used.hasLikely);
    review.doubtRivals();
  }
  const rest = unused.filter((one) => !table.roleOf(one.column) && !used.matched.includes(one.column));
  doubtUnusedFee(
    table,
    rest.filter((one) => one !== review.centre && !one.isPercentile),
    current,
  );
  pointOutNames(table, rest, columns.length < all.length);
}

const areExtremes = ({ roles }: Weighing): boolean =>
  /\b(?:min|lowest|least|best|worst)/.test(roles.low?.words ?? "");

/** The weighing in use, against the others that the table has. */
class Review {
  readonly centre: Profile | undefined;
  private readonly table: Table;
  private readonly current: Weighing;
  private readonly columns: readonly Profile[];
  private readonly rivals: Rivals;
  /** The other weighings: those of the same quantity, and those of another. */
  private readonly alike: readonly Weighing[];
  private readonly unlike: readonly Weighing[];

  constructor(table: Table, current: Weighing, columns: readonly Profile[]) {
    this.table = table;
    this.current = current;
    this.columns = columns;
    this.rivals = new Rivals(columns);
    this.centre = this.rivals.centreOf(current);
    const own = rangeHeaders(current);
    const others = weighingsOf(columns, { ...table.expected, chosen: {}, hasMargin: false }).filter(
      (one) => (one.isNamed || one.roles.sd) && !rangeHeaders(one).every((header) => own.includes(header)),
    );
    this.alike = others.filter((one) => this.rivals.areOne(current, one));
    this.unlike = others.filter((one) => !this.alike.includes(one));
  }

  /** Ranges are taken as bounds, though the table shows that they can miss. */
  doubtBounds(): void {
    // Headers that state a level have had their doubt.
    const [reason, ...remedies] = (!coverageOf(this.current) && this.whyTheyCanMiss()) || [];
    if (!reason) return;
    const taken = `ranges from ${listed(rangeHeaders(this.current))} are taken as bounds that always hold`;
    this.table.report.doubt("taken-as-bounds", `${taken}, but ${reason}`, { remedies });
  }

  private whyTheyCanMiss(): [reason: string, ...remedies: PhrasedRemedy[]] | undefined {
    const { current, rivals, centre } = this;
    const { estimate, margin } = current.roles;
    const chosen = ownChoices(this.table.expected);
    const headers = rangeHeaders(current);
    const odds = rivals.oddsOf(current);
    const coverage = odds?.coverage ?? USUAL_COVERAGE;
    const getOdds: PhrasedRemedy = {
      action: `get odds, with ranges that hold ${percent(coverage)} of the time`,
      when: odds?.isStated ? "for odds" : `if they hold ${percent(coverage)} of the time, say`,
      settings: { coverage },
    };
    const [better] = rivals.distinct(
      this.alike.filter((one) => coverageOf(one) && !(one.roles.sd && chosen.sd === "")),
    );
    if (better)
      return [
        `${inWords(better)} would give odds`,
        this.offer(better, "for those"),
        ...(better.roles.sd && !estimate && !areExtremes(current) ? [getOdds] : []),
      ];
    if (rivals.level) return [`${quoted(rivals.level.column.header)} says how often they hold`, getOdds];
    if (margin && odds && !chosen.margin)
      return [
        "an error is no bound",
        this.offer({ roles: { estimate, sd: margin }, isNamed: true }, "if it is a standard error"),
        getOdds,
      ];
    if (estimate) return undefined;
    if (headers.some(saysItCanMiss) || headers.every(percentileOf))
      return ["such intervals can miss", getOdds];
    const sd = this.columns.find((one) => isSdName(one.header) && isSpread(one, []) && !subjectOf(one));
    if (sd && chosen.sd !== "") return [`they come with a deviation, ${quoted(sd.header)}`, getOdds];
    if (!centre || !odds || chosen.likely === "" || centre.values.length < 2) return undefined;
    const keep = {
      action: "keep them as bounds",
      when: "if they cannot miss",
      settings: { columns: { likely: "" } },
    };
    return [`they come with an estimate, ${quoted(centre.header)}, as a forecast's do`, getOdds, keep];
  }

  doubtOdds(coverage: number, hasLikely: boolean): void {
    const { table, current, centre, rivals } = this;
    const { report, expected } = table;
    const { sd, estimate } = current.roles;
    const { level } = rivals;
    const levels = new Set(level?.column.values);
    if (level && !sd && (levels.size > 1 || Math.abs(level.coverage - coverage) > 1e-9))
      report.doubt(
        "unused-level",
        `every range is taken to hold ${percent(coverage)} of the time, but ${quoted(level.column.header)} says otherwise`,
        {
          column: level.column.header,
          remedies:
            levels.size > 1 ? [] : [{ action: "go by that column", settings: { coverage: level.coverage } }],
        },
      );

    const isOffCentre = (low: number, high: number, value: number): boolean =>
      Math.abs(value - (low + high) / 2) > OFF_CENTRE * (high - low);
    if (
      centre &&
      !estimate &&
      !hasLikely &&
      expected.chosen?.likely === undefined &&
      shareEnclosed(current, centre) === 1 &&
      centre.holds === "numbers" &&
      shareOfRows([...endsOf(current), centre.values], isOffCentre) > 0
    )
      report.doubt(
        "unused-likely",
        `each row's likely value is taken to be the middle of its range, and not its ${quoted(centre.header)}`,
        {
          column: centre.header,
          remedies: [
            {
              action: `take ${quoted(centre.header)} as the likely value`,
              when: "to use that",
              settings: { columns: { likely: centre.header } },
            },
          ],
        },
      );

    // A sample's extremes say little of its deviation, and of two deviations the user may have named one.
    const checks = this.alike.filter((one) =>
      one.roles.sd ? !ownChoices(expected).sd : sd && !areExtremes(one),
    );
    for (const kind of [checks.filter(({ roles }) => roles.sd), checks.filter(({ roles }) => !roles.sd)]) {
      if (kind.length === 0 || kind.some((one) => this.agreesWith(one, coverage))) continue;
      const [other] = rivals.distinct(kind);
      report.doubt(
        "spreads-disagree",
        `the weights are ${inWords(current)}, but ${inWords(other)} gives them another spread`,
        {
          remedies: [this.offer(other, "if that is right")],
        },
      );
    }
  }

  /** Unless the user or the usual names of bounds have decided, the table's other weights are worth a look. */
  doubtRivals(): void {
    const { table, current } = this;
    const chosen = ownChoices(table.expected);
    const isDecided = table.expected.hasMargin || WEIGHT_ROLES.some((role) => chosen[role]);
    const hasUsualNames = Object.entries(current.roles).every(
      ([role, { header }]) => roleOf(header) === role || (role !== "sd" && plainName(header) === role),
    );
    const others = isDecided || hasUsualNames ? [] : this.rivals.distinct(this.unlike).slice(0, MOST_OFFERS);
    if (others.length > 0)
      table.report.doubt(
        "other-weights",
        `the weights are ${inWords(current)}, but could be ${others.map(inWords).join(", or ")}`,
        {
          remedies: others.map((one) => this.offer(one, "if so")),
        },
      );
  }

  private offer(one: Weighing, when: string): PhrasedRemedy {
    return this.rivals.offer(one, this.table, extrasInUse(this.table), when);
  }

  /** Whether both give about the same standard deviation. One of the two has a column of those. */
  private agreesWith(other: Weighing, coverage: number): boolean {
    const [withSd, one] = this.current.roles.sd ? [this.current, other] : [other, this.current];
    const { sd, estimate } = withSd.roles;
    const level = one === this.current ? coverage : (coverageOf(one) ?? this.rivals.level?.coverage);
    if (!sd || !estimate || this.isErrorOfMean(sd, one.roles.sd)) return true;
    const [least, most] = level
      ? [1 / MOST_FACTOR, MOST_FACTOR].map((by) => by * deviationsFor(level))
      : USUAL_DEVIATIONS;
    const fits = (low: number, high: number, centre: number, error: number): boolean =>
      // Ends that are in use may be skewed, but a deviation that is in use makes both sides alike.
      (one === this.current ? [(high - low) / 2] : [centre - low, high - centre]).every(
        (side) => side >= least * error && side <= most * error,
      );
    return shareOfRows([...endsOf(one), estimate.values, sd.values], fits) >= MOST_ROWS;
  }

  /** Whether `error` is `sd` over the root of a sample's size. */
  private isErrorOfMean(error: Profile, sd: Profile | undefined): boolean {
    const fits = (se: number, deviation: number, n: number): boolean =>
      Math.abs(se * Math.sqrt(n) - deviation) <= 0.1 * deviation;
    return (
      sd !== undefined &&
      isStandardError(error.header) &&
      this.columns.some(
        (size) =>
          isSampleSize(size) && shareOfRows([error.values, sd.values, size.values], fits) >= MOST_ROWS,
      )
    );
  }
}

/** How many standard deviations each side of a normal interval spans, to within 1%: Tukey's lambda approximation. */
function deviationsFor(coverage: number): number {
  return 4.91 * (((1 + coverage) / 2) ** 0.14 - ((1 - coverage) / 2) ** 0.14);
}
