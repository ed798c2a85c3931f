import { likelyBasis, valuableQuery } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import { expect, test } from "vitest";
import { range, seeded } from "#support/property";
import {
  alike,
  drawRow,
  drawTruths,
  forecastOf,
  lightest,
  lossIn,
  mean,
  meanOfRow,
  randomRange,
} from "./tables.js";

test("more budget never loses more, beyond noise", () => {
  const random = seeded(5);
  const rows = range(30).map(() => randomRange(random));
  const costs = rows.map(() => 20 ** random());
  const plans = range(14).map((step) =>
    valuableQuery(forecastOf(rows, 8, { cost: (e) => costs[e] }), { budget: 1.5 ** step }),
  );
  for (const [step, { loss, lossNow }] of plans.slice(1).entries())
    expect(loss).toBeLessThan(plans[step].loss + 0.03 * lossNow);
  expect(plans.at(-1).loss).toBeLessThan(0.01 * plans[0].lossNow);
});

test.each([4, 600])("one dear row beats a cheap one that would crowd it out, among %i", (size) => {
  const rows = [[0, 100, 200], ...alike(size - 1, [97, 100, 103])];
  const cost = (e) => (e === 0 ? 100 : e === 1 ? 1 : 101);
  expect(valuableQuery(forecastOf(rows, 1, { cost }), { budget: 100 }).query).toEqual([0]);
});

test("rows that matter only together are both measured", () => {
  const forecast = forecastOf([{ values: [0, 6] }, { values: [4, 10] }], 1);
  expect(valuableQuery(forecast, { budget: 2 })).toMatchObject({ query: [0, 1], loss: 0 });
  expect(valuableQuery(forecast)).toMatchObject({ query: [0, 1], loss: 0 });
});

test("without limits, nine tenths of the loss that likelyBasis states are removed, and little more", () => {
  const random = seeded(6);
  const forecast = forecastOf(
    range(300).map(() => randomRange(random)),
    100,
  );
  const measured = new Map([
    [0, 25],
    [1, interval(3, 5)],
  ]);
  const { loss, lossNow } = valuableQuery(forecast, {}, measured);
  expect(lossNow).toBe(likelyBasis(forecast, measured).loss.mean);
  expect(loss / lossNow).toBeLessThanOrEqual(0.1);
  expect(loss / lossNow).toBeGreaterThan(0.08);
});

test("costs add up as decimals, free rows are taken, and those that pay always are", () => {
  const ask = (costs, limits, measured) =>
    valuableQuery(forecastOf(alike(3, [1, 2, 4]), 1, { cost: (e) => costs[e] }), limits, measured);
  expect(ask([0.1, 0.2, 5], { budget: 0.3 })).toMatchObject({ query: [0, 1], cost: 0.3 });
  expect(ask([1, 0, 1], { budget: 0 }).query).toEqual([1]);
  expect(ask([-2, 2, 3], { budget: 0 })).toMatchObject({ query: [0, 1], cost: 0 });
  expect(ask([1, -1, 1], { tolerance: 99 }).query).toEqual([1]);
  expect(ask([1, -1, 1], { tolerance: 99 }, new Map([[1, 2]])).query).toEqual([]);
  expect(ask([1, -1, 1], { batch: 0 }).query).toEqual([]);
  expect(ask([1, -1, 1], { budget: 9, skip: [1, 2] }).query).toEqual([0]);
});

test("rough readings save what a simulation of them saves", () => {
  const random = seeded(7);
  const rows = [
    [90, 100, 110],
    [92, 102, 112],
  ];
  const bases = [[0], [1]];
  const losses = drawTruths(rows, 20_000, random).map((truth) => {
    const seen = truth.map((weight, e) => (meanOfRow(rows[e]) + weight + drawRow([-10, 0, 10], random)) / 2);
    return lossIn(truth, lightest(bases, seen), bases);
  });
  const { query, loss } = valuableQuery(forecastOf(rows, 1), { budget: 2, accuracy: 10 });
  expect(query).toEqual([0, 1]);
  expect(Math.abs(loss / mean(losses) - 1)).toBeLessThan(0.12);
  expect(valuableQuery(forecastOf(rows, 1), { batch: 1, accuracy: (e) => (e ? 1 : 30) }).query).toEqual([1]);
});

test("a slow oracle gets fewer draws, by degrees", () => {
  const drawsAt = (work) => {
    const forecast = forecastOf(alike(4, [1, 2, 4]), 2);
    const matroid = {
      elements: range(4),
      isIndependent: (subset) => subset.length <= 2,
      fastPaths: { passWork: () => work },
    };
    return valuableQuery({ ...forecast, matroid }, { batch: 1 }).draws;
  };
  const draws = range(24).map((step) => drawsAt(2 ** (step + 4)));
  expect(draws[0]).toBeGreaterThan(100 * draws.at(-1));
  expect(draws.filter((count, i) => count > draws[i - 1] || count < draws[i - 1] / 2.2)).toEqual([]);
});

test.each([
  [{}, { budjet: 1 }, /limits may have budget/],
  [{}, { budget: -1 }, /budget must be a number from 0 up/],
  [{}, { batch: 1.5 }, /batch/],
  [{}, { worthwhile: true }, /needs each element's cost/],
  [{}, { skip: [7] }, /7/],
  [{}, { accuracy: (e) => -e }, /\b1\b.*accuracy must be/],
  [{ cost: (e) => 1 / (1 - e) }, {}, /\b1\b.*cost must be a finite number/],
])("bad limits are named: %#", (more, limits, message) => {
  expect(() => valuableQuery(forecastOf(alike(2, [1, 2, 3]), 1, more), limits)).toThrow(message);
});
