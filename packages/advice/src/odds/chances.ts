// Chances, with no more digits than the draws support.
import { formatNumber } from "@matroidal/io";
import type { LikelyBasis } from "@matroidal/odds";

/** From this many draws on, a share is good to about 2.5 points. */
const MANY_DRAWS = 400;

/** A share as it was given, such as "80%". */
export function percent(share: number): string {
  return `${formatNumber(Number((100 * share).toPrecision(3)))}%`;
}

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
