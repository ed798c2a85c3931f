// Setting what measuring costs against what it saves, which needs both in one unit.
import { type Note, noteOf } from "@matroidal/io";
import { refusal } from "@matroidal/io/internal";
import type { ValuableQuery } from "@matroidal/odds";
import { type Analysis, plus } from "../words/analysis.js";
import type { Means, ParsedMeans } from "../words/means.js";
import type { Section } from "../words/outcome.js";

/** Whether the costs are in the unit of the ranges, as far as the table shows. */
export function costsCompare(analysis: Analysis): "yes" | "no" | "one has no unit" {
  const { currency, unit, costCurrency, costUnit } = analysis.table.notation();
  const [ofWeights, ofCosts] = [[currency, unit].join(""), [costCurrency, costUnit].join("")];
  if (analysis.sources().cost === undefined) return "no";
  return ofWeights === ofCosts ? "yes" : ofWeights && ofCosts ? "no" : "one has no unit";
}

/** Refuses `means` that set costs against savings, where that has no meaning. */
export function checkCostsFit(analysis: Analysis, { worthwhile }: Means): void {
  if (!worthwhile || costsCompare(analysis) !== "no") return;
  const { format } = analysis;
  const { cost } = analysis.sources();
  const need = "measuring only what is worthwhile needs costs in the unit of the ranges";
  if (cost === undefined) {
    const remedies = [{ action: "choose one", when: "if one has another name", asks: "columns" as const }];
    throw refusal("needs-costs", `${need}, and the table has no "cost" column`, { remedies });
  }
  const amounts = `"${cost}" has amounts such as ${format.cost(1)}, and the ranges such as ${format.weight(1)}`;
  throw refusal("costs-in-other-unit", `${need}, but ${amounts}`);
}

export function doubtOfUnits(analysis: Analysis, { worthwhile }: Means): Note[] {
  if (!worthwhile || costsCompare(analysis) === "yes") return [];
  const { format } = analysis;
  return [
    noteOf(
      "costs-unit",
      `a cost of ${format.cost(1)} is taken to be worth ${format.weight(1)} in the ranges`,
    ),
  ];
}

/** A plan may well cost more than it saves. That can only be said where both are in one currency. */
export function ifNotPaying(
  analysis: Analysis,
  { worthwhile, rounds = 1 }: ParsedMeans,
  { cost, loss, lossNow }: ValuableQuery<number>,
): Section {
  const { currency, costCurrency } = analysis.table.notation();
  const isComparable =
    currency !== undefined && currency === costCurrency && costsCompare(analysis) === "yes";
  if (!isComparable || worthwhile || rounds > 1 || cost <= plus(lossNow, -loss)) return {};
  const lead = "This plan costs more than it is expected to save. You can measure only what pays for itself";
  return { offer: { lead, means: { worthwhile: true }, rest: "." } };
}
