import { MatroidalError } from "@matroidal/core";
import { describe } from "@matroidal/core/toolkit";
import { quoted } from "../notes/text.js";
import type { ProblemOptions } from "../rules/options.js";
import { ROLES, type Role } from "../settings/settings.js";
import type { Expectation } from "../table/roles.js";

/** What a table of estimates must have in its header. A chosen `value` column is for its sheets, and `actual` for its history. */
export function expectationOf({
  columns: { value: _, actual: __, ...chosen } = {},
  margin,
  coverage,
}: ProblemOptions): Expectation {
  const unknown = Object.keys(chosen).find((role) => !ROLES.includes(role as Role));
  if (unknown !== undefined)
    throw new MatroidalError(
      "invalid-argument",
      `a column's role is one of ${ROLES.join(", ")}, not ${quoted(unknown)}`,
    );
  if (coverage !== undefined && !(typeof coverage === "number" && coverage > 0 && coverage < 1))
    throw new MatroidalError(
      "invalid-argument",
      `coverage must be above 0 and below 1, such as 0.8, not ${describe(coverage)}; ranges that always hold need none`,
    );
  const hasMargin = margin !== undefined;
  const description = hasMargin ? '"estimate"' : '"low" and "high", or "area"';
  const anyOf = ["low", "high", "area", "estimate"] as const;
  return { anyOf, description, chosen, hasMargin, coverage, guessesHeader: true };
}
