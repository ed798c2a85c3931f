import { chmodSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { wordsOf, workspace } from "#support/command";

const TRUTH = { F2: 70000, F3: 45000, F4: 40000, F6: 60000, F7: 59000, F9: 80000 };
const FIBRE =
  'fibre.csv --column id=Route --column low=P10 --column high=P90 --column "cost=Survey fee" --require Status=Built --forbid "Status=No wayleave"';
const BIDS = { "t.csv": "id,low,high,cost\na,1,3,1\nb,4,7,1\nc,6,8,5\nd,9,12,1\n" };

/** Does what the command says to do next, until it says no more. */
async function followAdvice(start) {
  const { run, read, write } = workspace();
  const asked = [];
  for (let words = wordsOf(start); ; ) {
    const { status, stdout, stderr } = await run([...words, "--json"]);
    const [, sheet, advice] = /Wrote (.*)\. Fill.*\n {2}matroidal (.*)/.exec(stderr) ?? [];
    expect(stderr).not.toMatch(/another question/);
    if (!advice) return { status, ...JSON.parse(stdout), asked };
    asked.push(JSON.parse(stdout).cost);
    write(
      sheet,
      read(sheet).replace(/^(F\d),.*,$/gm, (line, id) => line + TRUTH[id]),
    );
    words = wordsOf(advice);
  }
}

test.each(["plan", "plan --rounds 2", "next"])(
  "following what %s prints ends in the true best network",
  async (command) => {
    const { status, basis, query } = await followAdvice(`${command} ${FIBRE} --out "my sheet.csv"`);
    expect([status, basis ?? query]).toEqual([0, basis ? ["F1", "F3", "F4", "F7", "F8"] : []]);
  },
);

test("a budget and a tolerance hold over all rounds", async () => {
  const { asked } = await followAdvice(`plan ${FIBRE} --rounds 3 --budget 5,500 --out s.csv`);
  expect([asked.length > 1, asked.reduce((a, b) => a + b) <= 5500]).toEqual([true, true]);
  for (const command of ["plan --rounds 2", "next"]) {
    const { status, regret } = await followAdvice(`${command} ${FIBRE} --tolerance 6000 --out s.csv`);
    expect([status, regret <= 6000]).toEqual([0, true]);
  }
});

test("a budget's list and sheet start with the most valuable measurement", async () => {
  const { json, read } = workspace({
    "t.csv": "id,area,cost\nnarrow,49-51,1\nwide,0-100,1\ndear,0-100,50\n",
  });
  expect(await json("plan t.csv --choose 1 --budget 2 --out s.csv")).toMatchObject({
    query: ["wide", "narrow"],
    cost: 2,
    regret: 50,
  });
  expect(read("s.csv")).toMatch(/\nwide,.*,1,\nnarrow,.*,2,\n$/);
});

test("a budget that buys no better guarantee says so, and what it typically buys", async () => {
  const { stdout } = await workspace({ "t.csv": `area\n${"0-10\n".repeat(30)}` }).run(
    "plan t.csv --choose 1 --budget 9",
  );
  expect(stdout).toMatch(/no better guarantee than deciding now.*\nSimulated, not guaranteed: .*~\d/);
});

test("a regret within the tolerance counts as answered, but never as certain", async () => {
  const { json, run } = workspace(BIDS);
  expect(await json("solve t.csv --choose 2 --tolerance 1")).toMatchObject({
    status: 0,
    optimal: false,
    withinTolerance: true,
    regret: 1,
  });
  expect(await json("solve t.csv --choose 2 --tolerance 5%")).toMatchObject({
    status: 1,
    withinTolerance: false,
  });
  expect((await json("plan t.csv --choose 2 --tolerance 1")).query).toEqual([]);
  expect((await run("next t.csv --choose 2 --tolerance 1")).stdout).toMatch(
    /Within your tolerance of 1: this choice is not certain.*\nNothing more to measure./,
  );
});

test("an audit checks the least, and a measured value overrules its claim", async () => {
  const { json, run } = workspace({
    ...BIDS,
    "c.csv": "id,claim\na,2\nb,5\nc,7.5\nd,10\n",
    "m.csv": "id,value\nb,6.5\n",
    "few.csv": "id,value\nb,5\n",
  });
  expect(await json("audit t.csv c.csv --choose 2")).toMatchObject({
    query: ["b"],
    cost: 1,
    basis: ["a", "b"],
  });
  expect(await json("audit t.csv c.csv --choose 2 --measured m.csv")).toMatchObject({
    query: ["c"],
    cost: 5,
  });
  expect(await run("audit t.csv few.csv --choose 2")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("none for a, c, d"),
  });
});

test("compare keeps simulated figures apart, within their guarantees and above the floor", async () => {
  const { json } = workspace();
  const { ways } = await json("compare cables.csv");
  expect((await json("compare cables.csv")).ways).toEqual(ways);
  for (const { guaranteed, simulated } of ways) {
    expect(simulated.regret).toBeLessThanOrEqual(guaranteed.regret);
    if (guaranteed.regret === 0) expect(simulated.cost).toBeGreaterThanOrEqual(ways.at(-1).simulated.cost);
  }
  expect(ways.length).toBe(9);
});

