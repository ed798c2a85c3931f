import { formatNumber } from "@matroidal/io";
import { survey, type Verdict } from "@matroidal/solver";
import type { Answer } from "../answer.js";
import { counted, cutShort, idList, listing, measuringColumns, styled, totalOf } from "../layout.js";
import type { Situation } from "../situation.js";

export function plan(situation: Situation): Answer {
  const { problem, measured } = situation;
  const rank = situation.rank();
  const { elements } = problem.matroid;
  const { query, cost, core, groups, verdicts } = survey(problem);
  const ids = (rows: number[]): string[] => rows.map(problem.idOf);

  function headline(): string {
    if (query.length === 0)
      return "Nothing needs measuring: the best choice is already certain, and `solve` shows it.";
    const more = measured.size > 0 ? " more" : "";
    const everything = `measuring ${more ? "all the rest" : "everything"} costs ${formatNumber(totalOf(elements, problem.cost))}`;
    return `Measure ${formatNumber(query.length)}${more} of ${counted(situation, elements.length)}, at a cost of ${formatNumber(cost)} (${everything}).`;
  }

  function standing(): string {
    const count = (wanted: Verdict): string =>
      formatNumber(verdicts.filter((verdict) => verdict === wanted).length);
    return `The best choice has ${counted(situation, rank)}. Already, ${count("in")} surely in and ${count("out")} surely out.`;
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
    toMeasure: query,
    json: () => ({
      matroid: problem.kind,
      elements: elements.length,
      rank,
      query: ids(query),
      cost,
      core: ids(core),
      groups: groups.map(ids),
    }),
    text: () => [
      [styled("bold", headline()), standing()],
      listing(situation, query, measuringColumns(situation)),
      freedoms(),
    ],
  };
}
