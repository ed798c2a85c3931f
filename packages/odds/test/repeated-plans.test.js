import { drawOutcome, valuableQuery } from "@matroidal/odds";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, forAll, range, seeded } from "#support/property";
import { alike, drawRow, drawTruths, forecastOf, gauss, lossIn, mean, randomRange } from "./tables.js";

const sum = (numbers) => [...numbers].reduce((total, number) => total + number, 0);
const around = (middle, side) => [middle - side, middle, middle + side];
const RIVALS = [around(10, 1), around(10.2, 1), around(100, 10)];
const FAR = [around(15_000, 5000), around(17_000, 5000), around(95_000, 5000), around(195_000, 5000)];
const far = forecastOf(FAR, 1, { cost: (e) => [500, 500, 5000, 9000][e] });

/** A table with close calls, some free rows, and readings that are exact or rough. */
function randomTable(seed) {
  const random = seeded(seed);
  const size = 5 + Math.floor(8 * random());
  const rows = range(size).map(() => randomRange(random));
  const costs = rows.map(() => (random() < 0.15 ? 0 : Math.ceil(20 * random() ** 2)));
  const accuracy = random() < 0.3 ? undefined : 0.5 + 5 * random();
  const more = { cost: (e) => costs[e], accuracy, correlation: undefined };
  return { random, size, costs, forecast: forecastOf(rows, size >> 1, more) };
}
const tables = between(0, 1e6).map(randomTable);

describe("counts", () => {
  test("they are near the best split of a budget, and lose what a simulation of them loses", () => {
    const random = seeded(1);
    const rows = [around(10, 2), around(10.5, 0.7)];
    const truths = drawTruths(rows, 6000, random);
    const noises = drawTruths(alike(2, around(0, 3)), 6000, random);
    const lossWith = (counts) =>
      mean(
        truths.map((truth, draw) => {
          const [a, b] = rows.map(([low, middle], e) => {
            const trust = 1 / (1 + (3 / (middle - low)) ** 2 / counts[e]);
            return middle + (trust && trust * (truth[e] + noises[draw][e] / Math.sqrt(counts[e]) - middle));
          });
          return lossIn(truth, [a < b ? 0 : 1], [[0], [1]]);
        }),
      );
    const { counts, cost, loss } = valuableQuery(forecastOf(rows, 1, { accuracy: 3 }), {
      budget: 30,
      repeats: 30,
    });
    const found = lossWith([counts.get(0), counts.get(1) ?? 0]);
    expect(cost).toBe(sum(counts.values()));
    expect(found).toBeLessThan(1.1 * Math.min(...range(11).map((i) => lossWith([3 * i, 30 - 3 * i]))));
    expect(Math.abs(loss / found - 1)).toBeLessThan(0.2);
  });

  test("a run of readings is bought where one is worth nothing", () => {
    const forecast = forecastOf([around(10, 1), 11], 1, { accuracy: 12 });
    expect(valuableQuery(forecast, { budget: 300 })).toMatchObject({ query: [], stoppedBy: "repeats" });
    const { counts, loss, lossNow } = valuableQuery(forecast, { budget: 300, repeats: Infinity });
    expect(counts.get(0)).toBe(300);
    expect(loss).toBeLessThan(0.7 * lossNow);
    expect(valuableQuery(forecast, { batch: 2, repeats: 300, tolerance: 0 }).counts.get(0)).toBe(2);
  });

  test("they keep every limit, and an exact reading is never repeated", () =>
    forAll(fc.tuple(tables, between(1, 12), between(1, 30)), 30, ([{ forecast, costs }, repeats, batch]) => {
      const budget = sum(costs);
      const { query, counts, cost } = valuableQuery(forecast, { budget, repeats, batch });
      expect([...counts.keys()]).toEqual(query);
      expect(cost).toBe(sum(query.map((e) => counts.get(e) * costs[e])));
      expect(cost).toBeLessThanOrEqual(budget);
      expect(sum(counts.values())).toBeLessThanOrEqual(batch);
      expect(Math.max(...counts.values())).toBeLessThanOrEqual(forecast.accuracy ? repeats : 1);
    }));

  test("their costs add up as decimals", () => {
    const forecast = forecastOf([around(10, 1), 10], 1, { accuracy: 3, cost: () => 0.1 });
    expect(valuableQuery(forecast, { budget: 0.3, repeats: 9 })).toMatchObject({
      cost: 0.3,
      counts: new Map([[0, 3]]),
    });
  });
});

