import type { NextQuery } from "@matroidal/solver";
import { jsonNumber } from "../words/amounts.js";
import type { NextFigures } from "../words/figures.js";
import type { Means, ParsedMeans } from "../words/means.js";
import type { Request, Result } from "../words/result.js";
import { type BoundsAnalysis, ERRORS_TOO_WIDE } from "./analysis.js";
import { describeChoice } from "./solve.js";

export function next(bounds: BoundsAnalysis, means: Means): Result<NextFigures> {
  const { study, format, spent } = bounds;
  const { tolerance, batch } = bounds.read(means);
  const { query, unavoidable } = nextBatch(bounds, { tolerance, batch });
  const cost = study.costOf(query);
  const fields = { optimal: false, query: bounds.ids(query), unavoidable, cost, spent };
  const andThen: Request["andThen"] = {
    question: "next",
    means: bounds.meansAfter({ tolerance, batch }, cost),
  };
  const request = { rows: query, andThen };

  if (query.length === 0) {
    const choice = describeChoice(bounds, tolerance);
    const stop = `Nothing more to measure${choice.isNegative ? `: ${ERRORS_TOO_WIDE}` : ""}.`;
    return {
      request,
      figures: () => ({ ...fields, ...choice.figures() }),
      words(list) {
        const words = choice.words(list);
        return { ...words, lines: [stop, ...words.lines, ...bounds.soFar()] };
      },
    };
  }

  const regret = tolerance ? study.choice().regret : undefined;
  function reason(): string {
    const isOne = query.length === 1;
    if (unavoidable)
      return `Whatever the others turn out to weigh, ${isOne ? "it is unavoidable" : "these are unavoidable, so take them in any order"}.`;
    const why = !isOne
      ? "Any that are unavoidable come first, and then those with the most at stake for their cost"
      : regret === undefined
        ? "Nothing is unavoidable yet, and this one is a good step"
        : `Deciding now could lose ${format.atMost(regret)}, and this one has the most at stake for its cost`;
    return `${why}: ask again once you have ${isOne ? "its value" : "their values"}.`;
  }
  return {
    request,
    figures: () =>
      regret === undefined ? fields : { ...fields, regret: jsonNumber(regret), withinTolerance: false },
    words: (list) => ({
      headline: `Measure ${format.count(query.length)} now, at a cost of ${format.cost(cost)}.`,
      lines: [reason(), ...bounds.soFar()],
      sections: [{ listing: list.rows(query, bounds.measuringColumns) }],
    }),
  };
}

/** What `next` would ask for anyway, and then the plan's most valuable rows until the batch is full. */
function nextBatch({ study }: BoundsAnalysis, { tolerance, batch }: ParsedMeans): NextQuery<number> {
  const { query, unavoidable } = study.next(tolerance);
  if (batch === undefined || query.length === 0 || query.length >= batch)
    return { query: query.slice(0, batch), unavoidable };
  const filled = [...new Set([...query, ...study.round({ tolerance, batch }).query])].slice(0, batch);
  return { query: filled, unavoidable: unavoidable && filled.length === query.length };
}
