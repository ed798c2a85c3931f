import { amend, isBlankSheet, readIds, readMeasurements, writeSheet } from "@matroidal/io";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf, read, refusalOf } from "#support/files";

const table = await read("id,low,high,Value\na,1,3,x\n=SUM(A1),-2,4,@cmd\n01,0,9,\n1,0,9,\n", { choose: 1 });
const valuesIn = async (text, problem = table, options = {}) => [
  ...(await readMeasurements(bytesOf(text), problem, options)).values,
];

test("a sheet carries the rows' columns, keeps formulas as text, and ends with the values", () => {
  expect(writeSheet(table, [1, 2], new Map([[0, 2.5]]))).toBe(
    "id,low,high,table Value,value\na,1,3,x,2.5\n'=SUM(A1),-2,4,'@cmd,\n'01,0,9,,\n",
  );
});

test("any ids and values come back from a sheet unchanged", async () => {
  const id = fc
    .string({ unit: fc.constantFrom(..."'=+-@\",;\t\n 01eé\x1b"), maxLength: 4 })
    .map((text) => text.trim());
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: 0, max: 9999 }).map((n) => n / 1000),
  );
  const rows = fc.uniqueArray(fc.tuple(id.filter(Boolean), value), {
    selector: ([name]) => name,
    maxLength: 12,
  });
  const property = fc.asyncProperty(rows, fc.constantFrom(",", ";"), async (list, delimiter) => {
    const lines = list.map(([name]) => `"${name.replaceAll('"', '""')}"${delimiter}-inf to inf\n`);
    const problem = await read(`id${delimiter}area\n${lines.join("")}`, { choose: 1 });
    const measured = new Map(list.map(([, number], row) => [row, number + 0]));
    expect(list.map((_, row) => problem.idOf(row))).toEqual(list.map(([name]) => name));
    expect(await valuesIn(writeSheet(problem, [], measured), problem)).toEqual([...measured]);
  });
  await fc.assert(property, { seed: 2019, numRuns: 400 });
});

test("a sheet may be saved another way, partly filled, and without its apostrophes", async () => {
  const sheet = Buffer.from("\ufeffResults\r\nMeasured;ID\r\n−1,5;=SUM(A1)\r\n;a\r\n", "utf16le");
  expect(await valuesIn(sheet)).toEqual([[1, -1.5]]);
  expect((await readIds(bytesOf("id\n1\n\n01\n"), table)).rows).toEqual([3, 2]);
});

test.each([
  [
    "id,value\na,5\n",
    /line 2, column "value": 5 is outside the area \[1,3\] of "a".*void until that area is widened/,
  ],
  ["id,value\nz,\n", /line 2, column "id".*"z" is not in the table/],
  ["id,value\na,2\na,2\n", /line 3.*already used on line 2/],
  ["id,value\na,about 2\n", /found "about 2"/],
  ["id,value\n,2\n", /column "id": is empty/],
  ["id,low\na,2\n", /needs the column "value"/],
  ["id,value\n1,3\n", /found 3, but an earlier sheet has 4/],
])("the sheet %j is refused", async (text, pattern) => {
  expect(await refusalOf(valuesIn(text, table, { earlier: new Map([[3, 4]]) }))).toMatch(pattern);
});

test("a sheet with counted ids is refused once the table's rows have moved", async () => {
  const [before, after] = await Promise.all(
    ["a,b,1-3\nb,c,1-3\n", "b,c,1-3\na,b,1-3\n"].map((rows) => read(`from,to,area\n${rows}`)),
  );
  const sheet = writeSheet(before, [], new Map([[0, 2]]));
  expect(await valuesIn(sheet, before)).toEqual([[0, 2]]);
  expect(await refusalOf(valuesIn(sheet, after))).toMatch(/rows seem to have moved/);
});

test("only an empty file or an untouched sheet is blank", async () => {
  const texts = [
    "",
    writeSheet(table, [0, 1]),
    "id,value\na,0\n",
    "id,value,note\na,,call back\n",
    "id,value\na,2,5\n",
    "my notes",
    "id,low,high,value\nother,1,3,\n",
  ];
  expect(await Promise.all(texts.map((text) => isBlankSheet(bytesOf(text), table)))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
    false,
  ]);
});

test("an amended area reaches the sheet, and leaves the original alone", () => {
  expect(writeSheet(amend(table, 0, "area", "5 ± 1"), [0])).toContain("a,4,6,x,");
  expect([amend(table, 0, "cost", "2,5").cost(0), table.cost(0), table.area(0).high]).toEqual([2.5, 1, 3]);
});

test("a table's first column of words shows that its rows have moved, in any script", async () => {
  const [before, after] = await Promise.all(
    ["Юг,1-9\nЗапад,2-8\n", "Запад,2-8\nЮг,1-9\n"].map((rows) => read(`site,area\n${rows}`, { choose: 1 })),
  );
  expect(await refusalOf(valuesIn(writeSheet(before, [], new Map([[0, 3]])), after))).toMatch(
    /rows seem to have moved/,
  );
});

test("a table with a value column is not taken for its own blank sheet", async () => {
  const text = "id,low,high,value\na,1,3,\n";
  const problem = await read(text, { choose: 1 });
  expect([
    await isBlankSheet(bytesOf(text), problem),
    await isBlankSheet(bytesOf(writeSheet(problem, [0])), problem),
  ]).toEqual([false, true]);
});

test("a sheet is held to its table's decimal mark and currency", async () => {
  const problem = await read("id;low;high\na;1.000,5 €;3.000 €\n", { choose: 1 });
  expect(await valuesIn("id\tvalue\na\t2.500\n", problem)).toEqual([[0, 2500]]);
  expect(await refusalOf(valuesIn("id,value\na,$2500\n", problem))).toMatch(/one currency/);
});

test.each([
  ["area;id\n1 to 3;a\n", "point"],
  ["area\tid\n1 to 3\ta\n", "comma"],
])("values are written with the table's own decimal mark (%#)", async (text, decimal) => {
  const problem = await read(text, { choose: 1, decimal });
  expect(await valuesIn(writeSheet(problem, [], new Map([[0, 2.5]])), problem, { decimal })).toEqual([
    [0, 2.5],
  ]);
});
