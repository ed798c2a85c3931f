// Seeded outcomes of the contest, and how many of them its size and its oracle allow.
import { type IndexedMatroid, type Random, range, sortByKey, workOfPass } from "@matroidal/core/toolkit";
import type { Posterior } from "../inference/posterior.js";
import { Scenarios } from "./scenarios.js";

/** Rows average out within a draw, so more of them need fewer draws. Chances still want `plenty`, if `work` allows. */
const DRAWS = { ofOneRow: 3200, most: 2000, plenty: 400, fewest: 4, work: 1e7 };

/** Caps on how hard a simulation works, and which outcomes it draws. */
export interface Effort {
  readonly mostDraws: number;
  /** A worth is exact in the row's own weight, so it needs few draws of the others. These are its trials. */
  readonly mostTrials: number;
  readonly seed: number;
}

export const FULL_EFFORT: Effort = { mostDraws: Infinity, mostTrials: 48, seed: 0 };

export function drawsFor(matroid: IndexedMatroid): number {
  const wanted = Math.max(DRAWS.ofOneRow / Math.sqrt(matroid.size), DRAWS.plenty);
  return Math.round(Math.max(Math.min(wanted, DRAWS.most, DRAWS.work / workOfPass(matroid)), DRAWS.fewest));
}

export interface Outcomes<E> {
  readonly scenarios: Scenarios<E>;
  /** For each draw, the true weights of the rows. */
  readonly weights: readonly Float64Array[];
}

export function drawOutcomes<E>(
  posterior: Posterior<E>,
  rows: Int32Array,
  draws: number,
  random: Random,
): Outcomes<E> {
  const scenarios = new Scenarios(posterior, draws, random);
  const weights = drawColumns(drawingOrder(posterior, rows), draws, (row, column) =>
    scenarios.drawRow(rows[row], column),
  );
  return { scenarios, weights };
}

/** For each draw, the values of all rows. `fill` gives one row's values in all draws, and is called in `order`. */
export function drawColumns(
  order: Int32Array,
  draws: number,
  fill: (row: number, column: Float64Array) => void,
): Float64Array[] {
  const column = new Float64Array(draws);
  const all = new Float64Array(draws * order.length);
  for (const row of order) {
    fill(row, column);
    for (let draw = 0; draw < draws; draw++) all[draw * order.length + row] = column[draw];
  }
  return Array.from(column, (_, draw) => all.subarray(draw * order.length, (draw + 1) * order.length));
}

/** Mixes a deviation into a mean so that rows which differ in either are unlikely to tie. */
const UNEVEN = Math.SQRT1_2;
/** More rows than this average out, whichever draws each one gets. */
const MOST_ORDERED = 20_000;

/** The places of `rows` in an order that follows from what they are, so that a row's draws do not depend on its line. */
export function drawingOrder<E>(posterior: Posterior<E>, rows: Int32Array): Int32Array {
  if (rows.length > MOST_ORDERED) return range(rows.length);
  const keys = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++)
    keys[row] = posterior.expected[rows[row]] + UNEVEN * Math.sqrt(posterior.of(rows[row]).variance);
  const order = sortByKey(keys);
  const { forecast, ground } = posterior.estimates;
  if (!forecast.cost || order.every((row, i) => i === 0 || keys[row] !== keys[order[i - 1]])) return order;
  const costs = keys.map(
    (_, row) => (!posterior.isKnown(rows[row]) && Number(forecast.cost?.(ground.elementAt(rows[row])))) || 0,
  );
  return sortByKey(keys, sortByKey(costs));
}
