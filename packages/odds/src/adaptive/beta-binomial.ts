// The beta-binomial model of one population of rows: their true means follow a beta distribution, the prior.
import { softmax } from "../distributions/distribution.js";
import { binomialVariance } from "./noise.js";

/** Each prior that is tried is so many times as strong as the last. */
const STRENGTH_STEP = Math.SQRT2;
/** The priors run from this many times the variance of the means, to this share of the best mean's own. */
const VARIANCES = { widest: 8, narrowest: 1 / 4 };
/** Beyond so many trials, logarithms of the gamma function are too large to subtract. */
const MOST_TRIALS = 1e10;
/** A prior whose log-likelihood is this far below the best has no weight to speak of. */
const UNLIKELY = 6;

/** A mean on the scale from 0 to 1, with the number of passes and fails that it is worth. */
export interface Trials {
  readonly mean: number;
  readonly trials: number;
}

export interface Prior {
  readonly centre: number;
  /** The number of trials that the prior is worth. */
  readonly strength: number;
  /** The number that its centre rests on. */
  readonly precision: number;
}

/** The spread of the true means is unknown, so several priors are kept, each with its posterior chance. */
export interface Population {
  readonly priors: readonly Prior[];
  readonly chances: readonly number[];
  readonly likeliest: Prior;
}

/** Each of `rows` has some trials, and belongs to the population with its `membership` as its chance. */
export function fitPopulation(rows: readonly Trials[], membership: readonly number[]): Population {
  const total = (of: (row: Trials) => number): number =>
    rows.reduce((sum, row, i) => (membership[i] > 1e-6 ? sum + membership[i] * of(row) : sum), 0);
  function priorOf(strength: number): Prior {
    const weightOf = ({ trials }: Trials): number => 1 / (1 / strength + 1 / trials);
    // Half a pass and half a fail keep the centre off the ends.
    const precision = total(weightOf) + 1;
    return { centre: (total((row) => weightOf(row) * row.mean) + 0.5) / precision, strength, precision };
  }

  const most = rows.reduce((best, { trials }) => Math.min(Math.max(best, trials), MOST_TRIALS), 1);
  const size = total(() => 1);
  const average = total(({ mean }) => mean) / size;
  const spread = total(({ mean }) => (mean - average) ** 2) / size / binomialVariance(priorOf(most).centre);
  const weakest = Math.max(1 / (spread + 1 / most) / VARIANCES.widest, 1);

  const fits: { prior: Prior; fit: number }[] = [];
  let best = { prior: priorOf(weakest), fit: -Infinity };
  for (let strength = weakest; strength <= most / VARIANCES.narrowest; strength *= STRENGTH_STEP) {
    const prior = priorOf(strength);
    // The last term is for flat hyperpriors on the centre, and on the deviation of the true means.
    const fit = total(logLikelihoodUnder(prior)) - Math.log(prior.precision * strength) / 2;
    if (fit < best.fit - UNLIKELY) break;
    if (fit > best.fit) best = { prior, fit };
    fits.push({ prior, fit });
  }
  const likely = fits.filter(({ fit }) => fit >= best.fit - UNLIKELY);
  return {
    priors: likely.map(({ prior }) => prior),
    chances: softmax(likely.map(({ fit }) => fit)),
    likeliest: best.prior,
  };
}

/** A row's log-likelihood, less a term that is the same under every prior. */
export function logLikelihoodUnder({ centre, strength }: Prior): (row: Trials) => number {
  const [passes, fails] = [centre * strength, (1 - centre) * strength];
  const before = logBeta(passes, fails);
  return ({ mean, trials }) => {
    const counted = Math.min(trials, MOST_TRIALS);
    return logBeta(passes + counted * mean, fails + counted * (1 - mean)) - before;
  };
}

function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** By Stirling's series, without its constant term. Good to six decimals. */
function logGamma(x: number): number {
  let [raised, product] = [x, 1];
  while (raised < 4) product *= raised++;
  const series = (1 - 1 / (30 * raised * raised)) / (12 * raised);
  return (raised - 0.5) * Math.log(raised) - raised + series - Math.log(product);
}
