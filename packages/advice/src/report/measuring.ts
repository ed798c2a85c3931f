// What the measuring cost, and what it saved.
import type { BoundsAnalysis } from "../bounds/index.js";
import { isLikelySlip } from "../odds/doubts.js";
import { middleOf } from "../odds/forecast.js";
import { OddsAnalysis } from "../odds/index.js";
import { type Analysis, plus } from "../words/analysis.js";
import { ListFormat } from "../words/lists.js";
import type { Means } from "../words/means.js";

const MOST_NAMED = 4;
const DOUBTS_OF_VALUES = ["far-off", "readings-disagree"];

/** `earlier` is the choice that the estimates alone gave. */
export function measuringInWords(
  analysis: Analysis,
  earlier: readonly number[],
  { budgetInAll }: Means,
): string[] {
  const { table, format, readings, spent } = analysis;
  if (readings.size === 0) return ["Nothing yet: all of this comes from the estimates."];
  const { budget: left } = analysis.read({ budgetInAll });
  // An overspent budget has a line of its own.
  const isWithin = left !== undefined && !analysis.overspending({ budgetInAll });
  const budget = isWithin ? ` of a budget of ${format.cost(plus(spent, left))}` : "";
  const fees = analysis.sources().cost === undefined ? "" : `, for ${format.cost(spent)}${budget}`;
  const bought = `${format.count(readings.size)}${fees}.`;

  const wasChosen = new Set(earlier);
  const added = analysis.basis().filter((row) => !wasChosen.has(row));
  const dropped = earlier.filter((row) => !analysis.isChosen(row));
  if (added.length + dropped.length === 0) return [`${bought} That left the choice as it was.`];
  const list = new ListFormat(table, MOST_NAMED);
  const change =
    added.length === 0
      ? `ruled out ${list.ids(dropped)}`
      : `brought in ${list.ids(added)}${dropped.length > 0 ? `, in place of ${list.ids(dropped)}` : ""}`;
  if (isInDoubt(analysis, [...added, ...dropped]))
    return [`${bought} That ${change}.`, "No saving is claimed while a measured value is in doubt."];
  const [more, less] = table.maximize ? [added, dropped] : [dropped, added];
  const { total, gain } = compared(analysis, earlier, more, less);
  return [
    `${bought} That ${change}.`,
    `With these values, the earlier choice would have ${total}. So measuring ${gain}.`,
  ];
}

/** Whether a doubted value may be behind the prices of `rows`. With odds, a value bears on other rows too. */
function isInDoubt(analysis: Analysis, rows: readonly number[]): boolean {
  const hasSlip = (row: number): boolean =>
    analysis.readingsOf(row).some((reading) => isLikelySlip(analysis.table.area(row), middleOf(reading)));
  return analysis instanceof OddsAnalysis
    ? analysis.notes.some(({ code }) => DOUBTS_OF_VALUES.includes(code))
    : rows.some(hasSlip);
}

/** Both choices are priced with today's values. The gain is the total of the rows `more` less that of `less`. */
function compared(
  analysis: Analysis,
  earlier: readonly number[],
  more: readonly number[],
  less: readonly number[],
): { total: string; gain: string } {
  const { format } = analysis;
  const verb = format.isPaying ? "saved" : "gained";
  if (analysis instanceof OddsAnalysis) {
    const sum = (rows: readonly number[]): number =>
      rows.reduce((all, row) => plus(all, analysis.meanOf(row)), 0);
    const { p10, p90 } = analysis.likely().total;
    const gain = plus(sum(more), -sum(less));
    const isKnown = [...more, ...less].every((row) => analysis.isKnown(row));
    return {
      total: `an expected total of ${format.near(sum(earlier), p90 - p10)}`,
      gain: isKnown ? `${verb} ${format.weight(gain)}` : `${verb} an expected ${format.about(gain)}`,
    };
  }
  const { study } = analysis as BoundsAnalysis;
  const [one, other] = [study.weightOf(more), study.weightOf(less)];
  const [low, high] = [plus(one.low, -other.high), plus(one.high, -other.low)];
  const range = format.total({ low, high });
  return {
    total: `a total ${format.total(study.weightOf(earlier))}`,
    gain: low === high ? `${verb} ${format.weight(low)}` : `${verb} an amount ${range}, if the ranges hold`,
  };
}
