import type { ValuableQuery } from "@matroidal/odds";
import { plus } from "../words/analysis.js";
import type { NextFigures, PlanFigures } from "../words/figures.js";
import type { ListFormat } from "../words/lists.js";
import type { Means, ParsedMeans } from "../words/means.js";
import type { Section } from "../words/outcome.js";
import type { Request, Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { withAim } from "./rounds.js";
import { describeChoice, grounds, lossInWords } from "./solve.js";

type Query = ValuableQuery<number>;

export function plan(odds: OddsAnalysis, means: Means): Result<PlanFigures> {
  const { study, format } = odds;
  const limits = odds.read(means);
  const { tolerance, rounds = 1 } = limits;
  const round = odds.round(limits);
  const { query, cost, loss, lossNow } = round;
  const rows = byValue(odds, round);
  const andThen: Request["andThen"] =
    rounds > 1
      ? { question: "plan", means: odds.meansAfter(withAim(limits, lossNow), cost) }
      : { question: "solve", means: odds.meansAfter({ tolerance }, cost) };

  function prospects(): string[] {
    if (lossNow === 0) return [];
    const now = `Deciding now, expect to ${lossInWords(odds, lossNow)}.`;
    if (query.length === 0) return [now];
    const these = query.length === 1 ? "this one" : `these ${format.count(query.length)}`;
    const hasEffect = format.about(loss) !== format.about(lossNow);
    const effect = hasEffect ? `brings that to ${format.about(loss)}` : "hardly changes that";
    const missed = rounds === 1 && tolerance !== undefined && loss > tolerance;
    return [
      `${now} Measuring ${these} ${effect}${rounds > 1 ? ", before the later rounds" : ""}.`,
      ...(missed ? [`That misses your tolerance of ${format.weight(tolerance)}.`] : []),
      `${odds.table.idOf(rows[0])} is worth ${format.about(round.worths.get(rows[0]) ?? 0)} and costs ${format.cost(odds.table.cost(rows[0]))}.`,
    ];
  }

  return {
    request: { rows, andThen },
    figures: () => ({
      matroid: odds.table.kind,
      elements: odds.size,
      rank: study.rank(),
      query: odds.ids(query),
      cost,
      worths: odds.byId(round.worths),
      loss,
      lossNow,
      ...limits,
    }),
    words: (list) => ({
      headline:
        query.length > 0 ? `${odds.order(query.length, cost, limits)}.` : whyNothing(odds, limits, lossNow),
      lines: [...prospects(), ...grounds(odds)],
      sections: [toMeasure(odds, round, list), ifNotPaying(odds, limits, round)],
    }),
  };
}

export function next(odds: OddsAnalysis, means: Means): Result<NextFigures> {
  const { format, spent } = odds;
  const { tolerance, batch, worthwhile } = odds.read(means);
  const aim = tolerance ?? (worthwhile ? undefined : odds.atStart().lossNow / 10);
  const round = odds.query({ tolerance: aim, batch: batch ?? 1, worthwhile });
  const { query, cost, loss, lossNow } = round;
  const fields = { optimal: false, query: odds.ids(query), unavoidable: false, cost, spent, lossNow };
  const andThen = {
    question: "next",
    means: odds.meansAfter({ tolerance, batch, worthwhile }, cost),
  } as const;
  const request = { rows: byValue(odds, round), andThen };
  if (query.length > 0) {
    const effect = `Measuring ${query.length === 1 ? "this one" : "these"} brings that to ${format.about(loss)}: ask again then.`;
    return {
      request,
      figures: () => ({ ...fields, worths: odds.byId(round.worths), loss }),
      words: (list) => ({
        headline: `Measure ${format.count(query.length)} now, at a cost of ${format.cost(cost)}.`,
        lines: [
          `Deciding now, expect to ${lossInWords(odds, lossNow)}. ${effect}`,
          ...odds.soFar(),
          ...grounds(odds),
        ],
        sections: [toMeasure(odds, round, list)],
      }),
    };
  }
  const choice = describeChoice(odds, tolerance);
  const isThere = tolerance === undefined && aim !== undefined && lossNow > 0 && lossNow <= aim;
  const stop = `Nothing more to measure${isThere ? ": nine tenths of the expected loss are gone" : ""}.`;
  return {
    request,
    figures: () => ({ ...fields, ...choice.figures() }),
    words(list) {
      const words = choice.words(list);
      return { ...words, lines: [stop, ...words.lines, ...odds.soFar()] };
    },
  };
}

function byValue({ table }: OddsAnalysis, { query, worths }: Query): number[] {
  const priceOf = (row: number): number => Math.max(table.cost(row), 0) / (worths.get(row) ?? 0) || 0;
  return query.toSorted((a, b) => priceOf(a) - priceOf(b));
}

function toMeasure(odds: OddsAnalysis, round: Query, list: ListFormat): Section {
  const worth = (row: number): string => odds.format.about(round.worths.get(row) ?? 0);
  return {
    lines:
      round.query.length > 1
        ? ["Most valuable first; a worth is what measuring it is expected to save:"]
        : [],
    listing: list.rows(byValue(odds, round), [odds.rangeColumn, ["worth", worth], odds.costColumn]),
  };
}

function whyNothing(
  odds: OddsAnalysis,
  { budget, tolerance, worthwhile }: ParsedMeans,
  lossNow: number,
): string {
  if (lossNow <= odds.format.negligible())
    return "Nothing needs measuring: no other choice has a real chance.";
  if (tolerance !== undefined && lossNow <= tolerance)
    return `Nothing needs measuring: the expected loss is within the ${odds.format.weight(tolerance)} that was aimed at.`;
  if (worthwhile && budget !== 0) return "No measurement is expected to save more than it costs.";
  if (budget !== undefined && odds.whole().query.length > 0) return odds.outOfMoney(budget);
  return "Nothing is left to measure that would help.";
}

/** A plan may well cost more than it saves. That can only be said where both are in one currency. */
function ifNotPaying(
  odds: OddsAnalysis,
  { worthwhile, rounds = 1 }: ParsedMeans,
  { cost, loss, lossNow }: Query,
): Section {
  const { currency, costCurrency } = odds.table.notation();
  const isComparable = currency !== undefined && currency === costCurrency && odds.costsCompare === "yes";
  if (!isComparable || worthwhile || rounds > 1 || cost <= plus(lossNow, -loss)) return {};
  const lead = "This plan costs more than it is expected to save. You can measure only what pays for itself";
  return { offer: { lead, means: { worthwhile: true }, rest: "." } };
}
