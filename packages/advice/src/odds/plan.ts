import { rankOf } from "@matroidal/io/internal";
import type { PlanFigures } from "../words/figures.js";
import type { Means, ParsedMeans } from "../words/means.js";
import type { Request, Result } from "../words/result.js";
import { keepingAim, type OddsAnalysis, type Round } from "./analysis.js";
import { ifNotPaying } from "./costs.js";
import { grounds, howToTest } from "./grounds.js";
import {
  byValue,
  costIn,
  ifTooRough,
  readingsIn,
  roundFigures,
  shortfall,
  toMeasure,
  whyNothing,
} from "./measuring.js";
import { lossInWords } from "./solve.js";

export function plan(odds: OddsAnalysis, means: Means): Result<PlanFigures> {
  const limits = odds.read(means);
  const { tolerance, rounds = 1 } = limits;
  const round = odds.round(limits);
  const { query, cost } = round;
  const rows = readingsIn(odds, round);
  const andThen: Request["andThen"] =
    rounds > 1
      ? { question: "plan", means: odds.meansAfter(keepingAim(limits, round), cost) }
      : { question: "solve", means: odds.meansAfter({ tolerance }, cost) };
  return {
    request: { rows, andThen },
    figures: () => ({
      matroid: odds.table.kind,
      elements: odds.size,
      rank: rankOf(odds.table),
      ...roundFigures(odds, round),
      ...limits,
    }),
    words: (list) => ({
      headline:
        rows.length > 0
          ? `${odds.order(query.length, cost, limits, rows.length)}.`
          : whyNothing(odds, limits, round),
      lines: [...prospects(odds, limits, round), ...grounds(odds)],
      sections: [
        toMeasure(odds, round, list),
        ifTooRough(odds, limits, round),
        ifNotPaying(odds, limits, round),
        rows.length > 0 ? {} : howToTest(odds),
      ],
    }),
  };
}

function prospects(odds: OddsAnalysis, limits: ParsedMeans, round: Round): string[] {
  const { format, table } = odds;
  const { query, loss, lossNow, worths } = round;
  if (lossNow === 0) return [];
  const now = `Deciding now, expect to ${lossInWords(odds, lossNow)}.`;
  if (query.length === 0) return [now, ...shortfall(odds, limits, round)];
  const these = query.length === 1 ? "this one" : `these ${format.count(query.length)}`;
  const hasEffect = format.about(loss) !== format.about(lossNow);
  const effect = hasEffect ? `brings that to ${format.about(loss)}` : "hardly changes that";
  const [best] = byValue(odds, round);
  return [
    `${now} Measuring ${these} ${effect}${(limits.rounds ?? 1) > 1 ? ", before the later rounds" : ""}.`,
    `${table.idOf(best)} is worth ${format.about(worths.get(best) ?? 0)} and costs ${format.cost(costIn(odds, round, best))}.`,
    ...shortfall(odds, limits, round),
  ];
}
