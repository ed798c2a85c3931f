import { concat, gather, select, sortByKey, sortWithKeys, where } from "@matroidal/core/toolkit";
import { type Bounded, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { ThresholdPass } from "./threshold-pass.js";

/**
 * The weights past which an element's fate is sure, whatever the others weigh. When minimising, it is
 * in every optimal basis below `surelyIn` and in none above `surelyOut`; when maximising, above and
 * below. Exactly at a threshold it may tie. Both are infinite for loops and coloops.
 */
export interface Thresholds {
  readonly surelyIn: number;
  readonly surelyOut: number;
}

/** The blue and the red elements. A certain element can be both. */
export interface Colors<E> {
  /** In some optimal basis, whatever the weights. */
  readonly blue: E[];
  /** Outside some optimal basis, whatever the weights. */
  readonly red: E[];
}

export function thresholdPass({ matroid }: Bounded, weights: Float64Array): ThresholdPass {
  return new ThresholdPass(matroid).run(weights);
}

/** The positions whose threshold under `weights` lies strictly between their ends. */
export function straddling(bounded: Bounded, weights: Float64Array): Int32Array {
  const { matroid, low, high } = bounded;
  if (matroid.fastPaths.partners) {
    const { threshold } = thresholdPass(bounded, weights);
    return where(low.length, (at) => low[at] < threshold[at] && threshold[at] < high[at]);
  }
  // A bare oracle would search for each rejected element's threshold, where one call compares it with an end.
  const { order, keys } = sortWithKeys(weights);
  const [lows, highs] = [gather(low, order), gather(high, order)];
  const partners = matroid.partners(order, "basis");
  const atMostLow = matroid.spannedByPrefix(order, (step, earlier) => keys[earlier] <= lows[step]);
  const belowHigh =
    keys.some((key, step) => key === highs[step] && key > lows[step]) &&
    matroid.spannedByPrefix(order, (step, earlier) => keys[earlier] < highs[step]);
  return select(order, (_, step) => {
    const partner = partners[step];
    if (partner > step) return lows[step] < keys[partner] && keys[partner] < highs[step];
    return !atMostLow[step] && (!belowHigh || belowHigh[step] === 1);
  });
}

/** One position's entry of a `thresholdPass`. Put before the others' greedy basis, it ousts its rival. */
export function thresholdOf(
  { matroid }: Bounded,
  weights: Float64Array,
  position: number,
): { threshold: number; rival: number } {
  const without = matroid.greedy(select(sortByKey(weights), (other) => other !== position));
  const withIt = matroid.greedy(concat([position], without));
  if (withIt[0] !== position) return { threshold: -Infinity, rival: -1 };
  const rival = without.find((other, step) => withIt[step + 1] !== other) ?? -1;
  return { threshold: weights[rival] ?? Infinity, rival };
}

/** The passes with every weight at its lowest, and at its highest. */
export function extremePasses(bounded: Bounded): { lowest: ThresholdPass; highest: ThresholdPass } {
  return { lowest: thresholdPass(bounded, bounded.low), highest: thresholdPass(bounded, bounded.high) };
}

/** Each element's two thresholds, from two sorts and two partner passes. */
export function thresholds<E>(problem: Problem<E>): Map<E, Thresholds> {
  const instance = readProblem(problem);
  const { lowest, highest } = extremePasses(instance);
  return instance.ground.mapOf((position) => ({
    surelyIn: instance.signed(lowest.threshold[position]),
    surelyOut: instance.signed(highest.threshold[position]),
  }));
}

/** The blue and red elements (Lemma 3.4): those whose whole area lies past a threshold. */
export function colors<E>(problem: Problem<E>): Colors<E> {
  const instance = readProblem(problem);
  const { ground, low, high } = instance;
  const { lowest, highest } = extremePasses(instance);
  return {
    blue: ground.elementsAt(where(low.length, (at) => lowest.threshold[at] >= high[at])),
    red: ground.elementsAt(where(low.length, (at) => highest.threshold[at] <= low[at])),
  };
}
