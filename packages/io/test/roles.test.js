import { OpenFile, readProblem, withRemedy } from "@matroidal/io";
import { outlineOf } from "@matroidal/io/internal";
import { describe, expect, test } from "vitest";
import { bytesOf, doubtsOf, read, rowsOf } from "#support/files";
import { workbook } from "#support/workbook";

const ONE = { choose: 1 };
const errorOf = (reading) =>
  reading.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe("the one reading that fits is used", () => {
  test.each([
    ["Bid,Best case,Expected,Worst case\noak,90,80,70\nelm,65,60,45\n", "oak [70,90] 1"],
    ["Firma,Punkte von,Punkte bis,Gebühr\na,50,62,450\nb,71,80,900\n", "a [50,62] 1"],
    ["Compound,Predicted,Std error,Assay cost ($)\nc1,5.5,0.5,80\nc2,5.7,0.4,120\n", "c1 [5,6] 80"],
    ["Site,Risk,Cheapest,Dearest,Survey fee\na,High,1,2,5\nb,Low,2,4,6\n", "a [1,2] 5"],
    ["Site,Quote\na,40-50\nb,41 to 51\n", "a [40,50] 1"],
    ["Route,P10,P90,Survey fee\nR1,1,2,5\nR2,2,3,6\n", "R1 [1,2] 5"],
    ["name,Least days,Most days\na,5,6\nb,6,9\nTotal,11,15\n\nSource: made up\n", "a [5,6] 1"],
    ["Least,Most,Site\nkm,km,\n5,6,a\n6,9,b\n", "a [5,6] 1"],
    ["Plot;Best case;Worst case\na;1.200,50 €;1.900,00 €\nb;950 €;2.100,5 €\n", "a [1200.5,1900] 1"],
    ['[{"site":"a","lowBid":1,"highBid":2}]', "a [1,2] 1"],
  ])("%j", async (text, first) => {
    const problem = await read(text, ONE);
    expect([rowsOf(problem)[0], doubtsOf(problem)]).toEqual([first, []]);
    expect(problem.findings.map(({ code }) => code)).toContain("found-roles");
  });

  test("with a doubt, if it takes a confidence interval for bounds", async () => {
    const problem = await read("name,Mean,CI lower,CI upper\na,50,45,55\nb,60,52,70\n", ONE);
    expect([rowsOf(problem)[0], doubtsOf(problem)]).toEqual(["a [45,55] 1", ["taken-as-bounds"]]);
  });

  test("with a doubt, if no header names it", async () => {
    const problem = await read("Site,Q,R,S\na,100,120,150\nb,200,210,260\nc,50,60,65\n", ONE);
    expect([rowsOf(problem)[0], doubtsOf(problem)]).toEqual(["a [100,150] 1", ["guessed-roles"]]);
  });

  test.each([
    ["Start,End", "x,y", "y,z", []],
    ["u,v", "1,2", "2,3", []],
    ["home,away", "x,y", "y,z", ["guessed-roles"]],
  ])("the ends of links under %s", async (header, first, second, doubts) => {
    const problem = await read(`${header},length\n${first},10\n${second},20\n`, { margin: "10%" });
    expect([rowsOf(problem)[0], doubtsOf(problem)]).toEqual([
      `1 ${first.replace(",", " ")} [9,11] 1`,
      doubts,
    ]);
  });

  test("but a table that can be read as it stands keeps its ids, costs and rule", async () => {
    const problem = await read("Start,End,low,high,Fee\nx,y,1,2,5\ny,z,2,3,6\n", ONE);
    expect([problem.kind, rowsOf(problem)[0]]).toEqual(["uniform", "1 [1,2] 1"]);
  });
});

test("of several readings, each remedy is a whole one", async () => {
  const text = "Site,Price low,Price high,Days low,Days high,Fee\na,100,200,5,6,3\nb,200,400,6,9,4\n";
  const [{ code, remedies }] = (await errorOf(read(text, ONE))).faults;
  const readings = await Promise.all(remedies.map((remedy) => read(text, withRemedy(ONE, remedy))));
  expect([code, ...readings.map((one) => rowsOf(one)[0])]).toEqual([
    "ambiguous-roles",
    "a [100,200] 3",
    "a [5,6] 3",
  ]);
});

test.each([
  "name,x,y\nBarn,0,1\nKiln,3,4\nWell,6,7\n",
  "id,quantile,value\noak,0.1,4\noak,0.9,6\nelm,0.1,5\n",
  "id,alpha,beta,gamma\na,5,1,9\nb,2,8,3\nc,7,4,1\n",
  "Site,Sales 2022,Sales 2023\na,40,50\nb,41,51\nc,42,55\n",
  "name,sd\na,5\nb,6\n",
])("no column is suggested for %j", async (text) => {
  const { faults, contents } = await errorOf(read(text, ONE));
  expect(faults).toMatchObject([{ code: "no-header", remedies: [{ asks: "columns" }] }]);
  expect([faults[0].remedies[0].settings, contents.headers.join()]).toEqual([undefined, text.split("\n")[0]]);
});

