import { formatNumber } from "@matroidal/io";
import { maximumRegret } from "@matroidal/solver";
import type { Draft } from "../words/draft.js";
import type { Lister } from "../words/lister.js";
import type { Means } from "../words/means.js";
import type { Section, Words } from "../words/outcome.js";
import { jsonNumber } from "../words/voice.js";
import { type Bounds, ERRORS_TOO_WIDE } from "./bounds.js";

interface Described {
  /** Such as "3 links and a total of 12". */
  readonly summary: string;
  figures(): object;
  section(list: Lister): Section;
}

/** A basis with its total and, for slots, who gets which. */
export function describeBasis(bounds: Bounds, basis: readonly number[]): Described {
  const { low, high } = bounds.study.weightOf(basis);
  const { slots, column } = bounds.slotsOf(basis);
  return {
    summary: `${bounds.voice.count(basis.length)} and a total ${bounds.voice.total({ low, high })}`,
    figures: () => ({
      basis: bounds.ids(basis),
      weight: { low: jsonNumber(low), high: jsonNumber(high) },
      slots,
    }),
    section: (list) => ({ listing: list.rows(basis, [column, bounds.rangeColumn, bounds.fixedColumn]) }),
  };
}

/** The choice to make now, held to the tolerance if there is one. */
export function describeChoice(
  bounds: Bounds,
  tolerance: number | undefined,
): Omit<Draft, "words"> & { words(list: Lister): Required<Words> } {
  const { voice, condition } = bounds;
  const { basis, regret, isCertain } = bounds.study.choice();
  const isEnough = isCertain || regret <= (tolerance ?? -1);
  const described = describeBasis(bounds, basis);

  function headline(): string {
    if (isCertain)
      return bounds.hasMissed
        ? `This is the best choice only ${condition}.`
        : `Certain, ${condition}: this is the best choice.`;
    // A hair above the tolerance must not read as equal to it.
    const isNearMiss = !isEnough && tolerance !== undefined && voice.bound(regret) === voice.bound(tolerance);
    const loss = isNearMiss ? `at most ${voice.weight(regret)}` : voice.atMost(regret);
    const risk = `can lose ${loss} to the best${regret < Infinity ? `, ${condition}` : ""}.`;
    if (tolerance === undefined) return `Not certain yet: this choice ${risk}`;
    const standing = `${isEnough ? "Within" : "Not within"} your tolerance of ${voice.weight(tolerance)}`;
    return `${standing}: this choice is not certain, and it ${risk}`;
  }

  /** Programs rely on the figure's last binary digits, which only give way where they would belie the verdict. */
  function releasedRegret(): number {
    if (Number.isInteger(regret)) return regret;
    const binary = maximumRegret(bounds.study.problem, basis);
    return tolerance === undefined || binary <= tolerance === isEnough ? binary : regret;
  }

  return {
    isNegative: !isEnough,
    figures: () => ({
      optimal: isCertain,
      ...described.figures(),
      regret: jsonNumber(releasedRegret()),
      withinTolerance: tolerance === undefined ? undefined : isEnough,
    }),
    words: (list) => ({
      tone: isCertain ? "proved" : isEnough ? "plain" : "open",
      headline: headline(),
      lines: [`It has ${described.summary}.`],
      sections: [described.section(list)],
    }),
  };
}

export function solve(bounds: Bounds, means: Means): Draft {
  const { study, voice, ids } = bounds;
  const { tolerance, batch } = bounds.read(means);
  const choice = describeChoice(bounds, tolerance);
  if (study.choice().isCertain) return choice;

  const { query, cost } = bounds.round({ tolerance, batch });
  const [taken, dropped] = [study.rowsWith("in"), study.rowsWith("out")];
  const toDo = (list: Lister): Section[] => {
    const settled = (side: "in" | "out", rows: number[]): string => {
      const label = bounds.surely(side).replace(/^./, (letter) => letter.toUpperCase());
      return rows.length === 0
        ? `${label}: none yet`
        : `${label} (${formatNumber(rows.length)}): ${list.ids(rows)}`;
    };
    const lead =
      query.length === 0
        ? `Nothing is left to measure: ${ERRORS_TOO_WIDE}.`
        : `Still to measure: ${voice.count(query.length)}, at a cost of ${voice.cost(cost)}.`;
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
