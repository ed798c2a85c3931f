import { graphic } from "@matroidal/graphic";
import { drawOutcome, likelyBasis, valuableQuery } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { basesOf, total } from "#support/brute-force";
import { build, define, KIND_NAMES, specOf } from "#support/matroids";
import { between, forAll, range, seeded } from "#support/property";
import {
  alike,
  drawTruths,
  forecastOf,
  lightest,
  lossIn,
  mean,
  meanOfRow,
  randomRange,
  randomRow,
  shareOf,
} from "./tables.js";

const expectNear = (found, due, within) => expect(Math.abs(found - due)).toBeLessThanOrEqual(within);

/** Ties may put many values at a percentile. */
function expectPercentile(values, stated, share) {
  expect(shareOf(values, (value) => value < stated - 1e-9)).toBeLessThan(share + 0.04);
  expect(shareOf(values, (value) => value <= stated + 1e-9)).toBeGreaterThan(share - 0.04);
}

test.each(KIND_NAMES)("where the ranges are true, so are the odds: %s", (kind) =>
  forAll(fc.tuple(specOf(kind, 6), between(0, 1e6)), 4, ([spec, seed]) => {
    const random = seeded(seed);
    const rows = range(6).map(() => randomRow(random));
    const bases = basesOf(define(spec));
    const found = likelyBasis(forecastOf(rows, build(spec)));
    expectNear(lossIn(rows.map(meanOfRow), found.basis, bases), 0, 1e-9);

    const truths = drawTruths(rows, 4000, random);
    const losses = truths.map((truth) => lossIn(truth, found.basis, bases));
    expectNear(
      found.chanceBest,
      shareOf(losses, (loss) => loss < 1e-9),
      0.05,
    );
    expectNear(found.loss.mean, mean(losses), 0.12 * mean(losses) + 0.03);
    expectPercentile(losses, found.loss.p90, 0.9);
    const totals = truths.map((truth) => total(found.basis, truth));
    for (const percent of [10, 50, 90]) expectPercentile(totals, found.total[`p${percent}`], percent / 100);

    const nudge = (e) => (found.basis.includes(e) ? -1e-6 : 0) + 1e-8 * e;
    const winners = truths.map((truth) =>
      lightest(
        bases,
        truth.map((weight, e) => weight + nudge(e)),
      ),
    );
    for (const e of range(6))
      expectNear(
        found.chances.get(e),
        shareOf(winners, (basis) => basis.includes(e)),
        0.04,
      );
  }),
);

test("the loss and the total of a long list are true too", () => {
  const random = seeded(1);
  const rows = range(200).map(() => randomRange(random));
  const { basis, loss, total: stated } = likelyBasis(forecastOf(rows, 100));
  const truths = drawTruths(rows, 2000, random);
  const losses = truths.map(
    (truth) => total(basis, truth) - total(range(100), Float64Array.from(truth).sort()),
  );
  expectNear(loss.mean / mean(losses), 1, 0.03);
  expectPercentile(losses, loss.p90, 0.9);
  const totals = truths.map((truth) => total(basis, truth));
  for (const percent of [10, 50, 90]) expectPercentile(totals, stated[`p${percent}`], percent / 100);
});

test.each([0.5, 0.8, 0.98])(
  "at a coverage of %f, the ends are percentiles and the likely value the median",
  (coverage) => {
    const chanceBelow = (rival) =>
      likelyBasis(forecastOf([[10, 12, 30], rival], 1, { coverage })).chances.get(0);
    expect([10, 12, 30].map(chanceBelow)).toEqual(
      [(1 - coverage) / 2, 0.5, (1 + coverage) / 2].map((due) => expect.closeTo(due, 6)),
    );
  },
);