test.each([
  ["--budget -5", /budget "-5" is negative/],
  ["--budget plenty", /not an amount/],
  ["--rounds 0", /whole number from 1/],
  ["--column lo", /like low=P10/],
  ["--column lowest=low", /role is one of/],
])("plan %s is refused", async (flags, pattern) => {
  expect(await workspace().run(`plan cables.csv ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(pattern),
  });
});

test("writing keeps a file's mode, and leaves a read-only one alone", async () => {
  const { run, read, folder } = workspace({ "open.csv": "old", "locked.csv": "old" });
  chmodSync(join(folder, "open.csv"), 0o666);
  chmodSync(join(folder, "locked.csv"), 0o444);
  expect((await run("solve cables.csv --out open.csv")).stderr).toContain("--force");
  await run("solve cables.csv --out open.csv --force");
  expect([read("open.csv").split("\n").length, statSync(join(folder, "open.csv")).mode & 0o777]).toEqual([
    15, 0o666,
  ]);
  expect(await run("solve cables.csv --out locked.csv --force")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("read-only"),
  });
  expect(read("locked.csv")).toBe("old");
});

test("the next command has a percentage tolerance as the amount that was promised", async () => {
  expect((await workspace(BIDS).run("plan t.csv --choose 2 --tolerance 2% --out s.csv")).stderr).toContain(
    "--tolerance 0.15 --measured",
  );
});

test("with odds, following the printed commands through workbooks keeps the budget and ends in a report", async () => {
  const { run, json, read } = workspace();
  const odds = FIBRE.replace("--column low=P10 --column high=P90 ", "");
  const { stderr } = await run(`plan ${odds} --budget 5000 --rounds 2 --accuracy 2% --out s.xlsx`);
  const [, advice] =
    /\n {2}matroidal (.* --accuracy 2% --rounds 1 --budget \d+ --measured s.xlsx) --out s-2.xlsx/.exec(
      stderr,
    );
  expect(await json(advice)).toMatchObject({ status: 0, coverage: 0.8, missed: [] });
  expect((await run(`plan ${odds} --out s.xlsx`)).status).toBe(0);
  expect((await run(`solve ${odds} --out report.html`)).status).toBe(0);
  expect(read("report.html")).toMatch(/<h1>Choose these 5 of 9 links, for an expected total of £2\d\d,000/);
});

test("repeated readings meet, in one sheet or in two, and a sheet carries them on", async () => {
  const sheets = {
    "one.csv": "id,value\nb,5.4\nb,6\n",
    "1.csv": "id,value\nb,5.4\n",
    "2.csv": "id,value\nb,6\n",
  };
  const { json, run, read } = workspace({ ...BIDS, ...sheets });
  for (const measured of ["--measured one.csv", "--measured 1.csv --measured 2.csv"]) {
    const words = `t.csv --choose 2 ${measured}`;
    expect(await json(`next ${words} --accuracy 0.5 --out s.csv --force`)).toMatchObject({
      optimal: true,
      spent: 2,
      weight: { low: 6.5, high: 8.9 },
    });
    expect(read("s.csv")).toMatch(/\nb,.*,5\.4\nb,.*,6\n$/);
    expect(await run(`solve ${words}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--accuracy"),
    });
  }
});

test("a doubt stands under the headline and in the JSON, and a remark comes last and apart", async () => {
  const { run, json } = workspace({ "t.csv": "Made-up bids\nid,P10,P90\na,1,3\nb,4,7\n" });
  const words = "solve t.csv --choose 1 --column low=P10 --column high=P90";
  const { stdout, stderr } = await run(words);
  expect(stdout).toMatch(/\nCertain, if .* assumed below is right.*\nNote: .*--coverage 80%\n/);
  expect(stderr).toMatch(/^Note: t.csv: the header is on line 2.*\n$/);
  expect((await json(words)).notes.map(({ code }) => code)).toEqual(["taken-as-bounds", "skipped-lines"]);
});

test("where several readings fit, the command that is printed runs", async () => {
  const { run } = workspace({
    "t.csv": "name,price min,price max,days min,days max\nx,1,2,30,40\ny,2,5,10,60\nz,3,4,20,50\n",
  });
  const { status, stderr } = await run("plan t.csv --choose 1");
  expect([status, (await run(/\n {2}matroidal (.*)/.exec(stderr)[1])).status]).toEqual([2, 0]);
});

test.each([
  ["solve k.csv --tolerance £5,000", /plain number of £k/],
  ["plan k.csv --budget 10k", /plain number of £k/],
  ["solve k.csv --coverage 80% --measured m.csv", /line 2.*"160k" may not be in £k/],
  ["plan bids.csv --budget $100", /is in \$, but .* in £/],
  ["plan bids.csv --tolerance 5km", /not the table's unit/],
])("%s is refused for its unit", async (words, pattern) => {
  const files = {
    "k.csv": "id,low (£k),high (£k),cost (£k)\na,100,200,9\nb,150,250,9\n",
    "m.csv": "id,value\na,160k\n",
  };
  const { run } = workspace(files);
  expect(await run(`${words} --choose 1`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(pattern),
  });
  expect((await run("solve k.csv --choose 1 --tolerance 5")).stdout).toMatch(
    /tolerance of £5k.* at most £50k/,
  );
});

test("a sheet's ids are doubted where they could be a column of the table, and an audit of rough values", async () => {
  const { json } = workspace({
    "t.csv": "Plot no.,low,high\n2,10,20\n1,12,30\n",
    "m.csv": "id,value\n1,13\n2,19\n",
  });
  const codes = async (words) => (await json(`${words} --choose 1`)).notes.map(({ code }) => code);
  expect(await codes("solve t.csv --measured m.csv")).toContain("counted-ids");
  expect(await codes('audit t.csv m.csv --column "id=Plot no." --accuracy 2')).toEqual(["exact-checks"]);
});
