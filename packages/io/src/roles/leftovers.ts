// What a table has, and its reading leaves unused. Whatever of that could change the answer is a doubt.
import { DecimalMark } from "../cells/decimal-mark.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { percentileOf, saysItCanMiss } from "../table/forecast-headers.js";
import { plainName, roleOf } from "../table/headers.js";
import { ownChoices, WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { isAmount, isSampleSize } from "./kinds.js";
import { withoutPlaces } from "./places.js";
import { profilesOf } from "./profile.js";
import { type Review, reviewOf } from "./review.js";
import { inWords, MOST_OFFERS, shareEnclosed } from "./rivals.js";
import { doubtBounds, hasErrorsInCells } from "./taken-as-bounds.js";
import { doubtUnusedFee, pointOutNames } from "./unused-extras.js";
import { doubtOdds } from "./unused-odds.js";
import type { Weighing } from "./weighings.js";

const MOST_ROWS_SEARCHED = 100_000;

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
    // A last column of values may be a sheet's.
    [undefined, "likely", "estimate", column !== table.columns.at(-1) && "value"].includes(
      table.roleOf(column),
    );
  const mayMiss =
    !used.coverage &&
    used.weights.some(
      (one) => saysItCanMiss(one.header) || percentileOf(one.header) || hasErrorsInCells(table, one),
    );
  const isLeftOver = (column: Column): boolean =>
    isUnused(column) && !(used.coverage && table.roleOf(column) === "likely");
  if (table.rowCount === 0 || !(mayMiss || table.columns.some(isLeftOver))) return;
  // Searching a long table for its decimal mark is not worth it for columns that go unused.
  const isLong = table.rowCount > MOST_ROWS_SEARCHED && table.format.delimiter === ",";
  const all = profilesOf(table, isLong ? new DecimalMark(mark.chosen ?? "point") : mark);
  const columns = withoutPlaces(table, all);
  const read = columns.filter(({ column }) => used.weights.includes(column) || column === used.origin);
  const unused = columns.filter(({ column }) => isUnused(column));
  const roles = Object.fromEntries(
    read.map((one) => [one.column === used.origin ? "estimate" : table.roleOf(one.column), one]),
  );
  const current: Weighing = { roles, isNamed: true };
  const review = reviewOf(
    table,
    current,
    columns.filter((one) => read.includes(one) || unused.includes(one)),
  );
  if (read.length >= used.weights.length) {
    if (used.coverage === undefined) doubtBounds(review);
    else doubtOdds(review, used.coverage, used.hasLikely);
    doubtRivals(review);
    doubtOffsets(review);
  }
  const rest = unused.filter((one) => !table.roleOf(one.column) && !used.matched.includes(one.column));
  doubtUnusedFee(
    table,
    rest.filter((one) => one !== review.centre && !one.isPercentile),
    current,
  );
  pointOutNames(table, rest, columns.length < all.length);
}

/** Unless the user or the usual names of bounds have decided, the table's other weights are worth a look. */
function doubtRivals({ table, current, rivals, unlike, offer }: Review): void {
  const chosen = ownChoices(table.expected);
  const hasUsualNames = Object.entries(current.roles).every(
    ([role, { header }]) => roleOf(header) === role || (role !== "sd" && plainName(header) === role),
  );
  if (hasUsualNames || table.expected.hasMargin || WEIGHT_ROLES.some((role) => chosen[role])) return;
  const others = rivals.distinct(unlike).slice(0, MOST_OFFERS);
  if (others.length === 0) return;
  const text = `the weights are ${inWords(current)}, but could be ${others.map(inWords).join(", or ")}`;
  table.report.doubt("other-weights", text, { remedies: others.map((one) => offer(one, "if so")) });
}

/** An interval such as (-1.9, 2.0) behind a score of 82.6 is how far that may be off, and no range of scores. */
function doubtOffsets({ table, current, columns, centre }: Review): void {
  const { area } = current.roles;
  const before = columns.find(({ index }) => area && index === area.index - 1);
  if (!area || !before || centre || !saysItCanMiss(area.header) || !isAmount(before) || isSampleSize(before))
    return;
  if (shareEnclosed(current, before) >= 0.5) return;
  const found = `${quoted(area.header)} is read as each row's range, but does not enclose its ${quoted(before.header)}`;
  table.report.doubt("estimate-outside", `${found}; if it is how far that may be off, write it as +2/-3`, {
    column: area.header,
  });
}
