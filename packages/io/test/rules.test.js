import { rank } from "@matroidal/core";
import { explanationInWords, formatRegret, peek, readingInWords, Study, writeSheet } from "@matroidal/io";
import { explain } from "@matroidal/solver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { basesOf, family, subsetsOf } from "#support/brute-force";
import { bytesOf, read, refusalOf, rowsOf } from "#support/files";
import { define, specOf } from "#support/matroids";
import { between, forAllAsync, listOf, thrownBy } from "#support/property";

const ROUTES =
  "Made-up routes\nRoute,From,To,P10,P50,P90,Survey fee,Status\nR1,a,b,10,12,20,3,Built\nR2,b,c,15,16,30,2,\n";
const columns = { id: "Route", low: "p10", high: "P90", cost: "Survey fee" };

describe("columns", () => {
  test("a look at a file lists its headers and roles", async () => {
    expect(await peek(bytesOf(ROUTES))).toMatchObject({
      headers: ROUTES.split("\n")[1].split(","),
      columns: { source: "From" },
      isSheet: false,
    });
  });

  test("a sheet with its table's own headers is known for a sheet without the flags", async () => {
    const sheet = writeSheet(await read(ROUTES, { columns }), [0]);
    expect(await refusalOf(read(sheet))).toMatch(
      /is a measurement sheet.*; run: matroidal solve t.csv --column id=Route .* --measured/,
    );
  });

  test("repeated names in a second header row are shown with their headings", async () => {
    expect(await refusalOf(read("id,Price,,Time,\n,low,high,low,high\na,1,2,0,1\n"))).toContain(
      '--column "low=Price low" --column "high=Price high"',
    );
  });

  test("the reading is put into words", async () => {
    const problem = await read(ROUTES, { columns, require: [["Status", "built"]], maximize: true });
    expect([rowsOf(problem), readingInWords(problem)]).toEqual([
      ["R1 a b [10,20] 3", "R2 b c [15,30] 2"],
      [
        "Goal: the greatest total weight, choosing links that connect 3 nodes, with 1 required.",
        'Weights: "P10" to "P90". Cost of measuring: "Survey fee". Ids: "Route". Unused: "P50".',
      ],
    ]);
  });

  test.each([
    ["id,Min,Cost,Max\na,1,2,3\n", { columns: { cost: "" } }, "a [1,3] 1"],
    ["id,low,high,Cost\na,1,3,0.3\n", { columns: { estimate: "Cost" }, margin: "0.1" }, "a [0.2,0.4] 1"],
    [
      "id,length\na,-20\n",
      { columns: { estimate: "length", cost: "length" }, margin: "10%" },
      "a [-22,-18] -20",
    ],
    ["id,estimate,margin\na,20,±5%\n", {}, "a [19,21] 1"],
    ["id,estimate,err\na,20,\n", { columns: { margin: "err" }, margin: "2" }, "a [18,22] 1"],
    ["id,estimate,margin (%)\na,20,5\n", {}, "a [19,21] 1"],
    ["id,price,margin\na,20,0.12\n", { columns: { estimate: "price" }, margin: "10%" }, "a [18,22] 1"],
    ["id,estimate,95% CI\na,20,5\n", { columns: { margin: "95% CI" } }, "a [15,25] 1"],
    ["id,estimate (%),margin (%)\na,20,5\n", {}, "a [15,25] 1"],
    ["id,estimate,margin,area\na,20,5,1-2\n", {}, "a [1,2] 1"],
    [
      "id,Price,,Time,\n,Min,Max,Min,Max\na,1,2,3,4\n",
      { columns: { low: "Time Min", high: "Time Max" } },
      "a [3,4] 1",
    ],
  ])("%j with %j", async (text, options, row) => {
    expect(rowsOf(await read(text, { choose: 1, ...options }))).toEqual([row]);
  });

  test.each([
    [{ columns: { ...columns, cost: "Fee" } }, /names "Fee", but the header has "Route"/],
    [{ columns: { estimate: "P50" } }, /needs a margin/],
    [{ columns: { estimate: "P50" }, margin: "-1" }, /--margin -1: .*negative/],
    [{ columns: { estimate: "P50", margin: "Status" } }, /line 3, column "Status": found "Built"/],
    [{ columns, forbid: [["Status", "Closed"]] }, /no row with "Closed" under "Status", which has "Built"/],
    [{ columns, forbid: [["State", "Built"]] }, /names the column "State"/],
    [{ columns, forbid: [["id", "R1"]], require: [["Status", "Built"]] }, /line 3: is both/],
    [{ columns, choose: 0, require: [["Status", "Built"]] }, /1 row is required.*only 0/],
    [{ columns, precision: 0.1 }, /--precision is for/],
  ])("%j is refused", async (options, pattern) => {
    expect(await refusalOf(read(ROUTES, options))).toMatch(pattern);
  });
});

