import { decisiveRows, formatNumber, printable, readIds, type Study } from "@matroidal/io";
import { type Counterexample, counterexample, isMatroidalError, type Problem } from "@matroidal/solver";
import type { Answer } from "../answer.js";
import { nameOf, readInput } from "../files.js";
import { counted, idList, listing, measuringColumns, styled, totalOf } from "../layout.js";
import { type Situation, showNotes } from "../situation.js";

export async function check(situation: Situation, idsFile: string): Promise<Answer> {
  const { study, flags } = situation;
  const { problem, measured } = study;
  const options = { name: nameOf(idsFile), encoding: flags.encoding };
  const { rows, notes } = await readIds(await readInput(idsFile), problem, options);
  showNotes(notes);
  const listed = new Set(rows);
  const cost = totalOf(rows, problem.cost);
  const missing = cheapestAddition(study, listed);
  const add = missing.filter((row) => !measured.has(row));
  const addCost = totalOf(add, problem.cost);
  const yours = `measuring ${counted(situation, rows.length)} from your list, at a cost of ${formatNumber(cost)},`;

  if (missing.length === 0) {
    const { verdicts } = study.survey();
    const needless = rows.filter((row) => verdicts[row] !== "measure" && verdicts[row] !== "group");
    return {
      json: () => ({ feasible: true, cost, add: [], addCost }),
      text: () => [
        [styled("green", `Enough: ${yours} makes the best choice certain.`)],
        needless.length > 0 ? [`You could leave out ${idList(situation, needless)}.`] : [],
      ],
    };
  }

  const tooWide = missing.filter((row) => measured.has(row));
  const byId = (weights: Map<number, number>): object =>
    Object.fromEntries(Array.from(weights, ([row, weight]) => [problem.idOf(row), weight]));
  return {
    isNegative: true,
    json() {
      const proof = representableCounterexample(problem, rows);
      return {
        feasible: false,
        cost,
        add: add.map(problem.idOf),
        addCost,
        counterexample: proof
          ? {
              element: problem.idOf(proof.element),
              chosen: byId(proof.chosen),
              rejected: byId(proof.rejected),
            }
          : null,
      };
    },
    text: () => [
      [
        styled("yellow", `Not enough: ${yours} can leave the best choice open.`),
        ...(tooWide.length > 0
          ? [`The errors of ${idList(situation, tooWide)} may be too wide to decide it.`]
          : []),
        ...(add.length > 0
          ? [`Add ${counted(situation, add.length)}, at a cost of ${formatNumber(addCost)}:`]
          : []),
      ],
      listing(situation, add, measuringColumns(situation)),
      ...showOutcomes(situation, listed),
    ],
  };
}

/** What the core and the groups need beyond the `listed` rows. A group spares the last of its dearest. */
function cheapestAddition({ survey, problem, measured }: Study, listed: ReadonlySet<number>): number[] {
  const { core, groups } = survey();
  const priceOf = (row: number): number => (measured.has(row) ? Infinity : Math.max(problem.cost(row), 0));
  const unlisted = (rows: number[]): number[] => rows.filter((row) => !listed.has(row));
  const fromGroups = groups.flatMap((group) =>
    unlisted(group)
      .sort((a, b) => priceOf(a) - priceOf(b) || 0)
      .slice(0, -1),
  );
  return [...unlisted(core), ...fromGroups].sort((a, b) => a - b);
}

function representableCounterexample(
  problem: Problem<number>,
  rows: number[],
): Counterexample<number> | undefined {
  try {
    return counterexample(problem, rows);
  } catch (error) {
    if (isMatroidalError(error) && error.code === "not-representable") return undefined;
    throw error;
  }
}

/** The decided rows are left out, as they may weigh anything. */
function showOutcomes(situation: Situation, listed: ReadonlySet<number>): string[][] {
  const open = situation.study.undecided();
  const { elements } = open.matroid;
  const proof = representableCounterexample(
    open,
    elements.filter((row) => listed.has(row)),
  );
  if (!proof) return [["The outcomes that it cannot tell apart are too close to write down."]];
  const { element, chosen, rejected } = proof;
  // These come first, as the list may be cut short.
  const decisive = decisiveRows(open, proof);
  const shownFirst = new Set(decisive);
  const name = printable(situation.study.table.idOf(element));
  return [
    [
      `Your measurements would read the same in these two outcomes, yet ${name} is in the best choice in A and not in B:`,
    ],
    listing(situation, decisive.concat(elements.filter((row) => !shownFirst.has(row))), [
      ["outcome A", (row) => String(chosen.get(row))],
      ["outcome B", (row) => String(rejected.get(row))],
      ["on your list", (row) => (listed.has(row) ? "yes" : "")],
    ]),
  ];
}
