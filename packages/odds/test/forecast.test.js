// What a forecast's own fields do, and what is said of odd values.
import { likelyBasis, valuableQuery } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import { expect, test } from "vitest";
import { range, seeded } from "#support/property";
import { alike, drawRow, forecastOf, gauss, mean, randomRange, shareOf } from "./tables.js";

const USUAL = [90, 100, 110];
const given = (rows, choose, more, ...values) => likelyBasis(forecastOf(rows, choose, more), new Map(values));
const overruns = range(20).map((i) => ({ low: 90, likely: 100, high: 110, actual: 106 + 2 * i }));

test("a history says how it fared, and maximising mirrors it", () => {
  const { trackRecord, total, correlation } = given([USUAL], 1, {
    history: overruns,
    correlation: undefined,
  });
  expect(trackRecord).toMatchObject({ count: 20, held: 3, above: 17, below: 0, overrun: 0.25 });
  expect([trackRecord.shift, total.p50 / 10, correlation]).toEqual([
    expect.closeTo(2.5, 0),
    expect.closeTo(12.5, 0),
    0.2,
  ]);
  const mirrored = given([USUAL], 1, { history: overruns, correlation: undefined, maximize: true });
  expect(mirrored.trackRecord).toEqual({
    ...trackRecord,
    shift: expect.closeTo(trackRecord.shift, 6),
    stretch: expect.closeTo(trackRecord.stretch, 6),
  });
  expect(given([USUAL], 1, { history: [] })).toEqual(given([USUAL], 1));
});

const pastOf = (likely, actual) => ({ low: 0.9 * likely, likely, high: 1.1 * likely, actual });

test.each([0.01, 2, 100])("an unbiased history of like jobs hardly moves one %d times their size", (size) => {
  const history = range(40).map((i) =>
    ((likely) => pastOf(likely, likely + 4 * ((i * 17) % 21) - 40))(95 + i / 4),
  );
  const { expected } = given([USUAL.map((end) => end * size)], 1, { history });
  expect(Math.abs(expected.get(0) / size - 100)).toBeLessThan(8);
});

test.each([7, 8, 9])(
  "where %i in ten past jobs came in on their estimates, the overruns still count",
  (hits) => {
    const history = range(40).map((i) => pastOf(80 + i, (80 + i) * (i % 10 < hits ? 1 : 1.5)));
    const { total } = given([USUAL], 1, { history });
    const overrun = 5 * (10 - hits);
    expect((total.mean - 100) / overrun).toSatisfy((share) => share > 0.6 && share < 1.2);
    expect(total.p90).toBeGreaterThan(100 + overrun);
  },
);

test.each([
  ["ten times too large", [2], 10],
  ["ten times too small", [2], 0.1],
  ["0 for unfinished jobs", [0, 4, 8, 12, 16], 0],
])("past actuals that are %s are named, and teach nothing", (_, outliers, factor) => {
  const history = overruns.map((past, i) =>
    outliers.includes(i) ? { ...past, actual: factor * past.actual } : past,
  );
  for (const maximize of [false, true]) {
    const due = given([USUAL], 1, { maximize, history: history.filter((_, i) => !outliers.includes(i)) });
    const { trackRecord, total } = given([USUAL], 1, { maximize, history });
    expect(trackRecord).toMatchObject({ count: 20, outliers, overrun: due.trackRecord.overrun });
    expect(total.p90).toBeCloseTo(due.total.p90, 6);
  }
});

test.each([[[300]], [[250, 400, 650, 1000]]])("a heavy tail of %j still teaches", (actuals) => {
  const history = [...overruns, ...actuals.map((actual) => pastOf(100, actual))];
  const { trackRecord, total } = given([USUAL], 1, { history });
  expect(trackRecord.outliers).toEqual([]);
  expect(total.mean).toBeGreaterThan(given([USUAL], 1, { history: overruns }).total.mean + 3);
});