test("required, forbidden and capped rows leave the bases that the definitions give", async () => {
  const tables = between(1, 7).chain((size) =>
    fc.record({
      spec: fc.oneof(specOf("graphic", size), specOf("partition", size)),
      marks: listOf(fc.constantFrom("in", "out", "", "", ""), size),
      choose: fc.option(between(0, 5), { nil: undefined }),
    }),
  );
  const agrees = async ({ spec, marks, choose }) => {
    const cellsOf = (e) => spec.edges?.[e] ?? [spec.groups[e], spec.quotas[spec.groups[e]]];
    const lines = marks.map((mark, e) => `r${e},${cellsOf(e)},${mark ? "" : 1},${mark}\n`);
    const matching = (mark) => (marks.includes(mark) ? [["state", mark]] : []);
    const options = { matroid: spec.kind, choose, require: matching("in"), forbid: matching("out") };
    const reading = read(
      `id,${spec.edges ? "from,to" : "group,quota"},area,state\n${lines.join("")}`,
      options,
    );

    const rule = define(spec);
    const required = rule.elements.filter((e) => marks[e] === "in");
    const rings = spec.edges ? required.length - rule.rank(required) : 0;
    const allowed = subsetsOf(rule.elements).filter(
      (set) =>
        rule.elements.every((e) => marks[e] !== (set.includes(e) ? "out" : "in")) &&
        set.length - rule.rank(set) === rings &&
        set.length <= (choose ?? Infinity),
    );
    if (allowed.length === 0) return void expect(await refusalOf(reading)).toMatch(/required/);
    const size = Math.max(...allowed.map((set) => set.length));
    const problem = await reading;
    expect(family(basesOf(problem.matroid))).toEqual(family(allowed.filter((set) => set.length === size)));
    expect(new Study(problem).rank()).toBe(size);
  };
  await forAllAsync(tables, 400, agrees);
});

test("a link and its like reverse are one, under the first id, and a rule for either holds for both", async () => {
  const text = "from,to,area\na,b,1-2\nb,a,1-2.0000000000000004\nb,c,1-2\nc,b,1-3\na,c,5\nc,a,5\nc,a,5\n";
  expect((await read(text)).notes).toEqual([expect.stringContaining("--two-way")]);
  const problem = await read(text, { twoWay: true, forbid: [["id", "2"]] });
  expect(problem.matroid.elements.map(problem.idOf)).toEqual(["1", "3", "4", "5", "7"]);
  expect([problem.rowOf("6"), rank(problem.matroid, [0])]).toEqual([3, 0]);
});

describe("vectors", () => {
  const sensors = (digits) =>
    `id,area,vector\n${[10, 50, 80]
      .map((degrees, i) => {
        const [x, y] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
        return `s${i},${i},${[x, y * Math.cos(1), y * Math.sin(1)].map((entry) => entry.toPrecision(digits)).join(" ")}\n`;
      })
      .join("")}up,9,0 0 1\n`;
  const answer = async (text, options) => {
    const study = new Study(await read(text, { decimal: "point", ...options }));
    return [study.choice().basis, [...study.table.notes, ...study.doubts()].join()];
  };

  test("an answer that turns on rounded digits names the flag that corrects it", async () => {
    expect(await answer(sensors(6))).toEqual([[0, 1, 2], expect.stringContaining("--precision 0.000001")]);
    expect(await answer(sensors(6), { precision: 0.000001 })).toEqual([[0, 1, 3], ""]);
    expect(await answer(sensors(6), { precision: 0 })).toEqual([[0, 1, 2], ""]);
    expect(await answer(sensors(6).replace("up,9", "up,-1"))).toEqual([[0, 1, 3], ""]);
  });

  test("so does one on six digits of mixed scale, and a precision that cannot decide is refused", async () => {
    const small =
      "5,0.0123457 0.0456789 0.0987654\n6,0.0234567 0.0111111 0.0876543\n7,0.0345678 0.0222222 0.0765432\n";
    expect((await answer(`area,vector\n1,333.333 142.857 0\n2,23.3333 10 0\n${small}`))[1]).toContain(
      "turns on digits",
    );
    expect((await answer("area,vector\n1,100.5 0\n2,0 0.05\n"))[1]).toBe("");
    expect(await refusalOf(read("area,vector\n1,1 0\n1,1 0.02\n1,1 -0.02\n", { precision: 0.01 }))).toMatch(
      /too coarse.*1 or 2/,
    );
  });

  test("the arithmetic and a vector that may be noise are pointed out", async () => {
    expect(await answer(sensors(15))).toEqual([[0, 1, 3], expect.stringContaining("in floating point")]);
    expect((await answer("area,vector\n1,2e-16 0\n2,1 1\n"))[1]).toMatch(
      /could be rounding noise.*--precision/,
    );
  });
});

