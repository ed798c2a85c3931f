import {
  amend,
  isBlankSheet,
  readIds,
  readMeasurements,
  Study,
  writeAnswer,
  writeSheet,
} from "@matroidal/io";
import { formatArea } from "@matroidal/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf, read, refusalOf } from "#support/files";
import { forAllAsync } from "#support/property";

const table = await read("id,low,high,Value\na,1,3,x\n=SUM(A1),-2,4,@cmd\n01,0,9,\n1,0,9,\n", { choose: 1 });
const valuesIn = async (text, problem = table, options = {}) => [
  ...(await readMeasurements(bytesOf(text), problem, options)).values,
];

test("a sheet carries the rows' columns, keeps formulas as text, and ends with the values", () => {
  expect(writeSheet(table, [1, 2], new Map([[0, 2.5]]))).toBe(
    "id,low,high,table Value,step (matroidal sheet for t.csv --choose 1),value\na,1,3,x,,2.5\n'=SUM(A1),-2,4,'@cmd,1,\n'01,0,9,,2,\n",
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
  await forAllAsync(fc.tuple(rows, fc.constantFrom(",", ";")), 400, async ([list, delimiter]) => {
    const lines = list.map(([name]) => `"${name.replaceAll('"', '""')}"${delimiter}-inf to inf\n`);
    const problem = await read(`id${delimiter}area\n${lines.join("")}`, { choose: 1 });
    const measured = new Map(list.map(([, number], row) => [row, number + 0]));
    expect(list.map((_, row) => problem.idOf(row))).toEqual(list.map(([name]) => name));
    expect(await valuesIn(writeSheet(problem, [], measured), problem)).toEqual([...measured]);
  });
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

const BIDS = "id,low,high\na,1,3\nb,4,7\nc,6,8\nd,9,12\n";
const bids = await read(BIDS, { choose: 2 });
const studyOf = async (text, options) =>
  new Study(bids, (await readMeasurements(bytesOf(text), bids, options)).measured, options);

test("a sheet given as the table is refused with the right command, and an unmarked one gets a note", async () => {
  const made = await read(BIDS, { name: "my bids.csv", choose: 2, maximize: true, forbid: [["id", "a"]] });
  const sheet = writeSheet(made, [1, 2]);
  for (const saved of [sheet, sheet.replaceAll(",", ";").toUpperCase().replace("MY BIDS", "my bids")])
    expect(await refusalOf(read(saved, { choose: 2 }))).toMatch(
      /is a measurement sheet.*solve "my bids.csv" --maximize --choose 2 --forbid id=a --measured t.csv/i,
    );
  expect((await read("id,low,high,value\nb,4,7,5\n", { choose: 1 })).notes).toEqual([
    expect.stringContaining("looks like a measurement sheet"),
  ]);
  expect(await refusalOf(read("id,value\nb,5\n"))).toMatch(/measurement sheet, which goes after --measured/);

  const notesUnder = async (problem) => (await readMeasurements(bytesOf(sheet), problem)).notes;
  expect(await notesUnder(made)).toEqual([]);
  expect(await notesUnder(await read(BIDS, { choose: 3, maximize: true, decimal: "point" }))).toEqual([
    expect.stringContaining("made with --choose 2 --forbid id=a and without --choose 3."),
  ]);
});

test("a value with an error is not asked for again, in any way of measuring", async () => {
  const study = await studyOf("id,value\nb,6.25 ± 0.25\n");
  const asked = [
    study.survey(),
    study.next(),
    study.next(0.01),
    study.round({ budget: 9 }),
    study.round({ rounds: 2 }),
  ];
  expect(asked.map(({ query }) => query)).toEqual([[2], [2], [2], [2], [2]]);
  expect(study.round({ tolerance: 0 }).regret).toBe(0.25);

  const stuck = await studyOf("id,value\nb,6 to 6.5\nc,6.25-7\n");
  expect([stuck.choice(), stuck.survey().query, stuck.next().query]).toEqual([
    { basis: [0, 1], regret: 0.25, isCertain: false },
    [],
    [],
  ]);
});

test.each([",", ";"])("values with errors come back from a sheet separated by %j", async (delimiter) => {
  const problem = await read(
    `id${delimiter}area\n${[..."abcd"].map((id) => `${id}${delimiter}-9 to 9\n`).join("")}`,
    { choose: 1 },
  );
  const typed = 'id,value\na,1.125 ± 0.001\nb,-2 to -1.5\nc,"{1,2.5}"\nd,"(0,1.25]"\n';
  const areasIn = async (text) => (await readMeasurements(bytesOf(text), problem)).measured;
  const again = await areasIn(writeSheet(problem, [], await areasIn(typed)));
  expect([...again.values()].map(formatArea)).toEqual(["[1.124,1.126]", "[-2,-1.5]", "{1,2.5}", "(0,1.25]"]);
});

test("what lies outside a range is refused, cut off or accepted, and never in silence", async () => {
  expect(await refusalOf(studyOf("id,value\nb,7.5 ± 0.1\n"))).toMatch(/--accept-outside/);
  const areaOfB = async (...given) => formatArea((await studyOf(...given)).problem.area(1));
  expect(await areaOfB("id,value\nb,7 ± 0.5\n")).toBe("[6.5,7]");
  expect(await areaOfB("id,value\nb,7 ± 0.5\n", { acceptOutside: true })).toBe("[6.5,7.5]");
  const { notes } = await readMeasurements(bytesOf("id,value\nb,7 ± 0.5\n"), bids);
  expect(notes).toEqual([expect.stringContaining("only the part within its range")]);
  const accepted = await studyOf("id,value\nb,10\n", { acceptOutside: true });
  expect([accepted.choice().basis, accepted.next().query]).toEqual([[0, 2], []]);
});

test("a later sheet narrows a value with an error, and a total under a sheet is no value", async () => {
  const { measured: earlier } = await readMeasurements(bytesOf("id,value\nb,5 ± 1\nc,7\n"), bids);
  expect(await valuesIn("id,value\nb,5.5\nc,7\nSum,12.5\n", bids, { earlier })).toEqual([
    [1, 5.5],
    [2, 7],
  ]);
  expect(await refusalOf(valuesIn("id,value\nb,6.5\n", bids, { earlier }))).toMatch(
    /earlier sheet has \[4,6\]/,
  );
});

test("a sheet may head its ids and values as the options say, and a second id column is carried", async () => {
  const problem = await read("Route,id,area\nR1,7,1-3\n", {
    choose: 1,
    columns: { id: "Route", value: "Quote" },
  });
  expect(await valuesIn("Route,Quote\nR1,2\n", problem)).toEqual([[0, 2]]);
  expect(await valuesIn(writeSheet(problem, [], new Map([[0, 2]])), problem)).toEqual([[0, 2]]);
});

test("the answer file has every row, and says when the choice is only for now", async () => {
  expect(
    writeAnswer(await studyOf("id,value\nb,6.5\n")),
  ).toBe(`id,low,high,chosen for now,verdict,known weight
a,1,3,yes,surely in,1 to 3
b,4,7,yes,open: others decide,6.5
c,6,8,no,open: measure it,6 to 8
d,9,12,no,surely out,9 to 12
`);
});

test("a sheet's ranges get a note if they were changed, and none if they were only respelled", async () => {
  const problem = await read('id,low,high\na,"$38,000","$55,000"\nb,-0.123456789012,9\n', { choose: 1 });
  const notesOf = async (rows) =>
    (await readMeasurements(bytesOf(`id,low,high,value\n${rows}`), problem)).notes;
  expect(await notesOf('a,38000,"$55,000.00",40000\nb,-0.12345679,,\n')).toEqual([]);
  expect(await notesOf("a,30000,55000,40000\nb,0,9,\n")).toEqual([
    expect.stringContaining('has "30000" under "low" on line 2, where the table has "$38,000" (and 1 more)'),
  ]);
});
