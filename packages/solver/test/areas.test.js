import { exactly, formatArea, interval, isMatroidalError, oneOf, parseArea, union } from "@matroidal/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import { forAll, range, thrownBy } from "#support/property";

test.each([
  ["5", "5"],
  [" [ 1 , 3 ] ", "[1,3]"],
  ["(0,1]", "(0,1]"],
  ["[2,inf)", "[2,inf)"],
  ["[-Infinity,∞]", "(-inf,inf)"],
  ["{1,0,1}", "{0,1}"],
  ["{3} ∪ [0,1]", "[0,1] u {3}"],
  ["[0,1) u {1} U (1,2)", "[0,2)"],
  ["(0,1) u (1,2)", "(0,1) u (1,2)"],
  ["{-0}", "0"],
  ["[1e-7,1e21]", "[1e-7,1e+21]"],
])("%s reads as %s", (text, canonical) => {
  expect(formatArea(parseArea(text))).toBe(canonical);
});

test.each([
  "",
  "{}",
  "(1,1)",
  "[3,1]",
  "[1,2",
  "[1,2,3]",
  "NaN",
  "inf",
  "{1,inf}",
  "0x10",
  "1e999",
  "1e-999",
  "1 u",
  "[,1]",
])("%j is refused", (text) => {
  expect(thrownBy(() => parseArea(text))).toMatchObject({
    code: "invalid-area",
    message: expect.stringContaining(text),
  });
});

test("constructors refuse what is no area", () => {
  const attempts = [
    () => interval(Number.NaN, 1),
    () => interval("1", 2),
    () => interval(Infinity, Infinity),
    () => interval(0, 1, { open: true }),
    () => exactly(Infinity),
    () => oneOf(),
    () => oneOf([1, 2]),
    () => union(),
    () => union(5),
  ];
  for (const attempt of attempts) expect(thrownBy(attempt).code).toBe("invalid-area");
});

test("a union has and meets what its parts do, and survives its text", () => {
  const grid = range(33).map((i) => i / 4 - 0.5);
  forAll(fc.array(areaShapes(5, 2).mixed, { minLength: 1, maxLength: 4 }), 300, (parts) => {
    const area = parseArea(formatArea(union(...parts.map(({ text }) => parseArea(text)))));
    const members = grid.filter((x) => parts.some((part) => part.has(x)));
    expect(grid.filter((x) => area.has(x))).toEqual(members);
    for (const from of range(7)) {
      for (const to of [from + 0.5, from + 1, from + 3]) {
        expect(area.meets(from, to)).toBe(members.some((x) => from < x && x < to));
      }
    }
  });
});

test("any text is read, or refused with a typed error", () => {
  const pieces = fc.constantFrom(..."[](){},u∪ -+.e019", "inf", "NaN", "\n");
  forAll(fc.string({ unit: pieces, maxLength: 10 }), 5000, (text) => {
    let area;
    try {
      area = parseArea(text);
    } catch (error) {
      return expect(isMatroidalError(error)).toBe(true);
    }
    expect(parseArea(formatArea(area))).toEqual(area);
  });
});

test.each([
  ["1 to 3", "[1,3]"],
  ["-3 - -1", "[-3,-1]"],
  ["1e-3..2", "[0.001,2]"],
  ["5 ± 10%", "[4.5,5.5]"],
  ["-5 +/- 10 %", "[-5.5,-4.5]"],
  ["0.3 ± 0.1", "[0.2,0.4]"],
  ["+.7±1.1%", "[0.6923,0.7077]"],
  [">= 2", "[2,inf)"],
  ["0 or 1 to 2", "{0} u [1,2]"],
  ["1u[2,inf)U{}", "{1} u [2,inf)"],
])("parseArea reads %s as the command does", (text, area) => {
  expect(formatArea(parseArea(text))).toBe(area);
});
