// A row is a total if its label or its lack of one says so, and its numbers agree. Either alone is a doubt.
import type { DecimalMark } from "../cells/decimal-mark.js";
import { isPlainTotal, MEAN_WORD, STATISTIC_WORD, SUM_WORD } from "../table/non-data.js";
import type { Table } from "../table/table.js";
import { Labels } from "./labels.js";
import { readSeries, Tally } from "./tally.js";

const FIRM = / (?:Ltd|Limited|plc|Inc|LLC|GmbH|S\.?A|B\.?V|& Co|& Sons?)\.?$/;
const LAST_ROWS = 8;
// Larger tables come from programs, which put a total last if anywhere.
const MOST_ROWS_SEARCHED = 20_000;

export interface Totals {
  readonly totals: number[];
  /** Whether each is labelled just "Total" or the like, so that none could be a candidate. */
  readonly arePlain: boolean;
  readonly suspects: number[];
}

/** `isKnown` names rows that are data for sure, and `remarks` those that are in no sum. */
export function findTotals(
  table: Table,
  mark: DecimalMark,
  isKnown: (row: number) => boolean,
  remarks: ReadonlySet<number>,
): Totals {
  const { rowCount } = table;
  const labels = new Labels(table);
  const says = (row: number, word: RegExp): boolean =>
    word.test(labels.of(row)) && !FIRM.test(labels.of(row));
  const isCalledTotal = (row: number): boolean => says(row, SUM_WORD) || says(row, MEAN_WORD);
  const isLarge = rowCount > MOST_ROWS_SEARCHED;
  const asked = new Set<number>();
  for (let row = isLarge ? rowCount - LAST_ROWS : 0; row < rowCount; row++) {
    const isOrdinary = labels.isData(row) || (isLarge && labels.of(row) !== "" && labels.isLikeOthers(row));
    if (!isKnown(row) && (!isOrdinary || isCalledTotal(row))) asked.add(row);
  }
  const [totals, suspects]: number[][] = [[], []];
  if (asked.size === 0) return { totals, suspects, arePlain: true };

  const series = readSeries(table, mark);
  const isMarked = (row: number): boolean => asked.has(row) && (isCalledTotal(row) || labels.isNameless(row));
  const below = (row: number, stopsAtMark: boolean): Tally => {
    const tally = new Tally(series);
    for (let at = row + 1; at < rowCount && !(stopsAtMark && isMarked(at)); at++)
      if (!isMarked(at) && !remarks.has(at)) tally.add(at);
    return tally;
  };
  const sumsUp = (row: number, tally: Tally): boolean =>
    (tally.rows > 1 || isPlainTotal(labels.of(row))) &&
    ((!says(row, MEAN_WORD) && tally.matches(row, "sum", true) > 0) ||
      (!says(row, SUM_WORD) && tally.matches(row, "mean", true) > 0));
  // A row may equal a sum by chance. So one with a single number, or a name like the others', must also stand at an edge.
  const looksLike = (row: number, tally: Tally, kind: "sum" | "mean"): boolean => {
    const isAtEdge = row === 0 || row >= rowCount - LAST_ROWS;
    const numbers = tally.rows > 1 ? tally.matches(row, kind, row === rowCount - 1) : 0;
    if (numbers === 0 || (numbers === 1 && !isAtEdge) || (kind === "sum" && !tally.hasErrorOfSum(row)))
      return false;
    if (labels.isLikeOthers(row)) return kind === "sum" && row === rowCount - 1 && tally.rows > 2;
    return kind === "sum" || (numbers > 1 && tally.rows > 3 && row >= rowCount - 2);
  };

  // The rows above: all that count, those beyond suspicion, and those since the last subtotal.
  let [all, sure, run] = [0, 1, 2].map(() => new Tally(series));
  // What follows the last total near the end is mostly a block of statistics.
  let afterTotal: number[] | undefined;
  for (let row = 0; row < rowCount; row++) {
    if (remarks.has(row)) continue;
    const under = (): Tally[] => (row === 0 ? [below(row, true), below(row, false)] : [below(row, true)]);
    const isTotal = isMarked(row)
      ? [all, sure, run, ...under()].some((tally) => sumsUp(row, tally))
      : afterTotal && asked.has(row) && says(row, STATISTIC_WORD);
    const isSum =
      !isTotal &&
      asked.has(row) &&
      (row === 0 ? [below(row, false)] : [sure, run]).some((tally) => looksLike(row, tally, "sum"));
    if (isTotal) totals.push(row);
    else if (isSum || (asked.has(row) && (isCalledTotal(row) || looksLike(row, sure, "mean"))))
      suspects.push(row);
    else if (asked.has(row) && !labels.isLikeOthers(row)) afterTotal?.push(row);
    if (isTotal && isMarked(row) && row > 0 && row >= rowCount - LAST_ROWS) afterTotal = [];
    if (!isTotal) all.add(row);
    if (isTotal || isSum) run = new Tally(series);
    else for (const tally of [sure, run]) tally.add(row);
  }
  return {
    totals,
    suspects: [...suspects, ...(afterTotal ?? [])].sort((a, b) => a - b),
    arePlain: totals.every((row) => isPlainTotal(labels.of(row))),
  };
}