test("nothing passes a floor or a ceiling, but a value that was measured there stands", () => {
  const { percentiles } = given(alike(60, [0, 1, 50]), 60, { floor: 0, coverage: 0.5, correlation: 0.9 });
  expect(percentiles[0]).toBeGreaterThanOrEqual(0);
  const shares = [[90, 95, 100], [60, 80, 99], USUAL.map((end) => end - 30)];
  expect(given(shares, 1, { ceiling: 100, maximize: true }, [2, 97]).loss.p90).toBeLessThanOrEqual(3);
  expect(given(shares, 1, { ceiling: 100, maximize: true }, [2, 104])).toMatchObject({
    total: { p10: 104, p90: 104 },
    loss: { mean: 0 },
  });
});

test("shrinking lifts the winner's curse, and leaves real differences and short lists alone", () => {
  const random = seeded(1);
  const around = (truthOf, count) =>
    range(count).map((e) => ((seen) => [seen - 5, seen, seen + 5])(truthOf(e) + 5 * gauss(random)));
  const bestFour = (rows, shrink) => given(rows, 4, { coverage: 0.68, maximize: true, shrink }).total.mean;
  const [alikeRows, unlike, few] = [around(() => 100, 60), around((e) => 20 * e, 60), around(() => 100, 3)];
  expect([bestFour(alikeRows, false) > 430, bestFour(alikeRows, true) < 415]).toEqual([true, true]);
  for (const rows of [unlike, few]) expect(bestFour(rows, true) / bestFour(rows, false)).toBeCloseTo(1, 2);
});

test.each([0, 1000, 1e6])("one far mean of %d stays, and leaves the others' shrinkage alone", (far) => {
  const random = seeded(1);
  const rows = [...range(60).map(() => 100 + 5 * gauss(random)), far].map((seen) => [
    seen - 5,
    seen,
    seen + 5,
  ]);
  const shrunk = (some) => [...given(some, 4, { coverage: 0.68, shrink: true }).expected.values()];
  expect(shrunk(rows)).toEqual(
    [...shrunk(rows.slice(0, 60)), far].map((weight) => expect.closeTo(weight, 6)),
  );
});

test.each([1000, 10, -1e9])(
  "a lone value of %d is named, counts for its row, and teaches nothing",
  (wild) => {
    const rows = alike(6, USUAL);
    for (const others of [
      [],
      [[1, 104]],
      [
        [1, 104],
        [2, 88],
        [3, 97],
      ],
    ]) {
      const { outliers, lesson, expected } = given(rows, 2, { correlation: 0.3 }, [0, wild], ...others);
      expect(outliers).toEqual([{ element: 0, value: wild, kind: "wild", isLeftOut: false }]);
      const { shift, stretch } = given(rows, 2, { correlation: 0.3 }, ...others).lesson;
      expect(expected.get(0)).toBe(wild);
      expect(lesson).toEqual({ shift: expect.closeTo(shift, 9), stretch: expect.closeTo(stretch, 9) });
    }
  },
);

test.each([
  [[30, 100, 400], 1000],
  [[30, 100, 600], 1000],
  [[80, 100, 120], 10],
  [[60, 100, 140], 10],
  [[-400, -100, -30], -1000],
])("in a range of %j, a lone %d is a slip of the decimal point", (row, slip) => {
  for (const maximize of [false, true])
    for (const others of [[], [[1, 1.1 * row[1]]]]) {
      const { outliers, lesson } = given(alike(6, row), 2, { maximize }, [0, slip], ...others);
      expect(outliers).toMatchObject([{ element: 0, kind: "wild" }]);
      expect(lesson.stretch).toBeCloseTo(given(alike(6, row), 2, { maximize }, ...others).lesson.stretch, 9);
    }
});

test.each([12, 0])("a value of %d is a slip, although others miss as far on the other side", (slip) => {
  const { outliers } = given(alike(8, [85, 100, 125]), 2, {}, [0, slip], [1, 135], [2, 168], [3, 154]);
  expect(outliers).toMatchObject([{ element: 0, kind: "wild" }]);
});

