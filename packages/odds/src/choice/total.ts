// What a choice weighs in all. That needs no oracle, so it gets many draws at any size.
import { Random, select, sortByKey } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";
import { normalCdf } from "../distributions/normal.js";
import type { Posterior } from "../inference/posterior.js";
import { Scenarios } from "../simulation/scenarios.js";

const DRAWS = 2000;
/** So many of the widest rows are drawn one by one. In a scenario, the sum of the others is as good as normal. */
const DRAWN_ROWS = 24;
/** The outer nodes of the Gauss-Hermite rule of three points. */
const NODE = { score: Math.sqrt(3), share: normalCdf(-Math.sqrt(3)) };

export interface Total {
  readonly p10: number;
  readonly p50: number;
  readonly p90: number;
  readonly mean: number;
}

/** In the caller's weights. */
export function totalOf<E>(
  posterior: Posterior<E>,
  basis: Int32Array,
): { total: Total; percentiles: number[] } {
  const { expected, estimates } = posterior;
  const rows = widestFirst(posterior, basis);
  const [drawn, rest] = [rows.subarray(0, DRAWN_ROWS), rows.subarray(DRAWN_ROWS)];
  const scenarios = new Scenarios(posterior, DRAWS, new Random(2));
  const [gaps, weights] = [new Float64Array(DRAWS), new Float64Array(DRAWS)];
  for (const at of drawn) {
    scenarios.drawRow(at, weights);
    for (let draw = 0; draw < DRAWS; draw++) gaps[draw] += weights[draw] - expected[at];
  }
  if (rest.length > 0) addGapsOfMany(posterior, rest, scenarios, gaps);

  const { unit, floor, ceiling } = estimates;
  const sumOf = (weightAt: (at: number) => number): number =>
    decimalSum(basis.length, (i) => weightAt(basis[i]) * unit) + 0;
  const mean = sumOf((at) => expected[at]);
  // A normal sum, or rounding, could pass what the floor and the ceiling allow.
  const [least, most] = (unit > 0 ? [floor, ceiling] : [ceiling, floor]).map((extreme) =>
    Number.isFinite(extreme)
      ? sumOf((at) => (posterior.isKnown(at) ? expected[at] : extreme))
      : extreme * unit,
  );
  const totals = gaps.map((gap) => mean + gap * unit).sort();
  const percentiles = Array.from({ length: 99 }, (_, i) =>
    Math.min(Math.max(totals[((i + 1) * DRAWS) / 100], least), most),
  );
  return { total: { p10: percentiles[9], p50: percentiles[49], p90: percentiles[89], mean }, percentiles };
}

/** The uncertain ones of `rows`. */
function widestFirst<E>(posterior: Posterior<E>, rows: Int32Array): Int32Array {
  const uncertain = select(rows, (at) => !posterior.isKnown(at));
  const narrowness = new Float64Array(posterior.expected.length);
  for (const at of uncertain) narrowness[at] = -posterior.of(at).variance;
  return sortByKey(narrowness, uncertain);
}

/**
 * Adds how far the sum of `rows` lies from its mean in each scenario. A weight is taken as a quadratic in its
 * normal score, so the sum is one in the shared factors, and all that is left is normal.
 */
function addGapsOfMany<E>(
  posterior: Posterior<E>,
  rows: Int32Array,
  scenarios: Scenarios<E>,
  gaps: Float64Array,
): void {
  const { copula } = posterior;
  const ofGroups = copula.groupings.map(({ groups }) => new Float64Array(groups));
  let [slope, bend, variance, deviation, exposed, skew] = [0, 0, 0, 0, 0, 0];
  for (const at of rows) {
    const row = posterior.of(at);
    const [low, middle, high] = [row.quantile(NODE.share), row.quantile(0.5), row.quantile(1 - NODE.share)];
    const ownSlope = (high - low) / (2 * NODE.score);
    const loading = copula.tableLoading[at];
    const ownVariance = posterior.isContinuous(at)
      ? ownSlope ** 2 + (high + low - 2 * middle) ** 2 / 18
      : row.variance;
    slope += ownSlope * loading;
    variance += ownVariance - (1 - copula.ownVariance(at)) * Math.min(ownSlope ** 2, ownVariance);
    for (let k = 0; k < ofGroups.length; k++) {
      const group = copula.groupings[k].groupOf[at];
      if (group >= 0) ofGroups[k][group] += ownSlope * copula.groupLoading(at, k);
    }
    deviation += ownSlope;
    if (!posterior.isContinuous(at)) continue;
    bend += ((high + low - 2 * middle) / 6) * loading * loading;
    exposed += ownSlope * copula.widthExposure[at];
    skew += (posterior.expected[at] - middle) * copula.widthExposure[at];
  }

  const sums = scenarios.table.map((z) => slope * z + bend * (z * z - 1));
  ofGroups.forEach((slopes, k) => {
    slopes.forEach((groupSlope, group) => {
      const factor = scenarios.groupFactor(k, group);
      if (!factor) variance += groupSlope ** 2;
      else for (let draw = 0; draw < DRAWS; draw++) sums[draw] += groupSlope * factor[draw];
    });
  });
  const own = scenarios.drawScores();
  for (let draw = 0; draw < DRAWS; draw++) {
    const widening = scenarios.width[draw] - 1;
    const sum = sums[draw] + Math.sqrt(variance) * own[draw];
    gaps[draw] += sum * (1 + widening * (exposed / deviation || 0)) + widening * skew;
  }
}
