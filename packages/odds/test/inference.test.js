// Each step of the inference against a posterior found by brute force from the model in docs/odds.md.
import { likelyBasis } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import { expect, test } from "vitest";
import { range, seeded } from "#support/property";
import { Copula } from "../src/inference/copula.js";
import { GroupEffects } from "../src/inference/group-effects.js";
import { averageOver, fitModels } from "../src/inference/regression/model-average.js";
import { shrink } from "../src/inference/shrinkage.js";
import { forecastOf, gauss, mean } from "./tables.js";

const TYPICAL = { centre: 100, variance: 400, scale: 5, size: 105 };
const VARIANCE = Math.PI ** 2 / 3;
// The manual's table of priors: a weight, the mean and deviation of the log size, and the bias.
const WRONG = [
  [0.3, 0, 0.55, 1.1],
  [0.1, -0.9, 0.5, 0.4],
  [0.07, 1.2, 1, 0.4],
  [0.03, 0.3, 0.7, 5],
  [0.25, 1.5, 1, 0.4, "added"],
];

function drawTable(hypothesis, correlation, random) {
  const [, logMean = 0, deviation = 0, bias = 0, isAdded] = hypothesis;
  const size = Math.exp(logMean + deviation * gauss(random));
  const [stretch, added] = isAdded ? [1, size] : [size, 0];
  const typical = (stretch + added) * TYPICAL.scale;
  const unstated = Math.max(VARIANCE * (typical ** 2 - TYPICAL.scale ** 2), 0);
  const tilt = ((unstated / (unstated + TYPICAL.variance)) * (gauss(random) - 1)) / 2;
  const overrun = (0.7 * bias * typical * gauss(random)) / Math.hypot(100, 20, typical);
  const [shift, common] = [bias * gauss(random), Math.sqrt(correlation * VARIANCE) * gauss(random)];
  const scaleOf = ({ scale }) => stretch * scale + added * TYPICAL.scale;
  const biasOf = (row, part) =>
    (shift + part * common) * scaleOf(row) + overrun * row.median + tilt * (row.median - TYPICAL.centre);
  return { scaleOf, biasOf };
}

function likelihood(row, { scaleOf, biasOf }, correlation) {
  const width = 1.5 * Math.hypot(Math.sqrt(1 - correlation) * scaleOf(row), row.error);
  const student = (0.3796 / width) * (1 + ((row.residual - biasOf(row, 1)) / width) ** 2 / 5) ** -3;
  return 0.98 * student + (0.02 * 25) / (50 + Math.abs(row.residual) / row.scale) ** 2 / row.scale;
}

/** The posterior mean of a new row's bias and of the logarithm of its scale, by weighing draws from the prior. */
function bruteForce(rows, correlation, next) {
  const random = seeded(1);
  let [all, bias, logScale] = [0, 0, 0];
  for (const hypothesis of [[0.3 + 4 / rows.length], ...WRONG])
    for (let draw = 0; draw < 12_000; draw++) {
      const table = drawTable(hypothesis, correlation, random);
      const weight = rows.reduce(
        (product, row) => product * likelihood(row, table, correlation),
        hypothesis[0],
      );
      all += weight;
      bias += weight * table.biasOf(next, Math.sqrt(correlation));
      logScale += weight * Math.log(table.scaleOf(next));
    }
  return { bias: bias / all, logScale: logScale / all };
}

test.each([
  ["values that fit", [3, -6, 1, 8], 0, 0],
  ["an overrun", [22, 31, 18, 27], 0, 0],
  ["an overrun that rows share", [22, 31, 18, 27], 0.5, 0],
  ["ranges that are too narrow", [45, -60, 30, -25], 0.3, 0],
  ["ranges that are too wide", [1, -1, 0.5, 2, 0, -0.5], 0, 0],
  ["rough values", [22, 41, 8], 0.3, 8],
  ["one value", [15], 0.3, 0],
])("the regression's posterior: %s", (_, residuals, correlation, error) => {
  const covariatesOf = ({ scale, median }) => [scale, TYPICAL.scale, median, median - TYPICAL.centre];
  const rows = residuals.map((residual, i) => ({
    residual,
    error,
    scale: 3 + (i % 3) * 2,
    median: 80 + 11 * i,
  }));
  const next = { scale: 6, median: 115 };
  const due = bruteForce(rows, correlation, next);

  const observations = rows.map((row) => ({ ...row, covariates: covariatesOf(row), weight: 1 }));
  const models = fitModels(observations, TYPICAL, correlation);
  const bias = averageOver(models, ({ coefficients }) =>
    covariatesOf(next).reduce((sum, x, term) => sum + x * coefficients[term], 0),
  );
  const logScale = averageOver(models, ({ stretch, added }) =>
    Math.log(stretch * next.scale + added * TYPICAL.scale),
  );
  expect(Math.abs(logScale - due.logScale)).toBeLessThan(0.08);
  expect(Math.abs(bias - due.bias) / Math.exp(due.logScale)).toBeLessThan(0.15);
});

