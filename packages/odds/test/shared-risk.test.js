// Made-up worlds that follow the model, by a sampler that shares no code with the package.
import { drawOutcome, likelyBasis, valuableQuery } from "@matroidal/odds";
import { partition } from "@matroidal/partition";
import { expect, test } from "vitest";
import { total } from "#support/brute-force";
import { range, seeded } from "#support/property";
import { alike, drawRow, forecastOf, gauss, mean, randomRange, shareOf } from "./tables.js";

/** The normal distribution function, to within 0.0002. */
const shareAt = (z) =>
  Math.min(Math.max(1 / (1 + Math.exp(-1.5976 * z - 0.070566 * z ** 3)), 1e-12), 1 - 1e-12);

function drawWorld(rows, { correlation, shared = [], floor = -Infinity }, random) {
  const doubt = Math.min(0.9 * Math.sqrt(correlation), 0.5);
  const [common, width] = [gauss(random), Math.exp(doubt * gauss(random) - doubt ** 2 / 2)];
  const factors = shared.map(() => rows.map(() => gauss(random)));
  return rows.map((row, e) => {
    let [z, left] = [0, 1];
    shared.forEach(({ by, share }, k) => {
      if (by(e) !== undefined) [z, left] = [z + Math.sqrt(share) * factors[k][by(e)], left - share];
    });
    z += Math.sqrt(left) * (Math.sqrt(correlation) * common + Math.sqrt(1 - correlation) * gauss(random));
    return Math.max(row[1] + width * (drawRow(row, () => shareAt(z)) - row[1]), floor);
  });
}

const lossIn = (truth, basis) =>
  total(basis, truth) - total(range(basis.length), Float64Array.from(truth).sort());
const GROUND = { by: (e) => (e % 5 === 4 ? undefined : e % 5), share: 0.5 };
const SUPPLIER = { by: (e) => e % 3, share: 0.3 };
const positiveRange = (random) => ((row) => row.map((end) => end - Math.min(row[0], 0)))(randomRange(random));

test.each([
  ["the usual correlation", 12, { correlation: 0.3 }],
  ["a strong one, on a long list", 120, { correlation: 0.7 }],
  ["groups", 12, { correlation: 0.2, shared: [GROUND, SUPPLIER] }],
  ["groups, on a long list", 120, { correlation: 0, shared: [GROUND, { by: (e) => e >> 1, share: 0.4 }] }],
  ["a floor", 12, { correlation: 0.3, floor: 0 }],
  ["a floor, on a long list", 120, { correlation: 0.3, floor: 0 }],
])("every stated figure comes true: %s", (_, size, settings) => {
  const random = seeded(size);
  const rows = range(size).map(() => positiveRange(random));
  const stated = likelyBasis(forecastOf(rows, size / 2, settings));
  const truths = range(3000).map(() => drawWorld(rows, settings, random));
  const [totals, losses] = [
    (truth) => total(stated.basis, truth),
    (truth) => lossIn(truth, stated.basis),
  ].map((of) => truths.map(of));
  for (const percent of [5, 10, 50, 80, 90])
    expect(
      Math.abs(shareOf(totals, (sum) => sum <= stated.percentiles[percent - 1]) - percent / 100),
    ).toBeLessThan(0.035);
  expect(Math.abs(mean(totals) - stated.total.mean)).toBeLessThan(
    0.04 * (stated.total.p90 - stated.total.p10),
  );
  expect(Math.abs(stated.loss.mean / mean(losses) - 1)).toBeLessThan(0.12);
  expect(Math.abs(shareOf(losses, (loss) => loss > stated.loss.p90) - 0.1)).toBeLessThan(0.035);
  expect(Math.abs(shareOf(losses, (loss) => loss < 1e-9) - stated.chanceBest)).toBeLessThan(0.04);
  const cutOffs = truths.map((truth) => Float64Array.from(truth).sort()[size / 2 - 1]);
  for (const e of range(12))
    expect(
      Math.abs(shareOf(truths, (truth, i) => truth[e] <= cutOffs[i]) - stated.chances.get(e)),
    ).toBeLessThan(0.045);
});

