import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { commandPath, wordsOf, workspace } from "#support/command";
import { range } from "#support/property";

const many = (count) =>
  `id,area\n${range(count)
    .map((i) => `row-${i},1-3\n`)
    .join("")}`;
const oracle = (rule) => `export default (rows) => ({ elements: rows, isIndependent: ${rule} });`;

test("plan --json has exactly the promised fields, from standard input too", () => {
  const { stdout } = workspace().spawn("plan - --choose 1 --json", {
    input: 'id,area,cost\na,"{0,1}",2\nb,"{0,1}",1\n',
  });
  expect(stdout).toBe(
    '{"matroid":"uniform","elements":2,"rank":1,"query":["b"],"cost":1,"core":[],"groups":[["a","b"]],"notes":[]}\n',
  );
});

test("an uncertain solve offers a basis, its slots and its regret, infinite or not", async () => {
  const { json, run } = workspace({ "t.csv": "id,slots,area\n__proto__,day,>0\nb,day,>1\n" });
  const answer = await json("solve t.csv");
  expect(answer).toMatchObject({
    status: 1,
    optimal: false,
    regret: "Infinity",
    weight: { low: 0, high: "Infinity" },
  });
  expect(Object.entries(answer.slots)).toEqual([["__proto__", "day"]]);
  expect((await run("solve t.csv")).stdout).toMatch(/Not certain yet: .* can lose without limit/);
});

test("check adds the cheapest rest, and shows outcomes that agree on the list", async () => {
  const { json } = workspace({
    "t.csv": 'id,area,cost\na,"{0,1}",9\nb,"{0,1}",5\nc,"{0,1}",2\n',
    "ids.csv": "id\na\n",
  });
  const { counterexample, ...rest } = await json("check t.csv ids.csv --choose 1");
  expect(rest).toEqual({ status: 1, feasible: false, cost: 9, add: ["c"], addCost: 2, notes: [] });
  expect(counterexample).toEqual({
    element: "b",
    chosen: { a: 1, b: 0, c: 1 },
    rejected: { a: 1, b: 1, c: 0 },
  });
});

test("what is measured is not planned again, even at a negative cost", async () => {
  const { json } = workspace({ "t.csv": "id,area,cost\na,1-3,-1\nb,2-4,1\n", "s.csv": "id,value\na,1\n" });
  expect((await json("plan t.csv --choose 1 --measured s.csv")).query).toEqual([]);
});

test("a network in pieces is pointed out", async () => {
  const { stdout, stderr } = await workspace({ "t.csv": "from,to,area\na,b,1\nc,d,1\n" }).run("plan t.csv");
  expect(stdout + stderr).toMatch(/not connected: it has 2 separate parts/);
});

