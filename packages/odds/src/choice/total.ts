// What a choice weighs in all. That needs no oracle, so it gets many draws at any size.
import { Random, select, sortByKey } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";
import type { Posterior } from "../inference/posterior.js";
import { Scenarios } from "../simulation/scenarios.js";
import { addGapsOfMany } from "./sum-of-many.js";

const DRAWS = 2000;
/** So many of the widest rows are drawn one by one. In a scenario, the sum of the others is as good as normal. */
const DRAWN_ROWS = 24;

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

  const { unit } = estimates;
  const sumOf = (weightAt: (at: number) => number): number =>
    decimalSum(basis.length, (i) => weightAt(basis[i]) * unit) + 0;
  const mean = sumOf((at) => expected[at]);
  // A normal sum, or rounding, could pass what a floor, a ceiling or a finite set allows.
  const [least, most] = (unit > 0 ? [0, 1] : [1, 0]).map((share) => {
    const endOf = (at: number): number => posterior.of(at).quantile(share);
    const endless = rows.find((at) => !Number.isFinite(endOf(at)));
    return endless === undefined ? sumOf(endOf) : endOf(endless) * unit;
  });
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
