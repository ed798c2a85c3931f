// Ranges that are taken as bounds, though the table shows that they can miss.
import type { PhrasedRemedy } from "../notes/findings.js";
import { listed, percent, quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import {
  isLikelyName,
  isSdName,
  ONE_SD,
  percentileOf,
  saysItCanMiss,
  USUAL_COVERAGE,
} from "../table/forecast-headers.js";
import { roleOf } from "../table/headers.js";
import { ownChoices } from "../table/roles.js";
import type { Table } from "../table/table.js";
import { isSpread, subjectOf } from "./kinds.js";
import { areExtremes, type Review } from "./review.js";
import { coverageOf, inWords } from "./rivals.js";
import { rangeHeaders } from "./weighings.js";

const KEEP: PhrasedRemedy = {
  action: "keep them as bounds",
  when: "if they cannot miss",
  settings: { columns: { likely: "" } },
};

const AS_ERROR: PhrasedRemedy = {
  action: "get odds, taking it as a standard error",
  when: "if it is one",
  settings: { coverage: ONE_SD },
};
// A margin in per cent is a tolerance rather than a sample's error.
const WITH_ERROR = /(?:±|\+\/?-)[^%/]+$/;
const SAMPLE_ROWS = 300;

/** Whether most cells are like `0.84 ± 0.01`, under a header that does not call them ranges. */
export function hasErrorsInCells(table: Table, column: Column): boolean {
  if (table.roleOf(column) !== "area" || roleOf(column.header) === "area") return false;
  const rows = table.firstRows(SAMPLE_ROWS);
  return 2 * rows.filter((row) => WITH_ERROR.test(column.at(row).slice(-100))).length > rows.length;
}

export function doubtBounds(review: Review): void {
  const { table, current } = review;
  // Headers that state a level have had their doubt.
  const [reason, ...remedies] = (!coverageOf(current) && whyTheyCanMiss(review)) || [];
  if (!reason) return;
  const taken = `ranges from ${listed(rangeHeaders(current))} are taken as bounds that always hold`;
  table.report.doubt("taken-as-bounds", `${taken}, but ${reason}`, { remedies });
}

/** The strongest sign that there is. */
function whyTheyCanMiss(review: Review): [reason: string, ...remedies: PhrasedRemedy[]] | undefined {
  const { table, columns, current, rivals, centre, alike, offer } = review;
  const { estimate, margin, area } = current.roles;
  const chosen = ownChoices(table.expected);
  const headers = rangeHeaders(current);
  const canMiss = rivals.oddsOf(current) !== undefined;
  const getOdds = offerOdds(review);

  const [better] = rivals.distinct(
    alike.filter((one) => coverageOf(one) && !(one.roles.sd && chosen.sd === "")),
  );
  const keepingEnds = better?.roles.sd && !estimate && !areExtremes(current) ? [getOdds] : [];
  if (better) return [`${inWords(better)} would give odds`, offer(better, "for those"), ...keepingEnds];
  if (rivals.level) return [`${quoted(rivals.level.column.header)} says how often they hold`, getOdds];
  if (margin && canMiss && !chosen.margin) {
    const asSd = offer({ roles: { estimate, sd: margin }, isNamed: true }, "if it is a standard error");
    return ["an error is no bound", asSd, getOdds];
  }
  if (estimate) return undefined;
  if (headers.some(saysItCanMiss) || headers.every(percentileOf)) return ["such intervals can miss", getOdds];
  const sd = columns.find((one) => isSdName(one.header) && isSpread(one, []) && !subjectOf(one));
  if (sd && chosen.sd !== "") return [`they come with a deviation, ${quoted(sd.header)}`, getOdds];
  if (area && chosen.likely !== "" && hasErrorsInCells(table, area.column))
    return ["a number after ± is often a standard error", AS_ERROR, KEEP];
  // With a single row there is no choice that could go wrong.
  if (!centre || !canMiss || chosen.likely === "" || table.rowCount < 2) return undefined;
  return [`they come with an estimate, ${quoted(centre.header)}, as a forecast's do`, getOdds, KEEP];
}

function offerOdds({ table, current, rivals, centre }: Review): PhrasedRemedy {
  const { coverage = USUAL_COVERAGE, isStated } = rivals.oddsOf(current) ?? {};
  const holding = `hold ${percent(coverage)} of the time`;
  // With a coverage, each of these would count as the likely value.
  const namesakes = table.headers.filter(isLikelyName);
  const isClear = current.roles.estimate || namesakes.every((header) => header === centre?.header);
  return {
    action: `get odds, with ranges that ${holding}`,
    when: isStated ? "for odds" : `if they ${holding}, say`,
    settings: {
      coverage,
      ...(!isClear && !table.has("likely") && { columns: { likely: centre?.header ?? "" } }),
    },
  };
}