test("a value is no slip if a second is as far out, or if its range spans 0", () => {
  expect(given(alike(6, [30, 100, 400]), 2, {}, [0, 1000], [1, 900]).outliers).toEqual([]);
  expect(given(alike(6, [-9, 1, 11]), 2, {}, [0, 25]).outliers).toEqual([]);
});

test("far values that agree are not wild, and teach", () => {
  const { outliers, expected } = given(alike(6, USUAL), 2, {}, [0, 205], [1, 190], [2, 212]);
  expect([outliers, expected.get(5) > 160]).toEqual([[], true]);
});

test.each([2, 3, 30])("large rows teach %i small ones in proportion", (doors) => {
  const rows = [
    ...range(3).map((i) => [1e5 + 1e4 * i, 1.2e5 + 1e4 * i, 1.4e5 + 1e4 * i]),
    ...alike(doors, [400, 450, 500]),
  ];
  const door = (...values) => given(rows, 2, { correlation: 0.3 }, ...values.entries()).expected.get(3);
  expect(Math.abs(door(1.2e5) - 450)).toBeLessThan(10);
  expect(door(8e4, 9e4, 1e5)).toSatisfy((weight) => weight > 270 && weight < 450);
});

test("a precise reading overrules a range that it lies far outside", () => {
  expect(given([[100, 100.5, 101]], 1, {}, [0, interval(117, 123)]).expected.get(0)).toBeCloseTo(120, 0);
});

test("an accuracy makes plain numbers rough, now and in a plan", () => {
  const rows = [USUAL, [95, 105, 115]];
  expect(given(rows, 1, { accuracy: 4 }, [0, [108, 104]])).toEqual(
    given(rows, 1, {}, [0, [interval(104, 112), interval(100, 108)]]),
  );
  const planned = (more, limits) => valuableQuery(forecastOf(rows, 1, more), { budget: 2, ...limits });
  expect(planned({ accuracy: 4 })).toEqual(planned({}, { accuracy: 4 }));
  expect(planned({ accuracy: 4 }, { accuracy: 0 })).toEqual(planned({}));
  expect(given(alike(2, [0, 0.5, 1]), 1, { accuracy: 0.6 }, [0, 0], [1, 1]).chanceBest).toBeLessThan(0.95);
});

test.each([
  [[16, 16.5, 1.6], [[1.6, true]], 16.2],
  [[16, 16.5, 16.2, 1600], [[1600, true]], 16.2],
  [
    [16, 1.6],
    [
      [1.6, false],
      [16, false],
    ],
    12,
  ],
  [[16, 16.5, 15.4], [], 16],
])("readings of %j that disagree are named", (readings, strays, weight) => {
  const accuracy = (_, value) => 0.05 * value;
  const { outliers, expected } = given([[10, 15, 20]], 1, { accuracy }, [0, readings]);
  expect(outliers).toEqual(
    strays.map(([value, isLeftOut]) => ({ element: 0, value, kind: "disagrees", isLeftOut })),
  );
  expect(Math.abs(expected.get(0) - weight)).toBeLessThan(strays.length === 2 ? 3 : 0.2);
});

test("a reading far from its row's others is named without an accuracy too", () => {
  const { outliers, expected } = given([USUAL], 1, {}, [0, [95, 950, 96]]);
  expect(outliers).toEqual([{ element: 0, value: 950, kind: "disagrees", isLeftOut: true }]);
  expect(expected.get(0)).toBeCloseTo(95.5, 1);
  for (const row of [[0, 0.5, 1], 0.5])
    expect(given([row], 1, {}, [0, [1, 1, 0, 1, 1]]).outliers).toEqual([]);
});

