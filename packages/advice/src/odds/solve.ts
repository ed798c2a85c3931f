import type { SolveFigures } from "../words/figures.js";
import type { ListColumn, ListFormat } from "../words/lists.js";
import { isLimited, limitsFor, type Means } from "../words/means.js";
import type { Section, Wording } from "../words/outcome.js";
import { reserveColumns, reserveFigures } from "../words/reserves.js";
import type { Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { aboutChance, chanceInWords } from "./chances.js";
import { grounds, howToTest } from "./grounds.js";

const MOST_RIVALS = 5;
const REAL_CHANCE = 0.05;
/** Among many close calls, no choice is likely to get every one right. Such a chance stays out of the headline. */
const UNLIKELY = 0.3;

/** To follow "expect to". */
export function lossInWords({ format }: OddsAnalysis, loss: number): string {
  return format.isPaying
    ? `pay ${format.about(loss)} more than the best choice would cost`
    : `lose ${format.about(loss)} to the best choice`;
}

/** The choice to make now, held to the tolerance if there is one. */
export function describeChoice(
  odds: OddsAnalysis,
  tolerance: number | undefined,
): Omit<Result<SolveFigures>, "words"> & { words(list: ListFormat): Required<Wording> } {
  const { basis, chances, chanceBest, loss, total, percentiles, trackRecord } = odds.likely();
  const { slots, column } = odds.slotsOf(basis);
  const isEnough = tolerance === undefined || loss.mean <= tolerance;
  return {
    isNegative: !isEnough,
    figures: () => ({
      optimal: false,
      basis: odds.ids(basis),
      slots,
      ...reserveFigures(odds),
      chances: odds.byId(chances),
      chanceBest,
      loss,
      total,
      percentiles,
      trackRecord,
      withinTolerance: tolerance === undefined ? undefined : isEnough,
    }),
    words: (list) => ({
      tone: isEnough ? "plain" : "open",
      headline: headline(odds),
      lines: [...totalLines(odds), ...lossLines(odds, tolerance), ...grounds(odds)],
      sections: [
        {
          listing: list.rows(basis, [
            column,
            ...oddsColumns(odds),
            ...reserveColumns(odds, list),
            odds.fixedColumn,
          ]),
        },
        likeliestLeftOut(odds, list),
        howToTest(odds),
      ],
    }),
  };
}

export function solve(odds: OddsAnalysis, means: Means): Result<SolveFigures> {
  const { format } = odds;
  const limits = limitsFor("solve", odds.read(means));
  const { tolerance, batch, ...others } = limits;
  const choice = describeChoice(odds, tolerance);
  // Beside a tolerance, a batch only says how to reach it.
  const wantsPlan = choice.isNegative || isLimited(tolerance === undefined ? limits : others);
  if (!wantsPlan) return choice;
  const { query, cost, loss } = odds.round(limits);
  const lead =
    query.length === 0
      ? "No further measurement would help enough."
      : `Measuring ${format.count(query.length)} for ${format.cost(cost)} would bring the expected loss to ${format.about(loss)}:`;
  return {
    ...choice,
    figures: () => ({ ...choice.figures(), query: odds.ids(query), cost }),
    words(list) {
      const words = choice.words(list);
      const toDo = { lines: [lead], listing: list.rows(query, [odds.rangeColumn, odds.costColumn]) };
      return { ...words, sections: words.sections.toSpliced(-1, 0, toDo) };
    },
  };
}

function headline(odds: OddsAnalysis): string {
  const { format } = odds;
  const likely = odds.likely();
  const { basis, chanceBest, loss, total } = likely;
  const isKnown = total.p10 === total.p90;
  const amount = format.near(total.mean, total.p90 - total.p10);
  if (chanceBest === 1) {
    const condition = odds.restsOnLists() ? "if each row has one of its listed values" : "given these values";
    const lead =
      basis.length === 0 ? "Take nothing" : `${isKnown ? "The total is" : "Expect a total of"} ${amount}`;
    return `${lead}. No other choice can be better, ${condition}.`;
  }
  const lead = basis.length === 0 ? "Take nothing, and expect" : `Expect a total of ${amount}, and`;
  const chance =
    chanceBest < UNLIKELY
      ? ""
      : ` This is the best choice with a chance of ${aboutChance(chanceBest, likely)}.`;
  return `${lead} to ${lossInWords(odds, loss.mean)}.${chance}`;
}

function totalLines(odds: OddsAnalysis): string[] {
  const { format } = odds;
  const { basis, total } = odds.likely();
  if (basis.length === 0)
    return odds.table.optional ? [`No ${format.noun} is expected to help the total.`] : [];
  const [low, high] = [total.p10, total.p90].map((end) => format.near(end, total.p90 - total.p10));
  const spread = total.p10 < total.p90 ? ` Eight times in ten, its total is between ${low} and ${high}.` : "";
  return [`The choice has ${format.count(basis.length)}.${spread}`];
}

function lossLines(odds: OddsAnalysis, tolerance: number | undefined): string[] {
  const { format } = odds;
  const likely = odds.likely();
  const { chanceBest, loss } = likely;
  if (chanceBest === 1) return [];
  const sentences = [
    `Nine times in ten, it loses ${loss.p90 > 0 ? `under ${format.aboutUnder(loss.p90)}` : "nothing"}.`,
    tolerance !== undefined &&
      `The expected loss is ${loss.mean <= tolerance ? "within" : "beyond"} your tolerance of ${format.weight(tolerance)}.`,
    chanceBest < UNLIKELY &&
      `No choice has a better expected total, though its chance of getting every close call right is ${aboutChance(chanceBest, likely)}.`,
  ];
  return [sentences.filter(Boolean).join(" ")];
}

function oddsColumns(odds: OddsAnalysis): ListColumn[] {
  return [
    odds.rangeColumn,
    ["expected", (row) => odds.expectedInWords(row)],
    ["chance", (row) => (odds.fixedAs(row) ? "" : chanceInWords(odds.chanceOf(row), odds.likely()))],
  ];
}

function likeliestLeftOut(odds: OddsAnalysis, list: ListFormat): Section {
  const rivals = odds.table.matroid.elements
    .filter((row) => odds.chanceOf(row) >= REAL_CHANCE && !odds.isChosen(row))
    .sort((a, b) => odds.chanceOf(b) - odds.chanceOf(a))
    .slice(0, MOST_RIVALS);
  if (rivals.length === 0) return {};
  return { lines: ["The likeliest of those left out:"], listing: list.rows(rivals, oddsColumns(odds)) };
}
