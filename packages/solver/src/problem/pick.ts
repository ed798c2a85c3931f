// Finds actual weights in an area, which only answers `has` and `meets`.
import type { Area } from "./area.js";

/** A weight of `area` strictly between `from` and `to`, unless no floating-point number is one. */
export function pickBetween(area: Area, from: number, to: number): number | undefined {
  if (from < area.low && area.low < to && area.has(area.low)) return area.low;
  if (from < area.high && area.high < to && area.has(area.high)) return area.high;
  let lower = Math.max(from, area.low);
  let upper = Math.min(to, area.high);
  while (lower < upper && area.meets(lower, upper)) {
    const middle = roundMiddle(lower, upper);
    if (!(lower < middle && middle < upper)) break;
    if (area.has(middle)) return middle;
    if (area.meets(lower, middle)) upper = middle;
    else lower = middle;
  }
  return undefined;
}

/** A weight of `area` that is `limit` or less. */
export function pickAtMost(area: Area, limit: number): number | undefined {
  return pickBetween(area, -Infinity, limit) ?? (area.has(limit) ? limit : undefined);
}

/** A weight of `area` that is `limit` or more. */
export function pickAtLeast(area: Area, limit: number): number | undefined {
  return pickBetween(area, limit, Infinity) ?? (area.has(limit) ? limit : undefined);
}

/** A number near the middle of two others, with few digits so that examples read well. */
function roundMiddle(lower: number, upper: number): number {
  if (lower < 0 && upper > 0) return 0;
  if (upper === Infinity) return Math.min(2 * lower + 1, lower / 2 + Number.MAX_VALUE / 2);
  if (lower === -Infinity) return -roundMiddle(-upper, Infinity);
  const middle = lower + (upper - lower) / 2;
  const places = -Math.floor(Math.log10((upper - lower) / 2));
  const scale = 10 ** Math.abs(places);
  const rounded = places > 0 ? Math.round(middle * scale) / scale : Math.round(middle / scale) * scale;
  return lower < rounded && rounded < upper ? rounded : middle;
}
