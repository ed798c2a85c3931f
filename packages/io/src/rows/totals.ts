// Totals and averages are no candidates. Their arithmetic gives them away, and a label only lowers the
// bar. A row is skipped where a coincidence is far-fetched. Where it is not, the row stays, with a note.
import { where } from "@matroidal/core/toolkit";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { quoted } from "../notes/text.js";
import type { Table } from "../table/table.js";
import { Labels, MEAN_WORD, SUM_WORD } from "./labels.js";
import { type Match, readSeries, Tally } from "./tally.js";

const LAST_ROWS = 8;
// Larger tables come from programs, which put a total last if anywhere.
const MOST_ROWS_SEARCHED = 20_000;

/** The table without the rows that sum up others. `isKnown` names rows that are data for sure. */
export function withoutTotals(table: Table, mark: DecimalMark, isKnown: (row: number) => boolean): Table {
  const labels = new Labels(table);
  const first = table.rowCount > MOST_ROWS_SEARCHED ? table.rowCount - LAST_ROWS : 0;
  const mayBeTotal = (row: number): boolean =>
    row >= first && !isKnown(row) && !labels.isData(row) && (first === 0 || !labels.isLikeOthers(row));
  if (!where(table.rowCount - first, (i) => mayBeTotal(first + i)).length) return table;
  const { totals, suspects } = findTotals(table, mark, labels, mayBeTotal);

  const shown = (rows: number[]): string => {
    const cells = table.columns.flatMap((column) => column.at(rows[0]) || []).join(" ");
    const others = rows.slice(1, 6).map((row) => table.lineOf(row));
    return `${table.placeOf(rows[0])}, ${quoted(cells)}${others.length > 0 ? ` (also ${others.join(", ")}${rows.length > 6 ? ", …" : ""})` : ""}`;
  };
  const ascending = (rows: Set<number>): number[] => [...rows].sort((a, b) => a - b);
  if (totals.size > 0)
    table.report.doubt(
      "total-row",
      `skipped ${shown(ascending(totals))}, as a total or an average of other rows; if it is a candidate, move it up among them`,
      { line: table.lineOf(ascending(totals)[0]) },
    );
  if (suspects.size > 0)
    table.report.doubt(
      "possible-total",
      `${shown(ascending(suspects))}, counts as a candidate, but could be a total or an average; remove it if it is one`,
      { line: table.lineOf(ascending(suspects)[0]) },
    );
  return table.only(where(table.rowCount, (row) => !totals.has(row)));
}

function findTotals(
  table: Table,
  mark: DecimalMark,
  labels: Labels,
  mayBeTotal: (row: number) => boolean,
): { totals: Set<number>; suspects: Set<number> } {
  const { rowCount } = table;
  const series = readSeries(table, mark);
  const [totals, suspects] = [new Set<number>(), new Set<number>()];
  // The rows above: all that count, those beyond suspicion, and those since the last subtotal.
  const [all, sure] = [new Tally(series), new Tally(series)];
  let run = new Tally(series);
  const matched: number[] = [];
  let [subtotals, isPastTotal] = [0, false];

  for (let row = 0; row < rowCount; row++) {
    const isAsked = mayBeTotal(row);
    const kinds: Match["kind"][] = !isAsked
      ? []
      : row < rowCount - LAST_ROWS
        ? ["sum"]
        : ["sum", "mean", "other"];
    const [ofAll, ofSure, ofRun] = [
      all.match(row, kinds),
      matched.length > 0 ? sure.match(row, kinds) : undefined,
      run.match(row, kinds.slice(0, 1)),
    ];
    const convinces = (match: Match | undefined): boolean =>
      match !== undefined && (isPastTotal ? !labels.isLikeOthers(row) : isConvincing(match, labels, row));
    const isGrand = convinces(ofAll) || convinces(ofSure);
    if (isGrand || (ofRun && isConvincing(ofRun, labels, row))) {
      // A total that leaves out the suspects shows what they are.
      if (!convinces(ofAll) && convinces(ofSure))
        for (const suspect of matched.splice(0)) totals.add(suspect);
      totals.add(row);
      isPastTotal = isGrand && row >= rowCount - LAST_ROWS;
      run = new Tally(series);
      continue;
    }
    const isSubtotal = ofRun !== undefined && ofRun.rows > 1 && ofRun.isExact && !labels.isLikeOthers(row);
    const isSuspect =
      isSubtotal || [ofAll, ofSure].some((match) => match && isSuspicious(match, labels, row));
    const isLeftOver =
      isPastTotal && isAsked && !labels.isLikeOthers(row) && totals.has(row - 1) && row === rowCount - 1;
    if (isSuspect || isLeftOver || (isAsked && labels.saysTotal(row))) suspects.add(row);
    if (isSuspect) matched.push(row);
    else sure.add(row);
    all.add(row);
    isPastTotal = false;
    subtotals += Number(isSubtotal);
    if (isSubtotal) run = new Tally(series);
    else run.add(row);
    // Short groups that each end in their sum, down to the last row, are no coincidence either.
    if (isSubtotal && subtotals > 1 && row === rowCount - 1)
      for (const suspect of matched) totals.add(suspect);
  }

  if (totals.size === 0 && rowCount > 2 && mayBeTotal(0)) {
    const below = new Tally(series);
    for (let row = 1; row < rowCount; row++) below.add(row);
    const match = below.match(0, ["sum"]);
    if (match && !labels.isLikeOthers(0)) (isConvincing(match, labels, 0) ? totals : suspects).add(0);
  }
  for (const row of totals) suspects.delete(row);
  return { totals, suspects };
}

function isConvincing({ kind, isExact, rows, numbers }: Match, labels: Labels, row: number): boolean {
  const label = labels.of(row);
  if (kind === "other" || labels.isLikeOthers(row)) return false;
  if ((kind === "sum" ? SUM_WORD : MEAN_WORD).test(label))
    return rows > 1 || label.replace(SUM_WORD, "").length < 2;
  if (label === "" && labels.exist) return rows > 1;
  if (kind === "sum") return rows >= (numbers > 1 ? 3 : isExact ? 4 : 7);
  return isExact && rows > 3 && numbers > 1 && label !== "" && row === labels.lastRow;
}

function isSuspicious({ kind, rows, numbers }: Match, labels: Labels, row: number): boolean {
  if (kind === "sum") return rows > (labels.isLikeOthers(row) ? 2 : 1);
  return kind === "mean" && !labels.isLikeOthers(row) && (numbers > 1 || row === labels.lastRow);
}
