import { decisiveRows, formatNumber, printable, readIds } from "@matroidal/io";
import { type Counterexample, counterexample, isMatroidalError, minimumCostQuery } from "@matroidal/solver";
import type { Answer } from "../answer.js";
import { nameOf, readInput } from "../files.js";
import { counted, idList, listing, measuringColumns, styled, totalOf } from "../layout.js";
import { type Situation, showNotes } from "../situation.js";

export async function check(situation: Situation, idsFile: string): Promise<Answer> {
  const { problem } = situation.study;
  const { rows, notes } = await readIds(await readInput(idsFile), problem, {
    name: nameOf(idsFile),
    encoding: situation.flags.encoding,
  });
  showNotes(notes);
  const listed = new Set(rows);
  const cost = totalOf(rows, problem.cost);

  // A negative cost puts a row in the plan for sure, so the rest of this plan is the cheapest addition.
  const completed = minimumCostQuery({
    ...problem,
    cost: (row) => (listed.has(row) ? -1 : Math.max(problem.cost(row), 0)),
  });
  const add = completed.query.filter((row) => !listed.has(row));
  const addCost = totalOf(add, problem.cost);
  const yours = `measuring ${counted(situation, rows.length)} from your list, at a cost of ${formatNumber(cost)},`;

  if (add.length === 0) {
    const needed = new Set([...completed.core, ...completed.groups.flat()]);
    const needless = rows.filter((row) => !needed.has(row));
    return {
      json: () => ({ feasible: true, cost, add: [], addCost }),
      text: () => [
        [styled("green", `Enough: ${yours} makes the best choice certain.`)],
        needless.length > 0 ? [`You could leave out ${idList(situation, needless)}.`] : [],
      ],
    };
  }

  const proof = representableCounterexample(situation, rows);
  const byId = (weights: Map<number, number>): object =>
    Object.fromEntries(Array.from(weights, ([row, weight]) => [problem.idOf(row), weight]));
  return {
    isNegative: true,
    json: () => ({
      feasible: false,
      cost,
      add: add.map(problem.idOf),
      addCost,
      counterexample: proof
        ? { element: problem.idOf(proof.element), chosen: byId(proof.chosen), rejected: byId(proof.rejected) }
        : null,
    }),
    text: () => [
      [
        styled("yellow", `Not enough: ${yours} can leave the best choice open.`),
        `Add ${counted(situation, add.length)}, at a cost of ${formatNumber(addCost)}:`,
      ],
      listing(situation, add, measuringColumns(situation)),
      ...(proof
        ? showOutcomes(situation, proof, listed)
        : [["The outcomes that it cannot tell apart are too close to write down."]]),
    ],
  };
}

function representableCounterexample(
  { study: { problem } }: Situation,
  rows: number[],
): Counterexample<number> | undefined {
  try {
    return counterexample(problem, rows);
  } catch (error) {
    if (isMatroidalError(error) && error.code === "not-representable") return undefined;
    throw error;
  }
}

function showOutcomes(situation: Situation, proof: Counterexample<number>, listed: Set<number>): string[][] {
  const { element, chosen, rejected } = proof;
  // These come first, as the list may be cut short.
  const decisive = decisiveRows(situation.study.problem, proof);
  const shownFirst = new Set(decisive);
  const rows = decisive.concat(
    situation.study.problem.matroid.elements.filter((row) => !shownFirst.has(row)),
  );
  const name = printable(situation.study.problem.idOf(element));
  return [
    [
      `Your measurements would read the same in these two outcomes, yet ${name} is in the best choice in A and not in B:`,
    ],
    listing(situation, rows, [
      ["outcome A", (row) => String(chosen.get(row))],
      ["outcome B", (row) => String(rejected.get(row))],
      ["on your list", (row) => (listed.has(row) ? "yes" : "")],
    ]),
  ];
}
