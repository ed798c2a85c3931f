// Budgets and tolerances, as users type them.
import { MatroidalError } from "@matroidal/core";
import type { Note } from "../notes/findings.js";
import { formatNumber, quoted } from "../notes/text.js";
import { noteOf, refusal } from "../notes/wording.js";
import type { TableProblem } from "../problem/table-problem.js";
import { formatWeight } from "../sheets/layout.js";
import { readTypedAmount } from "../sheets/readings.js";
import { isInPercent } from "../table/headers.js";
import { CURRENCY, unitNamed } from "../table/unit-names.js";
import { sourcesOf } from "./facts.js";

const MONEY = new RegExp(CURRENCY, "u");
const WHOLES = { budget: "the whole plan's cost", tolerance: "the choice's total weight" };

/** A budget or a tolerance as typed: an amount in the table's notation, or a percentage of `whole`. */
export function readAmount(
  table: TableProblem,
  name: "budget" | "tolerance",
  text: string,
  whole: () => number,
): number {
  const unreadable = (problem: string): Error =>
    new MatroidalError("invalid-argument", `the ${name} ${quoted(text)} ${problem}`);
  const amount = readTypedAmount(
    table,
    text,
    unreadable,
    "5000, or a percentage such as 25%",
    name === "budget" ? "cost" : "weight",
  );
  if (!isShare(text)) {
    if (name === "budget") refuseMoneyWithoutPrices(table, text);
    return amount;
  }
  const size = whole();
  if (size > 0 && size < Infinity) return amount === 1 ? size : Number((amount * size).toPrecision(15));
  throw unreadable(
    `is a share of ${WHOLES[name]}, which is ${size <= 0 ? formatNumber(size) : "infinite"}; give an amount instead`,
  );
}

/** On weights in per cent, a tolerance with that sign could also mean percentage points. */
export function notesOnTolerance(table: TableProblem, text: string | undefined): Note[] {
  if (text === undefined || !isShare(text)) return [];
  const areFractions = table.notation().unit === "%";
  const [header = ""] = sourcesOf(table).weights;
  if (!areFractions && !isInPercent({ header }, { header: "" })) return [];
  const share = readAmount(table, "tolerance", text, () => 1);
  const points = Number((100 * share).toPrecision(15));
  return [
    noteOf(
      "tolerance-as-share",
      `the tolerance ${quoted(text)} is taken as that share of the choice's total; if you meant ${formatNumber(points)} percentage points, write ${formatWeight(table, areFractions ? share : points)}`,
    ),
  ];
}

function isShare(text: string): boolean {
  return text.trim().endsWith("%");
}

/** Money cannot be held against costs that are counts or hours: £5,000 would buy 5,000 of them. */
function refuseMoneyWithoutPrices(table: TableProblem, text: string): void {
  if (!MONEY.test(text)) return;
  const { costCurrency, costUnit } = table.notation();
  const budget = `the budget ${quoted(text)} is money, but`;
  if (costUnit && !costCurrency && unitNamed(costUnit)?.kind === "measure" && !costUnit.includes("/"))
    throw refusal("budget-without-costs", `${budget} the costs are in ${costUnit}; give it in that unit`);
  if (sourcesOf(table).cost !== undefined || table.matroid.elements.some((row) => table.cost(row) !== 1))
    return;
  const { remedies = [] } = table.findings?.find(({ code }) => code === "unused-cost") ?? {};
  throw refusal(
    "budget-without-costs",
    `${budget} the table has no costs of measuring. Add a column "cost", or give the budget as a number of measurements`,
    { remedies },
  );
}
