import { formatWeight, readMeasured, readMeasurements, readValue } from "@matroidal/io";
import { formatArea, parseArea } from "@matroidal/solver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bytesOf, doubtsOf, read, refusalOf, rowsOf } from "#support/files";
import { between, forAllAsync } from "#support/property";

const open = (text, options) => read(text, { choose: 1, ...options });
const areasOf = async (text) => rowsOf(await open(text)).map((row) => row.split(" ")[1]);

test.each([
  ["$48-60k", "[48000,60000]", { currency: "$" }],
  ["£0.9m - 1.2m", "[900000,1200000]", { currency: "£" }],
  ["1,5-2 Mio. EUR", "[1500000,2000000]", { currency: "€" }],
  ["500-2k", "[500,2000]", {}],
  ["1.250M", "1250000", {}],
  ["$50 ± 5k", "[45000,55000]", { currency: "$" }],
  ["50k ± 10%", "[45000,55000]", {}],
  ["$40-55,000 or 7", "{7} u [40,55000]", { currency: "$" }],
  ["400-450 m", "[400,450]", { unit: "m" }],
  ["10km-15km", "[10,15]", { unit: "km" }],
  ["1 day to 3 days", "[1,3]", { unit: "days" }],
  ["(0,1] kg/ha", "(0,1]", { unit: "kg/ha" }],
  ["-5--3 °C", "[-5,-3]", { unit: "°C" }],
  ["12-15 $/h", "[12,15]", { currency: "$", unit: "/h" }],
  ["10 (8-12)", "[8,12]", {}],
  ["-1 [-3, 2] km", "[-3,2]", { unit: "km" }],
  ["$50k (40-60k)", "[40000,60000]", { currency: "$" }],
  ["15% (12-18)", "[0.12,0.18]", { unit: "%" }],
  ["0.3 +0.6/-0.1", "[0.2,0.9]", {}],
  ["100 -20/+30%", "[80,130]", {}],
  ["[1, +3] u [-2, 0]", "[-2,0] u [1,3]", {}],
])("%s is %s", async (cell, area, units) => {
  const problem = await open(`area\n"${cell}"\n`);
  const { currency, unit } = problem.notation();
  expect([formatArea(problem.area(0)), { currency, unit }, problem.notes]).toEqual([area, units, []]);
});

test("a multiplier gives the number that its digits written out give", async () => {
  const multipliers = fc.constantFrom(["k", 3], ["M", 6], ["bn", 9]);
  const readsAlike = async ([digits, [sign, power]]) => {
    const cell = `${Math.floor(digits / 100)}.${String(digits % 100).padStart(2, "0")}${sign}`;
    expect((await open(`area\n${cell}\n`)).area(0).low).toBe(digits * 10 ** (power - 2));
  };
  await forAllAsync(fc.tuple(between(1, 99_999), multipliers), 100, readsAlike);
});

describe("units that disagree name both rows", () => {
  test.each([
    ["area\n400-450 m\n1.2-1.4 km\n", /line 3.*"1.2 km" is in km, but "400 m" on line 2 is in m; convert/],
    ["low,high\n£1,£2\n€3,€4\n", /line 3.*€.*line 2 is in £; convert/],
    ["area,cost\n1-2,2 h\n3-4,1 day\n", /line 3, column "cost".*days.*line 2 is in h/],
    ["estimate,margin\n12 km,200 m\n", /in m, but "12 km"/],
  ])("%j is refused", async (text, pattern) => {
    expect(await refusalOf(open(text))).toMatch(pattern);
  });

  test.each([
    ["low,high\n12%,18%\n10,14\n", /line 2.*line 3/],
    ["area\n1.2m\n900k\n", /line 2.*line 3/],
    ["low,high\n50k,70k\n48,60k\n", /line 2.*line 3/],
    ["low,high,unit\n400,450,m\n1,2,km\n", /line 2 has "m".*line 3 has "km"/],
    ["low,high,paid in\n1,2,GBP\n3,4,EUR\n", /line 2 has "GBP".*line 3 has "EUR"/],
    ["low,high,basis\n1,2,per day\n3,4,per week\n", /line 2.*line 3/],
    ["low,high,cost,cost currency\n1,2,5,GBP\n3,4,5,EUR\n", /"cost currency"/],
    ["Low (km),High (m)\n1,2000\n", /"Low \(km\)".*"High \(m\)"/],
    ["Low (£),High (£)\n1,2\n€4,€5\n", /"Low \(£\)".*line 3/],
  ])("%j is doubted", async (text, pattern) => {
    expect((await open(text)).findings).toMatchObject([
      { code: "mixed-units", isDoubt: true, text: expect.stringMatching(pattern) },
    ]);
  });
});

