import {
  concat,
  defineMatroid,
  floatArray,
  gather,
  groundSet,
  IndexedMatroid,
  indexMatroid,
  intArray,
  midpoint,
  once,
  range as positionsBelow,
  Random,
  withBlanks,
} from "@matroidal/core/toolkit";
import { graphic } from "@matroidal/graphic";
import { checkMatroid } from "@matroidal/testkit";
import { expect, test } from "vitest";
import { basesOf, family, subsetsOf } from "#support/brute-force";
import { build, define, KIND_NAMES, specOf } from "#support/matroids";
import { between, forAll, range } from "#support/property";

test.each(KIND_NAMES)("blanks fill up the independent sets of %s matroids, with true fast paths", (kind) => {
  const specs = between(0, 5).chain((size) => specOf(kind, size));
  forAll(specs, 24, (spec) => {
    const { size, isIndependent, fastPaths } = withBlanks(indexMatroid(build(spec)).indexed);
    const padded = defineMatroid(groundSet(range(size)), isIndependent, fastPaths);
    const defined = define(spec);
    const rank = defined.rank(defined.elements);
    const isBasis = (set) => set.length === rank && defined.isIndependent(set.filter((e) => e < spec.size));
    expect(family(basesOf(padded))).toEqual(family(subsetsOf(range(spec.size + rank)).filter(isBasis)));
    expect(checkMatroid(padded, { trials: 12, seconds: 1000 })).toBeUndefined();
  });
});

test("blanks keep a network's screen, with or without a required link", () => {
  const random = new Random(3);
  const node = () => Math.floor(12 * random.next());
  const network = indexMatroid(graphic(range(80), () => [node(), node()])).indexed;
  // The first link is a bridge, and is required.
  const { fastPaths } = indexMatroid(
    graphic(range(80), (edge) => (edge ? [node(), node()] : [0, 99])),
  ).indexed;
  fastPaths.required = () => graphic(range(80), (edge) => [0, Number(edge === 0)]).fastPaths;
  const withRequired = new IndexedMatroid(80, (set) => fastPaths.isForest(Int32Array.from(set)), fastPaths);
  for (const { size, isIndependent, fastPaths } of [network, withRequired].map(withBlanks)) {
    const weights = new Float64Array(size).map(() => random.next());
    expect(fastPaths.screen(weights, weights).rest.length).toBeLessThan(size / 2);
    const padded = defineMatroid(groundSet(range(size)), isIndependent, fastPaths);
    expect(checkMatroid(padded, { trials: 20, seconds: 1000 })).toBeUndefined();
  }
});

test("a seed gives the same numbers each time, and strata get one each", () => {
  const draws = (seed) => ((random) => range(5).map(() => random.next()))(new Random(seed));
  expect(draws(7)).toEqual(draws(7));
  expect(draws(7)).not.toEqual(draws(8));
  const shares = new Random(1).stratify(new Float64Array(20));
  expect([...shares.sort()].map((share) => Math.floor(20 * share))).toEqual(range(20));
});

test("once works again only for other arguments", () => {
  let calls = 0;
  const counted = once(() => ++calls);
  expect([counted(), counted(), counted({ a: 1 }), counted({ a: 1 }), counted({ a: 2 })]).toEqual([
    1, 1, 2, 2, 3,
  ]);
});

test("a midpoint neither overflows nor underflows", () => {
  expect(midpoint(1, 4)).toBe(2.5);
  expect(midpoint(2 ** 1023, 1.5 * 2 ** 1023)).toBe(1.25 * 2 ** 1023);
  expect(midpoint(Number.MIN_VALUE, Number.MIN_VALUE)).toBe(Number.MIN_VALUE);
});

test("arrays that share a buffer start as zeros, and never overlap", () => {
  const arrays = range(900).map((i) => (i % 2 ? intArray : floatArray)(i % 301));
  expect(() => intArray(-2)).toThrow(RangeError);
  arrays.push(intArray(3));
  for (const [i, array] of arrays.entries()) {
    expect(array.every((value) => value === 0)).toBe(true);
    array.fill(i + 1);
  }
  expect(arrays.map(({ length }) => length)).toEqual([...range(900).map((i) => i % 301), 3]);
  expect(arrays.filter((array, i) => array.some((value) => value !== i + 1))).toEqual([]);
});

test("the lists that callers may view as other types keep a buffer of their own", () => {
  const lists = [positionsBelow(20), gather(positionsBelow(20), positionsBelow(3)), concat([1], [2])];
  expect(lists.map(({ buffer }) => buffer.byteLength)).toEqual([80, 12, 8]);
});
