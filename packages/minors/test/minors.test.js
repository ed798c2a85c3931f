import { rank } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { contraction, deletion, directSum, dual, restriction, truncation } from "@matroidal/minors";
import { interval, minimumCostQuery } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { expect, test } from "vitest";
import { range, thrownBy } from "#support/property";

test("wrappers keep their elements' identity and order", () => {
  const [a, b, c, d] = [{}, {}, {}, {}];
  const { elements } = directSum(dual(restriction(uniform([a, b, c], 2), [c, a])), uniform([d], 1));
  expect(elements.map((element) => [a, b, c, d].indexOf(element))).toEqual([0, 2, 3]);
  expect(rank(directSum())).toBe(0);
});

test("a stack of wrappers passes the fast paths on", () => {
  const { elements, fastPaths } = graphic(range(40), (e) => [e % 9, (e * e) % 11]);
  const fastOnly = { elements, fastPaths, isIndependent: () => expect.unreachable() };
  const stack = truncation(
    dual(deletion(contraction(directSum(fastOnly, uniform([-1], 1)), [0, 1]), [2])),
    5,
  );
  expect(minimumCostQuery({ matroid: stack, area: (e) => interval(e, e + 3) }).query.length).toBeGreaterThan(
    0,
  );
});

test("foreign and shared elements are refused", () => {
  const matroid = uniform([1, 2], 1);
  expect(thrownBy(() => contraction(matroid, [3])).code).toBe("unknown-element");
  expect(thrownBy(() => deletion(matroid, [1]).isIndependent([1])).code).toBe("unknown-element");
  expect(thrownBy(() => directSum(matroid, matroid)).code).toBe("duplicate-element");
  expect(thrownBy(() => truncation(matroid, -1)).code).toBe("invalid-argument");
});

test("thousands of minors in a row need no deep stack", () => {
  let matroid = { elements: range(4010), isIndependent: (set) => set.length <= 7 };
  for (const e of range(4000)) matroid = (e % 1000 ? deletion : contraction)(matroid, [e]);
  expect(rank(matroid)).toBe(3);
});
