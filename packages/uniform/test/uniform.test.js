import { rank } from "@matroidal/core";
import { uniform } from "@matroidal/uniform";
import { expect, test } from "vitest";
import { thrownBy } from "#support/property";

test("k may be zero or exceed the elements", () => {
  expect([0, 2, 2 ** 40, Infinity].map((k) => rank(uniform(new Set("abc"), k)))).toEqual([0, 2, 3, 3]);
});

test.each([-1, 1.5, Number.NaN, "2", undefined])("k = %j is refused", (k) => {
  expect(thrownBy(() => uniform([1], k)).code).toBe("invalid-argument");
});
