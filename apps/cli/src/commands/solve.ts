import { formatNumber } from "@matroidal/io";
import { lowRegretBasis, maximumRegret, survey } from "@matroidal/solver";
import { type Answer, jsonNumber } from "../answer.js";
import {
  counted,
  idList,
  type ListColumn,
  listing,
  measuringColumns,
  styled,
  totalOf,
  weightColumn,
} from "../layout.js";
import type { Situation } from "../situation.js";

export function solve(situation: Situation): Answer {
  const { problem } = situation;
  const { query, cost, verdicts } = survey(problem);
  const [taken, dropped] = ["in", "out"].map((wanted) =>
    problem.matroid.elements.filter((row) => verdicts[row] === wanted),
  );
  if (taken.length + dropped.length === verdicts.length) {
    const choice = describeBasis(situation, taken);
    return {
      json: () => ({ optimal: true, ...choice.json(), regret: 0 }),
      text: () => [
        [styled("green", `Certain: this is the best choice. ${choice.summary}`)],
        choice.listing(),
      ],
    };
  }

  const basis = lowRegretBasis(problem);
  const choice = describeBasis(situation, basis);
  const regret = maximumRegret(problem, basis);

  const settledLine = (label: string, rows: number[]): string =>
    rows.length === 0
      ? `${label}: none yet`
      : `${label} (${formatNumber(rows.length)}): ${idList(situation, rows)}`;
  const loss = Number.isFinite(regret)
    ? `it can lose at most ${formatNumber(regret)} to the best`
    : "it can lose without limit";
  return {
    isNegative: true,
    json: () => ({
      optimal: false,
      ...choice.json(),
      regret: jsonNumber(regret),
      surelyIn: taken.map(problem.idOf),
      surelyOut: dropped.map(problem.idOf),
      query: query.map(problem.idOf),
      cost,
    }),
    text: () => [
      [
        styled(
          "yellow",
          `Not certain yet: ${counted(situation, query.length)} still to measure, at a cost of ${formatNumber(cost)}.`,
        ),
      ],
      listing(situation, query, measuringColumns(situation)),
      [settledLine("Surely in", taken), settledLine("Surely out", dropped)],
      [styled("bold", `If you must decide now, this choice is not certain, and ${loss}.`), choice.summary],
      choice.listing(),
    ],
  };
}

/** A basis with its total weight and, for slots, who gets which. */
export function describeBasis(
  situation: Situation,
  basis: number[],
): { summary: string; json(): object; listing(): string[] } {
  const { problem } = situation;
  const low = totalOf(basis, (row) => problem.area(row).low);
  const high = totalOf(basis, (row) => problem.area(row).high);
  const total =
    low === high ? `of ${formatNumber(low)}` : `between ${formatNumber(low)} and ${formatNumber(high)}`;
  const slots = problem.assign?.(basis);
  const slotColumn: ListColumn[] = slots ? [["slot", (row) => slots.get(row) ?? ""]] : [];
  return {
    summary: `It has ${counted(situation, basis.length)} and a total weight ${total}.`,
    json: () => ({
      basis: basis.map(problem.idOf),
      weight: { low: jsonNumber(low), high: jsonNumber(high) },
      slots: slots && Object.fromEntries(Array.from(slots, ([row, slot]) => [problem.idOf(row), slot])),
    }),
    listing: () => listing(situation, basis, [...slotColumn, weightColumn(situation)]),
  };
}
