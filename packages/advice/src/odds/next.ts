import { formatNumber } from "@matroidal/io";
import type { NextFigures } from "../words/figures.js";
import { limitsFor, type Means } from "../words/means.js";
import type { Request, Result } from "../words/result.js";
import { hasOwnAim, type OddsAnalysis } from "./analysis.js";
import { grounds } from "./grounds.js";
import { ifTooRough, readingsIn, reasonFor, roundFigures, toMeasure } from "./measuring.js";
import { describeChoice, lossInWords } from "./solve.js";

export function next(odds: OddsAnalysis, means: Means): Result<NextFigures> {
  const { format, spent } = odds;
  const given = limitsFor("next", odds.read(means));
  const { tolerance, repeats = 1, batch = repeats } = given;
  // Without a limit of the user's own, the aim is the one from before any measuring. One that followed the loss
  // down would never be met.
  const unbatched = { ...given, batch: undefined };
  const limits = { ...given, batch, tolerance: hasOwnAim(unbatched) ? tolerance : odds.atStart(repeats).aim };
  const round = odds.round(limits);
  const { query, cost, loss, lossNow, stoppedBy } = round;
  const rows = readingsIn(odds, round);
  const request: Request = {
    rows,
    andThen: { question: "next", means: odds.meansAfter(given, cost) },
  };
  const fields = (): NextFigures => ({
    optimal: false,
    ...roundFigures(odds, round),
    unavoidable: false,
    spent,
  });

  if (rows.length > 0) {
    const times = rows.length > query.length ? `, with ${formatNumber(rows.length)} readings in all` : "";
    const effect = `Measuring ${query.length === 1 ? "this one" : "these"} brings that to ${format.about(loss)}: ask again then.`;
    return {
      request,
      figures: fields,
      words: (list) => ({
        headline: `Measure ${format.count(query.length)} now${times}, at a cost of ${format.cost(cost)}.`,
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
  const isUsualAimMet = stoppedBy === "tolerance" && tolerance === undefined;
  const why = isUsualAimMet ? "nine tenths of the expected loss are gone" : reasonFor(limits, round);
  return {
    request,
    figures: () => ({ ...fields(), ...choice.figures() }),
    words(list) {
      const words = choice.words(list);
      return {
        ...words,
        lines: [`Nothing more to measure${lossNow > 0 ? `: ${why}` : ""}.`, ...words.lines, ...odds.soFar()],
        sections: [...words.sections, ifTooRough(odds, limits, round)],
      };
    },
  };
}
