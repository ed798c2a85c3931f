// Made-up true weights, for simulations. No guarantee rests on them.
import { Random } from "@matroidal/core/toolkit";
import type { Area } from "./area.js";
import { readProblem } from "./instance.js";
import { pickBetween } from "./pick.js";
import type { Problem } from "./problem.js";

/** The point at `share` of the way from `low` to `high`. An infinite end counts as one not far off. */
export function pointBetween(low: number, high: number, share: number): number {
  const from = low > -Infinity ? low : Math.max(Math.min(high, 0) * 2 - 10, -Number.MAX_VALUE);
  const to = high < Infinity ? high : Math.min(Math.max(low, 0) * 2 + 10, Number.MAX_VALUE);
  return Math.min(Math.max(from * (1 - share) + to * share, from), to);
}

/** Every piece is as likely as another, and so is every point within one. */
export function drawFrom(area: Area, random: Random): number {
  const { pieces } = area;
  const { low, high } = pieces ? pieces[Math.floor(random.next() * pieces.length)] : area;
  const weight = pointBetween(low, high, random.next());
  if (area.has(weight)) return weight;
  return pickBetween(area, weight, Infinity) ?? pickBetween(area, -Infinity, weight) ?? weight;
}

/**
 * One made-up weight from each area, in the order of `matroid.elements`, for simulating. It picks a piece
 * of the area and then a point in it, both uniformly. The same whole number `seed` gives the same weights.
 */
export function drawWeights<E>(problem: Problem<E>, seed: number): number[] {
  const random = new Random(seed);
  return readProblem(problem).ground.elements.map((element) => drawFrom(problem.area(element), random));
}