test.each([
  ["low,high\n$1,$2\n3,4\n", { currency: "$" }],
  ["low,high\n0,12%\n0.1,15%\n", { unit: "%" }],
  ["Low (km),High (km),Cost (£)\n1,2,5\n4 km,5 km,6\n", { unit: "km", costCurrency: "£" }],
  ["Low (£k),High (£k)\n1,2\n", { unit: "£k" }],
  ["Low (%),High (%)\n1,2\n", { unit: undefined }],
  ["low,high,unit\n1,2,km\n3,4,Km\n", { unit: "km" }],
  ["low,high,Unit\n1,2,Ward A\n3,4,Ward B\n", { unit: undefined }],
  ["low,high,delay,delay unit\n1,2,1,days\n3,4,2,weeks\n", { unit: undefined }],
  ["estimate,margin\n12 km,2\n15 km,10%\n", { unit: "km" }],
])("%j has one unit", async (text, units) => {
  const problem = await open(text);
  expect(problem.notes).toEqual([]);
  expect({ unit: undefined, ...problem.notation() }).toMatchObject(units);
});

test("a sheet and a typed value are held to the table's unit", async () => {
  const problem = await open("id,area\na,1-500 km\n");
  const valuesWith = async (cell) =>
    (await readMeasurements(bytesOf(`id,value\na,${cell}\n`), problem)).values;
  expect([(await valuesWith("2 km")).get(0), (await valuesWith("3")).get(0)]).toEqual([2, 3]);
  expect(await refusalOf(valuesWith("400 m"))).toMatch(/is in m, but earlier amounts are in km/);
  expect(readValue(problem, 0, "4 km")).toBe(4);
  expect(() => readValue(problem, 0, "400 m")).toThrow(/is in m, but earlier amounts are in km/);
});

test.each([
  ["estimate,margin\n1240,+6/-4\n1300,-7/+5\n", ["[1236,1246]", "[1293,1305]"]],
  ["estimate,low,high\n5000,-20%,+30%\n900,-10%,15%\n", ["[4000,6500]", "[810,1035]"]],
  ["estimate,low,high\n0.3,-0.1,+0.6\n200,0,+5\n", ["[-0.1,0.6]", "[0,5]"]],
  ["estimate,low,high\n30,-1,+6\n200,0,+5\n", ["[29,36]", "[200,205]"]],
  ["estimate,low,high\n5%,-20%,+30%\n", ["[-0.2,0.3]"]],
  ["estimate,minus,plus\n100,20,30\n200,5,6\n", ["[80,130]", "[195,206]"]],
])("the ends of %j", async (text, areas) => {
  expect(await areasOf(text)).toEqual(areas);
});

test.each([
  ['area\n"$40-55,000"\n"$21,000-24,000"\n', ["thousands-once"]],
  ["area\n$900-1.2M\n", ["thousands-once"]],
  ["estimate,lower,upper\n50,2,3\n20,4,6\n", ["estimate-outside"]],
  ["price,lower,upper\n50,2,3\n20,4,6\n", ["estimate-outside"]],
  ["size,low,high\n100,-20%,+30%\n", ["ends-as-offsets"]],
  ["size,age,low,high\n100,7,-20%,+30%\n", ["ends-like-offsets"]],
  ["low,high\n12,15\n-9999,-9999\n", ["missing-code"]],
  ["low,high\n12,15\n-1,-1\n", ["missing-code"]],
  ["low,high,cost\n12,15,3\n1,2,9999\n", ["missing-code"]],
  ["area,price from,price to\n450,90,110\n300,140,160\n", ["area-like-size"]],
  ["low,high\n899,999\n700,950\n", []],
  ["low,high\n-1,3\n7,9\n", []],
  ["low,estimate,high\n1,2,3\n", []],
  ["low,high,price\n1,3,50\n", []],
  ["area,floors\n450,2\n", []],
])("%j gets the doubts %j", async (text, codes) => {
  expect(doubtsOf(await open(text))).toEqual(codes);
});

describe("in a table of scaled money", () => {
  const tableIn = (unit) => open(`id,Low (${unit}),High (${unit})\na,-90,90\n`);

  test.each([
    ["€k", "€30k", 30],
    ["€k", "-30.5 k€", -30.5],
    ["TEUR", "30 TEUR", 30],
    ["£000", "£30k", 30],
    ["$m", "$30M", 30],
    ["€k", "€30-40k", parseArea("[30,40]")],
    ["€k", "€30k ± 10%", parseArea("[27,33]")],
  ])("an amount in %s may be written %s", async (unit, text, value) => {
    const table = await tableIn(unit);
    const { measured } = await readMeasurements(bytesOf(`id,value\na,${text}\n`), table);
    expect([readMeasured(table, 0, text), measured.get(0)]).toEqual([value, value]);
  });

  test.each(["€30M", "$30k", "30k", "€48k ± 500"])("%s is refused", async (text) => {
    const table = await tableIn("€k");
    expect(() => readMeasured(table, 0, text)).toThrow(/plain number of €k/);
  });
});

test("a range below zero is written as the others are, with no sign in front, and reads back", async () => {
  const table = await open("low,high\n-200,2\n");
  const area = parseArea("[-149,-9.5]");
  expect(formatWeight(table, area)).toBe("from -149 to -9.5");
  expect(readMeasured(table, 0, formatWeight(table, area))).toEqual(area);
});
