// A number typed in decimal is a whole number of units, such as cents, and whole numbers add exactly.
import { midpoint } from "@matroidal/core/toolkit";

/** The powers of ten that floating point holds exactly. */
export const POWERS = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));
export const MOST_PLACES = POWERS.length - 1;
/** No two decimals of up to 15 digits read as the same number. */
export const MOST_UNITS = 1e15;

/** `value` times `scale`, a power of ten, if that is a whole number of up to 15 digits; else NaN. */
export function unitsOf(value: number, scale: number): number {
  const units = Math.round(value * scale);
  return Math.abs(units) < MOST_UNITS && units / scale === value ? units : Number.NaN;
}

/** The greatest power of ten that keeps numbers up to `size` within 15 digits, or else 1. */
function finestScale(size: number): number {
  let places = 0;
  for (let step = 16; step > 0; step >>= 1)
    if (places + step <= MOST_PLACES && size * POWERS[places + step] < MOST_UNITS) places += step;
  return POWERS[places];
}

/** The decimal places that `value` was typed with, or -1 if it takes over 15 digits or 22 places. */
export function placesOf(value: number): number {
  if (Number.isNaN(unitsOf(value, finestScale(Math.abs(value))))) return -1;
  let places = 0;
  while (Number.isNaN(unitsOf(value, POWERS[places]))) places++;
  return places;
}

/** Halfway between two numbers as typed: 0.4 for 0.1 and 0.7. It is 0 between two infinities. */
export function midpointOf(low: number, high: number): number {
  const scale = finestScale(Math.max(-low, high));
  const typed = (unitsOf(low, scale) + unitsOf(high, scale)) / 2 / scale;
  return Number.isNaN(typed) ? Math.min(Math.max(midpoint(low, high) || 0, low), high) : typed;
}

/** The ends of some areas, times `scale`. */
export interface Scaled {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly scale: number;
  /** Whether the ends are whole, and so small that midpoints and sums of their gaps are exact. */
  readonly isExact: boolean;
}

/** The ends in whole units if they were all typed, and else as they are. */
export function inUnits({ low, high }: Pick<Scaled, "low" | "high">): Scaled {
  let [places, largest, widths] = [0, 0, 0];
  for (let at = 0; at < low.length && places <= MOST_PLACES; at++) {
    const from = Number.isFinite(low[at]) ? low[at] : 0;
    const to = Number.isFinite(high[at]) ? high[at] : 0;
    while (places <= MOST_PLACES && Number.isNaN(unitsOf(from, POWERS[places]) + unitsOf(to, POWERS[places])))
      places++;
    largest = Math.max(largest, Math.abs(from), Math.abs(to));
    widths += Math.abs(to - from);
  }
  const scale = POWERS[places] ?? Infinity;
  // A midpoint takes one more digit.
  if (!(Math.max(10 * largest, widths) * scale < MOST_UNITS)) return { low, high, scale: 1, isExact: false };
  const scaled = (end: number): number => Math.round(end * scale);
  return { low: low.map(scaled), high: high.map(scaled), scale, isExact: true };
}
