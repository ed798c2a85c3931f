import { midpoint } from "@matroidal/core/toolkit";
import { formatNumber, Study } from "@matroidal/io";
import { refusal } from "@matroidal/io/internal";
import { type Area, auditQuery, drawWeights } from "@matroidal/solver";
import type { AuditFigures } from "../words/figures.js";
import { ListFormat } from "../words/lists.js";
import type { Claims, Result } from "../words/result.js";
import { BoundsAnalysis } from "./analysis.js";
import { describeBasis } from "./solve.js";

const MOST_NAMED = 20;
const QUIET = { isDoubt: false };

export function audit(given: BoundsAnalysis, stated: Claims): Result<AuditFigures> {
  // An accepted claim widens its range, as an accepted measurement does.
  const widened = new Study(given.table, stated.values, { acceptOutside: given.values.acceptOutside });
  const bounds = widened.table === given.table ? given : new BoundsAnalysis(widened.table, given.values);
  const { study, format } = bounds;
  const { problem, measured } = study;
  const named = new ListFormat(bounds.table, MOST_NAMED);
  const holds = (row: number): boolean => {
    const claim = stated.values.get(row);
    return typeof claim === "number" && problem.area(row).has(claim);
  };
  const claims = completeClaims(bounds, stated, holds, named);
  const isRough = new Set(study.inexact);
  const price = (row: number): number => (isRough.has(row) ? study.table : problem).cost(row);
  const { query, basis } = auditQuery({ ...problem, cost: price }, claims);
  const cost = study.costOf(query);

  const refuted = [...measured.keys()].filter((row) => stated.values.has(row) && !holds(row));
  const again = query.filter((row) => isRough.has(row));
  const unclaimed = again.filter((row) => !holds(row));
  const choice = describeBasis(bounds, basis);
  const ifDifferent = [
    `If they are as claimed, the choice below is the best, even if other claims are false, ${bounds.condition}.`,
    "A value that differs from its claim voids this proof, but is no waste: add it to the measured values, and audit again.",
  ];
  return {
    notes: [
      ...named.noteOn(
        "claims-missed",
        widened.missed,
        (ids) => `the claims of ${ids} are outside their ranges, which were widened to hold them`,
      ),
      ...named.noteOn(
        "exact-checks",
        study.accuracy ? query : [],
        (ids) =>
          `this proof needs exact values for ${ids}; values that are off by ${given.values.accuracy} may not decide it`,
      ),
      ...named.noteOn(
        "claims-overruled",
        refuted,
        (ids) => `the measured values overrule the claims of ${ids}`,
        QUIET,
      ),
      ...named.noteOn(
        "measure-again",
        again,
        (ids) => `the proof needs exact values for ${ids}, whose errors are too wide`,
        QUIET,
      ),
      ...named.noteOn(
        "no-claim",
        unclaimed,
        (ids) => `no claim stands for ${ids}, so this proof may need more once the exact values are in`,
      ),
    ],
    request: { rows: query, andThen: { question: "solve", means: {} } },
    figures: () => ({ query: bounds.ids(query), cost, ...choice.figures() }),
    words: (list) => ({
      headline:
        query.length === 0
          ? `No claim needs checking: the choice below is the best, ${bounds.condition}.`
          : `Check ${formatNumber(query.length)} of ${format.count(bounds.size)}, at a cost of ${format.cost(cost)}. No cheaper check can prove a choice.`,
      lines: query.length === 0 ? [] : ifDifferent,
      sections: [
        {
          listing: list.rows(query, [
            ["claim", (row) => (holds(row) ? format.weight(claims.get(row) ?? 0) : "none")],
            ...bounds.measuringColumns,
          ]),
        },
        {
          lines: [`The choice${query.length === 0 ? "" : ", not yet proved,"} has ${choice.summary}.`],
          ...choice.section(list),
        },
      ],
    }),
  };
}

/** A claim for every uncertain row. What was measured overrules a claim, and a fixed row needs none. */
function completeClaims(
  { study }: BoundsAnalysis,
  { name, values }: Claims,
  holds: (row: number) => boolean,
  named: ListFormat,
): Map<number, number> {
  const { problem, measured } = study;
  const uncertain = problem.matroid.elements.filter((row) => problem.area(row).low < problem.area(row).high);
  const missing = uncertain.filter(
    (row) => typeof values.get(row) !== "number" && !measured.has(row) && !study.fixedAs(row),
  );
  if (missing.length > 0) {
    const fault = `${name} needs one claimed number for each uncertain row, and has none for ${named.ids(missing)}`;
    throw refusal("claims-missing", fault);
  }
  const drawn = uncertain.every(holds) ? [] : drawWeights(problem, 1);
  const middleOf = (area: Area): number | undefined =>
    [midpoint(area.low, area.high)].find((at) => area.has(at));
  return new Map(
    uncertain.map((row) => [
      row,
      holds(row) ? (values.get(row) as number) : (middleOf(problem.area(row)) ?? drawn[row]),
    ]),
  );
}
