import { MatroidalError } from "@matroidal/core";
import { formatNumber, quoted } from "../notes/text.js";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";

/** A budget or a tolerance as typed: an amount in the table's notation, or a percentage of `whole`. */
export function readAmount(
  table: TableProblem,
  name: "budget" | "tolerance",
  text: string,
  whole: { readonly name: string; size(): number },
): number {
  const refusal = (problem: string): Error =>
    new MatroidalError("invalid-argument", `the ${name} ${quoted(text)} ${problem}`);
  const isShare = text.trim().endsWith("%");
  let amount: number;
  try {
    amount = readTyped(table, text, (typed, numbers) => numbers.finite(typed));
  } catch (error) {
    const isAmbiguous = (error as Error).message.includes("ambiguous");
    throw refusal(
      isAmbiguous
        ? "is ambiguous; write it without a thousands separator"
        : "is not an amount such as 5000, or a percentage such as 25%",
    );
  }
  if (amount < 0) throw refusal("is negative");
  if (!isShare) return amount + 0;
  const size = whole.size();
  if (size > 0 && size < Infinity) return amount === 1 ? size : Number((amount * size).toPrecision(15));
  throw refusal(
    `is a share of ${whole.name}, which is ${size <= 0 ? formatNumber(size) : "infinite"}; give an amount instead`,
  );
}
