import { formatNumber, lossInWords } from "@matroidal/io";
import type { Verdict } from "@matroidal/solver";
import type { Answer } from "../answer.js";
import { nothingToMeasure } from "../choice.js";
import { counted, cutShort, idList, listing, measuringColumns, styled, totalOf } from "../layout.js";
import type { Situation } from "../situation.js";
import { planWithin } from "./plan-within.js";

const SHARES = ["25%", "50%", "75%"];

export function plan(situation: Situation): Answer {
  const { study, flags } = situation;
  const { problem, measured } = study;
  const { elements } = problem.matroid;
  const { query, cost, core, groups, verdicts } = study.survey();
  const ids = (rows: number[]): string[] => rows.map(problem.idOf);
  const json = (): object => ({
    matroid: problem.kind,
    elements: elements.length,
    rank: study.rank(),
    query: ids(query),
    cost,
    core: ids(core),
    groups: groups.map(ids),
  });
  if ((flags.budget ?? flags.tolerance ?? flags.rounds) !== undefined) return planWithin(situation, json);

  function headline(): string {
    if (query.length === 0) return nothingToMeasure(situation);
    const more = measured.size > 0 ? " more" : "";
    const everything = `measuring ${more ? "all the rest" : "everything"} costs ${formatNumber(totalOf(elements, problem.cost))}`;
    return `Measure ${formatNumber(query.length)}${more} of ${counted(situation, elements.length)}, at a cost of ${formatNumber(cost)} (${everything}).`;
  }

  function standing(): string {
    const count = (wanted: Verdict): string =>
      formatNumber(verdicts.reduce((sum, verdict) => sum + Number(verdict === wanted), 0));
    return `The best choice has ${counted(situation, study.rank())}. Already, ${count("in")} surely in and ${count("out")} surely out.`;
  }

  function freedoms(): string[] {
    if (groups.length === 0) return [];
    const { shown, rest } = cutShort(situation, groups);
    const lines = [...shown.map((group) => idList(situation, group)), ...rest];
    return [
      "Any one of each of these groups may go unmeasured; the plan spares the dearest:",
      ...lines.map((line) => `  ${line}`),
    ];
  }

  return {
    sheet: { rows: query, andThen: { command: "solve" } },
    json,
    text: () => [
      [styled("bold", headline()), standing()],
      listing(situation, query, measuringColumns(situation)),
      freedoms(),
      forLess(situation),
    ],
  };
}

/** What deciding now could lose, and the least of a few budgets that guarantees better. */
function forLess({ study }: Situation): string[] {
  const { regret, isCertain } = study.choice();
  if (isCertain) return [];
  const now = `Deciding now could lose ${lossInWords(regret)}.`;
  const floor =
    study.inexact.length > 0 && study.survey().query.length > 0 ? study.guarantee(Infinity).regret : 0;
  const lines =
    floor > 0 ? [now, `As some values have errors, this plan can still lose ${lossInWords(floor)}.`] : [now];
  for (const share of study.survey().cost > 0 ? SHARES : []) {
    const offer = study.guarantee(study.readBudget(share));
    if (offer.regret < regret)
      return [
        ...lines,
        `For a cost of ${formatNumber(offer.cost)} (--budget ${share}), you are guaranteed to lose ${lossInWords(offer.regret)}.`,
      ];
  }
  return lines;
}
