// Made-up forecasts, and their outcomes by a sampler that shares no code with the package.
import { exactly, interval, oneOf } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { total } from "#support/brute-force";
import { range } from "#support/property";

export const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
export const shareOf = (list, holds) => mean(list.map((item, i) => Number(holds(item, i))));
export const alike = (count, row) => range(count).map(() => row);
export const gauss = (random) => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

/** A row is a known weight, [P10, P50, P90] or { values }. Rows are independent, as `drawTruths` draws them. */
export function forecastOf(rows, choose, more) {
  const areaOf = (row) =>
    Array.isArray(row.values) ? oneOf(...row.values) : row.length ? interval(row[0], row[2]) : exactly(row);
  const matroid = typeof choose === "number" ? uniform(range(rows.length), choose) : choose;
  return {
    matroid,
    area: (e) => areaOf(rows[e]),
    likely: (e) => rows[e][1],
    coverage: 0.8,
    correlation: 0,
    ...more,
  };
}

export function randomRange(random) {
  const [likely, side] = [20 * random(), 1 + 5 * random()];
  return [likely - side, likely, likely + side * (0.5 + 2 * random())];
}

/** Ranges, with some known weights and finite sets that often tie. */
export function randomRow(random) {
  const [kind, whole] = [random(), 4 * Math.floor(4 * random())];
  return kind < 0.15 ? whole : kind < 0.35 ? { values: [whole, whole + 4, whole + 12] } : randomRange(random);
}

export function drawRow(row, random) {
  if (typeof row === "number") return row;
  if (!row.length) return row.values[Math.floor(random() * row.values.length)];
  const share = random();
  const z = Math.log(share / (1 - share)) / Math.log(9);
  return row[1] + z * (z < 0 ? row[1] - row[0] : row[2] - row[1]);
}

export function meanOfRow(row) {
  if (typeof row === "number") return row;
  return row.length ? row[1] + ((row[0] + row[2] - 2 * row[1]) * Math.LN2) / Math.log(9) : mean(row.values);
}

export const drawTruths = (rows, count, random) =>
  range(count).map(() => rows.map((row) => drawRow(row, random)));

export function lightest(bases, weights) {
  let [best, least] = [bases[0], Infinity];
  for (const basis of bases) {
    const weight = total(basis, weights);
    if (weight < least) [best, least] = [basis, weight];
  }
  return best;
}

export const lossIn = (truth, basis, bases) => total(basis, truth) - total(lightest(bases, truth), truth);