/** Conditions a joint normal distribution on one entry after another. */
function conditioned(covariance, scores) {
  let [means, matrix] = [covariance.map(() => 0), covariance];
  for (const { at, value, noise } of scores) {
    const gain = matrix.map((row) => row[at] / (matrix[at][at] + noise));
    const [surprise, pivot] = [value - means[at], matrix[at]];
    means = means.map((each, i) => each + gain[i] * surprise);
    matrix = matrix.map((row, i) => row.map((entry, j) => entry - gain[i] * pivot[j]));
  }
  return means.map((each, i) => ({ mean: each, variance: matrix[i][i] }));
}

test.each([
  ["one grouping", [0.7], 1e-9],
  ["two that cross, where the variance errs on the wide side", [0.4, 0.3], 0.3],
])("what values tell of their groups: %s", (_, shares, within) => {
  const random = seeded(2);
  for (let run = 0; run < 20; run++) {
    const groupings = shares.map((share) => ({
      share,
      groups: 3,
      groupOf: Int32Array.from(range(10), () => Math.floor(4 * random()) - 1),
    }));
    const shared = (i, j) =>
      groupings.reduce(
        (sum, { share, groupOf }) => sum + share * (groupOf[i] >= 0 && groupOf[i] === groupOf[j]),
        0,
      );
    const covariance = range(10).map((i) => range(10).map((j) => (i === j ? 1 : shared(i, j))));
    const scores = range(5).map((at) => ({ at, value: gauss(random), noise: at % 2 }));
    const effects = new GroupEffects(new Copula(10, 0, groupings), scores);
    for (const at of range(10).slice(shares.length > 1 ? 5 : 0)) {
      const due = conditioned(
        covariance,
        scores.filter((score) => score.at !== at),
      )[at];
      expect(Math.abs(effects.scoreOf(at).mean - due.mean)).toBeLessThan(Math.min(within, 1e-3));
      expect(effects.scoreOf(at).variance - due.variance).toSatisfy(
        (gap) => gap < within && gap > -within / 4,
      );
    }
  }
});

test.each([
  [101, 3],
  [108, 10],
  [140, 0.5],
])("a reading of %d, give or take %d, leaves about the exact posterior's mean", (value, margin) => {
  const density = (gap, side) => Math.log(9) / side / Math.cosh((gap * Math.log(9)) / side / 2) ** 2 / 4;
  const weights = range(4000).map((i) => 40 + 0.03 * i);
  const odds = weights.map((weight) => density(weight - 100, 10) * density(weight - value, margin));
  const due = mean(weights.map((weight, i) => weight * odds[i])) / mean(odds);
  const reading = new Map([[0, interval(value - margin, value + margin)]]);
  const found = likelyBasis(forecastOf([[90, 100, 110]], 1), reading).expected.get(0);
  expect(Math.abs(found - due)).toBeLessThan(0.1 * margin);
});

test.each([
  ["normal", (random) => 10 * gauss(random)],
  ["all alike", () => 0],
  ["skewed", (random) => 5 * Math.exp(gauss(random))],
])("shrunk means are nearly as good as those from the true prior: %s", (_, drawTruth) => {
  const random = seeded(3);
  const [truths, prior] = [400, 1000].map((count) => range(count).map(() => drawTruth(random)));
  const raw = Float64Array.from(truths, (truth) => truth + 8 * gauss(random));
  const best = [...raw].map((seen) => {
    const odds = prior.map((truth) => Math.exp(-(((seen - truth) / 8) ** 2) / 2));
    return mean(prior.map((truth, i) => truth * odds[i])) / mean(odds);
  });
  const errorOf = (means) => mean(truths.map((truth, i) => (means[i] - truth) ** 2));
  const { means, variances } = shrink(
    raw,
    raw.map(() => 8),
  );
  expect(errorOf(means)).toBeLessThan(errorOf(best) + 0.1 * (errorOf(raw) - errorOf(best)));
  expect(mean([...variances])).toBeGreaterThan(0.8 * errorOf(means));
});

test("rough values of a group that shares everything count by their precision, in any order", () => {
  const copula = new Copula(9, 0, [{ share: 1, groups: 1, groupOf: new Int32Array(9) }]);
  const scores = range(8).map((at) => ({ at, value: at / 8, noise: at < 4 ? 0.01 : 0.02 }));
  const due = (100 * 0.75 + 50 * 2.75) / (1 + 400 + 200);
  for (const order of [scores, scores.toReversed()])
    expect(new GroupEffects(copula, order).scoreOf(8).mean).toBeCloseTo(due, 9);
});