/** Shares over many jobs of totals that held and of losses above their P90, and the stated loss over the real one. */
function recordOf(count, jobAt) {
  const jobs = range(count).map((i) => {
    const { forecast, truth, measured = [] } = jobAt(i);
    const { basis, total: stated, loss } = likelyBasis(forecast, new Map(measured.map((e) => [e, truth[e]])));
    const sum = total(basis, truth);
    return { isHeld: sum >= stated.p10 && sum <= stated.p90, stated: loss, loss: lossIn(truth, basis) };
  });
  return {
    held: shareOf(jobs, ({ isHeld }) => isHeld),
    surprises: shareOf(jobs, ({ stated, loss }) => loss > stated.p90 + 1e-9),
    ratio: mean(jobs.map(({ stated }) => stated.mean)) / mean(jobs.map(({ loss }) => loss)),
  };
}

test("after values from some groups, the odds err on the safe side", () => {
  const random = seeded(5);
  const settings = { correlation: 0.3, shared: [GROUND] };
  const record = recordOf(100, () => {
    const rows = range(16).map(() => randomRange(random));
    return {
      forecast: forecastOf(rows, 6, settings),
      truth: drawWorld(rows, settings, random),
      measured: [0, 1, 5, 7],
    };
  });
  // This world has neither wrong ranges nor a risk that measuring cannot find, and the model allows for both.
  expect(record).toSatisfy(
    ({ held, surprises, ratio }) => held > 0.78 && held < 0.97 && surprises < 0.1 && ratio > 1 && ratio < 2.2,
  );
});

test("a history mends ranges that are too low and too narrow", () => {
  const random = seeded(6);
  const rangeOf = () => ((likely) => [0.95 * likely, likely, 1.05 * likely])(80 + 40 * random());
  const trueRange = ([, likely]) => [1.1 * likely, 1.25 * likely, 1.4 * likely];
  const record = recordOf(100, () => {
    const history = range(40).map(() => {
      const row = rangeOf();
      const [actual] = drawWorld([trueRange(row)], { correlation: 0.2 }, random);
      return { low: row[0], likely: row[1], high: row[2], actual };
    });
    const rows = range(12).map(rangeOf);
    const truth = drawWorld(rows.map(trueRange), { correlation: 0.2 }, random);
    return { forecast: forecastOf(rows, 5, { correlation: undefined, history }), truth };
  });
  expect(record).toSatisfy(
    ({ held, surprises, ratio }) =>
      held > 0.72 && held < 0.92 && surprises < 0.16 && ratio > 0.75 && ratio < 1.6,
  );
});

test("drawn outcomes share their risks", () => {
  const forecast = forecastOf(alike(3, [90, 100, 110]), 1, { shared: [{ by: (e) => e < 2, share: 0.8 }] });
  const gaps = range(2000).map((seed) =>
    [...drawOutcome(forecast, seed).values()].map((weight) => weight - 100),
  );
  const covariance = (a, b) => mean(gaps.map((gap) => gap[a] * gap[b]));
  expect(covariance(0, 1) / covariance(0, 0)).toBeCloseTo(0.8, 1);
  expect(Math.abs(covariance(0, 2) / covariance(0, 0))).toBeLessThan(0.15);
});

test("a plan surveys each ground before it surveys one twice, and its stated loss comes true", () => {
  const random = seeded(7);
  const settings = { correlation: 0, shared: [{ by: (e) => e % 3, share: 0.8 }] };
  const rows = range(12).map((e) => [80 + e, 100 + e, 120 + e]);
  const forecast = forecastOf(rows, 5, settings);
  const { query, loss } = valuableQuery(forecast, { budget: 3 });
  expect(query.map((e) => e % 3).sort()).toEqual([0, 1, 2]);
  const losses = range(150).map(() => {
    const truth = drawWorld(rows, settings, random);
    return lossIn(truth, likelyBasis(forecast, new Map(query.map((e) => [e, truth[e]]))).basis);
  });
  expect(Math.abs(mean(losses) / loss - 1)).toBeLessThan(0.25);
});

test("far values of one group bear each other out, and a finite set learns from its group", () => {
  const rows = [...alike(8, [90, 100, 110]), { values: [90, 110] }];
  const forecast = forecastOf(rows, 3, { shared: [{ by: (e) => e < 3 || e === 8, share: 0.8 }] });
  const { outliers, expected } = likelyBasis(
    forecast,
    new Map([
      [0, 150],
      [1, 155],
      [4, 99],
      [5, 102],
    ]),
  );
  expect(outliers).toEqual([]);
  expect([expected.get(2) > 125, expected.get(8) > 109]).toEqual([true, true]);
});

