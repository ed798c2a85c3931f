import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { wordsOf, workspace } from "#support/command";

const SITES = {
  "t.csv": "id,low,high,Ground type\na,10,30,clay\nb,15,35,clay\nc,12,33,rock\nd,14,31,rock\n",
  "past.csv": `low,high,actual\n${"10,20,16\n10,20,24\n".repeat(5)}`,
};

test("the printed command carries every setting, and runs", async () => {
  const { run } = workspace(SITES);
  const flags =
    '--choose 2 --coverage 80% --history past.csv --correlation 30% --shared "Ground type=50%" --floor 5 --ceiling none --shrink';
  const { stderr } = await run(`plan t.csv ${flags} --out s.csv`);
  const [, line] = /\n {2}matroidal (.*)/.exec(stderr);
  expect(line).toContain(`t.csv ${flags} `);
  const again = await run(wordsOf(line));
  expect(again.status).toBeLessThan(2);
  expect(again.stdout + again.stderr).not.toMatch(/another question/);
});

test.each([
  ["--correlation 100%", /from 0% to below 100%/],
  ["--shared Ground", /like Ground=50%/],
  ["--shared Ground=150%", /a share from 0% to 100%/],
  ["--limit 3", /like Town=1/],
  ["--repeats 0", /whole number from 1 up/],
  ["--history absent.csv", /cannot read absent.csv/],
  ["--column low=a --column LOW=b", /names the role low twice/],
  ["--history past.csv --out past.csv", /one of the inputs/],
])("%s is refused", async (flags, pattern) => {
  const result = await workspace(SITES).run(`plan t.csv --choose 2 --coverage 80% ${flags}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(pattern) });
});

test("no flag is taken as another's value", async () => {
  const { run, folder } = workspace();
  const before = readdirSync(folder);
  const takers = (await run("plan --help")).stdout.match(/(?<=^ {2})--[\w-]+(?= <)/gm);
  expect(takers).toContain("--out");
  for (const flag of takers) {
    const { status, stderr } = await run(`plan suppliers.csv --choose 3 ${flag} --maximize`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${flag} needs a value`)]);
  }
  expect(readdirSync(folder)).toEqual(before);
  expect((await run("plan suppliers.csv --choose 3 --coverage 80% --floor -5")).status).toBe(0);
});

test("--oracle takes an installed package, also one that only an import can load", async () => {
  const { folder, write, json, run } = workspace(SITES);
  mkdirSync(join(folder, "node_modules/@acme/rules"), { recursive: true });
  write("node_modules/@acme/rules/package.json", '{ "exports": { ".": { "import": "./one.mjs" } } }');
  write(
    "node_modules/@acme/rules/one.mjs",
    "export default (rows) => ({ elements: rows, isIndependent: (set) => set.length <= 1 });",
  );
  expect(await json("plan t.csv --oracle @acme/rules")).toMatchObject({ matroid: "custom", rank: 1 });
  expect((await run("plan t.csv --oracle @acme/other")).stderr).toMatch(/no such package is installed/);
});

test("a budget in money needs costs in money", async () => {
  const { run, json } = workspace({
    "none.csv": "id,low,high,Survey fee\na,£10,£30,£4000\nb,£15,£35,£5000\n",
    "hours.csv": "id,low,high,cost\na,£10,£30,4 h\nb,£15,£35,5 h\n",
    "plain.csv": "id,low,high,cost\na,£10,£30,4000\nb,£15,£35,5000\n",
  });
  const refusalFor = async (words) => (await run(`plan ${words} --choose 1`)).stderr;
  for (const budget of ["£5000", "5k€", '"USD 5000"'])
    expect(await refusalFor(`none.csv --budget ${budget}`)).toMatch(
      /matroidal: the budget .* is money, but the table has no costs.* --column "cost=Survey fee"/,
    );
  expect(await refusalFor("hours.csv --budget £5000")).toMatch(/is money, but the costs are in h/);
  expect((await json("plan none.csv --choose 1 --budget 2")).cost).toBe(2);
  expect((await json("plan plain.csv --choose 1 --budget £9000")).cost).toBe(9000);
});

test.each([
  ["id,low,high\na,10%,30%\nb,15%,35%\n", "0.005"],
  ["id,Low (%),High (%)\na,10,30\nb,15,35\n", "0.5"],
])("a tolerance in per cent says which meaning it took, for %j", async (table, inPoints) => {
  const { json } = workspace({ ...SITES, "p.csv": table });
  const notesOf = async (words) =>
    (await json(`plan ${words} --choose 1`)).notes.filter(({ code }) => code === "tolerance-as-share");
  const [{ message }] = await notesOf("p.csv --tolerance 0.5%");
  expect(message).toMatch(/share of the choice's total; if you meant 0.5 percentage points, write/);
  expect(Number(/[\d.]+$/.exec(message))).toBe(Number(inPoints));
  expect([await notesOf(`p.csv --tolerance ${inPoints}`), await notesOf("t.csv --tolerance 0.5%")]).toEqual([
    [],
    [],
  ]);
});
