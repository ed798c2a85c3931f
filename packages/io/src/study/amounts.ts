import { MatroidalError } from "@matroidal/core";
import { formatNumber, quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { readTypedAmount } from "../sheets/readings.js";

const WHOLES = { budget: "the whole plan's cost", tolerance: "the choice's total weight" };

/** A budget or a tolerance as typed: an amount in the table's notation, or a percentage of `whole`. */
export function readAmount(
  table: TableProblem,
  name: "budget" | "tolerance",
  text: string,
  whole: () => number,
): number {
  const refusal = (problem: string): Error =>
    new MatroidalError("invalid-argument", `the ${name} ${quoted(text)} ${problem}`);
  const isShare = text.trim().endsWith("%");
  const amount = readTypedAmount(
    table,
    text,
    refusal,
    "5000, or a percentage such as 25%",
    name === "budget" ? "cost" : "weight",
  );
  if (!isShare) return amount;
  const size = whole();
  if (size > 0 && size < Infinity) return amount === 1 ? size : Number((amount * size).toPrecision(15));
  throw refusal(
    `is a share of ${WHOLES[name]}, which is ${size <= 0 ? formatNumber(size) : "infinite"}; give an amount instead`,
  );
}
