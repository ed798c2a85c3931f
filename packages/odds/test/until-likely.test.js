import { likelyBasis, measureUntilLikely } from "@matroidal/odds";
import { exactly, interval } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { describe, expect, test } from "vitest";
import { range, seeded } from "#support/property";
import { gauss, mean, shareOf } from "./tables.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const countIn = (measured) => [...measured.values()].flat().length;
const topOf = (weights, count) =>
  range(weights.length)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, count);

/** The best `choose` of `size` rows, of which only the ends of the scale are known. */
function onScale(size, choose, [low, high], more) {
  return {
    matroid: uniform(range(size), choose),
    maximize: true,
    area: () => interval(low, high),
    coverage: 0.9,
    ...more,
  };
}

function noisy(truths, deviation = 1, random = seeded(6)) {
  return (elements) => elements.map((e) => truths[e] + deviation * gauss(random));
}

const coin = (truth, random) => Number(random() < truth);
/** Made-up scores: the ends of the scale, a row's true mean from a normal number, and one reading. */
const FAMILIES = {
  "pass or fail": [[0, 1], (z) => 1 / (1 + Math.exp(-0.7 - 0.7 * z)), coin],
  "log-normal": [
    [0, 100],
    (z) => Math.exp(0.35 * z),
    (truth, random) => truth * Math.exp(gauss(random) - 0.5),
  ],
  "rare passes": [[0, 1], (z) => 0.04 * Math.exp(0.7 * z), coin],
  "rare failures": [[0, 1], (z) => 1 - 0.04 * Math.exp(0.7 * z), coin],
  "some broken": [[0, 1], (z) => (z < -0.3 ? 0.02 : 0.75 + 0.05 * z), coin],
};

describe.each(Object.entries(FAMILIES))("on scores that are %s", (_, [ends, truthAt, read]) => {
  async function job(seed, options) {
    const random = seeded(seed);
    const truths = range(20).map(() => truthAt(gauss(random)));
    const totalOf = (basis) => sum(basis.map((e) => truths[e]));
    const best = totalOf(topOf(truths, 3));
    const odds = await measureUntilLikely(
      onScale(20, 3, ends),
      (some) => some.map((e) => read(truths[e], random)),
      options(best, truths),
    );
    const equalShares = range(10).map(() =>
      topOf(
        truths.map((truth) => mean(range(60).map(() => read(truth, random)))),
        3,
      ),
    );
    return {
      ...odds,
      reached: totalOf(odds.basis),
      lost: best - totalOf(odds.basis),
      equal: best - mean(equalShares.map(totalOf)),
    };
  }
  const jobs = (count, options) => Promise.all(range(count).map((seed) => job(seed, options)));

  test("a budget loses less than equal shares, and the stated figures come true", async () => {
    const all = await jobs(24, () => ({ budget: 1200, batch: 150 }));
    expect(sum(all.map(({ lost }) => lost))).toBeLessThan(0.9 * sum(all.map(({ equal }) => equal)));
    expect(shareOf(all, ({ lost, loss }) => lost > loss.p90 + 1e-9)).toBeLessThan(0.2);
    expect(
      shareOf(all, ({ reached, total }) => total.p10 <= reached && reached <= total.p90),
    ).toBeGreaterThan(0.6);
    expect(
      shareOf(all, ({ percentiles }) => percentiles[0] >= 3 * ends[0] && percentiles[98] <= 3 * ends[1]),
    ).toBe(1);
  });

  test("a tolerance is truly met, on average", async () => {
    const toleranceOf = (best, truths) => 0.15 * (best - 3 * mean(truths));
    const tolerances = [];
    const all = await jobs(8, (...known) => ({
      tolerance: tolerances[tolerances.push(toleranceOf(...known)) - 1],
      batch: 200,
    }));
    expect(all.map(({ stoppedBy }) => stoppedBy)).toEqual(all.map(() => "tolerance"));
    expect(shareOf(all, ({ loss }, i) => loss.mean <= tolerances[i])).toBe(1);
    expect(sum(all.map(({ lost }) => lost))).toBeLessThan(1.5 * sum(tolerances));
  });
});

