// Why a table has no weights, and what would give it some.
import { isPointsOrShare, POINTS_OR_SHARE } from "../cells/typed-area.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import { listed, quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import { roleOf } from "../table/headers.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";
import { extrasAmong } from "./extras.js";
import { isAmount, isFee, isLikely, isWeight } from "./kinds.js";
import type { Profile } from "./profile.js";

/** `columns` are those that could have given weights. */
export function refuseWithoutWeights(table: Table, columns: readonly Profile[]): never {
  const { hasMargin, description } = table.expected;
  const found = `found ${listed(table.headers, 30)} where a header with ${description} is needed`;
  const usual = table.headers.map(roleOf);
  if (usual.includes("value") && usual.every((role) => role === "id" || role === "value"))
    table.refuseHeader(
      "sheet-as-table",
      (say) => `${found}; it looks like a measurement sheet, which goes after ${say("measured")}`,
    );
  for (const { header, cells } of columns) {
    const cell = cells.find(isPointsOrShare);
    if (cell)
      table.refuseHeader("no-header", `has ${quoted(cell)}, but ${POINTS_OR_SHARE}`, { column: header });
  }
  const unused = columns.filter(({ column }) => table.having(undefined, "estimate").includes(column));
  const needsMargin = ({ header }: Profile): PhrasedRemedy => ({
    action: `give ${quoted(header)} a margin`,
    when: `if ${quoted(header)} is the weight`,
    settings: { columns: { ...extrasAmong(table, unused, true), estimate: header } },
    asks: "margin",
  });
  const percentiles = columns.filter(({ isPercentile }) => isPercentile);
  if (
    percentiles.some((one) => !isLikely(one)) &&
    new Set(percentiles.flatMap(({ share = 0.5 }) => Math.sign(share - 0.5) || [])).size === 1
  )
    table.refuseHeader(
      "one-sided-percentiles",
      `has percentiles on one side of the median only, ${listed(percentiles.map(({ header }) => header))}, which give no range; add one on the other side, such as P10 for P90`,
      { remedies: percentiles.filter(isLikely).map(needsMargin) },
    );
  if (!hasMargin && (usual.includes("low") || usual.includes("high")))
    table.requiredColumn(table.column("low") ? "high" : "low", 'without an "area" column, the table');
  const weights = unused.filter((one) => isAmount(one) && isWeight(one) && !isFee(one));
  if (weights.length === 1)
    table.refuseHeader(
      "no-margin",
      `${found}; nothing says how far ${quoted(weights[0].header)} may be off`,
      {
        remedies: [{ ...needsMargin(weights[0]), action: "give it a margin", when: "if it is the weight" }],
      },
    );
  const missing = hasMargin
    ? "no column holds estimates"
    : "no two columns are a low and a high end, or an estimate and its error";
  return table.refuseHeader("no-header", `${found}; ${missing}`, {
    remedies: [{ ...ANOTHER_COLUMN, when: "if it has them" }],
  });
}

/** Ends the reading of a table that has ranges, and is given a margin but no estimate. */
export function refuseMarginOnRanges(table: Table): void {
  const { hasMargin, description, chosen = {} } = table.expected;
  const usual = table.headers.map(roleOf);
  const hasRanges = usual.includes("area") || (usual.includes("low") && usual.includes("high"));
  if (hasMargin && hasRanges && !WEIGHT_ROLES.some((role) => chosen[role]))
    table.refuseHeader(
      "no-header",
      `found ${listed(table.headers, 30)} where a header with ${description} is needed`,
      {
        remedies: [{ action: "leave out the margin", settings: { margin: undefined } }],
        advice: `this table has ranges, so leave out ${flag("margin")}`,
      },
    );
}
