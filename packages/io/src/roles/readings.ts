// The ways in which some columns could be weights, by their names and their contents together.

import { ROLES_TABLE } from "../settings/roles.js";
import type { ColumnChoices } from "../settings/settings.js";
import { isLikelyName, isSdName } from "../table/forecast-headers.js";
import { namesFee } from "../table/headers.js";
import { unitInHeader } from "../table/unit-names.js";
import { anyWord, type Profile, shareInOrder, wordsFor } from "./profile.js";

const END = anyWord(`${ROLES_TABLE.low.words}|${ROLES_TABLE.high.words}|[pq] ?\\d\\d?(?:th)?`);
const [AREA, SPREAD, ESTIMATE, LIKELY] = (["area", "margin", "estimate", "likely"] as const).map(wordsFor);
const SIDES = [
  anyWord("minus|low(?:er)?|neg(?:ative)?|down"),
  anyWord("plus|high(?:er)?|upper|pos(?:itive)?|up"),
];
const WEIGHT = anyWord("length|dist(?:ance)?|weight|price|cost|score|time|duration|value|bid|quote|yield");
// Numbers that name or place a row.
const NO_AMOUNT = anyWord(
  "id|uid|key|no|nr|number|index|rank|code|zip|phone|[xyz]\\d?|[xy] ?coord\\p{L}*|lat(?:itude?)?|lon(?:gitude?)?|lng|(?:breiten|längen)grad|(?:rechts|hoch)wert|jahr|année|año|easting|northing|year|month|date|season|age|quantile|percentile|probability|node|[uvij]",
);
// A typo in a column that is named as an end is for the reading to report.
const MOSTLY = 0.65;
const FEWEST_ROWS = 3;
const MOST_RATIO = 4;

/** Which columns give the weights. */
export interface Interpretation {
  readonly columns: ColumnChoices;
  /** Whether their headers say so, and not their contents alone. */
  readonly isNamed: boolean;
}

const isAmount = ({ holds, words }: Profile): boolean =>
  holds === "numbers" && !NO_AMOUNT.test(words.replace(/per \S+/, ""));
export const isFee = (column: Profile): boolean => column.holds === "numbers" && namesFee(column.words);

/** Those that have names if there are any, and else those of the contents. */
export function readingsOf(columns: readonly Profile[], hasMargin: boolean): Interpretation[] {
  const amounts = columns.filter(isAmount);
  const plain = amounts.filter((column) => !isFee(column) && !isSpread(column));
  if (hasMargin)
    return estimatesAmong(plain).map((estimate) => ({
      columns: { estimate: estimate.header },
      isNamed: isWeight(estimate),
    }));
  const likely = plain.find(({ header }) => isLikelyName(header))?.header;
  const ranges = columns
    .filter(({ holds, words }) => holds === "ranges" && !NO_AMOUNT.test(words))
    .map((column) => ({
      columns: { area: column.header, ...(likely && { likely }) },
      isNamed: isWeight(column) || AREA.test(column.words),
    }));
  const pairs = namedEnds(amounts.filter((column) => !isSpread(column)));
  // A survey's fee may have ends too.
  const ends = pairs.some(([low]) => !isFee(low)) ? pairs.filter(([low]) => !isFee(low)) : pairs;
  const named = [
    ...ends.map((pair) => withLikely(pair, plain, true)),
    ...withSpreads(amounts, plain),
    ...ranges,
  ];
  if (named.length > 0) return named;
  // Beside a price, two columns that merely rise are something else. So are those of two years.
  const open = plain.some(isWeight) ? plain.filter(isWeight) : plain;
  const undated = open.filter(({ words }) => !/\b(?:19|20)\d\d\b/.test(words));
  const runs = orderedRuns(undated, MOST_RATIO);
  // Ends that are far apart are no reading alone, but they are a rival to one.
  const rest = runs.length > 0 ? undated.filter((column) => !runs.flat().includes(column)) : [];
  return [...runs, ...orderedRuns(rest, Infinity)].map((pair) => withLikely(pair, plain, false));
}

