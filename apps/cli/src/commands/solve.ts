import { formatNumber } from "@matroidal/io";
import type { Answer } from "../answer.js";
import { describeChoice, ERRORS_TOO_WIDE } from "../choice.js";
import { counted, idList, listing, measuringColumns, styled } from "../layout.js";
import type { Situation } from "../situation.js";

export function solve(situation: Situation): Answer {
  const { study } = situation;
  const { idOf } = study.table;
  const choice = describeChoice(situation);
  const shown = (): string[][] => [[choice.headline, choice.summary], choice.listing()];
  if (study.choice().isCertain) return { json: () => ({ optimal: true, ...choice.json() }), text: shown };

  const { tolerance, isEnough } = choice;
  const { query, cost } = tolerance === undefined ? study.survey() : study.round({ tolerance });
  const [taken, dropped] = [study.rowsWith("in"), study.rowsWith("out")];
  const settledLine = (label: string, rows: number[]): string =>
    rows.length === 0
      ? `${label}: none yet`
      : `${label} (${formatNumber(rows.length)}): ${idList(situation, rows)}`;
  const aim = tolerance === undefined ? "certain" : `within your tolerance of ${formatNumber(tolerance)}`;
  const headline =
    query.length === 0
      ? `Not ${aim}: ${ERRORS_TOO_WIDE}.`
      : `Not ${aim} yet: ${counted(situation, query.length)} still to measure, at a cost of ${formatNumber(cost)}.`;
  return {
    isNegative: !isEnough,
    json: () => ({
      optimal: false,
      ...choice.json(),
      surelyIn: taken.map(idOf),
      surelyOut: dropped.map(idOf),
      query: query.map(idOf),
      cost,
    }),
    text: () =>
      isEnough
        ? shown()
        : [
            [styled("yellow", headline)],
            listing(situation, query, measuringColumns(situation)),
            [settledLine("Surely in", taken), settledLine("Surely out", dropped)],
            ...shown(),
          ],
  };
}
