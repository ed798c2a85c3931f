import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { read, refusalOf, rowsOf } from "#support/files";
import { between, forAllAsync, listOf, range } from "#support/property";

const BIDS = "id,low,high\nash,1,3\nbirch,4,7\ncedar,6,8\ndamson,9,12\n";
const ROWS = ["ash [1,3] 1", "birch [4,7] 1", "cedar [6,8] 1", "damson [9,12] 1"];
const open = (text, options) => read(text, { choose: 2, ...options });
const below = (row, table = BIDS) => table.replace("\n", `\n${row}\n`);
const WITH_COSTS = BIDS.replace("high", "high,cost").replaceAll(/\d$/gm, "$&,1");

describe("what is no candidate is skipped, with a note", () => {
  test.each([
    ["a total", `${BIDS}Total (EUR),20,30\n`],
    ["a total in another language", `${BIDS}Yhteensä,20,30\n`],
    ["a mean in another language", `${BIDS}Keskiarvo,5,7.5\n`],
    ["a total without a label", `${BIDS},20,30\n`],
    ["a total of one column", `${BIDS}Summe,,30\n`],
    ["a rounded average", `${BIDS}Average,5,8\n`],
    ["a block of statistics", `${BIDS}\n合計,20,30\n平均,5,7.5\nMin,1,3\nMax,9,12\n`],
    [
      "subtotals",
      `${BIDS.replace("cedar", "North total,5,10\ncedar")}South total,15,20\nGrand total,20,30\n`,
    ],
    ["a one-letter total", `${BIDS}計,20,30\n`],
    ["a mean before its total", `${BIDS}Keskiarvo,5,7.5\nYhteensä,20,30\n`],
    ["a total on top", below("Total,20,30")],
    ["subtotals in another language", `${BIDS.replace("cedar", "N yhteensä,5,10\ncedar")}S yhteensä,15,20\n`],
    ["subtotals without a label", `${BIDS.replace("cedar", ",5,10\ncedar")},15,20\n`],
    ["units in thousands", below(",£000,£000")],
    ["a total and a footnote", `${BIDS}Total,20,30\n* estimated,,\n`],
    ["footnotes", `${BIDS}\nAll prices are net,,\nSource: survey, spring\n`],
    ["a sentence right below", `${BIDS}All of these prices exclude tax,,\n`],
    ["remarks anywhere", `${below("# north")}#exported on 1,2\n`],
    ["units", below(",EUR,EUR")],
    ["a unit for the cost alone", below(",,,$", WITH_COSTS)],
    ["a labelled unit for the cost alone", below("Units,,,h", WITH_COSTS)],
    ["dashes for units", below(",-,-")],
    ["units in brackets", below("[-],[m²],[m²]")],
    ["two header rows", BIDS.replace("id,low,high", "ID,Price,\n,Min,Max")],
    ["a Markdown rule", below("---,---:,---:").replaceAll(/,|^(?=.)|(?<=.)$/gm, "|")],
    ["R's row names", BIDS.replace(/^(?!id)(\w+)/gm, '"row $1","$1"').replace("id", '"id"')],
    ["row numbers and spaces", "   id  low high\n0 ash 1 3\n1 birch 4 7\n2 cedar 6 8\n3 damson 9 12\n"],
  ])("%s", async (_, text) => {
    const problem = await open(text);
    expect([rowsOf(problem), problem.notes.length > 0]).toEqual([ROWS, true]);
  });

  test("in a network, and among areas", async () => {
    expect(rowsOf(await read("from,to,area,cost\na,b,1-2,5\nb,c,2-4,6\n,,3-6,11\n")).length).toBe(2);
    expect(rowsOf(await read("from,to,area,cost\na,b,1-2,5\nb,c,2-4,6\nTotal,,,11\n")).length).toBe(2);
  });

  test("rows keep their counted ids when a subtotal goes", async () => {
    const problem = await open("name,area\np,1\nq,2\nSubtotal,3\nr,7\n");
    expect([rowsOf(problem), ["3", "4"].map(problem.rowOf)]).toEqual([
      ["1 1 1", "2 2 1", "4 7 1"],
      [undefined, 2],
    ]);
  });
});

