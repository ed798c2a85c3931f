import { rank } from "@matroidal/core";
import { LIMITS } from "@matroidal/io";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read, refusalOf, rowsOf } from "#support/files";
import { forAllAsync, listOf, range } from "#support/property";

const HEAD = "id,source,target,low,high,cost\n";
const CLEAN = `${HEAD}Zürich–1,a,b,-0.5,1200.5,2\n01,b,c,1.25,3,1\n`;
const ROWS = ["Zürich–1 a b [-0.5,1200.5] 2", "01 b c [1.25,3] 1"];
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files as people save them read like a clean one", () => {
  test.each([
    ["clean", CLEAN],
    ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["mixed line ends", CLEAN.replace("\n", "\r").replace("\n", "\r\n").trim()],
    ["UTF-16 with tabs", utf16(`\ufeff${CLEAN.replaceAll(",", "\t")}`)],
    ["big-endian UTF-16 without a mark", utf16(CLEAN).swap16()],
    ["Windows-1252", Buffer.from(CLEAN.replace("–", "\x96"), "latin1")],
    ["decimal commas", `sep=;\n${CLEAN.replaceAll(",", ";").replaceAll(".", ",").replace("1200", "1.200")}`],
    [
      "thousands, currency and a Unicode minus",
      CLEAN.replace("-0.5", "−$0.50").replace("1200.5", '"$1,200.50"'),
    ],
    ["spaces before quotes", CLEAN.replace("1200.5", '"1,200.5"').replaceAll(/,(?!2\d)/g, ", ")],
    ["other header names", CLEAN.replace(HEAD, " ID ,From,TO,Min (€),Upper bound,Query_cost\n")],
    ["a title and empty rows", `"Area, 2nd try\n\n${CLEAN.replace("\n01", "\n,,,,,\n \n01")}\n`],
    [
      "units and line breaks in headers",
      CLEAN.replace(HEAD, 'id,source,target,"Min\nprice","High\n€",cost_eur\n'),
    ],
    ["a trailing delimiter", CLEAN.replaceAll(/(\d)\n/g, "$1,\n")],
    [
      "an area column used by some rows",
      `${HEAD.trim()},area\nZürich–1,a,b,-0.5,1200.5,2,\n01,b,c,,,1,1.25 to 3\n`,
    ],
  ])("%s", async (_, content) => {
    expect(rowsOf(await read(content))).toEqual(ROWS);
  });

  test("thousands of rows keep their order, and ids count from 1 when there are none", async () => {
    const problem = await read(
      `low,high\n${range(3000)
        .map((i) => `${i},${i + 1}\n`)
        .join("")}`,
      { choose: 1 },
    );
    expect(rowsOf(problem)).toEqual(range(3000).map((i) => `${i + 1} [${i},${i + 1}] 1`));
    expect(["3000", "3001", "01"].map(problem.rowOf)).toEqual([2999, undefined, undefined]);
  });
});

describe("the kind of matroid", () => {
  const all =
    "source,target,group,quota,slots,vector,area\na,b,g,1,x|y,1 0,1\nb,c,g,,x,2 0,1\nc,d,h,0, z ,3 0,1\n";

  test.each([
    [{ matroid: "graphic" }, "graphic", 3],
    [{ choose: 2 }, "uniform", 2],
    [{ matroid: "partition" }, "partition", 1],
    [{ quota: 1 }, "partition", 2],
    [{ matroid: "transversal" }, "transversal", 3],
    [{ matroid: "linear" }, "linear", 1],
    [
      {
        oracle: (rows) => ({
          elements: rows.toReversed(),
          isIndependent: (set) => set.every((row) => row.id === "1"),
        }),
      },
      "custom",
      1,
    ],
  ])("%o wins over the columns", async (options, kind, expected) => {
    const problem = await read(all, options);
    expect([problem.kind, rank(problem.matroid), rank(problem.matroid, [0])]).toEqual([kind, expected, 1]);
  });

  test("an open choice names the flags", async () => {
    expect(await refusalOf(read(all))).toMatch(/--matroid graphic or --matroid partition/);
    expect(await refusalOf(read("group,area\ng,1\n"))).toMatch(/--choose K.*--quota K/);
    expect(await refusalOf(read(all, { matroid: "linear", quota: 1 }))).toMatch(/--quota and --matroid/);
  });

  test("long integers in vectors stay exact, and accents match however they are stored", async () => {
    expect(rank((await read("vector,area\n9007199254740993 1,1\n9007199254740992 1,1\n")).matroid)).toBe(2);
    expect(rank((await read("source,target,area\n\u00e9,a,1\ne\u0301,a,1\n")).matroid)).toBe(1);
  });
});

