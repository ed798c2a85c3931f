import { formatNumber } from "@matroidal/io";
import { nextQuery, uniformlyOptimalBasis } from "@matroidal/solver";
import type { Answer } from "../answer.js";
import { counted, listing, measuringColumns, styled, totalOf } from "../layout.js";
import type { Situation } from "../situation.js";
import { describeBasis } from "./solve.js";

export function next(situation: Situation): Answer {
  const { table, problem, measured } = situation;
  const { query, unavoidable } = nextQuery(table, measured);
  const cost = totalOf(query, problem.cost);
  const spent = totalOf([...measured.keys()], table.cost);
  const soFar =
    measured.size > 0
      ? [`So far: ${counted(situation, measured.size)} measured, at a cost of ${formatNumber(spent)}.`]
      : [];
  const fields = { optimal: query.length === 0, query: query.map(problem.idOf), unavoidable, cost, spent };

  const basis = query.length === 0 && uniformlyOptimalBasis(problem);
  if (basis) {
    const choice = describeBasis(situation, basis);
    return {
      toMeasure: [],
      json: () => ({ ...fields, ...choice.json() }),
      text: () => [
        [
          styled("green", `Certain: nothing more to measure, and this is the best choice. ${choice.summary}`),
          ...soFar,
        ],
        choice.listing(),
      ],
    };
  }
  const reason = unavoidable
    ? `Whatever the others turn out to weigh, ${query.length === 1 ? "it is unavoidable" : "these are unavoidable, so take them in any order"}.`
    : "Nothing is unavoidable yet, and this one is a good step: ask again once you have its value.";
  return {
    toMeasure: query,
    json: () => fields,
    text: () => [
      [
        styled(
          "bold",
          `Measure ${counted(situation, query.length)} now, at a cost of ${formatNumber(cost)}.`,
        ),
        reason,
        ...soFar,
      ],
      listing(situation, query, measuringColumns(situation)),
    ],
  };
}
