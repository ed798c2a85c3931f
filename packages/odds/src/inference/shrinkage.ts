// Empirical Bayes for raw means: the best of many is partly lucky, and the table itself shows by how much.
import { sortByKey } from "@matroidal/core/toolkit";
import { normalQuantile } from "../distributions/normal.js";
import { middleOf } from "../input/pooling.js";
import { type Ranges, scaleOf, setRange } from "./ranges.js";

/** The true means follow a mixture of so many normal curves, each this share of the table's deviation wide. */
const MIXTURE = { curves: 16, width: 0.25, passes: 20 };
/** So many means fix the mixture. */
const MOST_FITTED = 2000;
/** The logarithm of a standard error from about ten scores is itself off by this much. */
const LOG_ERROR_NOISE = 0.25;
/** No mean lies more standard errors than this from its truth. */
const FARTHEST_LUCK = 5;

interface ShrunkMeans {
  readonly means: Float64Array;
  readonly variances: Float64Array;
}

/** The posterior of each true mean. The errors are finite. */
export function shrink(means: Float64Array, errors: Float64Array): ShrunkMeans {
  const fitted = evenSample(means);
  const mixture = new Mixture(
    fitted.map((at) => means[at]),
    fitted.map((at) => errors[at]),
  );
  // A few means say little of their spread, so each then partly stands for itself.
  const alone = Math.min(2 / (fitted.length - 1), 1);
  const shrunk = { means: new Float64Array(means.length), variances: new Float64Array(means.length) };
  for (let at = 0; at < means.length; at++) {
    const { mean, variance } = mixture.posterior(means[at], errors[at]);
    const gap = means[at] - mean;
    shrunk.means[at] = mean + alone * gap;
    shrunk.variances[at] = (1 - alone) * (variance + alone * gap * gap) + alone * errors[at] ** 2;
  }
  return shrunk;
}

/** Takes the ranges of `rows` as normal confidence intervals at this `coverage`, and puts their posteriors in place. */
export function shrinkRanges(ranges: Ranges, rows: Int32Array, reach: number, coverage: number): void {
  if (rows.length < 2) return;
  const perScale = reach / Math.max(normalQuantile((1 + coverage) / 2), Number.EPSILON);
  const errors = pooled(Float64Array.from(rows, (at) => perScale * scaleOf(ranges, at)));
  const raw = Float64Array.from(rows, (at) => ranges.median[at]);
  for (const cluster of clustersOf(raw, errors)) {
    if (cluster.length < 2) continue;
    const { means, variances } = shrink(
      Float64Array.from(cluster, (i) => raw[i]),
      Float64Array.from(cluster, (i) => errors[i]),
    );
    cluster.forEach((i, place) => {
      const scale = Math.sqrt(variances[place]) / perScale || scaleOf(ranges, rows[i]);
      setRange(ranges, rows[i], means[place], scale, scale);
    });
  }
}

/** Parts the means wherever luck cannot bridge a gap. One far mean would else make the mixture too coarse for the rest. */
function clustersOf(means: Float64Array, errors: Float64Array): number[][] {
  const starts = means.map((mean, i) => mean - FARTHEST_LUCK * errors[i]);
  const clusters: number[][] = [];
  let end = -Infinity;
  for (const i of sortByKey(starts)) {
    if (clusters.length === 0 || starts[i] > end) clusters.push([]);
    clusters[clusters.length - 1].push(i);
    end = Math.max(end, means[i] + FARTHEST_LUCK * errors[i]);
  }
  return clusters;
}

/** Errors that differ by no more than their own noise are drawn together. */
function pooled(errors: Float64Array): Float64Array {
  const logarithms = errors.map(Math.log);
  const { mean, variance } = momentsOf(logarithms);
  const pull = Math.min(LOG_ERROR_NOISE ** 2 / variance, 0.75);
  return logarithms.map((logarithm) => Math.exp(logarithm + pull * (mean - logarithm)));
}

/** Positions evenly spread over the order of their means. */
function evenSample(means: Float64Array): number[] {
  const all = [...sortByKey(means)];
  if (all.length <= MOST_FITTED) return all;
  return Array.from(
    { length: MOST_FITTED },
    (_, i) => all[Math.round((i * (all.length - 1)) / (MOST_FITTED - 1))],
  );
}

function momentsOf(values: Float64Array | readonly number[]): { mean: number; variance: number } {
  let [mean, variance] = [0, 0];
  for (const value of values) mean += value / values.length;
  for (const value of values) variance += (value - mean) ** 2 / values.length;
  return { mean, variance };
}

/** Normal curves across the span of some means, with their shares fitted by expectation-maximisation. */
class Mixture {
  private readonly centres: Float64Array;
  private readonly variance: number;
  private shares = new Float64Array(MIXTURE.curves).fill(1 / MIXTURE.curves);
  private readonly scratch = new Float64Array(MIXTURE.curves);

  /** `means` ascend. */
  constructor(means: readonly number[], errors: readonly number[]) {
    const [least, span] = [means[0], means[means.length - 1] - means[0]];
    this.centres = this.shares.map((_, k) => least + (span * k) / (MIXTURE.curves - 1));
    // Means that happen to agree do not show that the truths do, and no mean may fall between two curves.
    const spread = Math.sqrt(Math.max(momentsOf(means).variance, middleOf(errors) ** 2));
    this.variance = Math.max(MIXTURE.width * spread, span / (2 * MIXTURE.curves)) ** 2;

    const likelihoods = means.map((mean, i) => this.likelihoods(mean, errors[i]).slice());
    for (let pass = 0; pass < MIXTURE.passes; pass++) {
      const next = new Float64Array(MIXTURE.curves);
      for (const each of likelihoods) {
        const chances = this.chances(each);
        for (let k = 0; k < next.length; k++) next[k] += chances[k] / means.length;
      }
      this.shares = next;
    }
  }

  posterior(mean: number, error: number): { mean: number; variance: number } {
    const { centres } = this;
    const chances = this.chances(this.likelihoods(mean, error));
    const trust = error === 0 ? 1 : this.variance / (this.variance + error * error) || 0;
    let [centre, spread] = [0, 0];
    for (let k = 0; k < centres.length; k++) centre += chances[k] * centres[k];
    for (let k = 0; k < centres.length; k++) spread += chances[k] * (centres[k] - centre) ** 2;
    return {
      mean: trust === 0 ? centre : centre + trust * (mean - centre),
      variance: (1 - trust) * (this.variance + (1 - trust) * spread),
    };
  }

  private likelihoods(mean: number, error: number): Float64Array {
    const twice = 2 * (this.variance + error * error);
    for (let k = 0; k < this.centres.length; k++)
      this.scratch[k] = Math.exp(-((mean - this.centres[k]) ** 2) / twice || 0);
    return this.scratch;
  }

  private chances(likelihoods: Float64Array): Float64Array {
    let total = 0;
    for (let k = 0; k < likelihoods.length; k++) {
      this.scratch[k] = this.shares[k] * likelihoods[k];
      total += this.scratch[k];
    }
    for (let k = 0; k < likelihoods.length; k++) this.scratch[k] /= total;
    return this.scratch;
  }
}
