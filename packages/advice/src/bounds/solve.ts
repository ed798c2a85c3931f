import { formatNumber } from "@matroidal/io";
import { jsonNumber } from "../words/amounts.js";
import type { BasisFigures, SolveFigures } from "../words/figures.js";
import type { ListColumn, ListFormat } from "../words/lists.js";
import type { Means } from "../words/means.js";
import type { Section, Wording } from "../words/outcome.js";
import { reserveColumns, reserveFigures } from "../words/reserves.js";
import type { Result } from "../words/result.js";
import { type BoundsAnalysis, ERRORS_TOO_WIDE } from "./analysis.js";

const KEPT =
  "This is still the choice from before measuring, since the one that the new values favour could lose more.";

interface Described {
  /** Such as "3 links and a total of 12". */
  readonly summary: string;
  figures(): BasisFigures;
  section(list: ListFormat, more?: readonly ListColumn[]): Section;
}

/** A basis with its total and, for slots, who gets which. */
export function describeBasis(bounds: BoundsAnalysis, basis: readonly number[]): Described {
  const { low, high } = bounds.study.weightOf(basis);
  const { slots, column } = bounds.slotsOf(basis);
  return {
    summary: `${bounds.format.count(basis.length)} and a total ${bounds.format.total({ low, high })}`,
    figures: () => ({
      basis: bounds.ids(basis),
      weight: { low: jsonNumber(low), high: jsonNumber(high) },
      slots,
    }),
    section: (list, more = []) => ({
      listing: list.rows(basis, [column, bounds.rangeColumn, ...more, bounds.fixedColumn]),
    }),
  };
}

/** The choice to make now, held to the tolerance if there is one. */
export function describeChoice(
  bounds: BoundsAnalysis,
  tolerance: number | undefined,
): Omit<Result<SolveFigures>, "words"> & { words(list: ListFormat): Required<Wording> } {
  const { format, condition } = bounds;
  const { basis, regret, isCertain, isKept } = bounds.study.choice();
  const isEnough = isCertain || regret <= (tolerance ?? -1);
  const described = describeBasis(bounds, basis);
  const isEmpty = basis.length === 0 && Boolean(bounds.table.optional);

  function headline(): string {
    if (isCertain)
      return bounds.hasMissed
        ? `This is the best choice only ${condition}.`
        : `Certain, ${condition}: ${isEmpty ? "the best choice is to take nothing" : "this is the best choice"}.`;
    // A hair above the tolerance must not read as equal to it.
    const isNearMiss =
      !isEnough && tolerance !== undefined && format.bound(regret) === format.bound(tolerance);
    const loss = isNearMiss ? `at most ${format.weight(regret)}` : format.atMost(regret);
    const risk = `can lose ${loss} to the best${regret < Infinity ? `, ${condition}` : ""}.`;
    if (tolerance === undefined) return `Not certain yet: this choice ${risk}`;
    const standing = `${isEnough ? "Within" : "Not within"} your tolerance of ${format.weight(tolerance)}`;
    return `${standing}: this choice is not certain, and it ${risk}`;
  }

  function nothingTaken(): string {
    return isCertain
      ? `No ${format.noun} can help the total.`
      : `It takes nothing, as no ${format.noun} helps the total at the middle of its range.`;
  }

  return {
    isNegative: !isEnough,
    figures: () => ({
      optimal: isCertain,
      ...described.figures(),
      ...reserveFigures(bounds),
      regret: jsonNumber(regret),
      withinTolerance: tolerance === undefined ? undefined : isEnough,
    }),
    words: (list) => ({
      tone: isCertain ? "proved" : isEnough ? "plain" : "open",
      headline: headline(),
      lines: [isEmpty ? nothingTaken() : `It has ${described.summary}.`, ...(isKept ? [KEPT] : [])],
      sections: [described.section(list, reserveColumns(bounds, list))],
    }),
  };
}

export function solve(bounds: BoundsAnalysis, means: Means): Result<SolveFigures> {
  const { study, format, ids } = bounds;
  const { tolerance, batch } = bounds.read(means);
  const choice = describeChoice(bounds, tolerance);
  if (study.choice().isCertain) return choice;

  const { query, cost } = bounds.round({ tolerance, batch });
  const [taken, dropped] = [study.rowsWith("in"), study.rowsWith("out")];
  const toDo = (list: ListFormat): Section[] => {
    const settled = (side: "in" | "out", rows: number[]): string => {
      const label = bounds.surely(side).replace(/^./, (letter) => letter.toUpperCase());
      return rows.length === 0
        ? `${label}: none yet`
        : `${label} (${formatNumber(rows.length)}): ${list.ids(rows)}`;
    };
    const lead =
      query.length === 0
        ? `Nothing is left to measure: ${ERRORS_TOO_WIDE}.`
        : `Still to measure: ${format.count(query.length)}, at a cost of ${format.cost(cost)}.`;
    return [
      { lines: [lead], listing: list.rows(query, bounds.measuringColumns) },
      { lines: [settled("in", taken), settled("out", dropped)] },
    ];
  };
  return {
    isNegative: choice.isNegative,
    figures: () => ({
      ...choice.figures(),
      surelyIn: ids(taken),
      surelyOut: ids(dropped),
      query: ids(query),
      cost,
    }),
    words(list) {
      const words = choice.words(list);
      return choice.isNegative ? { ...words, sections: [...words.sections, ...toDo(list)] } : words;
    },
  };
}
