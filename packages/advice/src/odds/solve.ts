import type { Draft } from "../words/draft.js";
import type { Lister } from "../words/lister.js";
import type { Means } from "../words/means.js";
import type { Words } from "../words/outcome.js";
import { aboutChance, chanceInWords, lessonInWords } from "./chances.js";
import type { Odds } from "./odds.js";

const MOST_RIVALS = 5;
const REAL_CHANCE = 0.05;
const UNLIKELY = 0.3;

/** To follow "expect to". */
export function lossInWords({ voice }: Odds, loss: number): string {
  return voice.isPaying
    ? `pay ${voice.about(loss)} more than the best choice would cost`
    : `lose ${voice.about(loss)} to the best choice`;
}

/** Such as "an expected total of £142,000". */
export function totalInWords({ voice, likely }: Odds): string {
  const { mean, p10, p90 } = likely().total;
  return `${p10 === p90 ? "a" : "an expected"} total of ${voice.near(mean, p90 - p10)}`;
}

/** What the values taught, and what the odds rest on. */
export function grounds(odds: Odds): string[] {
  const lesson =
    odds.readings.size > 0
      ? lessonInWords(odds.likely(), odds.missed().length, odds.readings.size, odds.size)
      : [];
  return [...lesson, odds.assumption];
}

/** The choice to make now, held to the tolerance if there is one. */
export function describeChoice(
  odds: Odds,
  tolerance: number | undefined,
): Omit<Draft, "words"> & { words(list: Lister): Required<Words> } {
  const { voice } = odds;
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
    const near = (value: number): string => voice.near(value, total.p90 - total.p10);
    const spread =
      total.p10 < total.p90
        ? `; eight times in ten, it is between ${near(total.p10)} and ${near(total.p90)}`
        : "";
    const worst = loss.p90 > 0 ? `under ${voice.aboutUnder(loss.p90)}` : "nothing";
    const yours = `your tolerance of ${voice.weight(tolerance ?? 0)}`;
    const held = tolerance === undefined ? "" : `, which is ${isEnough ? "within" : "beyond"} ${yours}`;
    return [
      `It has ${voice.count(basis.length)} and ${totalInWords(odds)}${spread}.`,
      ...(chanceBest < 1
        ? [`Expect to ${lossInWords(odds, loss.mean)}${held}. Nine times in ten it loses ${worst}.`]
        : []),
      ...grounds(odds),
    ];
  }

  function words(list: Lister): Required<Words> {
    const chanceOf = (row: number): number => chances.get(row) ?? 0;
    const columns = [
      odds.rangeColumn,
      ["expected", (row: number) => odds.expectedInWords(row)] as const,
      [
        "chance",
        (row: number) => (odds.study.fixedAs(row) ? "" : chanceInWords(chanceOf(row), likely)),
      ] as const,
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
        { listing: list.rows(basis, [column, ...columns, odds.fixedColumn]) },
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
      chances: odds.byId(chances),
      chanceBest,
      loss,
      total,
      withinTolerance: tolerance === undefined ? undefined : isEnough,
    }),
    words,
  };
}

export function solve(odds: Odds, means: Means): Draft {
  const { voice } = odds;
  const { tolerance, batch, worthwhile } = odds.read(means);
  const choice = describeChoice(odds, tolerance);
  if (!choice.isNegative && !worthwhile && (batch === undefined || tolerance !== undefined)) return choice;
  const { query, cost, loss } = odds.query({ tolerance, batch, worthwhile });
  const lead =
    query.length === 0
      ? "No further measurement would help enough."
      : `Measuring ${voice.count(query.length)} for ${voice.cost(cost)} would bring the expected loss to ${voice.about(loss)}:`;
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
