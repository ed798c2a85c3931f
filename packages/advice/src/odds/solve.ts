import type { SolveFigures } from "../words/figures.js";
import type { ListFormat } from "../words/lists.js";
import type { Means } from "../words/means.js";
import type { Wording } from "../words/outcome.js";
import { reserveColumns, reserveFigures } from "../words/reserves.js";
import type { Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { aboutChance, chanceInWords, lessonInWords } from "./chances.js";

const MOST_RIVALS = 5;
const REAL_CHANCE = 0.05;
const UNLIKELY = 0.3;

/** To follow "expect to". */
export function lossInWords({ format }: OddsAnalysis, loss: number): string {
  return format.isPaying
    ? `pay ${format.about(loss)} more than the best choice would cost`
    : `lose ${format.about(loss)} to the best choice`;
}

/** What the values taught, and what the odds rest on. */
export function grounds(odds: OddsAnalysis): string[] {
  const lesson =
    odds.readings.size > 0
      ? lessonInWords(odds.likely(), odds.missed.length, odds.readings.size, odds.size)
      : [];
  return [...lesson, odds.assumption];
}

/** The choice to make now, held to the tolerance if there is one. */
export function describeChoice(
  odds: OddsAnalysis,
  tolerance: number | undefined,
): Omit<Result<SolveFigures>, "words"> & { words(list: ListFormat): Required<Wording> } {
  const { format } = odds;
  const likely = odds.likely();
  const { basis, chances, chanceBest, loss, total } = likely;
  const { slots, column } = odds.slotsOf(basis);
  const isEnough = tolerance === undefined || loss.mean <= tolerance;

  function headline(): string {
    if (chanceBest === 1)
      return `No other choice can be better, ${odds.restsOnLists() ? "if each row has one of its listed values" : "given these values"}.`;
    const chance = aboutChance(chanceBest, likely);
    // Among many close calls, hardly any choice gets every one right.
    return chanceBest < UNLIKELY
      ? `This choice has the best expected total, though its chance of being the very best is ${chance}.`
      : `This choice is the best with a chance of ${chance}.`;
  }

  function lines(): string[] {
    const near = (value: number): string => format.near(value, total.p90 - total.p10);
    const spread =
      total.p10 < total.p90
        ? `; eight times in ten, it is between ${near(total.p10)} and ${near(total.p90)}`
        : "";
    const worst = loss.p90 > 0 ? `under ${format.aboutUnder(loss.p90)}` : "nothing";
    const yours = `your tolerance of ${format.weight(tolerance ?? 0)}`;
    const held = tolerance === undefined ? "" : `, which is ${isEnough ? "within" : "beyond"} ${yours}`;
    return [
      `It has ${format.count(basis.length)} and ${odds.prospect().total}${spread}.`,
      ...(chanceBest < 1
        ? [`Expect to ${lossInWords(odds, loss.mean)}${held}. Nine times in ten it loses ${worst}.`]
        : []),
      ...grounds(odds),
    ];
  }

  function words(list: ListFormat): Required<Wording> {
    const chanceOf = (row: number): number => chances.get(row) ?? 0;
    const columns = [
      odds.rangeColumn,
      ["expected", (row: number) => odds.expectedInWords(row)] as const,
      ["chance", (row: number) => (odds.fixedAs(row) ? "" : chanceInWords(chanceOf(row), likely))] as const,
    ];
    const chosen = new Set(basis);
    const rivals = odds.table.matroid.elements
      .filter((row) => chanceOf(row) >= REAL_CHANCE && !chosen.has(row))
      .sort((a, b) => chanceOf(b) - chanceOf(a))
      .slice(0, MOST_RIVALS);
    return {
      tone: isEnough ? "plain" : "open",
      headline: headline(),
      lines: lines(),
      sections: [
        { listing: list.rows(basis, [column, ...columns, ...reserveColumns(odds), odds.fixedColumn]) },
        rivals.length > 0
          ? { lines: ["The likeliest of those left out:"], listing: list.rows(rivals, columns) }
          : {},
      ],
    };
  }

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
      withinTolerance: tolerance === undefined ? undefined : isEnough,
    }),
    words,
  };
}

export function solve(odds: OddsAnalysis, means: Means): Result<SolveFigures> {
  const { format } = odds;
  const { tolerance, batch, worthwhile } = odds.read(means);
  const choice = describeChoice(odds, tolerance);
  if (!choice.isNegative && !worthwhile && (batch === undefined || tolerance !== undefined)) return choice;
  const { query, cost, loss } = odds.query({ tolerance, batch, worthwhile });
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
      return { ...words, sections: [...words.sections, toDo] };
    },
  };
}
