import { expect, test } from "vitest";
import { range } from "#support/property";
import { Discrete } from "../src/distributions/discrete.js";
import { normalCdf, normalQuantile } from "../src/distributions/normal.js";
import { SplitLogistic } from "../src/distributions/split-logistic.js";
import { mean, shareOf } from "./tables.js";

// The values in these two tables are SciPy's.
test.each([
  [-9, 1.1285884059538324e-19],
  [-5, 2.866515718791933e-7],
  [-1.5, 0.06680720126885807],
  [0.3, 0.6179114221889526],
  [2.5, 0.9937903346742238],
])("the normal chance below %d", (z, chance) => expect(normalCdf(z) / chance).toBeCloseTo(1, 7));

test.each([
  [1e-12, -7.034483825301131],
  [0.001, -3.090232306167813],
  [0.1, -1.2815515655446004],
  [0.6, 0.2533471031357997],
  [0.99, 2.3263478740408408],
])("the normal quantile at %d", (share, z) => expect(normalQuantile(share) / z).toBeCloseTo(1, 8));

test.each([
  [-Infinity, Infinity],
  [8, Infinity],
  [-Infinity, 15],
  [11, 14],
])("a curve held between %d and %d has the mean, chances and savings of its values", (floor, ceiling) => {
  const values = range(40_000).map((i) => {
    const z = Math.log((i + 0.5) / (40_000 - i - 0.5));
    return Math.min(Math.max(10 + z * (z < 0 ? 1 : 4), floor), ceiling);
  });
  const curve = new SplitLogistic(floor, ceiling).set(10, 1, 4);
  expect(curve.mean).toBeCloseTo(mean(values), 3);
  for (const threshold of [5, 8, 9.5, 11, 11.5, 14, 15, 30]) {
    const gains = [1, -1].map((side) => mean(values.map((value) => Math.max(side * (value - threshold), 0))));
    expect(curve.saving(threshold)).toBeCloseTo(Math.min(...gains), 3);
    expect(curve.chanceBelow(threshold, false)).toBeCloseTo(
      shareOf(values, (value) => value < threshold),
      3,
    );
    expect(curve.chanceBelow(threshold, true)).toBeCloseTo(
      shareOf(values, (value) => value <= threshold),
      3,
    );
  }
});

test("a finite set's chances follow its score", () => {
  expect(new Discrete([1, 3]).withScore(1.5, 1).chanceBelow(2, false)).toBeCloseTo(0.0668072, 6);
  expect(new Discrete([1, 2, 6]).withScore(0, 1).mean).toBeCloseTo(3, 6);
});