/** The one column that is named like a weight, for which a margin is all that is missing. */
export function loneWeight(columns: readonly Profile[]): Profile | undefined {
  const weights = columns.filter((column) => isAmount(column) && isWeight(column) && !isFee(column));
  return weights.length === 1 ? weights[0] : undefined;
}

const isWeight = ({ words }: Profile): boolean => ESTIMATE.test(words) || WEIGHT.test(words);
const isSpread = ({ header, words, values }: Profile): boolean =>
  (isSdName(header) || SPREAD.test(words) || /\+\/-/.test(header)) &&
  !/profit|gross|net/.test(words) &&
  !(/\bci\b/.test(words) && END.test(words)) &&
  !values.some((value) => value < 0);

function estimatesAmong(columns: readonly Profile[]): readonly Profile[] {
  const tiers = [ESTIMATE, WEIGHT].map((name) => columns.filter(({ words }) => name.test(words)));
  return tiers.find(({ length }) => length > 0) ?? columns;
}

/** The outermost two of each set of headers that differ only in a word such as "best" or "worst". */
function namedEnds(amounts: readonly Profile[]): Profile[][] {
  const bySubject = new Map<string, Profile[]>();
  for (const column of amounts.filter(({ words }) => END.test(words) && !/likely|\b[pq] ?50/.test(words))) {
    const subject = column.words.replace(new RegExp(END, "gu"), "").replaceAll(" ", "");
    bySubject.set(subject, [...(bySubject.get(subject) ?? []), column]);
  }
  const areInOrder = (low: Profile, high: Profile): boolean =>
    low === high || shareInOrder(low, high) >= MOSTLY;
  return [...bySubject.values()].flatMap((set) => {
    const low = set.find((one) => set.every((other) => areInOrder(one, other)));
    const high = set.find((one) => one !== low && set.every((other) => areInOrder(other, one)));
    return low && high ? [[low, high]] : [];
  });
}

function withLikely(
  [low, high]: readonly Profile[],
  amounts: readonly Profile[],
  isNamed: boolean,
): Interpretation {
  const likely = amounts
    .filter((column) => shareInOrder(low, column) === 1 && shareInOrder(column, high) === 1)
    .find(
      ({ header, words, index }) =>
        isLikelyName(header) || LIKELY.test(words) || (index - low.index) * (index - high.index) === -1,
    )?.header;
  return { columns: { low: low.header, high: high.header, ...(likely && { likely }) }, isNamed };
}

/** A spread goes with the column whose name it repeats, or else with the estimates. */
function withSpreads(amounts: readonly Profile[], plain: readonly Profile[]): Interpretation[] {
  const spreads = amounts.filter(isSpread);
  const [low, high] = SIDES.map((side) => spreads.find(({ words }) => side.test(words)));
  if (low && high && low !== high)
    return estimatesAmong(plain).map((one) => ({
      columns: { estimate: one.header, low: low.header, high: high.header },
      isNamed: isWeight(one),
    }));
  return spreads.flatMap((spread) => {
    const subjectOf = ({ words }: Profile): string => words.replace(ESTIMATE, "").trim();
    const namesakes = plain.filter(
      (column) => subjectOf(column) !== "" && ` ${spread.words} `.includes(` ${subjectOf(column)} `),
    );
    const role = isSdName(spread.header) ? "sd" : "margin";
    const estimates = estimatesAmong(namesakes.length > 0 ? namesakes : plain).toSorted(
      (a, b) => Math.abs(a.index - spread.index + 0.5) - Math.abs(b.index - spread.index + 0.5),
    );
    return estimates.map((estimate) => ({
      columns: { estimate: estimate.header, [role]: spread.header },
      // A plain "margin" beside a price may be the profit.
      isNamed:
        ESTIMATE.test(estimate.words) ||
        namesakes.includes(estimate) ||
        (isWeight(estimate) && spread.words !== "margin"),
    }));
  });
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
