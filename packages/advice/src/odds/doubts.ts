// With odds a miss is no error, so a slip that bounds would refuse must be pointed out.
import { formatNumber, type Note, noteOf } from "@matroidal/io";
import { type Forecast, type LikelyBasis, likelyBasis } from "@matroidal/odds";
import type { Analysis } from "../words/analysis.js";
import { isList, middleOf } from "./forecast.js";

/** A value this many times too large or too small is likely a slip, even if others agree with it. */
const SLIP_FACTOR = 5;
/** Less far outside its range, in widths of that, an outlier is an ordinary miss. */
const WILD_WIDTHS = 3;
const MOST_NAMED = 5;

/** As much of an `OddsAnalysis` as is ready while it is being made. */
interface Odds extends Analysis {
  readonly forecast: Forecast<number>;
  likely(): LikelyBasis<number>;
  restsOnLists(): boolean;
}

type Value = { readonly element: number; readonly value: number };

export function doubtsOf(odds: Odds): Note[] {
  const ofValues = odds.readings.size > 0 ? [...farOff(odds), ...disagreeing(odds), ...offList(odds)] : [];
  return [...ofValues, ...pastSlips(odds), ...winnersCurse(odds)];
}

export function isLikelySlip({ low, high }: { low: number; high: number }, value: number): boolean {
  return Math.abs(value) > SLIP_FACTOR * Math.max(-low, high) || (value > 0 && SLIP_FACTOR * value < low);
}

function farOff(odds: Odds): Note[] {
  const { table, format } = odds;
  const outliers = odds.likely().outliers.filter(({ kind }) => kind === "wild");
  const wild = new Set(outliers.map(({ element }) => element));
  const isFarOff = ({ element, value }: Value): boolean => {
    const { low, high } = table.area(element);
    const isFar = Math.max(low - value, value - high) > WILD_WIDTHS * (high - low);
    // A 0 often stands for "not known".
    const isWild = wild.has(element) && (isFar || value === 0);
    return isLikelySlip({ low, high }, value) || isWild;
  };
  const found = odds.missed.flatMap((element) => {
    const values = odds.readingsOf(element).map((reading) => ({ element, value: middleOf(reading) }));
    return values.every(isFarOff) ? values[0] : [];
  });
  if (found.length === 0) return [];
  const isOne = found.length === 1;
  const ranges = isOne ? `its range of ${format.range(table.area(found[0].element))}` : "their ranges";
  const teachesNothing = found.every(({ element }) => wild.has(element));
  const use = isOne ? "It counts for its own row only" : "They count for their own rows only";
  const text = `the ${named(odds, "value", found)} far outside ${ranges}; check for a slip or another unit`;
  return [noteOf("far-off", teachesNothing ? `${text}. ${use}` : text)];
}

function disagreeing(odds: Odds): Note[] {
  const found = odds.likely().outliers.filter(({ kind }) => kind === "disagrees");
  const [leftOut, counted] = [true, false].map((wanted) =>
    found.filter(({ isLeftOut }) => isLeftOut === wanted),
  );
  const faults = [
    leftOut.length > 0 &&
      `the ${named(odds, "reading", leftOut)} left out, as the others of the same row agree on another value`,
    counted.length > 0 &&
      `the ${named(odds, "reading", counted)} far from the other readings of the same row`,
  ].filter(Boolean);
  return faults.length > 0 ? [noteOf("readings-disagree", `${faults.join(", and ")}; check for a slip`)] : [];
}

/** Such as "values 695 for elm and 3 for oak are". */
function named({ table, format }: Odds, noun: string, values: readonly Value[]): string {
  const names = values.slice(0, MOST_NAMED).map(({ element, value }, at, shown) => {
    const isLastOfRow = shown[at + 1]?.element !== element;
    return `${format.near(value, 0)}${isLastOfRow ? ` for ${table.idOf(element)}` : ""}`;
  });
  if (values.length === 1) return `${noun} ${names[0]} is`;
  const last = values.length > MOST_NAMED ? `${formatNumber(values.length - MOST_NAMED)} more` : names.pop();
  return `${noun}s ${names.join(", ")} and ${last} are`;
}

function offList(odds: Odds): Note[] {
  return odds.shortList.noteOn(
    "off-list",
    odds.restsOnLists() ? odds.missed.filter((row) => isList(odds.table.area(row))) : [],
    (ids) =>
      `the value for ${ids} is none of those listed, so other lists may not hold either; write them as ranges to allow for that`,
  );
}

function pastSlips(odds: Odds): Note[] {
  const { table, format } = odds;
  const { history = [] } = table;
  const found = history.length > 0 ? (odds.likely().trackRecord?.outliers ?? []) : [];
  if (found.length === 0) return [];
  const slips = found.slice(0, MOST_NAMED).map((at) => {
    const { actual, low, high, place = `number ${at + 1}` } = history[at];
    return `${format.weight(actual)} on ${place}, estimated at ${format.weight(low)} to ${format.weight(high)}`;
  });
  if (found.length > MOST_NAMED) slips.push(`and ${formatNumber(found.length - MOST_NAMED)} more`);
  const what =
    found.length === 1 ? "an actual looks mistyped, and is" : "some actuals look mistyped, and are";
  const text = `in ${history[0].file ?? "the history"}, ${what} not used to correct the ranges: ${slips.join("; ")}`;
  return [noteOf("past-far-off", text)];
}

/** The best of many noisy means are partly lucky. That is a doubt where it would take the total out of its range. */
function winnersCurse(odds: Odds): Note[] {
  const { table, forecast, format, readings } = odds;
  if (!table.hasSampleMeans || table.shrink) return [];
  const { mean, p10, p90 } = odds.likely().total;
  const shrunk = likelyBasis({ ...forecast, shrink: true }, readings).total.mean;
  if (p10 === p90 || (p10 <= shrunk && shrunk <= p90)) return [];
  const [stated, fair] = [mean, shrunk].map((total) => format.near(total, p90 - p10));
  const text = `if these are raw sample means, the best of them are partly lucky: expect a total of ${fair}, and not ${stated}`;
  const remedies = [{ action: "allow for that", settings: { shrink: true } }];
  return [noteOf("winners-curse", text, { remedies })];
}