describe("nothing worthless is bought", () => {
  test.each([
    [{ budget: 20_000 }, "worthless"],
    [{ batch: 24 }, "worthless"],
    [{ tolerance: 0 }, undefined],
    [{ accuracy: 3000 }, "repeats"],
    [{ accuracy: 3000, budget: 20_000, repeats: 3 }, "repeats"],
    [{ budget: 500 }, "budget"],
    [{ accuracy: 15_000, budget: 20_000, repeats: 40 }, "budget"],
    [{ batch: 1 }, "batch"],
    [{ budget: 20_000, skip: [0] }, "skip"],
    [{ worthwhile: true, accuracy: 3000, repeats: 99 }, "worthwhile"],
    [{ rounds: 2 }, "rounds"],
    [{}, "tolerance"],
  ])("under %o, which stops by %s", (limits, stoppedBy) => {
    const plan = valuableQuery(far, limits);
    expect([0, 1]).toEqual(expect.arrayContaining(plan.query));
    expect(plan.query.length).toBeGreaterThan(0);
    if (stoppedBy) expect(plan.stoppedBy).toBe(stoppedBy);
  });

  test("nor anything at all where the choice is as good as made", () => {
    const forecast = forecastOf([around(15, 5), around(605, 5), around(1005, 5)], 1, { floor: 0 });
    for (const limits of [{}, { budget: 9 }, { batch: 2 }])
      expect(valuableQuery(forecast, limits).query).toEqual([]);
  });

  test("an aim that rough readings cannot reach does not measure every row", () => {
    const rows = range(1000).map((i) => around(100 + i / 10, 4));
    const { query, loss, aim, stoppedBy } = valuableQuery(forecastOf(rows, 100, { accuracy: 4 }));
    expect(loss).toBeGreaterThan(aim);
    expect(stoppedBy).toBe("repeats");
    expect(query.length).toBeLessThan(300);
  });

  test("the least valuable purchase of a plan still saves something", () =>
    forAll(tables, 30, ({ forecast }) => {
      const { query, worths, lossNow } = valuableQuery(forecast, { budget: 1e6 });
      expect(Math.min(...query.map((e) => worths.get(e)))).toBeGreaterThan(lossNow / 5000);
    }));

  test("spare budget tests a cheap near miss, unless it is dear or the ranges have a history", () => {
    const rows = [around(10, 1), around(10.2, 1), around(14.5, 1)];
    const queryWith = (more) => valuableQuery(forecastOf(rows, 1, more), { budget: 99 }).query;
    const history = range(40).map((i) => ({
      low: 9,
      high: 11,
      actual: drawRow(around(10, 1), () => (i + 0.5) / 40),
    }));
    expect(queryWith({})).toEqual([0, 1, 2]);
    expect(queryWith({ cost: (e) => (e === 2 ? 10 : 1) })).toEqual([0, 1]);
    expect(queryWith({ history })).toEqual([0, 1]);
  });
});

test("asking round after round ends, with free rows and a tolerance of 0 too", () => {
  let rounds = 0;
  forAll(fc.tuple(tables, between(0, 2)), 16, ([{ forecast, random }, way]) => {
    const limits = [{ tolerance: valuableQuery(forecast).aim }, { tolerance: 0 }, { worthwhile: true }][way];
    const truth = drawOutcome(forecast, 1);
    const measured = new Map();
    for (let round = 0; ; round++, rounds++) {
      expect(round).toBeLessThan(100);
      const { query } = valuableQuery(forecast, { ...limits, batch: 3 }, measured);
      if (query.length === 0) return;
      for (const e of query)
        measured.set(e, [
          ...(measured.get(e) ?? []),
          truth.get(e) + 0.8 * (forecast.accuracy ?? 0) * gauss(random),
        ]);
    }
  });
  expect(rounds).toBeGreaterThan(16);
});

test("a row that pays to be read is not read for ever", () => {
  const forecast = forecastOf(RIVALS, 1, { accuracy: 1, cost: (e) => (e === 2 ? -1 : 1) });
  expect(valuableQuery(forecast, { budget: 0 }).query).toContain(2);
  expect(valuableQuery(forecast, { budget: 0 }, new Map([[2, 100]])).query).toEqual([]);
});

test("more money never leaves a clearly larger loss", () =>
  forAll(fc.tuple(tables, fc.constantFrom(1, 8)), 12, ([{ forecast, costs }, repeats]) => {
    let least = Infinity;
    for (const share of [0.05, 0.1, 0.2, 0.35, 0.6, 1, 3]) {
      const { loss, lossNow } = valuableQuery(forecast, { budget: share * sum(costs), repeats });
      expect(loss).toBeLessThanOrEqual(least + 0.05 * lossNow + 0.005);
      least = Math.min(least, loss);
    }
  }));

test("the order of the rows does not change a plan", () =>
  forAll(tables, 12, ({ forecast, size, random }) => {
    const keys = range(size).map(random);
    const shuffled = {
      ...forecast,
      matroid: uniform(
        range(size).sort((a, b) => keys[a] - keys[b]),
        size >> 1,
      ),
    };
    for (const limits of [{}, { budget: 20, repeats: 4 }, { worthwhile: true }])
      expect(valuableQuery(shuffled, limits).counts).toEqual(valuableQuery(forecast, limits).counts);
  }));

describe("rounds", () => {
  const forecast = forecastOf(
    range(24).map((i) => around(10 + i / 4, 2)),
    8,
  );

  test("the first spends its share, and gives the aim for the rest", () => {
    const [whole, first] = [{}, { rounds: 3 }].map((limits) => valuableQuery(forecast, limits));
    expect(first.cost).toBe(Math.floor(whole.cost / 3));
    expect([first.aim, first.stoppedBy]).toEqual([whole.lossNow / 10, "rounds"]);
    expect(valuableQuery(forecast, { budget: 5 }).aim).toBeUndefined();
  });

  test("one that can afford nothing takes the best buy, wherever it stands", () => {
    for (const wide of [0, 1, 2]) {
      const rows = range(3).map((e) => around(10, e === wide ? 4 : 2));
      expect(valuableQuery(forecastOf(rows, 1), { budget: 3, rounds: 5 }).query).toEqual([wide]);
    }
  });

  test.each([{ rounds: 0 }, { repeats: 1.5 }, { repeats: "2" }])("%o is refused", (limits) =>
    expect(() => valuableQuery(forecast, limits)).toThrow(/must be a whole number from 1 up/),
  );
});
