import { readProblem } from "@matroidal/io";
import { describe, expect, test } from "vitest";
import { bytesOf, read, refusalOf, rowsOf } from "#support/files";

const one = (text, options) => read(text, { choose: 1, ...options });
const codesOf = ({ findings }) => findings.map(({ code }) => code);

describe("headers that state their coverage", () => {
  test.each([
    ["P10,P50,P90", 0.8],
    ["p05,median,p95", 0.9],
    ["Cost P25 (£),Cost P50 (£),Cost P75 (£)", 0.5],
    ["2.5%,50%,97.5%", 0.95],
    ["q0.1,q0.5,q0.9", 0.8],
    ["10th percentile,Most likely,90th percentile", 0.8],
  ])("%s", async (headers, coverage) => {
    const table = await one(`id,${headers}\na,10,12,30\nb,20,,40\n`);
    expect(rowsOf(table)).toEqual(["a [10,30] 1", "b [20,40] 1"]);
    expect([table.coverage, table.likely(0), table.likely(1)]).toEqual([coverage, 12, 30]);
    expect(table.findings.filter(({ isDoubt }) => isDoubt)).toEqual([]);
  });

  test("of several pairs, the one that the coverage asks for is read", async () => {
    const text = "id,P5,P10,P90,P95\na,1,2,8,9\n";
    expect(rowsOf(await one(text))).toEqual(["a [2,8] 1"]);
    expect(rowsOf(await one(text, { coverage: 0.9 }))).toEqual(["a [1,9] 1"]);
  });

  test("a mean and its sd keep their meaning under any coverage", async () => {
    for (const coverage of [undefined, 0.9]) {
      const table = await one("id,mean,Std error\na,0.3,0.1\nb,6,0\n", { coverage });
      expect([table.coverage, ...rowsOf(table)]).toEqual([0.6827, "a [0.2,0.4] 1", "b 6 1"]);
      expect(codesOf(table)).toEqual(coverage ? ["coverage-unused"] : []);
    }
  });

  test("a table that has bounds is still read by them", async () => {
    const table = await one("id,min,likely,max,P10,P90,mean,sd\na,1,5,9,2,8,5,1\n");
    expect([table.coverage, table.likely, ...rowsOf(table)]).toEqual([undefined, undefined, "a [1,9] 1"]);
  });

  test.each([
    ["P5,P95", { low: "P5", high: "P95" }, 0.9],
    ["mean,se", { estimate: "mean", margin: "se" }, 0.6827],
    ["Lower (95% CI),Upper (95% CI)", {}, 0.95],
  ])("%s as bounds is a doubt that its coverage settles", async (headers, columns, coverage) => {
    const text = `id,${headers}\na,1,2\n`;
    expect(await one(text, { columns })).toMatchObject({
      coverage: undefined,
      findings: [{ code: "taken-as-bounds", isDoubt: true, remedies: [{ settings: { coverage } }] }],
    });
    expect(await one(text, { columns, coverage })).toMatchObject({ coverage, findings: [] });
  });
});

describe("a coverage", () => {
  test("brings in the likely column, also for two-way links", async () => {
    const text = "from,to,low,likely,high\na,b,1,2,9\nb,a,1,2,9\nb,c,3,4,9\n";
    const { likely, coverage } = await read(text, { coverage: 0.8, twoWay: true });
    expect([coverage, likely(0), likely(1)]).toEqual([0.8, 2, 4]);
  });

  test.each([
    ["id,P10,P50,P90\na,1,2,3\nb,10,42,30\n", /line 3, column "P50": the likely value "42" is outside/],
    ["id,mean,sd\na,5,-1\n", /line 2, column "sd": found "-1" where a standard deviation/],
    ["id,low,high\na,5,inf\n", /line 2, column "high": has no end/],
  ])("refuses %j", async (text, message) => {
    expect(await refusalOf(one(text, { coverage: 0.8 }))).toMatch(message);
  });

  test.each([0, 1, 80, Number.NaN, "0.8"])("of %s is refused", async (coverage) => {
    await expect(readProblem(bytesOf("low,high\n1,2\n"), { choose: 1, coverage })).rejects.toThrow(
      /coverage must be above 0 and below 1/,
    );
  });
});
