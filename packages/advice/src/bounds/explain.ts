import { decisiveRows, explanationInWords } from "@matroidal/io";
import { type Explanation, explain as explainRow, formatArea } from "@matroidal/solver";
import type { Draft } from "../words/draft.js";
import type { Lister } from "../words/lister.js";
import type { Means } from "../words/means.js";
import type { Section } from "../words/outcome.js";
import { jsonNumber } from "../words/voice.js";
import type { Bounds } from "./bounds.js";
import { outcomeColumns, twoOutcomes } from "./outcomes.js";

export function explain(bounds: Bounds, row: number, means: Means): Draft {
  const { study, voice } = bounds;
  const { problem } = study;
  bounds.read({ worthwhile: means.worthwhile });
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
      const wording = { amount: voice.range.bind(voice), side: bounds.surely.bind(bounds) };
      const [claim, ...lines] = explanationInWords(problem, row, explanation, wording);
      const restsOnRanges = verdict !== "measure" && verdict !== "group" && inRival !== undefined;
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
  bounds: Bounds,
  row: number,
  { verdict, group }: Explanation<number>,
  list: Lister,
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
