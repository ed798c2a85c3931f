import type { Verdict } from "@matroidal/solver";
import { asText, carriedCells, carriedHeaders, formatWeight, toCsv } from "../sheets/csv.js";
import type { Study } from "./study.js";

const VERDICTS: Record<Verdict, string> = {
  in: "surely in",
  out: "surely out",
  measure: "open: measure it",
  group: "open: measure all but one of its group",
  depends: "open: others decide",
};

/** The answer as CSV: every row of the table, whether it is chosen, how sure that is, and what it weighs. */
export function writeAnswer(study: Study): string {
  const { table, problem, measured } = study;
  const { basis, isCertain } = study.choice();
  const { verdicts } = study.survey();
  const chosen = new Set(basis);
  const slots = table.assign?.(basis);
  const verdictOf = (row: number): string => {
    const isAskedFor = verdicts[row] === "measure" || verdicts[row] === "group";
    return (
      study.fixedAs(row) ??
      (isAskedFor && measured.has(row) ? "open: its error is too wide" : VERDICTS[verdicts[row]])
    );
  };
  const headers = [
    ...carriedHeaders(table),
    isCertain ? "chosen" : "chosen for now",
    ...(slots ? ["assigned slot"] : []),
    "verdict",
    "known weight",
  ];
  return toCsv(table, headers, table.matroid.elements, (row) => [
    ...carriedCells(table, row),
    chosen.has(row) ? "yes" : "no",
    ...(slots ? [asText(slots.get(row) ?? "")] : []),
    verdictOf(row),
    formatWeight(table, problem.area(row)),
  ]);
}
