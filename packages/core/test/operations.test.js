import * as core from "@matroidal/core";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as brute from "#support/brute-force";
import { build, define, KIND_NAMES, specOf } from "#support/matroids";
import { between, forAll, listOf, range, thrownBy } from "#support/property";

/** The same oracle with only some of its fast paths. */
function offering(matroid, names) {
  const paths = matroid.fastPaths ?? {};
  return { ...matroid, fastPaths: Object.fromEntries(names.map((name) => [name, paths[name]?.bind(paths)])) };
}

test.each(KIND_NAMES)(
  "every operation follows its definition on %s matroids, with any fast paths",
  (kind) => {
    const cases = between(0, 8).chain((size) =>
      fc.tuple(
        specOf(kind, size),
        fc.shuffledSubarray(range(size)),
        listOf(between(-2, 2), size),
        fc.subarray(["greedy", "partners", "components", "minor"]),
      ),
    );
    forAll(cases, 120, ([spec, subset, weights, names]) => {
      const [matroid, defined] = [offering(build(spec), names), define(spec)];
      const { elements, rank } = defined;
      const [bases, circuits] = [brute.basesOf(defined), brute.circuitsOf(defined)];
      expect(brute.basesOf(matroid)).toEqual(bases);
      expect([...core.bases(matroid)].map(String)).toEqual(brute.family(bases));
      expect([core.rank(matroid), core.rank(matroid, subset)]).toEqual([bases[0].length, rank(subset)]);

      const rest = elements.filter((e) => !subset.includes(e));
      expect(core.span(matroid, subset)).toEqual(
        elements.filter((e) => subset.includes(e) || rank([...subset, e]) === rank(subset)),
      );
      expect(core.cospan(matroid, subset)).toEqual(
        elements.filter((e) => subset.includes(e) || rank(rest.filter((f) => f !== e)) < rank(rest)),
      );

      const basis = core.minimumBasis(matroid, (e) => weights[e]);
      expect(brute.optimalBases(bases, weights)).toContainEqual(basis);
      for (const e of elements) {
        const expected = circuits.find((circuit) => circuit.every((f) => f === e || basis.includes(f)));
        expect(core.fundamentalCircuit(matroid, basis, e)).toEqual(expected);
      }

      const classes = elements.map((e) =>
        elements.filter((f) => f === e || circuits.some((c) => c.includes(e) && c.includes(f))),
      );
      expect(core.components(matroid)).toEqual(classes.filter((members, e) => members[0] === e));
    });
  },
);

test("elements are any distinct values", () => {
  const elements = [
    undefined,
    null,
    Number.NaN,
    0,
    "0",
    0n,
    1.5,
    -1,
    2 ** 40,
    {},
    {},
    Symbol("s"),
    "__proto__",
  ];
  expect(core.span(uniform(elements, 20), elements.toReversed())).toEqual(elements);
  expect(thrownBy(() => uniform([0, -0], 1)).code).toBe("duplicate-element");
});

test("bad arguments are typed errors", () => {
  const matroid = uniform(["a", "b", "c"], 1);
  const codeOf = (action) => core.isMatroidalError(thrownBy(action)) && thrownBy(action).code;
  expect(codeOf(() => core.rank(matroid, ["z"]))).toBe("unknown-element");
  expect(codeOf(() => core.rank(matroid, ["a", "a"]))).toBe("duplicate-element");
  expect(codeOf(() => core.rank(matroid, "ab"))).toBe("invalid-argument");
  expect(codeOf(() => core.rank({ elements: [] }))).toBe("invalid-oracle");
  expect(codeOf(() => core.rank({ ...matroid, fastPaths: { greedy: () => [0] } }))).toBe("invalid-oracle");
  expect(codeOf(() => core.minimumBasis(matroid, () => Number.NaN))).toBe("invalid-argument");
  expect(codeOf(() => core.fundamentalCircuit(matroid, ["a", "b"], "c"))).toBe("invalid-argument");
  expect(core.rank(matroid, ["a", "b"])).toBe(1);
});

test("a spread copy with another rule does not inherit the fast paths", () => {
  expect(core.rank({ ...uniform([1, 2, 3], 3), isIndependent: (set) => set.length < 2 })).toBe(1);
});

test("a shipped oracle's elements cannot be reordered, and the caller's array stays its own", () => {
  const mine = [2, 1];
  const { elements } = uniform(mine, 1);
  expect(() => elements.sort()).toThrow(TypeError);
  expect([mine.sort(), elements]).toEqual([
    [1, 2],
    [2, 1],
  ]);
});

test("bases come one at a time, however many there are, and a bad oracle is refused at once", () => {
  const [first, second] = core.bases(uniform(range(20_000), 10_000));
  expect([first.at(-1), second.at(-1)]).toEqual([9999, 10_000]);
  expect(thrownBy(() => core.bases({ elements: [1] })).code).toBe("invalid-oracle");
});