test("budgets and tolerances are read as the table writes numbers", async () => {
  const study = new Study(await read("id;low;high;cost\na;-10,5;-1,5;1000\nb;-9;-2;3000\n", { choose: 1 }));
  expect(["25%", "1.500", "€ 2,5", "100%"].map((text) => study.readBudget(text))).toEqual([
    1000, 1500, 2.5, 4000,
  ]);
  expect(study.readTolerance("50%")).toBe(3);
  for (const text of ["-1", "", "lots", "inf"])
    expect(thrownBy(() => study.readBudget(text)).message).toMatch(/^the budget/);
  const endless = new Study(await read("area,cost\n>1,0\n>2,0\n", { choose: 1 }));
  expect(thrownBy(() => endless.readBudget("5%")).message).toMatch(/which is 0/);
  expect(thrownBy(() => endless.readTolerance("5%")).message).toMatch(/which is infinite/);
});

test("costs of 0.1 and 0.2 fit a budget of 0.3", async () => {
  const study = new Study(await read("area,cost\n1-5,0.1\n2-6,0.2\n", { choose: 1 }));
  expect(study.round({ budget: 0.3 })).toEqual({ query: [0, 1], cost: 0.3, regret: 0 });
});

test("a guarantee is never rounded down", () => {
  expect([0, 0.1 + 0.2, 2447.5, 0.00012341, 123456.1, 9999.5, Infinity].map(formatRegret)).toEqual([
    "0",
    "0.3",
    "2,448",
    "0.0001235",
    "123,457",
    "10,000",
    "inf",
  ]);
});

test("an explanation cites only what can happen", async () => {
  const table = await read("id,area\na,38-46\nb,30-41\nc,50-60\n", { choose: 1 });
  const why = (row, measured) => {
    const { problem } = new Study(table, measured);
    return explanationInWords(problem, row, explain(problem, row)).join(" ");
  };
  expect(why(0)).toMatch(/Above 41 it is surely out.*b can be as good as 30/);
  expect(why(0)).not.toContain("Below 30");
  expect(why(2)).toContain("drop it without measuring");
  expect(why(0, new Map([[0, 45]]))).toMatch(/^a is surely out: drop it\. As measured, its weight is 45\./);
});

test.each([
  ["id,area\na,1\nb,2\n", { choose: 3 }, ["2 of the 3"]],
  ["id,area\na,1\nb,2\n", { choose: 2 }, []],
  ["id,area\na,1\nb,2\n", { choose: 2, forbid: [["id", "a"]] }, ["1 of the 2"]],
  ["id,area,slots\na,1,day\nb,2,day|night\n", {}, []],
  ["id,area,slots\na,1,day\nb,2,day|night\n", { forbid: [["id", "b"]] }, ["1 of the 2"]],
  ["id,area,slots\na,1,day\nb,2,day|night\n", { matroid: "transversal", choose: 1 }, []],
])("a choice that falls short gets a note: %j with %j", async (text, options, counts) => {
  const { notes } = await read(text, options);
  expect(notes).toEqual(counts.map((count) => expect.stringContaining(`can fill only ${count} places`)));
});

test("a margin for a table that has ranges is named as the cause", async () => {
  expect(await refusalOf(read("id,low,high\na,1,2\n", { margin: "5%" }))).toMatch(/leave out --margin$/);
});
