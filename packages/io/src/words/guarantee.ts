import { formatNumber } from "../notes/text.js";

const DIGITS = 4;

/** A guaranteed loss for people to read: about four digits, and rounded up so that it stays true. */
export function formatRegret(regret: number): string {
  if (regret === 0 || !Number.isFinite(regret) || regret >= 10 ** DIGITS)
    return formatNumber(Math.ceil(regret));
  const nearest = Number(regret.toPrecision(DIGITS));
  // The last bits of a sum of decimals are noise of the binary system, and no part of the bound.
  if (nearest >= regret * (1 - 2 ** -47)) return formatNumber(nearest);
  return formatNumber(nearest + 10 ** (Math.floor(Math.log10(regret)) - DIGITS + 1));
}

/** Such as "at most 12.5", to follow the word "lose". */
export function lossInWords(regret: number): string {
  return Number.isFinite(regret) ? `at most ${formatRegret(regret)}` : "without limit";
}