describe("faults name the line, the column and the cause", () => {
  test.each([
    [`${HEAD}p,a,b,,3,1\n`, /line 2, column "low": is empty/],
    [`${HEAD}"p\nq",a,b,1,3,1\nr,a,b,NaN,3,1\n`, /line 4, column "low": found "NaN"/],
    [`${HEAD}p,a,b,7,5,1\n`, /line 2.*low "7" is above high "5"/],
    [`${HEAD}p,a,b,inf,inf,1\n`, /line 2.*same infinity/],
    [`${HEAD}p,a,b,1,2,inf\n`, /column "cost".*finite/],
    [`${HEAD}p,a,b,1,2,1\n\np,a,b,1,2,1\n`, /line 4, column "id".*"p".*line 2/],
    [`${HEAD}p,a,,1,2,1\n`, /column "target": is empty/],
    [`${HEAD}p,a,b,1,2\n`, /line 2: has 5 cells, but the header has 6/],
    [`${HEAD}p,a,b,1,5,2,1\n`, /line 2: has 7 cells/],
    ["source,target,low,high,note\na,b,1,2,\na,b,1,5,7,\n", /line 3: has 6 cells/],
    [`${HEAD}"p,a,b,1,2,1\nq,a,b,1,2,1\n`, /line 2: has a quote that is not closed/],
    [`${HEAD}p,a,b,$1,€2,1\n`, /one currency/],
    ["source,target,area\na,b,03-Jan\n", /column "area".*looks like a date/],
    ["source,target,low\na,b,1\n", /needs the column "high"/],
    ["source,target,low,LOW,high\n", /"low" \(column 3\) and "LOW" \(column 4\)/],
    ["source,target,low,high,area\na,b,1,2,North\n", /column "area".*beside low and high/],
    ["group,quota,area\ng,1,1\ng,2,1\nh,,1\n", /line 3.*line 2 gives[\s\S]*line 4.*empty on every row/],
    ["vector,area\n1 0,1\n1,1\n", /line 3.*length 1.*line 2 has length 2/],
    ['vector,area\n"1,5",1\n', /one number or several/],
    ["a,b\n1,2\n", /line 1: found "a", "b" where a header/],
    ["\n", /is empty/],
    [Buffer.concat([Buffer.from(CLEAN), Buffer.of(0xe9)]), /line 4: mixes UTF-8/],
    [Buffer.of(0xd0, 0xcf, 0x11, 0xe0), /\.xls/],
  ])("%j", async (content, pattern) => {
    expect(await refusalOf(read(content))).toMatch(pattern);
  });

  test("several come at once, in the file's order, and the rest are counted", async () => {
    const lines = (await refusalOf(read(HEAD + "p,a,b,x,2,1\n".repeat(300)))).split("\n");
    expect(lines.slice(0, 3).map((line) => line.split(":")[0])).toEqual([
      't.csv, line 2, column "low"',
      't.csv, line 3, column "low"',
      't.csv, line 3, column "id"',
    ]);
    expect([lines.length, lines.at(-1)]).toEqual([21, "… and 579 more"]);
  });

  test("control characters are escaped", async () => {
    expect(await refusalOf(read(`${HEAD}p,a,b,\x1b[2J\u009b,2,1\n`))).toContain('"\\u001b[2J\\u009b"');
  });

  test("limits", async () => {
    expect(await refusalOf(read(`low,high,x\n1,2,${"x".repeat(LIMITS.cellLength + 1)}\n`))).toMatch(
      /line 2.*limit of 1,000,000/,
    );
    expect(await refusalOf(read(`vector,area\n${"1 ".repeat(LIMITS.vectorLength + 1)},1\n`))).toMatch(
      /limit of 10,000/,
    );
    expect(await refusalOf(read(`area\n${"1\n".repeat(LIMITS.rows + 1)}`))).toMatch(
      /limit of 8,000,000 rows/,
    );
  });
});

test.each([
  [`Survey\n${CLEAN}`, /skipped 1 line above it, from "Survey"/],
  [Buffer.from("source,target,area\n\xe9,b,1\n", "latin1"), /Windows-1252/],
  ['source,target,low,high\na,b,900,"1,200"\n', /read "1,200" as 1200/],
  ["source,target,area\nBern,a,1\nbern,a,1\n", /"bern" on line 3 and "Bern" count as different/],
  ['slots,area\n"day, night",1\n', /as one slot/],
  ["id,slots,area\na,x,1\nTotal,,2\n", /"Total 2", counts as a candidate/],
  [HEAD, /no rows/],
  ['slots,area,note\nx,7,"\nx,1,"\n', /line 2 runs on over what looks like another row/],
  ["slots,area,survey cost\nx,1,5\n", /every measurement costs 1; if "survey cost"/],
  ["slots\tarea\nx\t1.200\n", /read "1.200" as 1.200/],
  ["slots,area,value\nx,1-3,2\n", /--measured/],
])("what is assumed about %j is noted", async (content, pattern) => {
  expect((await read(content)).notes).toEqual([expect.stringMatching(pattern)]);
});

test("a plain grid reads as it does through the parser, which a blank line brings in", async () => {
  const cell = fc.constantFrom(
    "1",
    "2.5",
    " 3 ",
    "",
    "\u00a0",
    "é",
    "x",
    '"4"',
    '"5,6"',
    '" "',
    '"a""b"',
    'a"',
    '"7" ',
    "# x",
  );
  const line = fc
    .oneof({ arbitrary: listOf(cell, 3), weight: 9 }, fc.array(cell, { maxLength: 4 }))
    .map(String);
  const outcome = (text) =>
    read(text, { choose: 1 }).then(
      (problem) => [rowsOf(problem), problem.matroid.elements.map(problem.cellsOf)],
      String,
    );
  const texts = fc.tuple(fc.array(line, { maxLength: 4 }), fc.constantFrom("", "\n"));
  await forAllAsync(texts, 1000, async ([lines, end]) => {
    const text = `id,"area",note\n${lines.join("\n")}`;
    expect(await outcome(text + end)).toEqual(await outcome(`${text}\n\n`));
  });
});

test("thousands of node names stay apart, and repeated ones meet", async () => {
  const { matroid, network } = await read(
    `from,to,"area"\n${range(6000)
      .map((i) => `n${i % 3000},m${i % 3000},1\n`)
      .join("")}`,
  );
  expect([network.nodeCount, rank(matroid)]).toEqual([6000, 3000]);
});
