// What `plan` and `next` both say of a round with odds: what to measure, how often, and why no more.
import { formatNumber } from "@matroidal/io";
import type { QueryFigures } from "../words/figures.js";
import type { ListFormat } from "../words/lists.js";
import type { ParsedMeans } from "../words/means.js";
import type { Section } from "../words/outcome.js";
import type { OddsAnalysis, Round } from "./analysis.js";

const MORE_REPEATS = 10;

export function roundFigures(odds: OddsAnalysis, round: Round): QueryFigures & { readonly loss: number } {
  const { query, cost, counts, worths, loss, lossNow, stoppedBy } = round;
  return {
    query: odds.ids(query),
    cost,
    counts: odds.byId(counts),
    worths: odds.byId(worths),
    loss,
    lossNow,
    stoppedBy,
  };
}

/** What all of a row's readings in this round cost. */
export function costIn({ table }: OddsAnalysis, { counts }: Round, row: number): number {
  return Number(((counts.get(row) ?? 1) * table.cost(row)).toPrecision(15));
}

/** The round's rows, with the most worth for their cost first. */
export function byValue(odds: OddsAnalysis, round: Round): number[] {
  const priceOf = (row: number): number =>
    Math.max(costIn(odds, round, row), 0) / (round.worths.get(row) ?? 0) || 0;
  return round.query.toSorted((a, b) => priceOf(a) - priceOf(b));
}

/** The same with a row once for each of its readings, as a sheet has them. */
export function readingsIn(odds: OddsAnalysis, round: Round): number[] {
  return byValue(odds, round).flatMap((row) => new Array<number>(round.counts.get(row) ?? 1).fill(row));
}

export function toMeasure(odds: OddsAnalysis, round: Round, list: ListFormat): Section {
  const { format } = odds;
  const { query, counts, worths } = round;
  const hasRepeats = query.some((row) => counts.get(row) !== 1);
  return {
    lines: query.length > 1 ? ["Most valuable first; a worth is what measuring it is expected to save:"] : [],
    listing: list.rows(byValue(odds, round), [
      odds.rangeColumn,
      ["readings", (row) => (hasRepeats ? formatNumber(counts.get(row) ?? 1) : "")],
      ["worth", (row) => format.about(worths.get(row) ?? 0)],
      ["cost", (row) => format.cost(costIn(odds, round, row))],
    ]),
  };
}

export function missesAim({ format }: OddsAnalysis, loss: number, aim: number | undefined): boolean {
  return aim !== undefined && loss > aim && loss >= format.negligible();
}

/** Whether a round falls short of its aim, or leaves money unspent, and why. */
export function shortfall(odds: OddsAnalysis, limits: ParsedMeans, round: Round): string[] {
  const { format } = odds;
  const { budget, tolerance, rounds = 1 } = limits;
  const { query, cost, loss, aim, stoppedBy } = round;
  if (rounds > 1) return [];
  const reason = reasonFor(limits, round);
  const isMissed = missesAim(odds, loss, aim);
  const goal =
    tolerance === undefined
      ? "Removing nine tenths of the loss"
      : `Your tolerance of ${format.weight(tolerance)}`;
  const isLeftOver = budget !== undefined && cost < budget && query.length > 0 && stoppedBy !== "budget";
  const facts = [
    ...(isMissed ? [`${goal} is out of reach`] : []),
    ...(isLeftOver ? [`${isMissed ? "part" : "Part"} of your budget is left unspent`] : []),
  ];
  return facts.length > 0 ? [`${facts.join(", and ")}: ${reason}.`] : [];
}

/** Why a round has no more in it. */
export function reasonFor({ repeats = 1, batch = 1 }: ParsedMeans, { stoppedBy }: Round): string {
  return {
    tolerance: "your tolerance is met",
    budget: "the budget is too small",
    batch: `a round holds only ${formatNumber(batch)}`,
    rounds: "the rest is kept for later rounds",
    worthwhile: "further measurements would cost more than they save",
    worthless: "further measurements would save next to nothing",
    repeats: `${repeats === 1 ? "one reading of a row is" : `${formatNumber(repeats)} readings of a row are`} too rough to settle the close calls`,
    skip: "what is still open has been measured, and its errors are too wide to settle it",
  }[stoppedBy];
}

/** The way out where the readings are too rough. */
export function ifTooRough(
  odds: OddsAnalysis,
  { repeats = 1, rounds = 1 }: ParsedMeans,
  { stoppedBy }: Round,
): Section {
  if (stoppedBy === "skip" && !odds.forecast.accuracy) {
    const lead = "To plan further readings, say how far a new one may be off";
    return { offer: { lead, means: {}, asks: "accuracy", rest: "." } };
  }
  if (stoppedBy !== "repeats" || rounds > 1) return {};
  const lead = "More readings of a row would lower the loss, and a round can have several";
  return { offer: { lead, means: { repeats: repeats * MORE_REPEATS }, rest: "." } };
}

/** The headline of an empty plan. */
export function whyNothing(
  odds: OddsAnalysis,
  { budget, tolerance, worthwhile }: ParsedMeans,
  { lossNow }: Round,
): string {
  if (lossNow <= odds.format.negligible())
    return "Nothing needs measuring: no other choice has a real chance.";
  if (tolerance !== undefined && lossNow <= tolerance)
    return `Nothing needs measuring: the expected loss is within the ${odds.format.weight(tolerance)} that was aimed at.`;
  if (worthwhile && budget !== 0) return "No measurement is expected to save more than it costs.";
  if (budget !== undefined && odds.whole().query.length > 0) return odds.outOfMoney(budget);
  return "Nothing is left to measure that would help.";
}
