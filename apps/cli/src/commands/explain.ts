import { explanationInWords } from "@matroidal/io";
import { explain as explainRow, formatArea } from "@matroidal/solver";
import { type Answer, jsonNumber } from "../answer.js";
import { styled } from "../layout.js";
import type { Situation } from "../situation.js";

export function explain({ study: { problem } }: Situation, id: string): Answer {
  const row = problem.rowOf(id) ?? problem.rowOf(id.trim());
  if (row === undefined) {
    const examples = problem.matroid.elements.slice(0, 3).map((at) => `"${problem.idOf(at)}"`);
    throw new Error(
      `the id "${id}" is not in the table${examples.length > 0 ? `, whose ids start ${examples.join(", ")}` : ""}`,
    );
  }
  const explanation = explainRow(problem, row);
  const { verdict, surelyIn, surelyOut, inRival, outRival, group } = explanation;
  const idOrNull = (at: number | undefined): string | null => (at === undefined ? null : problem.idOf(at));
  return {
    json: () => ({
      id: problem.idOf(row),
      area: formatArea(problem.area(row)),
      verdict,
      surelyIn: jsonNumber(surelyIn),
      surelyOut: jsonNumber(surelyOut),
      inRival: idOrNull(inRival),
      outRival: idOrNull(outRival),
      group: group.map(problem.idOf),
    }),
    text() {
      const [headline, ...reasons] = explanationInWords(problem, row, explanation);
      return [[styled("bold", headline)], reasons];
    },
  };
}