test("maximising mirrors minimising, in any unit", () => {
  const random = seeded(2);
  const rows = range(8).map(() => randomRange(random));
  const plain = likelyBasis(forecastOf(rows, 3), new Map([[0, 30]]));
  for (const unit of [1, 2 ** 900, 2 ** -900]) {
    const mirrored = rows.map((row) => row.map((weight) => -unit * weight).reverse());
    const found = likelyBasis(forecastOf(mirrored, 3, { maximize: true }), new Map([[0, -30 * unit]]));
    expect([found.basis, found.missed]).toEqual([plain.basis, { above: [], below: [0] }]);
    expect(found.loss.mean / unit).toBeCloseTo(plain.loss.mean, 6);
    expect(found.total.mean / unit).toBeCloseTo(-plain.total.mean, 6);
    expect(found.lesson.shift).toBeCloseTo(-plain.lesson.shift, 6);
  }
});

test("a loop is never chosen and a bridge always, so neither is worth measuring", () => {
  const forecast = forecastOf(
    alike(2, [1, 2, 9]),
    graphic([0, 1], (e) => [0, e]),
  );
  const { basis, chances, chanceBest, loss } = likelyBasis(forecast);
  expect([basis, [...chances.values()], chanceBest, loss]).toEqual([[1], [0, 1], 1, { mean: 0, p90: 0 }]);
  expect(valuableQuery(forecast, { budget: 9 }).query).toEqual([]);
});

test("only what cannot lose is sure", () => {
  expect(likelyBasis(forecastOf([0.1, 0.2, 0.2], 2))).toMatchObject({
    chanceBest: 1,
    total: { p10: 0.3, p90: 0.3 },
  });
  expect(likelyBasis(forecastOf([{ values: [1, 2] }, { values: [2, 3] }], 1)).chanceBest).toBe(1);
  expect(likelyBasis(forecastOf([[1, 2, 3], 1e9], 1)).chanceBest).toBeLessThan(1);
});

test("an empty table has an empty answer", () => {
  expect(likelyBasis(forecastOf([], 0))).toMatchObject({ basis: [], chanceBest: 1, total: { p50: 0 } });
  expect(valuableQuery(forecastOf([], 0))).toMatchObject({ query: [], cost: 0, loss: 0, lossNow: 0 });
});

test("drawn outcomes repeat, keep what is measured, and miss as often as stated", () => {
  const forecast = forecastOf([...alike(2000, [1, 2, 9]), { values: [3, 5] }], 1);
  const weights = [...drawOutcome(forecast, 1).values()];
  expect([3, 5]).toContain(weights.pop());
  expectNear(
    shareOf(weights, (weight) => weight < 1),
    0.1,
    0.02,
  );
  expectNear(
    shareOf(weights, (weight) => weight > 9),
    0.1,
    0.02,
  );
  expect(drawOutcome(forecast, 1).get(7)).toBe(weights[7]);
  expect(drawOutcome(forecast, 2, new Map([[7, 4]])).get(7)).toBe(4);
});

test.each([
  [{ coverage: 1 }, undefined, /coverage must be above 0 and below 1/],
  [{ coverage: 0 }, undefined, /coverage must be above 0 and below 1/],
  [{ maximise: true }, undefined, /maximize: true/],
  [{ likely: (e) => (e ? 7 : 2) }, undefined, /\b1\b.*likely value 7 is outside/],
  [{ area: (e) => interval(1, e ? Infinity : 3) }, undefined, /\b1\b.*endless/],
  [{}, new Map([[1, Number.NaN]]), /\b1\b.*finite number or an area/],
  [{}, new Map([[1, interval(0, Infinity)]]), /\b1\b.*endless/],
  [{}, { 1: 2 }, /must be a Map/],
])("bad input is named: %#", (more, measured, message) => {
  expect(() => likelyBasis(forecastOf(alike(2, [1, 2, 3]), 1, more), measured)).toThrow(message);
});

test.each([1, 2])("known weights that tie still compete with a range, for %i places", (places) => {
  const row = places === 1 ? [0, 2, 4] : [4, 6, 8];
  expect(likelyBasis(forecastOf([4, 4, row], places)).chanceBest).toBeCloseTo(0.9, 2);
});
