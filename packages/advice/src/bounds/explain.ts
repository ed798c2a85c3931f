import { decisiveRows, explanationInWords } from "@matroidal/io";
import { type Explanation, explain as explainRow, formatArea } from "@matroidal/solver";
import { jsonNumber } from "../words/amounts.js";
import type { ExplainFigures } from "../words/figures.js";
import type { ListFormat } from "../words/lists.js";
import type { Means } from "../words/means.js";
import type { Section } from "../words/outcome.js";
import type { Result } from "../words/result.js";
import type { BoundsAnalysis } from "./analysis.js";
import { outcomeColumns, twoOutcomes } from "./outcomes.js";

export function explain(bounds: BoundsAnalysis, means: Means, row: number): Result<ExplainFigures> {
  const { study, format } = bounds;
  const { problem } = study;
  bounds.read(means);
  const explanation = explainRow(problem, row);
  const { verdict, surelyIn, surelyOut, inRival, outRival, group } = explanation;
  const idOrNull = (at: number | undefined): string | null => (at === undefined ? null : problem.idOf(at));
  return {
    figures: () => ({
      id: problem.idOf(row),
      area: formatArea(problem.area(row)),
      verdict,
      surelyIn: jsonNumber(surelyIn),
      surelyOut: jsonNumber(surelyOut),
      inRival: idOrNull(inRival),
      outRival: idOrNull(outRival),
      group: bounds.ids(group),
    }),
    words(list) {
      const wording = { amount: format.range.bind(format), side: bounds.surely.bind(bounds) };
      const [claim, ...lines] = explanationInWords(problem, row, explanation, wording);
      const isByRule = inRival === undefined && !Number.isFinite(surelyIn);
      const restsOnRanges = verdict !== "measure" && verdict !== "group" && !isByRule;
      return {
        headline: restsOnRanges ? `${claim.slice(0, -1)}, ${bounds.condition}.` : claim,
        lines,
        sections: [ifSkipped(bounds, row, explanation, list)],
      };
    },
  };
}

/** Two outcomes that agree on all but `row`, and on one other of its group. */
function ifSkipped(
  bounds: BoundsAnalysis,
  row: number,
  { verdict, group }: Explanation<number>,
  list: ListFormat,
): Section {
  const { study } = bounds;
  if ((verdict !== "measure" && verdict !== "group") || study.measured.has(row)) return {};
  const open = study.undecided();
  const twin = group.find((member) => member !== row);
  const found = twoOutcomes(
    open,
    open.matroid.elements.filter((other) => other !== row && other !== twin),
  );
  if (!found) return {};
  // Two members of a group trade places between the outcomes.
  const proof =
    found.element === row ? found : { element: row, chosen: found.rejected, rejected: found.chosen };
  const skipped = twin === undefined ? "it" : `it and ${study.table.idOf(twin)}`;
  return {
    lines: [
      `Skip ${skipped}, and no other measurement tells these apart, though it is in under A and out under B:`,
    ],
    listing: list.rows(decisiveRows(open, proof), outcomeColumns(bounds, proof)),
  };
}