test("two far readings that agree are named, and still count", () => {
  const { outliers } = given([USUAL], 1, { accuracy: 2 }, [0, [95, 950, 96, 955, 97]]);
  expect(outliers).toEqual(
    [950, 955].map((value) => ({ element: 0, value, kind: "disagrees", isLeftOut: false })),
  );
});

test("optional picks have true odds, and no blank shows", () => {
  const random = seeded(2);
  const rows = range(7).map(() => randomRange(random).map((end) => end - 14));
  const forecast = forecastOf(rows, 3, { optional: true, maximize: true });
  const { basis, chances, expected, loss } = likelyBasis(forecast);
  const bestIn = (weights) =>
    range(7)
      .filter((e) => weights[e] > 0)
      .sort((a, b) => weights[b] - weights[a])
      .slice(0, 3);
  const sumOf = (some, weights) => some.reduce((sum, e) => sum + weights[e], 0);
  expect(basis).toEqual(bestIn([...expected.values()]).sort());
  expect([basis.length < 3, [...chances.keys()], [...valuableQuery(forecast).worths.keys()]]).toEqual([
    true,
    range(7),
    range(7),
  ]);
  const truths = range(4000).map(() => rows.map((row) => drawRow(row, random)));
  expect(
    loss.mean / mean(truths.map((truth) => sumOf(bestIn(truth), truth) - sumOf(basis, truth))),
  ).toBeCloseTo(1, 0.8);
  for (const e of range(7))
    expect(chances.get(e)).toBeCloseTo(
      shareOf(truths, (truth) => bestIn(truth).includes(e)),
      1.2,
    );
});

test("the results of a large problem are real maps", () => {
  const forecast = forecastOf(range(100_001), 1);
  const [{ chances, expected }, { worths }] = [likelyBasis(forecast), valuableQuery(forecast)];
  expect([chances, expected, worths].map((map) => map instanceof Map && map.size)).toEqual(alike(3, 100_001));
  expect(structuredClone(chances).get(0)).toBe(1);
});

test.each([
  [{ correlation: 1 }, /`correlation` must be from 0 to below 1/],
  [{ correlation: 30 }, /`correlation`.*not 30/],
  [{ shared: [{ by: "ground", share: 0.5 }] }, /`shared\[0\].by` must be a function/],
  [{ shared: [{ by: (e) => e, share: 50 }] }, /`shared\[0\].share` must be from 0 to 1/],
  [{ shared: alike(2, { by: (e) => e, share: 0.6 }) }, /sum to 1.2, but can be 1 at most/],
  [{ history: "past.csv" }, /`history` must be a list/],
  [{ history: [overruns[0], { low: 1, high: 2 }] }, /history\[1\]: its `actual` must be a finite number/],
  [{ history: [{ low: 3, high: 2, actual: 1 }] }, /history\[0\]: its low end 3 is above/],
  [{ history: [{ low: 1, likely: 5, high: 2, actual: 1 }] }, /history\[0\]: its likely value 5 is outside/],
  [{ floor: 95 }, /\b0\b.*passes the floor, 95/],
  [{ ceiling: 100 }, /\b0\b.*passes the ceiling, 100/],
  [{ floor: 2, ceiling: 1 }, /floor, 2, is above the ceiling, 1/],
  [{ floor: Number.NaN }, /`floor` must be a number/],
  [{ shrink: "yes" }, /`shrink` must be true or false/],
  [{ accuracy: -1 }, /`accuracy` must be a finite number from 0 up/],
  [{ accuracy: () => "5%" }, /\b1\b.*its accuracy must be a finite number/],
])("bad input is named: %#", (more, message) => {
  expect(() => given(alike(2, USUAL), 1, more, [1, 100])).toThrow(message);
});

test("actuals that merely repeat their estimates do not make a range all but certain", () => {
  const history = alike(30, { low: 90, likely: 100, high: 110, actual: 100 });
  expect(given([USUAL], 1, { history }).trackRecord.stretch).toBeGreaterThanOrEqual(0.15);
});