test("a lone weight asks for a margin", async () => {
  const { faults } = await errorOf(read("Site,Rooms,Beds,Price\na,2,3,100\nb,3,5,200\nc,1,2,65\n", ONE));
  expect(faults).toMatchObject([
    { code: "no-margin", remedies: [{ asks: "margin", settings: { columns: { estimate: "Price" } } }] },
  ]);
});

test("rows without a weight that share a status can be required or forbidden", async () => {
  const text = "id,low,high,Note,Status\na,1,2,p,\nb,,,q,Built\nc,3,4,r,\nd,-,-,s,Built\n";
  const options = { choose: 3 };
  const { remedies } = (await errorOf(read(text, options))).faults.find(({ code }) => code === "no-weight");
  expect(remedies.map(({ settings }) => settings)).toEqual([
    { require: [["Status", "Built"]] },
    { forbid: [["Status", "Built"]] },
  ]);
  expect(rowsOf(await read(text, withRemedy(options, remedies[0])))[1]).toBe("b 0 1");
});

test("so can rows without a cost", async () => {
  const { faults } = await errorOf(read("area,cost,Status\n1-2,,Built\n2-3,5,\n", ONE));
  expect(faults.map(({ code }) => code)).toEqual(["no-number", "no-cost"]);
});

test("a quota that cannot be filled is doubted, unless the total is capped", async () => {
  const text = "group,area\nn,1\nn,2\ns,3\n";
  expect((await read(text, { quota: 2 })).notes).toEqual([
    't.csv: the group "s" can fill only 1 of its 2 places',
  ]);
  expect((await read(text, { quota: 2, choose: 2 })).notes).toEqual([]);
});

test.each([
  [["Mon, Tue", "Mon", "Tue"], 2, []],
  [["Mon, Tue", "Tue, Mon"], 2, []],
  [["Mon;Tue", "Tue;Wed", "Mon"], 3, ["slot-list"]],
  [["Hall, east", "Hall, west"], 2, ["slot-list"]],
  [["1/2", "2/1", "3/1"], 3, ["slot-list"]],
])("the slots %j are %i", async (cells, count, doubts) => {
  const lines = [...cells, ...cells].map((cell) => `"${cell}",1\n`);
  const problem = await read(`slots,area\n${lines.join("")}`);
  const rank = problem.matroid.elements.reduce(
    (rows, row) => (problem.assign([...rows, row]) ? [...rows, row] : rows),
    [],
  ).length;
  expect([rank, doubtsOf(problem)]).toEqual([count, doubts]);
});

test("a name on two rows of slots is doubted", async () => {
  expect(doubtsOf(await read("person,slot,area\nann,Mon,1\nann,Tue,1\n"))).toEqual(["repeated-name"]);
});

describe("an open file", () => {
  test("gives each reading its own notes and faults", async () => {
    const file = new OpenFile(bytesOf("Made up\nid,area\na,1\nb,2\n"));
    const codesOf = async (options) => (await readProblem(file, options)).findings.map(({ code }) => code);
    expect(await codesOf({ choose: 3 })).toEqual(["skipped-lines", "places-unfilled"]);
    expect((await errorOf(readProblem(file))).faults).toMatchObject([{ code: "no-rule", line: 2 }]);
    expect(await codesOf(ONE)).toEqual(["skipped-lines"]);
  });

  test("lists its worksheets when it cannot choose one", async () => {
    const rows = [
      ["id", "area"],
      ["a", 1],
    ];
    const { faults, contents } = await errorOf(read(workbook({ Old: rows, New: rows }), ONE));
    expect([faults[0].code, contents.worksheets]).toEqual(["several-worksheets", ["Old", "New"]]);
  });
});

describe("an outline", () => {
  const outline = (text, options) => outlineOf(new OpenFile(bytesOf(text)), options);

  test.each([
    ["Low,High", {}],
    ["Low,High", { columns: { low: "Low", high: "High" } }],
    ["Best case,Worst case", {}],
    ["P10,P90", { columns: { low: "P10" } }],
  ])("finds the names and the fee beside %s with %j", async (ends, options) => {
    const text = `Site,${ends},Survey fee\noak,10,20,5\nelm,20,30,6\n`;
    const { found } = await outline(text, options);
    const problem = await read(text, { ...ONE, columns: { ...found, ...options.columns } });
    expect(rowsOf(problem)[0]).toBe("oak [10,20] 5");
  });

  test("lists a column's few texts, also where the weights are not found", async () => {
    const rows = Array.from({ length: 40 }, (_, i) => `s${i},${["Built", "", "Closed"][i % 3]},${i}\n`);
    expect(await outline(`Site,Status,Size\n${rows.join("")}`)).toEqual({
      found: { id: "Site" },
      categories: [["Status", ["Built", "Closed"]]],
    });
    expect(await outline("")).toEqual({ found: {}, categories: [] });
  });
});
