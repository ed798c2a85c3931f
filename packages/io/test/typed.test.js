import { readMeasured, Study, withRemedy } from "@matroidal/io";
import Papa from "papaparse";
import { afterEach, describe, expect, test, vi } from "vitest";
import { doubtsOf, read, refusalOf, rowsOf } from "#support/files";

const one = (text, options) => read(text, { choose: 1, ...options });
const ranges = (...cells) => `id,range\n${cells.map((cell, i) => `r${i},"${cell}"\n`).join("")}`;

describe("a range in words", () => {
  test.each([
    ["between 8 and 12", "[8,12]"],
    ["from $8k to $12k", "[8000,12000]"],
    ["8~12", "[8,12]"],
    ["8 bis 12", "[8,12]"],
    ["10 (±2)", "[8,12]"],
    ["10 (+3/-2)", "[8,13]"],
    ["10 (range 8-12)", "[8,12]"],
    ["10+", "[10,inf)"],
    ["10 or more", "[10,inf)"],
    ["up to 10", "(-inf,10]"],
  ])("%s, also in the last row", async (cell, area) => {
    const table = await one(ranges("1", cell));
    expect(rowsOf(table)[1]).toBe(`r1 ${area} 1`);
  });

  test("a last row with a sentence for its weight is doubted", async () => {
    expect(doubtsOf(await one(ranges("1-2", "to be confirmed by the owner")))).toEqual(["skipped-lines"]);
  });
});

describe("an estimate in its range's cell", () => {
  test("is the likely value", async () => {
    const { likely } = await one(ranges("$9k (8-20k)", "100 +30/-10", "2-4"), { coverage: 0.8 });
    expect([0, 1, 2].map(likely)).toEqual([9000, 100, 3]);
  });

  test.each(["9 (95% CI 8-12)", "9 (95% CI: 8, 12)", "9, 95% CI [8, 12]"])(
    "%s has a coverage",
    async (cell) => {
      const table = await one(ranges(cell));
      expect([table.coverage, table.likely(0), ...rowsOf(table)]).toEqual([0.95, 9, "r0 [8,12] 1"]);
      expect(() => readMeasured(table, 0, cell)).toThrow(/where a number/);
    },
  );

  test("two coverages are refused", async () => {
    expect(await refusalOf(one(ranges("9 (95% CI 8-12)", "9 (80% CI 8-12)")))).toMatch(/line 3.*80% CI/);
  });
});

test.each([
  ["95% CI lower,Estimate,95% CI upper", "8,9,12", 0.95],
  ["Lo 80,Point Forecast,Hi 80", "8,9,12", 0.8],
  ["q025,q50,q975", "8,9,12", 0.95],
  ["hdi_3%,median,hdi_97%", "8,9,12", 0.94],
  ["P10,P50,P90", "12,9,8", 0.8],
  ["Estimate,95% CI", "9,8-12", 0.95],
])("%s are odds, and keep their ids and fee as bounds", async (headers, cells, coverage) => {
  const text = `Site,${headers},Survey fee\na,${cells},5\n`;
  const table = await one(text);
  expect([table.coverage, table.likely(0), ...rowsOf(table)]).toEqual([coverage, 9, "a [8,12] 5"]);
  const bounds = await one(text, withRemedy({}, new Study(table).toBounds()));
  expect([bounds.coverage, ...rowsOf(bounds)]).toEqual([undefined, "a [8,12] 5"]);
});

test.each([
  ["id,estimate,low %,high %\na,200,-20,30\n", "a [160,260] 1", []],
  ["id,low (£),high (£)\na,€1,€2\n", "a [1,2] 1", ["mixed-units"]],
  [ranges("7-8 kwh", "5-6 kWh"), "r0 [7,8] 1", []],
  ["Angebot,Mittelwert,Standardabweichung,Prüfkosten\na,10,2,50\n", "a [8,12] 50", []],
  ['[{"id":"a","price":{"low":4,"high":6}}]', "a [4,6] 1", []],
])("%j", async (text, first, doubts) => {
  const table = await one(text);
  expect([rowsOf(table)[0], doubtsOf(table)]).toEqual([first, doubts]);
});

test("a firm called Total stays, though its bid is the sum of the others", async () => {
  const table = await one("id,low,high\nAcme,10,20\nBolt,21,30\nTotal Roofing Ltd,31,50\n");
  expect([rowsOf(table).length, doubtsOf(table)]).toEqual([3, ["possible-total"]]);
});

test.each([
  ["Mon and Tue", "Tue", 2, []],
  ["Health and Safety", "Yard", 3, []],
])("%s is split only into known slots", async (cell, other, count, doubts) => {
  const table = await read(`id,slots,low,high\na,${cell},1,2\nb,Mon,1,2\nc,${other},1,2\n`);
  expect([new Study(table).rank(), doubtsOf(table)]).toEqual([count, doubts]);
});

test.each(["1,9,3,4\n2,20,5,6\n1,8,2,3", "1,2,3,4\n2,3,5,6\n1,2,3,5"])(
  "two pairs that rise are rivals",
  async (rows) => {
    expect(await refusalOf(one(`e,f,g,h\n${rows}\n`))).toMatch(/could be .*, or /);
  },
);

describe("roles from the contents", () => {
  afterEach(() => vi.restoreAllMocks());

  test("take one parse of JSON", async () => {
    const text = '[{"site":"a","lowBid":1,"highBid":2}]';
    const parse = vi.spyOn(JSON, "parse");
    expect(rowsOf(await one(text))).toEqual(["a [1,2] 1"]);
    expect(parse.mock.calls.filter(([given]) => given === text)).toHaveLength(1);
  });

  test("take one parse of CSV", async () => {
    const parse = vi.spyOn(Papa, "parse");
    expect(rowsOf(await one("Site,Least,Most\na,1,2\n\nSource: made up\n"))).toEqual(["a [1,2] 1"]);
    expect(parse.mock.calls.filter(([, { step }]) => step)).toHaveLength(1);
  });
});