test.each([
  ["against one rival", 300, 1],
  ["each against its own", 300, 300],
  ["by the thousand", 20_000, 1],
])("long shots add up: %s", (_, count, groups) => {
  const rows = [...alike(groups, 100), ...alike(count, [122, 132, 142])];
  const matroid = partition(range(rows.length), (e) => e % groups, 1);
  const { chances, chanceBest, loss } = likelyBasis(forecastOf(rows, matroid));
  const due = (1 - 1 / (1 + 9 ** 3.2)) ** count;
  expect(Math.abs(chanceBest - due)).toBeLessThan(0.05);
  expect([...chances.values()].reduce((sum, chance) => sum + chance) / groups).toBeCloseTo(1, 1);
  expect(loss.p90).toBeGreaterThan(0);
});

test("a known weight is not sure of its place while a long shot could take it", () => {
  const { chances, chanceBest } = likelyBasis(forecastOf([100, ...alike(30, [150, 160, 170])], 1));
  expect(1 - chances.get(0)).toBeCloseTo(30 / (1 + 9 ** 6), 7);
  expect(chances.get(0)).toBeCloseTo(chanceBest, 9);
});

test("like rows that share all their risk always tie, and ties go to the choice", () => {
  const forecast = forecastOf(alike(4, [90, 100, 110]), 2, { shared: [{ by: () => "peat", share: 1 }] });
  const { chances, chanceBest, loss } = likelyBasis(forecast);
  expect([[...chances.values()], loss.mean]).toEqual([[1, 1, 0, 0], 0]);
  expect(chanceBest).toBeGreaterThan(0.999);
});

test("groups that cross and leave no risk of a row's own teach the same in any order", () => {
  const random = seeded(8);
  const values = range(15).map(() => 100 + 8 * gauss(random));
  const expectedIn = (rowOf) => {
    const shared = [3, 2].map((groups) => ({ by: (e) => rowOf(e) % groups, share: 0.5 }));
    const measured = new Map(values.map((value, row) => [rowOf(row), value]));
    const { expected } = likelyBasis(forecastOf(alike(21, [90, 100, 110]), 5, { shared }), measured);
    return range(21).map((row) => expected.get(rowOf(row)));
  };
  expect(expectedIn((e) => 20 - e)).toEqual(expectedIn((e) => e).map((weight) => expect.closeTo(weight, 3)));
});

test.each([
  [[0, 10], 0.5, 0.05],
  // The short tail of a very lopsided sum errs on the wide side.
  [[...range(9), 1000], 0.3, 0],
])("the total of many finite sets %j stays possible, and holds", (values, correlation, leastBelow) => {
  const random = seeded(9);
  const { percentiles, total: stated } = likelyBasis(
    forecastOf(alike(150, { values }), 150, { correlation }),
  );
  const totals = range(2000).map(() => {
    const common = Math.sqrt(correlation) * gauss(random);
    const shares = range(150).map(() => shareAt(common + Math.sqrt(1 - correlation) * gauss(random)));
    return 150 * mean(shares.map((share) => drawRow({ values }, () => share)));
  });
  expect([percentiles[0] >= 0, percentiles[98] <= 150 * values.at(-1)]).toEqual([true, true]);
  expect(shareOf(totals, (sum) => sum <= stated.p10)).toSatisfy(
    (share) => share >= leastBelow && share < 0.15,
  );
  expect(Math.abs(shareOf(totals, (sum) => sum <= stated.p90) - 0.9)).toBeLessThan(0.05);
});

test.each([1, 0.95])(
  "values that belie a stated share of %d leave their group's other rows uncertain",
  (share) => {
    const random = seeded(10);
    const measured = new Map(range(20).map((e) => [e + 1, drawRow([190, 200, 210], random)]));
    const rows = [[90, 100, 110], ...alike(20, [190, 200, 210])];
    const { total: stated } = likelyBasis(
      forecastOf(rows, 1, { shared: [{ by: () => "peat", share }] }),
      measured,
    );
    // The true width is 20. So many values of one group count as about one, which cannot show that it is no more.
    expect(stated.p90 - stated.p10).toSatisfy((width) => width > 16 && width < 40);
  },
);

test("a slight miss below a range whose likely value is its low end does not settle its group", () => {
  const forecast = forecastOf(alike(2, [100, 100, 150]), 2, { shared: [{ by: () => "peat", share: 0.5 }] });
  // A value near its P10 leaves its fellow a chance of about one in five to be above its median.
  const { percentiles } = likelyBasis(forecast, new Map([[0, 98]]));
  expect(percentiles[98] - 98).toBeGreaterThan(115);
});