test("two coins get the odds that an integral over their rates gives", async () => {
  const flips = (passes, fails) => [...Array(passes).fill(1), ...Array(fails).fill(0)];
  const measured = new Map([
    [0, flips(70, 30)],
    [1, flips(60, 40)],
  ]);
  const rates = range(400).map((i) => (i + 0.5) / 400);
  const [first, second] = [70, 60].map((passes) =>
    rates.map((rate) => rate ** passes * (1 - rate) ** (100 - passes)),
  );
  const chance = sum(first.map((density, i) => density * sum(second.slice(0, i)))) / sum(first) / sum(second);
  const odds = await measureUntilLikely(onScale(2, 1, [0, 1]), () => [], { budget: 200, measured });
  // Shrinking the two towards each other may only make it less sure.
  expect(odds.chanceBest).toBeGreaterThan(chance - 0.12);
  expect(odds.chanceBest).toBeLessThan(chance + 0.02);
  expect(odds).toMatchObject({ basis: [0], spent: 200, stoppedBy: "budget" });
});

test("a row whose first readings agree is not thereby known", async () => {
  const seen = [0, 0, 0];
  // The best row fails its first eight, and so do the others.
  const measure = (elements) => elements.map((e) => Number(++seen[e] > 8 && seen[e] % [5, 2, 6][e] === 0));
  const { basis, spent } = await measureUntilLikely(onScale(3, 1, [0, 1]), measure, { tolerance: 0.005 });
  expect(basis).toEqual([1]);
  expect(spent).toBeGreaterThan(30);
});

test("steady first readings do not rule out a timeout that the scale allows", async () => {
  const [random, seen] = [seeded(3), [0, 0, 0, 0]];
  // Row 0 looks the quickest, but every 25th of its calls times out.
  const time = (e) => (++seen[e] % 25 === 0 && e === 0 ? 5000 : [90, 110, 130, 150][e] + 5 * gauss(random));
  const forecast = onScale(4, 1, [0, 5000], { maximize: false });
  const { basis } = await measureUntilLikely(forecast, (some) => some.map(time), {
    tolerance: 5,
    budget: 2000,
  });
  expect(basis).toEqual([1]);
});

test.each([
  ["are all the same", () => 3],
  ["have no noise", (e) => e % 3],
])("it ends, without a budget, on scores that %s", async (_, score) => {
  const { loss, stoppedBy } = await measureUntilLikely(onScale(6, 1, [0, 10]), (some) => some.map(score), {
    tolerance: 0.02,
  });
  expect(stoppedBy).toBe("tolerance");
  expect(loss.mean).toBeLessThanOrEqual(0.02);
});

test("it leaves the budget once more readings are worthless, and free ones end too", async () => {
  for (const cost of [1, 0]) {
    const forecast = onScale(4, 1, [0, 100], { cost: () => cost });
    const { basis, measured, stoppedBy } = await measureUntilLikely(forecast, noisy([10, 90, 20, 30]), {
      budget: 1e6,
    });
    expect([basis, stoppedBy]).toEqual([[1], "worthless"]);
    expect(countIn(measured)).toBeLessThan(100);
  }
});

test("the answer does not depend on the unit or the direction of the scores", async () => {
  const truths = [5, 5.3, 5.6, 4, 6, 2];
  const runAt = (unit) => {
    const forecast = onScale(
      6,
      2,
      [0, 10 * unit].sort((a, b) => a - b),
      { maximize: unit > 0 },
    );
    return measureUntilLikely(
      forecast,
      noisy(
        truths.map((truth) => truth * unit),
        unit,
      ),
      { budget: 120 },
    );
  };
  const plain = await runAt(1);
  for (const unit of [-1, 2 ** -100, 2 ** 100]) {
    const { basis, loss, total } = await runAt(unit);
    expect(basis).toEqual(plain.basis);
    expect(loss.mean / Math.abs(unit)).toBeCloseTo(plain.loss.mean, 3);
    expect(total.mean / unit).toBeCloseTo(plain.total.mean, 3);
  }
});

test.each([0, 3, 7, 12.35, 60])("a budget of %s holds, as do the batch and the costs", async (budget) => {
  const costs = [0.1, 0.7, 2, 0.1, 1, 5];
  const sizes = [];
  const measure = noisy([5, 5.1, 5.2, 5, 5.1, 5]);
  const { measured, spent, basis } = await measureUntilLikely(
    onScale(6, 2, [0, 10], { cost: (e) => costs[e] }),
    (elements) => sizes.push(elements.length) && measure(elements),
    { budget, batch: 5 },
  );
  expect(spent).toBeCloseTo(sum([...measured].map(([e, readings]) => costs[e] * readings.length)), 9);
  expect(spent).toBeLessThanOrEqual(budget);
  expect(spent).toBeGreaterThan(budget - 0.1);
  expect(Math.max(0, ...sizes)).toBeLessThanOrEqual(5);
  expect(basis).toHaveLength(2);
});

