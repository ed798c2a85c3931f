// How heavy each side's tail is. The regression discounts far values, which real totals do not.
import { HALF_MEAN } from "../distributions/logistic.js";
import { dot } from "./covariates.js";
import type { Moments } from "./model-average.js";
import { TAILS } from "./priors.js";
import { type Observation, spreadOf } from "./regression.js";

/** Factors on the fitted scales, from 1 up: a few values cannot show that a tail is light. */
export interface Tails {
  readonly below: number;
  readonly above: number;
}

/** The posterior mean of each side's mean residual, over what the fitted logistic curve would give. */
export function tailsOf(observations: readonly Observation[], moments: Moments, correlation: number): Tails {
  const [sums, counts] = [0, 1].map(() => [TAILS.priorValues, TAILS.priorValues]);
  for (const each of observations) {
    const spread = spreadOf(each, moments, correlation);
    const z = (each.residual - dot(moments.coefficients, each.covariates)) / spread;
    // A rough reading shows mostly its own error.
    const count = each.weight * (1 - (each.error / spread) ** 2) ** 2;
    sums[Number(z > 0)] += (count * Math.min(Math.abs(z), TAILS.farthest)) / (2 * HALF_MEAN);
    counts[Number(z > 0)] += count;
  }
  return { below: Math.max(sums[0] / counts[0], 1), above: Math.max(sums[1] / counts[1], 1) };
}
