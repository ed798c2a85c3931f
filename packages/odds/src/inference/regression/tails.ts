// How heavy each side's tail is. The regression discounts far values, which real totals do not.
import { HALF_MEAN } from "../../distributions/logistic.js";
import { TAILS } from "../priors.js";
import { dot } from "./covariates.js";
import type { Moments } from "./model-average.js";
import { type Observation, spreadOf } from "./regression.js";

/** Factors on the fitted scales, from 1 up: a few values cannot show that a tail is light. */
export interface Tails {
  readonly below: number;
  readonly above: number;
}

/** A value that equals its estimate, and is within so many scales of the fit, lies on neither side. */
const HIT = 0.5;

/** The posterior mean of each side's mean residual, over what the fitted logistic curve would give. */
export function tailsOf(observations: readonly Observation[], moments: Moments, correlation: number): Tails {
  const [sums, counts] = [0, 1].map(() => [TAILS.priorValues, TAILS.priorValues]);
  for (const each of observations) {
    const spread = spreadOf(each, moments, correlation);
    const z = (each.residual - dot(moments.coefficients, each.covariates)) / spread;
    // A rough reading shows mostly its own error.
    const count = each.weight * (1 - (each.error / spread) ** 2) ** 2;
    // Where most values hit their estimates, the fitted curve is a spike, and must not hide those that miss.
    const distance = Math.min(Math.abs(z), TAILS.farthest * Math.max(each.scale / spread, 1));
    const isHit = each.residual === 0 && distance < HIT;
    for (const side of isHit ? [0, 1] : [Number(z > 0)]) {
      const part = isHit ? count / 2 : count;
      sums[side] += (part * distance) / (2 * HALF_MEAN);
      counts[side] += part;
    }
  }
  return { below: Math.max(sums[0] / counts[0], 1), above: Math.max(sums[1] / counts[1], 1) };
}
