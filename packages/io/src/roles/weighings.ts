// The ways in which some columns could give the weights.
import type { ColumnChoices, Role } from "../settings/settings.js";
import { isLikelyName, isSdName, statedPairs } from "../table/forecast-headers.js";
import type { Expectation } from "../table/roles.js";
import { unitInHeader } from "../table/unit-names.js";
import {
  estimatesAmong,
  isAmount,
  isCentre,
  isEnd,
  isEstimate,
  isFee,
  isLikely,
  isSampleSize,
  isSpread,
  isWeight,
  namesakesOf,
  namesNoAmount,
  subjectOfEnd,
} from "./kinds.js";
import { anyWord, type Profile, shareInOrder, shareOfRows, wordsFor } from "./profile.js";

const AREA = wordsFor("area");
const SIDES = ["minus|low(?:er)?|neg(?:ative)?|down", "plus|high(?:er)?|upper|pos(?:itive)?|up"].map(anyWord);
// A typo in a column that is named as an end is for the reading to report.
const MOSTLY = 0.65;
const FEWEST_ROWS = 3;
const MOST_RATIO = 4;

/** One way to give each row a weight: two ends, a range, or an estimate with its error. */
export interface Weighing {
  readonly roles: Readonly<Partial<Record<Role, Profile>>>;
  /** Whether the headers say so, and not the contents alone. */
  readonly isNamed: boolean;
  /** Whether it fits so much worse than another that it is only worth a doubt. */
  readonly isLongShot?: boolean;
}

/** The headers that give a weighing's ranges. */
export function rangeHeaders({ roles: { low, high, area, estimate, margin, sd } }: Weighing): string[] {
  return [low ?? area ?? estimate, high ?? margin ?? sd].flatMap((column) => column?.header ?? []);
}

/** Those that headers name if there are any, and else those that the contents suggest. */
export function weighingsOf(columns: readonly Profile[], expected: Expectation): Weighing[] {
  const { hasMargin, coverage, chosen = {} } = expected;
  const isChosen = ({ header }: Profile, ...roles: Role[]): boolean =>
    roles.some((role) => chosen[role] === header);
  const amounts = columns.filter((one) => isAmount(one) || isChosen(one, "estimate", "low", "high"));
  const spreads = amounts.filter(
    (one) =>
      isChosen(one, "sd", "margin") ||
      (isSpread(one, amounts) && !isSampleSize(one) && !isChosen(one, "estimate")),
  );
  const others = amounts.filter((one) => !spreads.includes(one));
  const plain = others.filter((one) => !isFee(one));
  if (hasMargin)
    return estimatesAmong(plain).map((estimate) => ({ roles: { estimate }, isNamed: isWeight(estimate) }));

  const pairs = namedEnds(
    others.filter((one) => isEnd(one, others)),
    coverage,
  );
  // A survey's fee may have ends too.
  const ends = pairs.some(([low]) => !isFee(low)) ? pairs.filter(([low]) => !isFee(low)) : pairs;
  const centres = plain.filter((one) => !pairs.flat().includes(one) && (!one.isPercentile || isLikely(one)));
  const likely = plain.find(({ header }) => isLikelyName(header));
  const named = [
    ...ends.map((pair) => withLikely(pair, centres, !/\bq ?\d\b/.test(pair[0].words))),
    ...withErrors(spreads, centres, chosen),
    ...columns
      .filter((one) => one.holds === "ranges" && !namesNoAmount(one))
      .map((area) => ({ roles: { area, likely }, isNamed: isWeight(area) || AREA.test(area.words) })),
  ];
  return named.length > 0 ? named : unnamedEnds(plain).map((pair) => withLikely(pair, plain, false));
}

/** In each set of headers that differ only in a side or a level: the pairs that state a level, or else the outermost. */
function namedEnds(ends: readonly Profile[], coverage: number | undefined): Profile[][] {
  const subjects = ends.map((end) => subjectOfEnd(end).replaceAll(" ", ""));
  return [...new Set(subjects)].flatMap((subject) => {
    const set = ends.filter((_, i) => subjects[i] === subject);
    const stated = statedPairs(
      set.map(({ header }) => header),
      coverage,
    ).flatMap((pair) => outermost(set.filter(({ header }) => pair.includes(header))));
    // Percentiles on one side of the median have no range between them.
    return stated.length > 0 ? stated : outermost(set.filter(({ isPercentile }) => !isPercentile));
  });
}

function outermost(set: readonly Profile[]): Profile[][] {
  const areInOrder = (low: Profile, high: Profile): boolean =>
    low === high || shareInOrder(low, high) >= MOSTLY;
  const low = set.find((one) => set.every((other) => areInOrder(one, other)));
  const high = set.find((one) => one !== low && set.every((other) => areInOrder(other, one)));
  return low && high ? [[low, high]] : [];
}

function withLikely(
  [low, high]: readonly Profile[],
  amounts: readonly Profile[],
  isNamed: boolean,
): Weighing {
  const likely = amounts
    .filter((column) => shareInOrder(low, column) === 1 && shareInOrder(column, high) === 1)
    .find((column) => isLikely(column) || (column.index - low.index) * (column.index - high.index) === -1);
  return { roles: { low, high, likely }, isNamed };
}

