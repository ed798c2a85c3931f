// Chances and what was learnt, with no more digits than the draws support.
import { formatNumber } from "@matroidal/io";
import type { LikelyBasis } from "@matroidal/odds";

/** From this many draws on, a share is good to about 2.5 points. */
const MANY_DRAWS = 400;
const NOTABLE = { shift: 0.25, stretch: 1.25 };

/** Such as "70%" or "over 95%". The tails are where the assumed shape matters most, so they get no digits. */
export function chanceInWords(chance: number, { draws }: LikelyBasis<number>): string {
  const step = draws >= MANY_DRAWS ? 5 : 10;
  if (100 * chance > 100 - step) return `over ${100 - step}%`;
  return 100 * chance < step ? `under ${step}%` : `${step * Math.round((100 * chance) / step)}%`;
}

/** The same in a sentence, to follow "a chance of". */
export function aboutChance(chance: number, likely: LikelyBasis<number>): string {
  return chanceInWords(chance, likely).replace(/^(?=[1-9]\d?%)/, "about ");
}

/** For a file: two decimals, where only what cannot be otherwise is 0 or 1. */
export function chanceAsNumber(chance: number, isSettled: boolean): number {
  const rounded = Number(chance.toFixed(2));
  return isSettled ? rounded : Math.min(Math.max(rounded, 0.001), 0.999);
}

/** How the measured values stood to their ranges, and what that did to the others. */
export function lessonInWords(
  { missed, lesson }: LikelyBasis<number>,
  count: number,
  measured: number,
  size: number,
): string[] {
  if (measured === 0) return [];
  const [above, below] = [missed.above.length, missed.below.length];
  const changes = [
    Math.abs(lesson.shift) > NOTABLE.shift && (lesson.shift > 0 ? "raised" : "lowered"),
    lesson.stretch > NOTABLE.stretch && "widened",
    lesson.stretch < 1 / NOTABLE.stretch && "narrowed",
  ].filter(Boolean);
  const others = measured < size && changes.length > 0 ? `the others were ${changes.join(" and ")}` : "";
  if (count === 0) {
    const held =
      measured === 1
        ? "Your value was within its range"
        : `All ${formatNumber(measured)} of your values were within their ranges`;
    return [`${held}${others && `; going by where, ${others}`}.`];
  }
  const side = above > below ? "upwards" : "downwards";
  const most = Math.max(above, below);
  const isLopsided = 3 * most >= 2 * count;
  const where = isLopsided ? `, ${most === count ? (count > 1 ? "all " : "") : "mostly "}${side}` : "";
  const tally =
    measured === 1 ? "Your value" : `${formatNumber(count)} of your ${formatNumber(measured)} values`;
  const follows = lesson.stretch >= 1 / NOTABLE.stretch && (above - below) * lesson.shift >= 0;
  return [
    `${tally} missed ${count === 1 ? "its range" : "their ranges"}${where}${others && `${follows ? ", so" : "; going by all of them,"} ${others}`}.`,
  ];
}
