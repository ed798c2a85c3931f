// What a table with odds has beside its ranges, and says otherwise than they do.
import { percent, quoted } from "../notes/text.js";
import { isSdName, isStandardError } from "../table/forecast-headers.js";
import { ownChoices } from "../table/roles.js";
import { isCount, isSampleSize } from "./kinds.js";
import { type Profile, shareOfRows } from "./profile.js";
import { areExtremes, type Review } from "./review.js";
import { coverageOf, endsOf, inWords, shareEnclosed } from "./rivals.js";
import type { Weighing } from "./weighings.js";

// A centre matters if it is this part of its range's width away from the middle.
const OFF_CENTRE = 0.1;
// Two measures of spread agree if they are within this factor of each other in most rows.
const MOST_FACTOR = 1.5;
const MOST_ROWS = 0.75;
// How many standard deviations the end of an interval without a stated level may be from its centre.
const USUAL_DEVIATIONS = [1, 3.3];

export function doubtOdds(review: Review, coverage: number, hasLikely: boolean): void {
  doubtLevel(review, coverage);
  if (!hasLikely) doubtCentre(review);
  doubtSpreads(review, coverage);
  doubtCount(review);
}

/** A sample's deviation is the spread of single values. Their mean is known far better. */
function doubtCount({ table, current: { roles }, columns }: Review): void {
  const sd = roles.sd ?? (roles.area && isSdName(roles.area.header) ? roles.area : undefined);
  const count = columns.find((one) => isCount(one) && !Object.values(roles).includes(one));
  if (!sd || !count || columns.some(({ header }) => isStandardError(header))) return;
  const assumed = `the deviation under ${quoted(sd.header)} is taken as how far each weight may be off, as for one more sample`;
  const remedy = `to compare the means, divide it by the square root of ${quoted(count.header)} and call it "se"`;
  table.report.doubt("unused-count", `${assumed}, and ${quoted(count.header)} is unused; ${remedy}`);
}

function doubtLevel({ table, current, rivals: { level } }: Review, coverage: number): void {
  if (!level || current.roles.sd) return;
  const { header, values } = level.column;
  const isOneLevel = new Set(values).size === 1;
  if (isOneLevel && Math.abs(level.coverage - coverage) < 1e-9) return;
  const text = `every range is taken to hold ${percent(coverage)} of the time, but ${quoted(header)} says otherwise`;
  const remedies = isOneLevel
    ? [{ action: "go by that column", settings: { coverage: level.coverage } }]
    : [];
  table.report.doubt("unused-level", text, { column: header, remedies });
}

function doubtCentre({ table, current, centre }: Review): void {
  if (centre?.holds !== "numbers" || current.roles.estimate || table.expected.chosen?.likely === "") return;
  const isOff = (low: number, high: number, value: number): boolean =>
    Math.abs(value - (low + high) / 2) > OFF_CENTRE * (high - low);
  // One that is outside its range has a doubt of its own.
  if (shareEnclosed(current, centre) < 1 || shareOfRows([...endsOf(current), centre.values], isOff) === 0)
    return;
  const { header } = centre;
  const text = `each row's likely value is taken to be the middle of its range, and not its ${quoted(header)}`;
  const action = `take ${quoted(header)} as the likely value`;
  table.report.doubt("unused-likely", text, {
    column: header,
    remedies: [{ action, when: "to use that", settings: { columns: { likely: header } } }],
  });
}

function doubtSpreads(review: Review, coverage: number): void {
  const { table, current, rivals, alike, offer } = review;
  // Of two deviations the user may have named one, and a sample's extremes say little of either.
  const deviations = ownChoices(table.expected).sd ? [] : alike.filter(({ roles }) => roles.sd);
  const intervals = current.roles.sd ? alike.filter((one) => !one.roles.sd && !areExtremes(one)) : [];
  for (const others of [deviations, intervals]) {
    if (others.length === 0 || others.some((one) => agrees(review, one, coverage))) continue;
    const [other] = rivals.distinct(others);
    const text = `the weights are ${inWords(current)}, but ${inWords(other)} gives them another spread`;
    table.report.doubt("spreads-disagree", text, { remedies: [offer(other, "if that is right")] });
  }
}

/** Whether `other` gives about the standard deviation that the current weighing does. One of them has a column of those. */
function agrees({ current, rivals, columns }: Review, other: Weighing, coverage: number): boolean {
  const [{ roles }, one] = current.roles.sd ? [current, other] : [other, current];
  const { sd, estimate } = roles;
  if (!sd || !estimate || (one.roles.sd && isErrorOfMean(sd, one.roles.sd, columns))) return true;
  const level = one === current ? coverage : (coverageOf(one) ?? rivals.level?.coverage);
  const [least, most] = level
    ? [1 / MOST_FACTOR, MOST_FACTOR].map((by) => by * deviationsFor(level))
    : USUAL_DEVIATIONS;
  function fits(low: number, high: number, centre: number, error: number): boolean {
    // Ends that are in use may be skewed, but a deviation that is in use makes both sides alike.
    const sides = one === current ? [(high - low) / 2] : [centre - low, high - centre];
    return sides.every((side) => side >= least * error && side <= most * error);
  }
  return shareOfRows([...endsOf(one), estimate.values, sd.values], fits) >= MOST_ROWS;
}

/** Whether `error` is `sd` over the root of a sample's size. */
function isErrorOfMean(error: Profile, sd: Profile, columns: readonly Profile[]): boolean {
  const fits = (se: number, deviation: number, n: number): boolean =>
    Math.abs(se * Math.sqrt(n) - deviation) <= 0.1 * deviation;
  const isItsSize = (size: Profile): boolean =>
    isSampleSize(size) && shareOfRows([error.values, sd.values, size.values], fits) >= MOST_ROWS;
  return isStandardError(error.header) && columns.some(isItsSize);
}

/** How many standard deviations each side of a normal interval spans, roughly: Tukey's lambda approximation. */
function deviationsFor(coverage: number): number {
  return 4.91 * (((1 + coverage) / 2) ** 0.14 - ((1 - coverage) / 2) ** 0.14);
}