function withErrors(
  spreads: readonly Profile[],
  amounts: readonly Profile[],
  chosen: ColumnChoices,
): Weighing[] {
  const [low, high] = SIDES.map((side) => spreads.find(({ words }) => side.test(words)));
  if (low && high && low !== high)
    return ownersOf(low, amounts, chosen).map((estimate) => ({
      roles: { estimate, low, high },
      isNamed: isWeight(estimate),
    }));
  return spreads.flatMap((spread) => {
    const isSd = chosen.sd === spread.header || (isSdName(spread.header) && chosen.margin !== spread.header);
    const owners = ownersOf(spread, amounts, chosen);
    return owners.map((estimate) => ({
      roles: { estimate, [isSd ? "sd" : "margin"]: spread },
      isLongShot:
        (!isWeight(estimate) || estimate.index > spread.index) &&
        !fitsError(estimate, spread) &&
        owners.some((one) => fitsError(one, spread)),
      isNamed:
        isEstimate(estimate) ||
        namesakesOf(spread.words, [estimate]).length > 0 ||
        ((isSd || spread.share !== undefined) && spreads.some(({ index }) => index === estimate.index + 1)) ||
        // A plain "margin" beside a price may be the profit.
        (isWeight(estimate) && spread.words !== "margin"),
    }));
  });
}

/**
 * An error belongs to the estimate that shares its name, or else to the nearest on its left. One that is named as an
 * estimate and stands further to its left, or next to its right, has as good a claim.
 * So has any next to its right, if those on its left stand apart and do not fit.
 */
function ownersOf(error: Profile, amounts: readonly Profile[], chosen: ColumnChoices): readonly Profile[] {
  const open = amounts.every(isSampleSize) ? amounts : amounts.filter((one) => !isSampleSize(one));
  const namesakes = namesakesOf(error.words, open);
  const own = (namesakes.length > 0 ? namesakes : amounts).filter(({ header }) => header === chosen.estimate);
  if (own.length > 0) return own;
  if (namesakes.length > 0) return estimatesAmong(namesakes);
  const before = open.filter(({ index }) => index < error.index);
  const beside = before.at(-1);
  if (!beside) return estimatesAmong(open).slice(0, 1);
  const named = estimatesAmong(open.filter(({ index }) => index <= error.index + 1)).filter(isWeight);
  // A median may stand between a mean and its error.
  const owners = named.includes(beside)
    ? [beside]
    : [...(isCentre(beside) && named.length > 0 ? [] : [beside]), ...named.toReversed()];
  const next = open.find(({ index }) => index === error.index + 1);
  const isApart = beside.index < error.index - 1 && !owners.some((one) => fitsError(one, error));
  return next && isApart && fitsError(next, error) ? [...owners, next] : owners;
}

/** Whether a column could have this error: it is no small count, nor out of all proportion to the error. */
function fitsError({ values }: Profile, error: Profile): boolean {
  const isCount =
    values.every((value) => !(value % 1) && !(value > 100)) && error.values.some((value) => value % 1);
  const isInProportion = (value: number, by: number): boolean =>
    by > Math.abs(value) / 200 && by < 2 * Math.abs(value);
  return !isCount && shareOfRows([values, error.values], isInProportion) >= 0.5;
}

function unnamedEnds(amounts: readonly Profile[]): Profile[][] {
  // Beside a price, two columns that merely rise are something else. So are those of two years.
  const open = amounts.some(isWeight) ? amounts.filter(isWeight) : amounts;
  const undated = open.filter(({ words, isPercentile }) => !isPercentile && !/\b(?:19|20)\d\d\b/.test(words));
  const runs = orderedRuns(undated, MOST_RATIO);
  // Ends that are far apart are no weighing alone, but they are a rival to one.
  const rest = runs.length > 0 ? undated.filter((column) => !runs.flat().includes(column)) : [];
  return [...runs, ...orderedRuns(rest, Infinity)];
}

/** The ends of each run of two or three neighbours that are in order in every row, of a size, and of one unit. */
function orderedRuns(amounts: readonly Profile[], mostRatio: number): Profile[][] {
  const unitOf = ({ header, cells }: Profile): string | undefined =>
    unitInHeader(header)?.name ?? /[\p{Sc}%]/u.exec(cells[0])?.[0];
  const rises = (low: Profile, high: Profile): boolean => {
    const ratios = low.values.map((value, i) => high.values[i] / value).filter((one) => !Number.isNaN(one));
    const areOfASize = 2 * ratios.filter((ratio) => ratio > mostRatio).length < ratios.length;
    const areAlike = areOfASize && Math.abs(low.index - high.index) === 1 && unitOf(low) === unitOf(high);
    return areAlike && ratios.length >= FEWEST_ROWS && shareInOrder(low, high) === 1;
  };
  return [amounts, amounts.toReversed()].flatMap((columns) => {
    const runs: Profile[][] = [];
    columns.forEach((column, i) => {
      if (i > 0 && rises(columns[i - 1], column)) runs[runs.length - 1].push(column);
      else runs.push([column]);
    });
    // Four in a row may be two pairs.
    return runs
      .flatMap((run) => (run.length === 4 ? [run.slice(0, 2), run.slice(2)] : [run]))
      .flatMap((run) => (run.length === 2 || run.length === 3 ? [[run[0], run[run.length - 1]]] : []));
  });
}
