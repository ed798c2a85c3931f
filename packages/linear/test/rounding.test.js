import { minimumBasis, rank } from "@matroidal/core";
import { linear } from "@matroidal/linear";
import { expect, test } from "vitest";
import { between, forAll, listOf, range, thrownBy } from "#support/property";

const of = (vectors, options) => linear(range(vectors.length), (e) => vectors[e], options);
const saved = (vectors, write) => vectors.map((vector) => vector.map((entry) => Number(write(entry))));

/** Unit vectors in a tilted plane, at least ten degrees apart. */
const coplanar = listOf(between(1, 9999), 6).map(([tilt, ...turns]) =>
  turns.map((turn, i) => {
    const angle = (35 * i + turn / 400) * (Math.PI / 180);
    return [Math.cos(angle), Math.sin(angle) * Math.cos(tilt), Math.sin(angle) * Math.sin(tilt)];
  }),
);

test("coplanar vectors saved with 15 digits keep their rank", () => {
  forAll(coplanar, 400, (vectors) => {
    const matroid = of(saved(vectors, (entry) => entry.toPrecision(15)));
    expect([matroid.field, rank(matroid), matroid.isIndependent([0, 2, 4])]).toEqual(["real", 2, false]);
  });
});

test.each([3, 6, 9])("with %i decimals, a precision restores the rank, and no more", (places) => {
  forAll(coplanar, 200, (vectors) => {
    const [[, y, z]] = vectors.slice(2);
    const matroid = of(
      saved([...vectors, [0, -z, y]], (entry) => entry.toFixed(places)),
      { precision: 10 ** -places / 2 },
    );
    expect(minimumBasis(matroid, (e) => e)).toEqual([0, 1, 5]);
    expect([matroid.isIndependent([0, 2, 4]), matroid.isIndependent([0, 2, 5])]).toEqual([false, true]);
  });
});

test("short decimals stay exact, and a precision of 0 makes long ones so", () => {
  const nearlyParallel = (last) => [
    [1, 1],
    [1, last],
  ];
  expect(
    [of(nearlyParallel(1.000000000001)), of(nearlyParallel(1 + 2 ** -50), { precision: 0 })].map((m) => [
      m.field,
      rank(m),
    ]),
  ).toEqual([
    ["rational", 2],
    ["rational", 2],
  ]);
});

test("what rounding leaves of a zero vector is no direction, and a small vector is one", () => {
  const plane = [
    [2 / 3, -1 / 3, -1 / 3],
    [-1 / 3, 2 / 3, -1 / 3],
  ];
  const rankWith = (entry, options) => rank(of([...plane, [entry, entry, entry]], options));
  expect([-(2 ** -52), 3 * 2 ** -54, 2.22044604925031e-16].map((entry) => rankWith(entry))).toEqual([
    2, 2, 2,
  ]);
  expect([rankWith(Math.PI * 1e-16), rankWith(2e-16), rankWith(2e-16, { precision: 1e-12 })]).toEqual([
    3, 3, 2,
  ]);
});

test.each([
  { precision: -1 },
  { precision: "0.1" },
  { precision: 0.1, tolerance: 0.1 },
  { precision: 0.1, field: 2 },
  { precision: 0, field: "real" },
])("%o is refused", (options) => {
  expect(thrownBy(() => of([[1]], options)).message).toContain("precision");
});

test.each([
  [20, 3],
  [60, 4],
  [60, 6],
])("a strip truss of %i joints, saved with %i decimals, has one rank in any order", (joints, places) => {
  const at = (joint) => [joint / 2 + Math.sin(7 * joint) / 9, (joint % 2) + Math.cos(5 * joint) / 9];
  const bars = range(joints).flatMap((from) =>
    [1, 2, 3].filter((step) => from + step < joints).map((step) => [from, from + step]),
  );
  const vectors = bars.map(([from, to]) => {
    const along = [0, 1].map((axis) => at(to)[axis] - at(from)[axis]);
    const sign = (joint) => Number(joint === to) - Number(joint === from);
    return range(2 * joints).map((i) => (sign(i >> 1) * along[i % 2]) / Math.hypot(...along));
  });
  const matroid = of(
    saved(vectors, (entry) => entry.toFixed(places)),
    { precision: 10 ** -places / 2 },
  );
  const sizes = [1, -1, 37].map((stride) => minimumBasis(matroid, (e) => (e * stride) % 101).length);
  expect(sizes).toEqual(range(3).map(() => 2 * joints - 3));
});
