// The posterior over all the ways in which the ranges may be wrong, and its moments.
import { softmax } from "../../distributions/distribution.js";
import { AS_STATED, HYPOTHESES, type Hypothesis, priorAt, weightAsStated } from "../priors.js";
import { TERMS, type Typical } from "./covariates.js";
import { type Fit, type Observation, regress } from "./regression.js";

/** A fit and its posterior chance. */
export interface Model {
  readonly fit: Fit;
  readonly chance: number;
}

/** What the models say on average. */
export interface Moments {
  readonly stretch: number;
  readonly added: number;
  readonly coefficients: readonly number[];
  /** Of the coefficients, at the mean width. What the doubt about the width adds is in `logWidthVariance`. */
  readonly covariance: readonly (readonly number[])[];
  readonly logWidthVariance: number;
}

/** The sizes tried of each hypothesis. They close in until half of them have a real chance. */
const SIZES = 12;
const MOST_CLOSINGS = 8;
/** A model whose evidence is this far below the best one's has no real chance. */
const NEGLIGIBLE = 9;

export function fitModels(
  observations: readonly Observation[],
  typical: Typical,
  correlation: number,
): Model[] {
  const asStated = regress(AS_STATED, observations, correlation);
  const weighed = [
    { fit: asStated, logOdds: asStated.evidence + Math.log(weightAsStated(observations.length)) },
    ...HYPOTHESES.flatMap((hypothesis) => fitSizes(hypothesis, observations, typical, correlation)),
  ];
  const best = Math.max(...weighed.map(({ logOdds }) => logOdds));
  const real = weighed.filter(({ logOdds }) => logOdds >= best - NEGLIGIBLE);
  const chances = softmax(real.map(({ logOdds }) => logOdds));
  return real.map(({ fit }, i) => ({ fit, chance: chances[i] }));
}

/** A quadrature over the hypothesis's size, on a grid that closes in on where the posterior lies. */
function fitSizes(
  hypothesis: Hypothesis,
  observations: readonly Observation[],
  typical: Typical,
  correlation: number,
): { fit: Fit; logOdds: number }[] {
  const { mean, deviation } = hypothesis.logSize;
  const widest = observations.reduce(
    (most, { residual, scale }) =>
      Math.max(most, Math.abs(residual) / (hypothesis.isAdded ? typical.scale : scale)),
    0,
  );
  let [from, to] = [mean - 5 * deviation, Math.max(mean + 4 * deviation, Math.log(widest))];
  for (let closings = 0; ; closings++) {
    const step = (to - from) / SIZES;
    const weighed = Array.from({ length: SIZES }, (_, i) => {
      const logSize = from + (i + 0.5) * step;
      const mass = (hypothesis.weight * step) / (deviation * Math.sqrt(2 * Math.PI));
      const fit = regress(priorAt(hypothesis, Math.exp(logSize), typical), observations, correlation);
      return { fit, logOdds: fit.evidence + Math.log(mass) - ((logSize - mean) / deviation) ** 2 / 2 };
    });
    const best = Math.max(...weighed.map(({ logOdds }) => logOdds));
    const isReal = weighed.map(({ logOdds }) => logOdds >= best - NEGLIGIBLE);
    const [first, last] = [isReal.indexOf(true), isReal.lastIndexOf(true)];
    if (last - first + 1 >= SIZES / 2 || closings === MOST_CLOSINGS) return weighed;
    [from, to] = [from + (first - 0.5) * step, from + (last + 1.5) * step];
  }
}

export function averageOver(models: readonly Model[], of: (fit: Fit) => number): number {
  return models.reduce((sum, { fit, chance }) => sum + chance * of(fit), 0);
}

export function momentsOf(models: readonly Model[]): Moments {
  const stretch = averageOver(models, (fit) => fit.stretch);
  const added = averageOver(models, (fit) => fit.added);
  const terms = Array.from({ length: TERMS }, (_, term) => term);
  const coefficients = terms.map((term) => averageOver(models, (fit) => fit.coefficients[term]));
  const logWidth = (fit: Fit): number => Math.log(fit.stretch + fit.added);
  const meanLogWidth = averageOver(models, logWidth);

  const covariance = terms.map(() => terms.map(() => 0));
  for (const { fit, chance } of models) {
    const weight = chance * Math.min((stretch + added) / (fit.stretch + fit.added), 1) ** 2;
    const offset = terms.map((term) => fit.coefficients[term] - coefficients[term]);
    for (const deviation of [offset, ...fit.deviations()])
      for (const i of terms) for (const j of terms) covariance[i][j] += weight * deviation[i] * deviation[j];
  }
  const logWidthVariance = averageOver(models, (fit) => (logWidth(fit) - meanLogWidth) ** 2);
  return { stretch, added, coefficients, covariance, logWidthVariance };
}
