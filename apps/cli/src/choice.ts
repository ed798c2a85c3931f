import { formatNumber, lossInWords } from "@matroidal/io";
import { jsonNumber } from "./answer.js";
import { counted, type ListColumn, listing, styled, weightColumn } from "./layout.js";
import { type Situation, toleranceOf } from "./situation.js";

/** A basis with its total weight and, for slots, who gets which. */
export function describeBasis(
  situation: Situation,
  basis: number[],
): { summary: string; json(): object; listing(): string[] } {
  const { study } = situation;
  const { idOf, assign } = study.table;
  const { low, high } = study.weightOf(basis);
  const total =
    low === high ? `of ${formatNumber(low)}` : `between ${formatNumber(low)} and ${formatNumber(high)}`;
  const slots = assign?.(basis);
  const columns: ListColumn[] = [
    ...(slots ? [["slot", (row: number) => slots.get(row) ?? ""] as const] : []),
    weightColumn(situation),
    ...(basis.some((row) => study.fixedAs(row))
      ? [["", (row: number) => study.fixedAs(row) ?? ""] as const]
      : []),
  ];
  return {
    summary: `It has ${counted(situation, basis.length)} and a total weight ${total}.`,
    json: () => ({
      basis: basis.map(idOf),
      weight: { low: jsonNumber(low), high: jsonNumber(high) },
      slots: slots && Object.fromEntries(Array.from(slots, ([row, slot]) => [idOf(row), slot])),
    }),
    listing: () => listing(situation, basis, columns),
  };
}

/** The choice to make now, held to the tolerance if one is given. */
export function describeChoice(situation: Situation): ReturnType<typeof describeBasis> & {
  readonly tolerance: number | undefined;
  /** Whether it is certain, or within the tolerance. */
  readonly isEnough: boolean;
  readonly headline: string;
} {
  const { study } = situation;
  const { basis, regret, isCertain } = study.choice();
  const tolerance = toleranceOf(situation);
  const isEnough = isCertain || regret <= (tolerance ?? -1);
  const described = describeBasis(situation, basis);
  // A hair above the tolerance must not read as equal to it.
  const isNearMiss = !isEnough && tolerance !== undefined && lossInWords(regret) === lossInWords(tolerance);
  const loss = isNearMiss ? `at most ${regret}` : lossInWords(regret);
  const doubt = `this choice is not certain, and it can lose ${loss} to the best.`;
  const verdict = isCertain
    ? "Certain: this is the best choice."
    : isEnough
      ? `Within your tolerance of ${formatNumber(tolerance ?? 0)}: ${doubt}`
      : `If you must decide now, ${doubt}`;
  return {
    ...described,
    tolerance,
    isEnough,
    headline: styled(isCertain ? "green" : "bold", verdict),
    json: () => ({
      ...described.json(),
      regret: jsonNumber(regret),
      withinTolerance: tolerance === undefined ? undefined : isEnough,
    }),
  };
}

/** Why no more can be asked for, although the choice is open. */
export const ERRORS_TOO_WIDE =
  "what is still open has been measured, and its errors are too wide to decide it";

/** Why the whole plan is empty. */
export function nothingToMeasure({ study }: Situation): string {
  return study.choice().isCertain
    ? "Nothing needs measuring: the best choice is already certain, and `solve` shows it."
    : `Nothing is left to measure: ${ERRORS_TOO_WIDE}.`;
}