describe("what the forecast knows is used", () => {
  test("a known weight is never read, nor is a row that its own range rules out", async () => {
    const areas = [interval(4, 6), interval(4.2, 6.2), exactly(5), interval(-60, -58)];
    const forecast = onScale(4, 1, [0, 0], { area: (e) => areas[e] });
    const { basis, measured } = await measureUntilLikely(forecast, noisy([5.8, 4.5]), { budget: 60 });
    expect([basis, [...measured.keys()].sort()]).toEqual([[0], [0, 1]]);
  });

  test("with an accuracy, the odds are those of likelyBasis, and an exact reading is taken once", async () => {
    const forecast = onScale(5, 2, [0, 10], { accuracy: 1.6 });
    const { measured, spent, stoppedBy, ...odds } = await measureUntilLikely(
      forecast,
      noisy([5, 6, 5.5, 1, 9]),
      { budget: 50 },
    );
    expect(odds).toEqual(likelyBasis(forecast, measured));
    const exact = await measureUntilLikely({ ...forecast, accuracy: 0 }, (some) => some, { budget: 50 });
    expect([exact.basis, exact.spent, exact.loss.mean]).toEqual([[3, 4], 5, 0]);
  });

  test("optional picks take only the rows that help", async () => {
    const forecast = onScale(5, 3, [-10, 10], { optional: true });
    const { basis } = await measureUntilLikely(forecast, noisy([2, -1, -3, 0.8, -0.7]), { tolerance: 0.005 });
    expect(basis).toEqual([0, 3]);
  });

  test("nothing is read where there is no choice to make", async () =>
    expect(await measureUntilLikely(onScale(3, 3, [0, 1]), () => [], { budget: 9 })).toMatchObject({
      spent: 0,
      basis: [0, 1, 2],
    }));
});

describe("no paid value is lost", () => {
  const forecast = onScale(4, 1, [0, 10]);

  test("a run that failed goes on to the end that an unbroken one reaches", async () => {
    const truths = [5, 5.05, 5.1, 1];
    const unbroken = await measureUntilLikely(forecast, noisy(truths), { budget: 80, batch: 8 });
    const [measure, options] = [noisy(truths), { budget: 80, batch: 8, measured: new Map() }];
    let calls = 0;
    const flaky = (elements) => (++calls === 4 ? Promise.reject(new Error("down")) : measure(elements));
    await expect(measureUntilLikely(forecast, flaky, options)).rejects.toThrow("down");
    expect(countIn(options.measured)).toBe(24);
    expect(await measureUntilLikely(forecast, flaky, options)).toEqual(unbroken);
  });

  test("the rest of a batch is kept beside a bad value, which is named", async () => {
    const measured = new Map();
    const measure = (elements) => elements.map((e) => (e === 2 ? Number.NaN : Promise.resolve(e)));
    await expect(measureUntilLikely(forecast, measure, { budget: 80, batch: 4, measured })).rejects.toThrow(
      /2.*finite number, not NaN/,
    );
    expect([...measured]).toEqual([
      [0, [0]],
      [1, [1]],
      [3, [3]],
    ]);
  });

  test("onBatch sees the odds so far, and can abort", async () => {
    const [controller, spending] = [new AbortController(), []];
    const onBatch = ({ spent, basis }) =>
      spending.push([spent, basis.length]) === 2 && controller.abort(new Error("enough"));
    const options = { budget: 80, batch: 6, signal: controller.signal, onBatch };
    await expect(measureUntilLikely(forecast, noisy([5, 5, 5, 5]), options)).rejects.toThrow("enough");
    expect(spending).toEqual([
      [6, 1],
      [12, 1],
    ]);
  });
});

test.each([
  [{}, {}, /need a `budget` or a `tolerance`/],
  [{}, { budjet: 9 }, /options may have budget.*budjet/],
  [{}, { budget: -1 }, /budget must be a number from 0 up/],
  [{}, { budget: 9, measured: new Map([[1, 0.5]]) }, /1.*must be a list/],
  [{}, { budget: 9, measured: new Map([[7, [0.5]]]) }, /7/],
  [{ cost: (e) => -e }, { budget: 9 }, /1.*must cost 0 or more/],
  [{ area: () => interval(0, Infinity) }, { budget: 9 }, /endless/],
])("bad input is named: %#", (more, options, message) =>
  expect(measureUntilLikely(onScale(3, 1, [0, 1], more), () => [], options)).rejects.toThrow(message),
);
