// What the odds rest on: what is assumed, what past estimates showed, and what the measured values taught.
import { formatNumber } from "@matroidal/io";
import { CORRELATION } from "@matroidal/odds/internal";
import type { Section } from "../words/outcome.js";
import type { OddsAnalysis } from "./analysis.js";
import { percent } from "./chances.js";
import { middleOf } from "./forecast.js";

/** Smaller changes to the ranges go unmentioned. A shift is in half widths. */
const NOTABLE = { shift: 0.25, stretch: 1.25 };

/** The lines that go under every headline with odds. */
export function grounds(odds: OddsAnalysis): string[] {
  return [...trackRecord(odds), ...lesson(odds), ...oneOffs(odds), assumptions(odds), ...errors(odds)];
}

/** How to test the odds, if nothing has. */
export function howToTest(odds: OddsAnalysis): Section {
  if (odds.isTested) return {};
  const lead = "To test these odds, measure a few rows, or add past estimates with what came true";
  return { offer: { lead, means: {}, asks: "history", rest: "." } };
}

function assumptions(odds: OddsAnalysis): string {
  const { table, forecast } = odds;
  // An untested plan has no other need of the choice's odds, which take long on a large table.
  const correlation = table.correlation ?? (odds.isTested ? odds.likely().correlation : CORRELATION.usual);
  const { shared = [], history = [] } = table;
  const risks = [
    ...shared.map(({ header, share }) => `rows alike in "${header}" share ${percent(share)} of their risk`),
    ...(correlation > 0
      ? [`all rows share ${percent(correlation)} of ${shared.length > 0 ? "the rest" : "their risk"}`]
      : []),
  ];
  const evidence = [
    ...(history.length > 0 ? ["the past estimates"] : []),
    ...(odds.readings.size > 0 ? ["your values"] : []),
  ];
  // Evidence moves and stretches the ranges. The shares of risk stay as they are.
  const exception = odds.isTested ? ` (except where ${evidence.join(" or ")} show otherwise)` : "";
  const assumed = [
    `ranges hold ${percent(forecast.coverage)} of the time${exception}`,
    ...(risks.length > 0 ? risks : ["they miss independently"]),
    ...(table.shrink ? ["the estimates are raw means, of which the best are partly lucky"] : []),
  ];
  return [
    `These odds ${odds.isTested ? "" : "are untested. They "}assume ${new Intl.ListFormat("en-US").format(assumed.map((clause) => `that ${clause}`))}.`,
    ...(odds.restsOnLists()
      ? ["A row with a few listed values is taken to have one of them, at equal odds."]
      : []),
  ].join(" ");
}

/** What is assumed of the readings, if they have errors or will have. */
function errors({ forecast, readings, accuracyInWords }: OddsAnalysis): string[] {
  const hasOwn = [...readings.values()].flat().some((one) => typeof one !== "number" && one.low < one.high);
  if (!accuracyInWords && !hasOwn) return [];
  const which = accuracyInWords ? "Each reading" : "A reading with a stated error";
  const margin = accuracyInWords ? `${accuracyInWords}${hasOwn ? " or its own stated error" : ""}` : "that";
  return [
    `${which} is taken to be off by at most ${margin}, ${percent(forecast.coverage)} of the time, and independently of the others.`,
  ];
}

function trackRecord(odds: OddsAnalysis): string[] {
  const record = odds.table.history && odds.likely().trackRecord;
  if (!record) return [];
  const { count, held, overrun = 0 } = record;
  const points = Math.round(100 * Math.abs(overrun));
  const bias =
    points > 0 ? `, and the actuals ran ${formatNumber(points)}% ${overrun > 0 ? "higher" : "lower"}` : "";
  const changes = changesInWords(record);
  const effect = changes ? `were ${changes} to match` : "allow for about that much already";
  return [
    `Of ${formatNumber(count)} past ${count === 1 ? "estimate" : "estimates"}, ${formatNumber(held)} held${bias}. These ranges ${effect}.`,
  ];
}

/** How the measured values stood to their ranges, and what that did to the other rows. */
function lesson(odds: OddsAnalysis): string[] {
  const [measured, misses] = [odds.readings.size, odds.missed.length];
  if (measured === 0) return [];
  const { missed, lesson: learnt } = odds.likely();
  const changes = measured < odds.size ? changesInWords(learnt) : "";
  const fitted = changes && `. The other rows' ranges were ${changes} to fit what you measured`;
  if (misses === 0) return [`${noMisses(odds)}${fitted}.`];
  const [above, below] = [missed.above.length, missed.below.length];
  const most = Math.max(above, below);
  const howMany = most < misses ? "mostly " : misses > 1 ? "all " : "";
  const side = 3 * most >= 2 * misses ? `, ${howMany}${above > below ? "upwards" : "downwards"}` : "";
  const tally =
    measured === 1 ? "Your value" : `${formatNumber(misses)} of your ${formatNumber(measured)} values`;
  const followsFromMisses = learnt.stretch >= 1 / NOTABLE.stretch && (above - below) * learnt.shift >= 0;
  const effect = changes && followsFromMisses ? `, so the others were ${changes}` : fitted;
  return [`${tally} missed ${misses === 1 ? "its range" : "their ranges"}${side}${effect}.`];
}

/** A rough reading can lie outside its range, and yet be no miss. */
function noMisses(odds: OddsAnalysis): string {
  const { table, readings } = odds;
  const isWithin = (row: number): boolean => {
    const { low, high } = table.area(row);
    return odds
      .readingsOf(row)
      .map(middleOf)
      .every((value) => low <= value && value <= high);
  };
  if (![...readings.keys()].every(isWithin))
    return "No row clearly missed its range, as a reading can fall outside by its own error";
  if (readings.size === 1) return "Your value was within its range";
  return `${readings.size === 2 ? "Both" : `All ${formatNumber(readings.size)}`} of your values were within their ranges`;
}

/** The wild values that the model learns nothing from, unless a doubt has said so already. */
function oneOffs(odds: OddsAnalysis): string[] {
  if (odds.readings.size === 0 || odds.notes.some(({ code }) => code === "far-off")) return [];
  const rows = odds.likely().outliers.flatMap(({ kind, element }) => (kind === "wild" ? element : []));
  if (rows.length === 0) return [];
  const what = rows.length === 1 ? "is taken as a one-off, which tells" : "are taken as one-offs, which tell";
  return [`${odds.shortList.ids(rows)} ${what} nothing of the other rows.`];
}

/** Such as "raised and widened", or nothing. */
function changesInWords({ shift, stretch }: { shift: number; stretch: number }): string {
  const changes = [
    Math.abs(shift) > NOTABLE.shift && (shift > 0 ? "raised" : "lowered"),
    stretch > NOTABLE.stretch && "widened",
    stretch < 1 / NOTABLE.stretch && "narrowed",
  ];
  return changes.filter(Boolean).join(" and ");
}
