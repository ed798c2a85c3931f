import { components, rank } from "@matroidal/core";
import { linear } from "@matroidal/linear";
import { checkMatroid } from "@matroidal/testkit";
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { subsetsOf } from "#support/brute-force";
import { areIndependent } from "#support/matroids";
import { between, forAll, listOf, range, thrownBy } from "#support/property";

const of = (vectors, options) => linear(range(vectors.length), (e) => vectors[e], options);
const k = 3e7;

test.each([
  [
    "very different scales",
    [
      [1e-20, 0],
      [0, 1e20],
    ],
    2,
  ],
  [
    "nearly parallel integers",
    [
      [k, k + 1],
      [k + 1, k + 2],
    ],
    2,
  ],
  [
    "a Vandermonde matrix",
    range(15).map((x) => range(15).map((power) => Number(BigInt(x + 1) ** BigInt(power)))),
    15,
  ],
  [
    "decimals that cancel",
    [
      [0.7, -0.1, -0.6],
      [-0.3, 0.4, -0.1],
      [-0.2, -0.7, 0.9],
    ],
    2,
  ],
  [
    "extreme exponents",
    [
      [1e308, 1e-308],
      [1e308, 2e-308],
      [1e300, 0],
    ],
    2,
  ],
  [
    "powers of ten",
    [
      [1e23, 1],
      [1e24, 10],
    ],
    1,
  ],
  [
    "powers of two",
    [
      [2 ** 70, 1],
      [2 ** 71, 2],
    ],
    1,
  ],
  [
    "bigints",
    [
      [10n ** 30n, 1],
      [10n ** 30n + 1n, 1],
    ],
    2,
  ],
  ["no vectors", [], 0],
  ["vectors of length 0", [[], []], 0],
])("%s get the exact rank", (_, vectors, expected) => {
  expect(rank(of(vectors))).toBe(expected);
});

test("multiples of the primes used inside do not mislead the exact field", () => {
  const [p, q] = [67108859n, 67108837n];
  const entries = fc.constantFrom(0n, 0n, 1n, p, q, p * q, p * q + 1n, -p);
  const lists = between(1, 4).chain((length) => listOf(listOf(entries, length), 6));
  forAll(lists, 150, (vectors) => {
    const matroid = of(vectors);
    const wrong = subsetsOf(range(6)).filter(
      (set) => matroid.isIndependent(set) !== areIndependent(set.map((e) => vectors[e])),
    );
    expect(wrong).toEqual([]);
    expect(checkMatroid(matroid, { trials: 8 })).toBeUndefined();
  });
});

test("computed entries get the numerical rank of scaled vectors", () => {
  const turned = [0.3, 1.1, 2].map((angle) => [Math.cos(angle), Math.sin(angle), Math.cos(angle) / 3]);
  expect([rank(of(turned)), of(turned).isIndependent([0, 1, 2])]).toEqual([2, false]);
  expect(
    rank(
      of(
        [
          [1e-300, 0],
          [0, 1e308],
          [1e308, 1e308],
        ],
        { field: "real" },
      ),
    ),
  ).toBe(2);
  expect(
    rank(
      of([
        [10n ** 400n, 1n],
        [1, 0],
        [Math.PI, 0],
      ]),
    ),
  ).toBe(1);
  for (const [tolerance, expected] of [
    [1e-6, false],
    [1e-12, true],
  ]) {
    const matroid = of(
      [
        [1, 0],
        [1, 1e-8],
      ],
      { tolerance },
    );
    expect([matroid.isIndependent([0, 1]), rank(matroid) === 2]).toEqual([expected, expected]);
  }
});

test("a prime field changes what is dependent", () => {
  const triangle = [
    [1, 1, 0],
    [0, 1, 1],
    [1, 0, -3],
  ];
  expect([2, 3, 2 ** 31 - 1].map((field) => rank(of(triangle, { field })))).toEqual([2, 3, 3]);
});

test("a Matrix gives the matroid of its columns", () => {
  expect(
    components(
      linear(
        new Matrix([
          [1, 0, 2],
          [0, 1, 0],
        ]),
      ),
    ),
  ).toEqual([[0, 2], [1]]);
});

test("bad vectors name their element, and bad options are refused", () => {
  for (const bad of [[1, Number.NaN], [1, Infinity], [1], [1, "2"], undefined]) {
    expect(thrownBy(() => of([[1, 0], bad]))).toMatchObject({ code: "invalid-argument", element: 1 });
  }
  expect(thrownBy(() => of([[0.5]], { field: 3 })).message).toMatch(/integer/);
  for (const options of [
    { field: 4 },
    { field: "complex" },
    { tolerance: -1 },
    { prime: 2 },
    2,
    { field: 2, tolerance: 0.1 },
  ]) {
    expect(thrownBy(() => of([], options)).code).toBe("invalid-argument");
  }
});
