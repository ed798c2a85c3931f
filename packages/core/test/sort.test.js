import { sortByKey } from "@matroidal/core/toolkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { between, forAll, listOf, range } from "#support/property";

test("sortByKey is a stable numeric sort", () => {
  const shapes = [
    fc.double({ noNaN: true }),
    fc.constantFrom(0, -0, 1, -1, Infinity, -Infinity, Number.MIN_VALUE),
    between(-50, 50).map((steps) => 1 + steps * Number.EPSILON),
    between(-99999, 99999).map((steps) => -3 + steps * 1e-11),
  ];
  const lists = fc
    .tuple(fc.constantFrom(...shapes, fc.oneof(...shapes)), between(0, 400))
    .chain((pair) => listOf(...pair));
  forAll(lists, 300, (keys) => {
    const positions = range(keys.length).reverse();
    const expected = positions.toSorted((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
    expect([...sortByKey(Float64Array.from(keys), Int32Array.from(positions))]).toEqual(expected);
  });
});
