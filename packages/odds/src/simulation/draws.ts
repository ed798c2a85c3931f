// Seeded outcomes of the contest, and how many of them its size and its oracle allow.
import { type IndexedMatroid, workOfPass } from "@matroidal/core/toolkit";
import type { Beliefs } from "../belief/beliefs.js";
import { drawWorlds } from "../belief/lesson.js";
import type { Random } from "../belief/random.js";
import type { World } from "../belief/world.js";

/** Rows average out within a draw, so more of them need fewer draws. Chances still want `plenty`, if `work` allows. */
const DRAWS = { ofOneRow: 3200, most: 2000, plenty: 400, fewest: 4, work: 1e7 };

export function drawsFor(matroid: IndexedMatroid): number {
  const wanted = Math.max(DRAWS.ofOneRow / Math.sqrt(matroid.size), DRAWS.plenty);
  return Math.round(Math.max(Math.min(wanted, DRAWS.most, DRAWS.work / workOfPass(matroid)), DRAWS.fewest));
}

/** For each draw, a world and the true weights in it. */
export interface Outcomes {
  readonly worlds: readonly World[];
  readonly weights: readonly Float64Array[];
}

export function drawOutcomes<E>(
  beliefs: Beliefs<E>,
  rows: Int32Array,
  draws: number,
  random: Random,
): Outcomes {
  const worlds = drawWorlds(beliefs.lesson, draws);
  const weightAt = (row: number, draw: number, share: number): number =>
    beliefs.of(rows[row], worlds[draw]).quantile(share);
  return { worlds, weights: hypercube(rows.length, draws, random, weightAt) };
}

/** The rows' values for each draw. Each row's shares cover 0 to 1 evenly over the draws: a Latin hypercube. */
export function hypercube(
  rows: number,
  draws: number,
  random: Random,
  valueAt: (row: number, draw: number, share: number) => number,
): Float64Array[] {
  const shares = new Float64Array(draws);
  const all = new Float64Array(draws * rows);
  for (let row = 0; row < rows; row++) {
    random.stratify(shares);
    for (let draw = 0; draw < draws; draw++) all[draw * rows + row] = valueAt(row, draw, shares[draw]);
  }
  return Array.from(shares, (_, draw) => all.subarray(draw * rows, (draw + 1) * rows));
}
