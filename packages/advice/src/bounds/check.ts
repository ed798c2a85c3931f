import { decisiveRows } from "@matroidal/io";
import type { CheckFigures } from "../words/figures.js";
import type { ListFormat } from "../words/lists.js";
import type { Section } from "../words/outcome.js";
import type { Result } from "../words/result.js";
import type { BoundsAnalysis } from "./analysis.js";
import { outcomeColumns, twoOutcomes } from "./outcomes.js";

export function check(bounds: BoundsAnalysis, rows: readonly number[]): Result<CheckFigures> {
  const { study, format } = bounds;
  const { problem, measured } = study;
  const listed = new Set(rows);
  // A rough value that is listed is to be measured again, exactly, and at its full price.
  const cost = study.costOf(rows.filter((row) => typeof measured.get(row) !== "number"));
  const missing = cheapestAddition(bounds, listed);
  const add = missing.filter((row) => !measured.has(row));
  const addCost = study.costOf(add);
  const how = bounds.isRough ? " exactly" : "";
  const yours = `measuring ${format.count(rows.length)} from your list${how}, at a cost of ${format.cost(cost)},`;

  if (missing.length === 0) {
    const { verdicts } = study.survey();
    const needless = rows.filter((row) => verdicts[row] !== "measure" && verdicts[row] !== "group");
    return {
      figures: () => ({ feasible: true, cost, add: [], addCost }),
      words: (list) => ({
        tone: "proved",
        headline: `Enough, ${bounds.condition}: ${yours} makes the best choice certain.`,
        lines: needless.length > 0 ? [`You could leave out ${list.ids(needless)}.`] : [],
      }),
    };
  }

  const tooWide = missing.filter((row) => measured.has(row));
  return {
    isNegative: true,
    figures() {
      const proof = twoOutcomes(problem, rows);
      const counterexample = proof && {
        element: problem.idOf(proof.element),
        chosen: bounds.byId(proof.chosen),
        rejected: bounds.byId(proof.rejected),
      };
      return { feasible: false, cost, add: bounds.ids(add), addCost, counterexample: counterexample ?? null };
    },
    words: (list) => ({
      tone: "open",
      headline: `Not enough: ${yours} can leave the best choice open.`,
      lines: tooWide.length > 0 ? [`The errors of ${list.ids(tooWide)} may be too wide to decide it.`] : [],
      sections: [
        {
          lines:
            add.length > 0 ? [`Add ${format.count(add.length)}, at a cost of ${format.cost(addCost)}:`] : [],
          listing: list.rows(add, bounds.measuringColumns),
        },
        outcomes(bounds, listed, list),
      ],
    }),
  };
}

/** The cheapest rows to add to the `listed` ones: the rest of the core, and all but the dearest of each group. */
function cheapestAddition({ study }: BoundsAnalysis, listed: ReadonlySet<number>): number[] {
  const { core, groups } = study.survey();
  const priceOf = (row: number): number =>
    study.measured.has(row) ? Infinity : Math.max(study.problem.cost(row), 0);
  const unlisted = (rows: number[]): number[] => rows.filter((row) => !listed.has(row));
  const fromGroups = groups.flatMap((group) =>
    unlisted(group)
      .sort((a, b) => priceOf(a) - priceOf(b) || 0)
      .slice(0, -1),
  );
  return [...unlisted(core), ...fromGroups].sort((a, b) => a - b);
}

/** Two outcomes that the `listed` rows cannot tell apart. Decided rows are left out, as they may weigh anything. */
function outcomes(bounds: BoundsAnalysis, listed: ReadonlySet<number>, list: ListFormat): Section {
  const open = bounds.study.undecided();
  const { elements } = open.matroid;
  const proof = twoOutcomes(
    open,
    elements.filter((row) => listed.has(row)),
  );
  if (!proof) return { lines: ["The outcomes that it cannot tell apart are too close to write down."] };
  // These come first, as the list may be cut short.
  const decisive = new Set(decisiveRows(open, proof));
  const name = bounds.table.idOf(proof.element);
  return {
    lines: [
      `Your measurements would read the same in these two outcomes, yet ${name} is in the best choice in A and not in B:`,
    ],
    listing: list.rows(
      [...decisive, ...elements.filter((row) => !decisive.has(row))],
      [...outcomeColumns(bounds, proof), ["on your list", (row) => (listed.has(row) ? "yes" : "")]],
    ),
  };
}
