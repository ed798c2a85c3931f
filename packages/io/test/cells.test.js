import { amend, readValue } from "@matroidal/io";
import { formatArea, isMatroidalError, parseArea } from "@matroidal/solver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read, refusalOf } from "#support/files";
import { between, forAll } from "#support/property";

/** The areas in a table with these cells in its area column. */
async function areasOf(cells, delimiter = ",", options = {}) {
  const rows = cells.map((cell, i) => `${i}${delimiter}"${cell}"\n`);
  const problem = await read(`id${delimiter}area\n${rows.join("")}`, { choose: 1, ...options });
  return cells.map((_, row) => formatArea(problem.area(row)));
}

test.each([
  ["1 - 3", "[1,3]"],
  ["1–3", "[1,3]"],
  ["-5--3", "[-5,-3]"],
  ["−5 to −3", "[-5,-3]"],
  ["1e-3-2", "[0.001,2]"],
  ["1.5..3", "[1.5,3]"],
  ["2 - inf", "[2,inf)"],
  ["$1,200 - $1,450.50", "[1200,1450.5]"],
  ["1 200,5 € - 1 300 €", "[1200.5,1300]"],
  ["5 kr - 7 kr", "[5,7]"],
  ["5-10%", "[0.05,0.1]"],
  ["0.3 ± 0.1", "[0.2,0.4]"],
  ["1.1 +/- 0.2", "[0.9,1.3]"],
  ["-0.7 ± 10%", "[-0.77,-0.63]"],
  [">= 3", "[3,inf)"],
  ["<3", "(-inf,3)"],
  ["]1,5; 2,5]", "(1.5,2.5]"],
  ["[1,200]", "[1,200]"],
  ["[1,000, 2,000]", "[1000,2000]"],
  ["[1.234,2.345]", "[1.234,2.345]"],
  ["{3, 1,200}", "{3,1200}"],
  ["[0,1]∪{3} or 5", "[0,1] u {3,5}"],
  ["1'234.5", "1234.5"],
  ["12,34,567", "1234567"],
])("the area %s is %s", async (cell, expected) => {
  expect(await areasOf([cell])).toEqual([expected]);
});

test.each([
  ["3 - 1", /low 3 is above high 1/],
  ["1,5", /one number or two/],
  ["{1,2, 3}", /semicolons/],
  ["{1,000,2,000}", /semicolons/],
  ["{1,250,2,500}", /semicolons/],
  ["[1,5,2,5]", /two ends/],
  ["{}", /empty/],
  ["5 ± -1", /negative/],
  ["50% ± 5%", /points or a share/],
  ["1e999", /beyond the range/],
  ["1 - 2 - 3", /not an area/],
  ["5 max", /not an area/],
  ["1O", /not an area/],
  ["10 (12-14)", /outside its interval/],
  ["TBD", /not known.*"0 to inf"/],
  ...["2026-01-03", "1/3/26", "03.01.2026", "Jan-03", "3. Mai", "1/3"].map((date) => [
    date,
    /looks like a date/,
  ]),
])("the area %s is refused", async (cell, pattern) => {
  expect(await refusalOf(areasOf([cell]))).toMatch(pattern);
});

describe("a separator before three digits", () => {
  test.each([
    [",", ["1.234"], "1.234"],
    [",", ["1,234"], "1234"],
    [";", ["1,234"], "1.234"],
    [";", ["1.234", "2,5"], "1234"],
    [";", ["1.234", "2.5"], "1.234"],
    [";", ["1,234", "0.125"], "1234"],
    ["\t", ["1,234", "1.000.000"], "1.234"],
    ["\t", ["$1,234"], "1234"],
  ])("between %j, %j starts with %s", async (delimiter, cells, expected) => {
    expect((await areasOf(cells, delimiter))[0]).toBe(expected);
  });

  test.each([
    [";", ["1.234"]],
    ["\t", ["1,234"]],
    [",", ["€1.234"]],
    [";", ["1,234", "2.5", "2,5"]],
    [";", ["1.234", "{1,5}"]],
  ])("between %j, %j is ambiguous", async (delimiter, cells) => {
    expect(await refusalOf(areasOf(cells, delimiter))).toMatch(/line 2.*ambiguous.*--decimal/);
  });

  test("the option decides it, and then every number must fit", async () => {
    expect(await areasOf(["1.234"], ";", { decimal: "comma" })).toEqual(["1234"]);
    expect(await refusalOf(areasOf(["2.5"], ";", { decimal: "comma" }))).toMatch(
      /does not fit --decimal comma/,
    );
  });
});

describe("fuzzing", async () => {
  const problem = await read("area\n<1e300\n", { choose: 1 });
  const areaOf = (text) => amend(problem, 0, "area", text).area(0);

  test("any text gives an area or a number, or a typed error", () => {
    const units = fc.constantFrom(
      ..."0123459.,;-−+e %$€±()[]{}<'u",
      " to ",
      "..",
      "inf",
      "000",
      "e400",
      "\0",
    );
    forAll(fc.string({ unit: units, maxLength: 9 }), 20_000, (text) => {
      for (const attempt of [
        () => parseArea(formatArea(areaOf(text))).low,
        () => readValue(problem, 0, text),
      ]) {
        let number;
        try {
          number = attempt();
        } catch (error) {
          expect(isMatroidalError(error)).toBe(true);
        }
        expect(number).not.toBeNaN();
      }
    });
  });

  test("plain decimals become the nearest floating-point number", () => {
    forAll(fc.stringMatching(/^-?\d{1,12}(\.\d{1,12})?$/), 3000, (text) =>
      expect(readValue(problem, 0, text)).toBe(Number(text)),
    );
  });

  test("amounts as accountants write them", () => {
    const texts = ["(5)", "$(2.00)", "($1,200.50)", "$ -", "1.200,- €", "Fr. 12.50"];
    expect(texts.map((text) => readValue(problem, 0, text))).toEqual([-5, -2, -1200.5, 0, 1200, 12.5]);
  });

  test("amounts as locales write them keep their value", () => {
    const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "en-IN", "nl-NL");
    const styles = fc.constantFrom({ minimumFractionDigits: 2 }, { style: "currency", currency: "EUR" });
    forAll(fc.tuple(fc.integer(), locales, styles), 2000, ([cents, locale, style]) => {
      expect(readValue(problem, 0, (cents / 100).toLocaleString(locale, style))).toBe(cents / 100);
    });
  });

  test("the ends of a margin are the numbers that their decimals read as", () => {
    forAll(fc.tuple(between(-9999, 9999), between(0, 9999)), 1000, ([centre, margin]) => {
      const { low, high } = areaOf(`${centre / 100} ± ${margin / 100}`);
      expect([low, high]).toEqual([(centre - margin) / 100, (centre + margin) / 100]);
    });
  });
});
