// What a choice weighs in all. That needs no oracle, so it gets many draws at any size.
import { range, select, sortByKey } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";
import type { Beliefs } from "../belief/beliefs.js";
import { Random } from "../belief/random.js";
import type { World } from "../belief/world.js";
import { drawOutcomes } from "../simulation/draws.js";
import { sum } from "../simulation/simulation.js";

const DRAWS = 2000;
/** So many of the widest rows are drawn one by one. Within a world, the sum of the others is as good as normal. */
const DRAWN_ROWS = 24;
/** So many of those others show what a world does to them all. */
const SAMPLED_ROWS = 48;

export interface Total {
  readonly p10: number;
  readonly p50: number;
  readonly p90: number;
  readonly mean: number;
}

/** In the caller's weights. */
export function totalOf<E>(beliefs: Beliefs<E>, basis: Int32Array): Total {
  const { expected, estimates } = beliefs;
  const mean = decimalSum(basis.length, (i) => expected[basis[i]] * estimates.unit) + 0;
  const rows = widestFirst(beliefs, basis);
  const drawn = rows.subarray(0, DRAWN_ROWS);
  const random = new Random(2);
  const { worlds, weights } = drawOutcomes(beliefs, drawn, DRAWS, random);
  const gapOfRest = normalGap(beliefs, rows.subarray(DRAWN_ROWS), random);

  const totals = new Float64Array(DRAWS).map((_, draw) => {
    const gap = drawn.reduce(
      (sum, at, row) => sum + (weights[draw][row] - expected[at]),
      gapOfRest(worlds[draw]),
    );
    return mean + gap * estimates.unit;
  });
  totals.sort();
  const [p10, p50, p90] = [0.1, 0.5, 0.9].map((share) => totals[share * DRAWS]);
  return { p10, p50, p90, mean };
}

/** The uncertain ones of `rows`. */
function widestFirst<E>(beliefs: Beliefs<E>, rows: Int32Array): Int32Array {
  const uncertain = select(rows, (at) => !beliefs.isKnown(at));
  const narrowness = new Float64Array(beliefs.expected.length);
  for (const at of uncertain) narrowness[at] = -beliefs.of(at).variance;
  return sortByKey(narrowness, uncertain);
}

/** Draws how far the sum of `rows`, which are in order of width, lies from its mean in a world. */
function normalGap<E>(beliefs: Beliefs<E>, rows: Int32Array, random: Random): (world: World) => number {
  const variances = new Float64Array(rows.length).map((_, i) => beliefs.of(rows[i]).variance);
  const count = Math.min(rows.length, SAMPLED_ROWS);
  const sample = range(count).map((i) => Math.floor(((i + 0.5) * rows.length) / count));
  const sampled = Float64Array.from(sample, (i) => variances[i]);
  const ofVariance = sum(variances) / (sum(sampled) || 1);
  const ofDeviation = sum(variances.map(Math.sqrt)) / (sum(sampled.map(Math.sqrt)) || 1);

  return (world) => {
    let [gap, variance] = [0, 0];
    for (const i of sample) {
      const belief = beliefs.of(rows[i], world);
      gap += belief.mean - beliefs.expected[rows[i]];
      variance += belief.variance;
    }
    return ofDeviation * gap + Math.sqrt(ofVariance * variance) * random.normal();
  };
}
