// What values show of the other rows of their groups. That is reckoned in normal scores, and carried back to weights.
import { quantile, VARIANCE } from "../distributions/logistic.js";
import { normalCdf, normalQuantile } from "../distributions/normal.js";
import type { RowReading } from "../input/readings.js";
import type { Copula } from "./copula.js";
import { GroupEffects, type Normal, type Score } from "./group-effects.js";
import type { Marginals } from "./marginals.js";
import { type Ranges, scaleOfMiss } from "./ranges.js";

/** A value further out than this share of its curve tells its group no more than one there. */
const FAR_TAIL = 1e-6;
/** A curve is matched to another at its median, and at this percentile on either side. */
const MATCHED = { score: normalQuantile(0.9), scales: quantile(0.9) };
/** The stated shares have the weight of so many values that fit them. */
const PRIOR_VALUES = 4;

export function learnGroups(marginals: Marginals, copula: Copula, readings: readonly RowReading[]): void {
  if (copula.groupings.length === 0 || readings.length === 0) return;
  const scores = readings.filter(({ at }) => !marginals.isKnown(at)).map((each) => scoreOf(marginals, each));
  const effects = new GroupEffects(copula, scores);
  const misfit = misfitOf(effects, scores);
  for (let at = 0; at < marginals.size; at++) {
    const { mean, variance } = effects.scoreOf(at);
    if (variance === 1 || marginals.isKnown(at)) continue;
    const score = { mean, variance: Math.min(variance * misfit, 1) };
    condition(marginals, at, score);
    copula.scaleLoadings(at, 1 / Math.sqrt(score.variance));
  }
  effects.narrowGroups();
}

function scoreOf(marginals: Marginals, { at, value, error }: RowReading): Score {
  const row = marginals.of(at);
  const eased = marginals.isContinuous(at) ? easeMiss(marginals.ranges, at, value) : value;
  const near = Math.min(Math.max(eased, row.quantile(FAR_TAIL)), row.quantile(1 - FAR_TAIL));
  const share = (row.chanceBelow(near, false) + row.chanceBelow(near, true)) / 2;
  const score = normalQuantile(Math.min(Math.max(share, FAR_TAIL), 1 - FAR_TAIL));
  return { at, value: score, noise: error && (VARIANCE * error * error) / row.variance };
}

/** Draws in a value that misses on the short side of a lopsided range, where a slight miss would else seem extreme. */
function easeMiss(ranges: Ranges, at: number, value: number): number {
  const offset = value - ranges.median[at];
  const side = offset < 0 ? ranges.below[at] : ranges.above[at];
  const miss = Math.sign(offset) * Math.max(Math.abs(offset) - MATCHED.scales * side, 0);
  return value - miss * (1 - side / scaleOfMiss(ranges, at, value));
}

/** By what factor, from 1 up, values vary more around what their groups foretell than the stated shares allow. */
function misfitOf(effects: GroupEffects, scores: readonly Score[]): number {
  let [squares, count] = [PRIOR_VALUES, PRIOR_VALUES];
  for (const { at, value, noise } of scores) {
    const { mean, variance } = effects.scoreOf(at);
    if (variance === 1) continue;
    squares += (value - mean) ** 2 / (variance + noise);
    count++;
  }
  return Math.max(squares / count, 1);
}

/** Gives a row the distribution that it has once its normal score has this mean and variance. */
function condition(marginals: Marginals, at: number, { mean, variance }: Normal): void {
  const deviation = Math.sqrt(variance);
  const set = marginals.setAt(at);
  if (set) {
    marginals.putSet(at, set.withScore(mean, deviation));
    return;
  }
  const { median, below, above } = marginals.ranges;
  const offsetAt = (score: number): number =>
    (score < 0 ? below[at] : -above[at]) * quantile(normalCdf(-Math.abs(score)));
  const [low, middle, high] = [-1, 0, 1].map((side) => offsetAt(mean + side * MATCHED.score * deviation));
  marginals.putCurve(
    at,
    median[at] + middle,
    (middle - low) / MATCHED.scales,
    (high - middle) / MATCHED.scales,
  );
}
