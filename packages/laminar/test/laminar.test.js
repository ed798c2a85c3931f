import { defineMatroid, groundSet, indexMatroid, withBlanks } from "@matroidal/core/toolkit";
import { laminar } from "@matroidal/laminar";
import { contraction, directSum } from "@matroidal/minors";
import { checkMatroid } from "@matroidal/testkit";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { expect, test } from "vitest";
import { basesOf, family } from "#support/brute-force";
import { feasibleLimits, largest, nestedLimits, setsWithin } from "#support/limits";
import { between, forAll, listOf, range, thrownBy } from "#support/property";

const sized = (least, most, arbitrary) =>
  between(least, most).chain((size) => fc.tuple(fc.constant(size), arbitrary(size)));

test("the bases are the largest sets that meet the limits, and it is an error if none does", () => {
  forAll(sized(0, 8, nestedLimits), 400, ([size, limits]) => {
    const allowed = setsWithin(size, limits);
    const make = () => laminar(range(size), limits);
    if (allowed.length === 0) expect(thrownBy(make).cause.kind).toBe("unmet");
    else expect(family(basesOf(make()))).toEqual(family(largest(allowed)));
  });
});

test("the fast paths agree with the oracle, also in minors", () => {
  forAll(sized(13, 30, feasibleLimits), 40, ([size, limits]) => {
    expect(checkMatroid(laminar(range(size), limits), { trials: 12, seconds: 1000 })).toBeUndefined();
  });
});

test("limits are refused just when two cross, with members that show it", () => {
  forAll(listOf(fc.shuffledSubarray(range(5)), 3), 300, (sets) => {
    const holds = (a, b) => b.every((e) => a.includes(e));
    const cross = (a, b) => a.some((e) => b.includes(e)) && !holds(a, b) && !holds(b, a);
    const make = () =>
      laminar(
        range(5),
        sets.map((members) => ({ members, most: 1 })),
      );
    if (!sets.some((a) => sets.some((b) => cross(a, b)))) return expect(make).not.toThrow();
    const { limit, other, shared, apart } = thrownBy(make).cause;
    expect(cross(sets[limit], sets[other])).toBe(true);
    expect(sets[limit]).toEqual(expect.arrayContaining([shared, apart]));
    expect([shared, apart].filter((e) => sets[other].includes(e))).toEqual([shared]);
  });
});

function padded(matroid) {
  const { size, isIndependent, fastPaths } = withBlanks(indexMatroid(matroid).indexed);
  return defineMatroid(groundSet(range(size)), isIndependent, fastPaths);
}

function optionalChoices(matroid) {
  const real = (basis) => basis.flatMap((position) => matroid.elements[position] ?? []);
  return [...new Set(family(basesOf(padded(matroid)).map(real)))];
}

test("with optional picks, the choices are all the sets that meet the limits", () => {
  forAll(sized(0, 5, feasibleLimits), 80, ([size, limits]) => {
    const matroid = laminar(range(size), limits);
    const allowed = setsWithin(size, limits);
    expect(optionalChoices(matroid)).toEqual(family(allowed));
    expect(checkMatroid(padded(matroid), { trials: 12, seconds: 1000 })).toBeUndefined();
  });
});

test("a least outlives contractions and direct sums", () => {
  const two = laminar(range(3), [{ members: range(3), least: 2, most: 2 }]);
  const matroid = directSum(contraction(two, [0]), uniform([3], 1));
  expect(optionalChoices(matroid)).toEqual(["1", "1,3", "2", "2,3"]);
});

test.each([
  [undefined, /must be a list/],
  [[{ most: 1 }], /limits\[0\] has no members/],
  [[{ members: ["z"], most: 1 }], /"z": is not in the matroid/],
  [[{ members: ["a", "a"], most: 1 }], /listed twice/],
  [[{ members: ["a"], most: 1.5 }], /the most of limits\[0\] must be a whole number/],
  [[{ members: ["a"], max: 1 }], /needs a least or a most, but has only \{max: 1\}/],
  [[{ members: ["a"] }, { members: ["a", "b"], least: 3 }], /limits\[1\] .* at least 3 .* at most 2/],
])("bad limits are named: %j", (limits, message) => {
  expect(() => laminar(["a", "b"], limits)).toThrow(message);
});
