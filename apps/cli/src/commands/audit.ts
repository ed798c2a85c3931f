import { formatNumber, Study } from "@matroidal/io";
import { type Area, auditQuery, drawWeights } from "@matroidal/solver";
import type { Answer } from "../answer.js";
import { describeBasis } from "../choice.js";
import { nameOf } from "../files.js";
import { counted, idList, listing, measuringColumns, styled } from "../layout.js";
import { costWithRepeats, loadValues, type Situation, showNotes } from "../situation.js";

export async function audit(given: Situation, claimsFile: string): Promise<Answer> {
  const { flags } = given;
  const { measured } = given.study;
  const stated = await loadValues(claimsFile, given.study.table, flags);
  // An accepted claim widens its range, as an accepted measurement does.
  const study = new Study(new Study(given.study.table, stated, flags).table, measured);
  const situation = { ...given, study };
  const { table, problem } = study;
  const claims = completeClaims(situation, stated, nameOf(claimsFile));
  const { query, cost, basis } = auditQuery({ ...problem, cost: costWithRepeats(study) }, claims);
  const isInexact = new Set(study.inexact);
  const again = query.filter((row) => isInexact.has(row));
  if (again.length > 0)
    showNotes([`the proof needs exact values for ${idList(situation, again)}, whose errors are too wide`]);

  const choice = describeBasis(situation, basis);
  const headline =
    query.length === 0
      ? "No claim needs checking: the choice below is the best whatever the claims are worth."
      : `Check ${formatNumber(query.length)} of ${counted(situation, table.matroid.elements.length)}, at a cost of ${formatNumber(cost)}. No cheaper check can prove a choice.`;
  const ifDifferent = [
    "If they are as claimed, the choice below is the best, even if other claims are false, as long as all weights are in their ranges.",
    "A value that differs from its claim voids this proof, but is no waste: give it with --measured, and audit again.",
  ];
  return {
    sheet: { rows: query, andThen: { command: "solve" } },
    json: () => ({ query: query.map(table.idOf), cost, ...choice.json() }),
    text: () => [
      [styled("bold", headline)],
      listing(situation, query, [
        ["claim", (row) => String(claims.get(row))],
        ...measuringColumns(situation),
      ]),
      query.length === 0 ? [] : ifDifferent,
      [`The choice${query.length === 0 ? "" : ", not yet proved"}: ${choice.summary.replace("It", "it")}`],
      choice.listing(),
    ],
  };
}

/** A claim for every uncertain row. What was measured overrules a claim, and a fixed row needs none. */
function completeClaims(
  situation: Situation,
  stated: ReadonlyMap<number, number | Area>,
  name: string,
): Map<number, number> {
  const { study } = situation;
  const { problem, measured } = study;
  const uncertain = problem.matroid.elements.filter((row) => problem.area(row).low < problem.area(row).high);
  const missing = uncertain.filter(
    (row) => typeof stated.get(row) !== "number" && !measured.has(row) && !study.fixedAs(row),
  );
  if (missing.length > 0)
    throw new Error(
      `${name} needs one claimed number for each uncertain row, and has none for ${idList(situation, missing)}`,
    );

  const holds = (row: number): boolean => {
    const claim = stated.get(row);
    return typeof claim === "number" && problem.area(row).has(claim);
  };
  const refuted = [...measured.keys()].filter((row) => stated.has(row) && !holds(row));
  if (refuted.length > 0)
    showNotes([`the measured values overrule the claims of ${idList(situation, refuted)}`]);
  const standIns = uncertain.every(holds) ? [] : drawWeights(problem, 1);
  return new Map(uncertain.map((row) => [row, holds(row) ? (stated.get(row) as number) : standIns[row]]));
}