describe("bad input exits 2 with a message and no stack trace", () => {
  const files = {
    "far.csv": "id,value\nhub-mill,99\n",
    "knapsack.mjs": oracle("(set) => set.reduce((sum, row) => sum + Number(row.cost), 0) <= 9"),
    "throws.mjs": oracle("() => { throw new Error('no luck'); }"),
    "promises.mjs": oracle("async () => true"),
    "copies.mjs":
      "export default (rows) => ({ elements: rows.map((row) => ({ ...row })), isIndependent: () => true });",
    "none.mjs": "export const rule = 1;",
    "broken.mjs": "export default (",
  };
  test.each([
    ["plan", /missing required argument/],
    ["plot cables.csv", /unknown command/],
    ["plan cables.csv --choose -1", /whole number/],
    ["plan absent.csv", /cannot read absent.csv: there is no such file/],
    ["plan .", /it is a folder/],
    ["check - -", /only one file/],
    ["explain cables.csv nowhere", /"nowhere" is not in the table/],
    ["solve cables.csv --measured far.csv", /far.csv, line 2, column "value".*guarantee is void/],
    ["plan cables.csv --out absent/sheet.csv", /cannot write absent\/sheet.csv/],
    ["plan cables.csv --out sheet.ods", /name it sheet.xlsx or sheet.csv/],
    ["plan cables.csv --out sheet.html", /only solve writes a report/],
    ["plan cables.csv --oracle knapsack.mjs", /not a matroid.*exchange/],
    ["plan cables.csv --oracle throws.mjs", /throws.mjs failed: no luck/],
    ["plan cables.csv --oracle promises.mjs", /promise/],
    ["plan cables.csv --oracle copies.mjs", /rows that it was given/],
    ["plan cables.csv --oracle none.mjs", /default export/],
    ["plan cables.csv --oracle broken.mjs", /broken.mjs failed/],
  ])("%s", async (words, pattern) => {
    const { status, stdout, stderr } = await workspace(files).run(words);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(pattern);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

test("--out never writes over the input or over values, short of --force", async () => {
  const { run, read, folder } = workspace({ "filled.csv": "id,value\nhub-mill,40\n" });
  symlinkSync("cables.csv", join(folder, "link.csv"));
  const state = () => [readdirSync(folder), read("cables.csv"), read("filled.csv"), read("regions.csv")];
  const before = state();
  for (const out of ["./cables.csv", "link.csv", "filled.csv", "regions.csv"]) {
    expect(await run(`plan cables.csv --out ${out}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
  }
  expect((await run("plan suppliers.csv --out filled.csv --force")).status).toBe(2);
  expect(state()).toEqual(before);

  expect([
    (await run("plan cables.csv --out new.csv")).status,
    (await run("plan cables.csv --out new.csv")).status,
  ]).toEqual([0, 0]);
  await run("plan cables.csv --measured filled.csv --out filled.csv --force");
  expect(read("filled.csv")).toContain("hub-mill,Hub,Mill,38,46,2,,40\n");
});

describe("output", () => {
  test("long lists are cut short, except in --all, --json and --out", async () => {
    const { run, json, read } = workspace({ "t.csv": many(50) });
    const shown = (text) => text.match(/row-\d+/g).length;
    const { stdout } = await run("plan t.csv --choose 1 --out s.csv");
    expect(stdout).toContain("… and 30 more");
    expect([stdout, (await run("plan t.csv --choose 1 --all")).stdout, read("s.csv")].map(shown)).toEqual([
      20, 50, 50,
    ]);
    expect((await json("plan t.csv --choose 1")).query.length).toBe(50);
  });

  test("control characters never reach it, and JSON still holds them", async () => {
    const id = "a\x1b[2J\u009b\x07b";
    const { run, json } = workspace({
      "t.csv": `id,from,to,area\n${id},${id},x,1-3\nq,x,${id},1-3\n`,
      "ids.csv": "id\nq\n",
    });
    for (const words of [
      "plan t.csv",
      "plan t.csv --json",
      "solve t.csv",
      "next t.csv",
      "check t.csv ids.csv",
      "explain t.csv q",
      `explain t.csv ${id}x`,
      `plan t.csv --${id}`,
    ]) {
      const { stdout, stderr } = await run(words);
      expect(stdout + stderr).toContain("a\\u001b[2J");
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    }
    expect((await json("plan t.csv")).query[0]).toBe(id);
  });

  test("colour needs a terminal, and no NO_COLOR", async () => {
    const { run } = workspace();
    const isColoured = async (options) => (await run("plan cables.csv", options)).stdout.includes("\x1b[");
    const terminals = [{}, { isTTY: true }, { isTTY: true, env: { NO_COLOR: "1" } }];
    expect(await Promise.all(terminals.map(isColoured))).toEqual([false, true, false]);
  });

  test("a closed pipe makes no noise", async () => {
    const { folder } = workspace({ "t.csv": many(10_000) });
    const child = spawn(process.execPath, [commandPath, ..."plan t.csv --choose 1 --all".split(" ")], {
      cwd: folder,
    });
    child.stdout.destroy();
    const [noise, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([noise.join("").replace(/^Still .*\n/gm, ""), status]).toEqual(["", 0]);
  });

  test("progress goes to standard error while the command is kept waiting", async () => {
    const child = spawn(process.execPath, [commandPath, ..."plan - --choose 1 --json".split(" ")]);
    const [progress] = await once(child.stderr, "data");
    child.stdin.end(many(2));
    expect(String(progress)).toMatch(/^Still reading…/);
    expect(JSON.parse((await child.stdout.toArray()).join("")).rank).toBe(1);
  });
});

describe("shells", () => {
  test.each([
    ["plan suppliers.csv --choose 3", { npm_config_maximize: "true" }, /npm kept --maximize for itself/],
    [
      "plan suppliers.csv 3",
      { npm_config_choose: "true", npm_config_two_way: "true" },
      /--choose and --two-way/,
    ],
  ])("%s is refused if npm has swallowed a flag", async (words, env, pattern) => {
    const result = await workspace().run(words, { env: { ...env, npm_lifecycle_event: "start" } });
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(pattern) });
  });

  test("a printed command has the quotes that bash, PowerShell and cmd all take", async () => {
    const { run } = workspace({ "a\\b.csv": "id;guess;Fee ($)\na;10,5;1\nb;11,5;2\n" });
    const words =
      'plan a\\b.csv --choose 1 --column estimate=guess --column "cost=Fee ($)" --margin 2,5 --out @s.csv';
    const { stderr } = await run(words, { env: { npm_lifecycle_event: "start" } });
    const [, line] = /\n {2}npm start -s "--" (.*)/.exec(stderr);
    expect(line).toBe(
      'solve "a\\b.csv" --choose 1 --column estimate=guess --column "cost=Fee ($)" --margin "2,5" --measured "@s.csv"',
    );
    expect(
      execFileSync("bash", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" })
        .trimEnd()
        .split("\n"),
    ).toEqual(wordsOf(line));
  });
});
