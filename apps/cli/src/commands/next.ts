import { formatNumber, lossInWords } from "@matroidal/io";
import { type Answer, jsonNumber } from "../answer.js";
import { describeChoice, ERRORS_TOO_WIDE } from "../choice.js";
import { counted, listing, measuringColumns, styled } from "../layout.js";
import { type Situation, toleranceOf } from "../situation.js";

export function next(situation: Situation): Answer {
  const { study } = situation;
  const { table, measured } = study;
  const tolerance = toleranceOf(situation);
  const { query, unavoidable } = study.next(tolerance);
  const [cost, spent] = [study.costOf(query), study.costOf(measured.keys())];
  const soFar =
    measured.size > 0
      ? [`So far: ${counted(situation, measured.size)} measured, at a cost of ${formatNumber(spent)}.`]
      : [];
  const fields = { optimal: false, query: query.map(table.idOf), unavoidable, cost, spent };
  const sheet: Answer["sheet"] = { rows: query, andThen: { command: "next" } };

  if (query.length === 0) {
    const choice = describeChoice(situation);
    const stop = choice.isEnough
      ? "Nothing more to measure."
      : `Nothing more to measure: ${ERRORS_TOO_WIDE}.`;
    return {
      sheet,
      json: () => ({ ...fields, optimal: study.choice().isCertain, ...choice.json() }),
      text: () => [[stop, choice.headline, choice.summary, ...soFar], choice.listing()],
    };
  }

  const regret = tolerance ? study.choice().regret : undefined;
  const ifUnavoidable =
    query.length === 1 ? "it is unavoidable" : "these are unavoidable, so take them in any order";
  const ifChosen =
    regret === undefined
      ? "Nothing is unavoidable yet, and this one is a good step"
      : `Deciding now could lose ${lossInWords(regret)}, and this one has the most at stake for its cost`;
  const reason = unavoidable
    ? `Whatever the others turn out to weigh, ${ifUnavoidable}.`
    : `${ifChosen}: ask again once you have its value.`;
  return {
    sheet,
    json: () =>
      regret === undefined ? fields : { ...fields, regret: jsonNumber(regret), withinTolerance: false },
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
