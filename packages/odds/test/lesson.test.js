import { likelyBasis } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import { expect, test } from "vitest";
import { total } from "#support/brute-force";
import { range, seeded } from "#support/property";
import { alike, drawRow, forecastOf, gauss, mean, shareOf } from "./tables.js";

const USUAL = [90, 100, 110];
const after = (values, rest = [USUAL]) =>
  likelyBasis(forecastOf([...alike(values.length, USUAL), ...rest], 1), new Map(values.entries()));

/** A true weight, from its likely value and the error that its range allows for. */
const FAMILIES = {
  "true ranges": (likely, error) => likely + error,
  "four times too narrow": (likely, error) => likely + 4 * error,
  "twice too wide": (likely, error) => likely + error / 2,
  "a shared overrun": (likely, error) => 1.3 * likely + error,
  "one more error for all": (likely, error, random) => likely + error + 25 * gauss(random),
};

test.each(Object.keys(FAMILIES))("after ten values the odds are about true: %s", (family) => {
  const random = seeded(3);
  const jobs = range(60).map(() => {
    const rows = range(24).map(() => {
      const [likely, side] = [60 + 80 * random(), 3 + 12 * random()];
      return [likely - side, likely, likely + 1.5 * side];
    });
    const truth = rows.map((row) => FAMILIES[family](row[1], drawRow(row, random) - row[1], random));
    const stated = likelyBasis(forecastOf(rows, 8), new Map(truth.slice(0, 10).entries()));
    const weight = total(stated.basis, truth);
    return { stated, weight, loss: weight - total(range(8), Float64Array.from(truth).sort()) };
  });
  expect(shareOf(jobs, ({ stated, loss }) => loss > stated.loss.p90 + 1e-9)).toBeLessThan(0.18);
  const held = shareOf(
    jobs,
    ({ stated, weight }) => weight >= stated.total.p10 && weight <= stated.total.p90,
  );
  expect(held).toBeGreaterThan(0.68);
  expect(held).toBeLessThan(0.95);
  const ratio = mean(jobs.map(({ stated }) => stated.loss.mean)) / mean(jobs.map(({ loss }) => loss));
  expect(ratio).toBeGreaterThan(0.7);
  expect(ratio).toBeLessThan(2.5);
});

test("three values reveal ranges that are several times too narrow", () => {
  expect(after([30, 160, 145]).lesson.stretch).toBeGreaterThan(4);
});

test("values that fit leave the ranges nearly alone, and one wild one does not undo that", () => {
  const fitting = [89, 94, 97, 99, 101, 103, 106, 111];
  expect(after(fitting).lesson).toEqual({ shift: expect.closeTo(0, 2), stretch: expect.closeTo(1, 0) });
  expect(after([...fitting, 1e4]).lesson.stretch).toBeLessThan(3);
});

test.each([50, 6000])("%i values give the shift and the stretch, in whatever order they come", (count) => {
  const values = range(count).map((i) =>
    drawRow([100, 130, 160], () => ((i % 2 ? i : count - 2 - i) + 0.5) / count),
  );
  const { shift, stretch } = after(values).lesson;
  expect(Math.abs(shift / 3 - 1)).toBeLessThan(0.1);
  expect(Math.abs(stretch / 3 - 1)).toBeLessThan(0.1);
});

test("errors that ignore the stated widths widen the narrow ranges most", () => {
  const random = seeded(4);
  const rows = range(42).map((e) => (e % 2 ? [99, 100, 101] : USUAL));
  const measured = new Map(range(40).map((e) => [e, 100 + 30 * gauss(random)]));
  const [wide, narrow] = [40, 41].map((row) => {
    const matroid = { elements: range(42), isIndependent: (subset) => subset.every((e) => e === row) };
    const { p10, p90 } = likelyBasis(forecastOf(rows, matroid), measured).total;
    return p90 - p10;
  });
  expect(narrow).toBeGreaterThan(50);
  expect(wide).toBeLessThan(1.5 * narrow);
});

test.each([1e-300, 1e12, 1e300, -1e308])("a value of %d leaves every figure finite", (value) => {
  const { chanceBest, loss, total: stated, lesson } = after([value, 100], [USUAL, [0, 1e-200, 2e-200]]);
  expect(
    [chanceBest, ...[loss, stated, lesson].flatMap(Object.values)].filter((x) => !Number.isFinite(x)),
  ).toEqual([]);
});

const expectedAfter = (row, reading) =>
  likelyBasis(forecastOf([row], 1), new Map([[0, reading]])).expected.get(0);

test("a reading counts by its precision, and repeats add up", () => {
  expect(expectedAfter(USUAL, interval(105.9, 106.1))).toBeCloseTo(106, 1);
  expect(expectedAfter(USUAL, interval(96, 116))).toSatisfy((weight) => weight >= 103 && weight < 105);
  expect(expectedAfter(USUAL, interval(-894, 1106))).toBeCloseTo(100, 1);
  expect(expectedAfter(USUAL, alike(4, interval(96, 116)))).toBeCloseTo(
    expectedAfter(USUAL, interval(101, 111)),
    9,
  );
  expect(expectedAfter(USUAL, [interval(96, 116), 99])).toBe(99);
});

test("repeats that disagree leave doubt", () => {
  const { p10, p90 } = likelyBasis(forecastOf([USUAL], 1), new Map([[0, [96, 104]]])).total;
  expect(p90 - p10).toBeGreaterThan(6);
});

test("a finite set keeps its values, whatever the lesson, unless its own reading rules them out", () => {
  const set = { values: [1, 2, 9] };
  expect(after([150, 160, 170], [set]).total).toEqual({ p10: 1, p50: 2, p90: 9, mean: expect.closeTo(4, 9) });
  expect(expectedAfter(set, interval(7.5, 9.5))).toBeCloseTo(9, 2);
  expect(expectedAfter(set, interval(19, 21))).toBe(20);
});