describe("a candidate stays one", () => {
  test.each([
    ["if it is only called Total", `${BIDS}Total,10,11\n`],
    ["if it repeats the greatest", `${BIDS}elder,9,12\n`],
    ["if it is the sum of just two", "id,low,high\nash,1,2\nbirch,2,3\ncedar,3,5\n"],
    ["if it is the sum, but has an id like the others", "id,low,high\nR1,1,2\nR2,2,3\nR3,3,4\nR4,6,9\n"],
    ["if one number is the mean", "id,area\nash,70\nbirch,80\ncedar,90\ndamson,60\nelder,75\n"],
    ["if it lies between two", "id,low,high\nash,10,12\nbirch,15,17\ncedar,12.5,14.5\n"],
    ["if its name has a word for a mean", "id,low,high\nash,10,12\nbirch,31,35\nBlue Media,20,24\n"],
    ["if it is called Max", `${BIDS}Max,9,12\n`],
    ["if its name starts with Total", "id,low,high\nash,10,12\nTotal Oak,10,12\ncedar,13,14\n"],
    ["if all are alike", "id,low,high\nash,1,2\nbirch,1,2\ncedar,1,2\ndamson,1,2\nelder,1,2\n"],
    ["if its id starts with #", "id,low,high\n#1,1,2\n#b,1,2\n"],
    ["if it has two ends", "from,to,area\nash,x,1\nbirch,x,2\ncedar,x,3\ndamson,x,6\n"],
  ])("%s", async (_, text) => {
    expect(rowsOf(await open(text)).length).toBe(text.split("\n").length - 2);
  });

  test.each([
    "id,low,high\nash,10,12\nbirch,20,22\nCyfanswm,30,34\n",
    `${BIDS}Total (EUR),19,33\n`,
    `${BIDS}Cyfartaledd,5,7.5\n`,
    `${BIDS}e,20,30\n`.replace(/^(?!id)(\w)\w+/gm, "$1"),
    `${BIDS}Total,20,30\nSpread,8,9\n`,
    `${BIDS}Total,20,30\nNiedrigster,1,3\nMax,9,12\n`,
    "id,low,high\nAcme,10,20\nBolt,20,30\nCrane,30,40\nDelta,60,90\n",
  ])("but with a note if it could be a total: %j", async (text) => {
    expect((await open(text)).notes).toContainEqual(expect.stringContaining("could be a total"));
  });

  test("in random tables of two-digit prices", async () => {
    const names = ["ash", "birch", "cedar", "damson", "elder", "fir"];
    const tables = between(2, 6).chain((size) => listOf(listOf(between(10, 49), 2), size));
    const keepsAll = async (rows) => {
      const lines = rows.map(([low, width], i) => `${names[i]},${low},${low + width}\n`);
      expect(rowsOf(await open(`id,low,high\n${lines.join("")}`)).length).toBe(rows.length);
    };
    await forAllAsync(tables, 1000, keepsAll);
  });
});

test.each([
  `${BIDS}elder,,\n`,
  `${BIDS}elder\n`,
  `${BIDS}\nelder,,\n`,
  `${BIDS}Elder and Sons,,\n`,
  `${BIDS}elder,n/a,n/a\n`,
  `${BIDS}North Sea Cable Company Ltd,,\n`,
  `${BIDS}Lot B: Crane,TBD,TBD\n`,
  "id,low,high,note\nash,1,2,\nCrane,,,Quote is due on Friday.\n",
  "low,high,name\nPOA,POA,Acme\n2,4,Bolt\n",
  "Nr,id,low,high\n,Acme,on request,on request\n2,Bolt,2,4\n",
  below("(Acme),open,open"),
  "id;low;high\n1;5;6;7\n2;3;4;9\n",
  "id\tlow\thigh\na\t5\t6\t7\nb\t3\t4\t9\n",
  `${BIDS},4,7\n`,
  `${BIDS},21,30\n`,
  below("alder,,"),
  below("alder,tbd,tbd"),
  below("alder,cheap,cheap"),
  below(",km,m"),
  below("alder,,,$", WITH_COSTS),
  below("(Acme),,,yes", WITH_COSTS),
  below(",,,$5", WITH_COSTS),
  below(",,,tbd", WITH_COSTS),
  below("* a note in the middle,,"),
  "low,high,name\n,,alder\n1,2,ash\n",
  "id,low,high\na,1,5,3\nb,2,5,4\n",
  "id low high\nNew Ash 1 3\nOld Birch 4 7\n",
])("a row with a gap or a slip stays an error: %j", async (text) => {
  expect(await refusalOf(open(text))).toMatch(/line \d+/);
});

test.each([
  ["spaces", `# ${BIDS.replaceAll(",", "   ")}`],
  ["spaces, quotes and brackets", 'id area\n"ash" [1, 3]\n birch\t"4 to 7"\ncedar 6-8\ndamson 9..12 \n'],
  ["a Markdown fence", `\`\`\`csv\n${BIDS}\`\`\`\n`],
  ["gzip", gzipSync(BIDS)],
  ["full-width and Arabic digits", BIDS.replace("4,7", "４,７．０").replace("12", "١٢")],
  ["UTF-32", Buffer.from(Uint32Array.from(`\ufeff${BIDS}`, (character) => character.codePointAt(0)).buffer)],
])("%s", async (_, content) => {
  expect(rowsOf(await open(content))).toEqual(ROWS);
});

test("an encoding can be given, and an unknown one is refused", async () => {
  const file = Buffer.from("id,area\n\xcc\xe8\xf0,1\n", "latin1");
  expect((await open(file, { encoding: "CP1251" })).idOf(0)).toBe("Мир");
  expect(await refusalOf(open(file, { encoding: "klingon" }))).toMatch(/encoding "klingon"/);
  expect(await refusalOf(open(file, { encoding: "utf-8" }))).toMatch(/not valid utf-8/);
});

test("damage to gzip is named", async () => {
  expect(await refusalOf(open(gzipSync(BIDS).subarray(0, 40)))).toMatch(/damaged or cut short/);
});

test("nodes 2 and 2.0 get a note in a large table too", async () => {
  const lines = range(20_000).map((i) => `${i},${i + 1}${i === 15_000 ? ".0" : ""},1\n`);
  expect((await read(`from,to,area\n${lines.join("")}`)).notes).toContainEqual(
    expect.stringMatching(/"15001".* "15001.0" count as different/),
  );
});
