import { Advisor } from "@matroidal/advice";
import { expect, test } from "vitest";
import { read } from "#support/files";
import { range } from "#support/property";

const HOSTILE = "<img src=x onerror='go()'>&amp;";
const visibleText = (report) => report.replace(/<style>.*<\/style>/s, "").replace(/<[^>]*>/g, " ");

test.each([
  [
    "a map",
    `id,from,to,area\n${HOSTILE},${HOSTILE},b,1-3\nq,b,${HOSTILE},2-4\nloop,b,b,1\nfar,x,y,1\n`,
    {},
    "map",
  ],
  ["ranges", `id,area,${HOSTILE}\n${HOSTILE},1-3,x\nq,2-4,y\n`, { choose: 1 }, "bar"],
  ["odds", `id,area\n${HOSTILE},1-3\nq,2-4\n`, { choose: 1, coverage: 0.8 }, "bar"],
])("a report with %s keeps the user's text as text", async (_, text, options, picture) => {
  const table = await read(text, { ...options, name: `${HOSTILE}.csv` });
  const advisor = new Advisor(table, { readings: new Map([[0, 2.5]]) });
  const report = await advisor.report();
  const overview = advisor.overview();
  expect(report).toContain(`<svg class="${picture}`);
  expect(report).toContain("&#60;img src=x onerror=&#39;go()&#39;&#62;&#38;amp;");
  expect([report, await overview.map(), overview.cards([0]).cards[0].bar].join()).not.toMatch(
    /<img|<script|NaN/,
  );
  expect(visibleText(report)).not.toMatch(/weight|regret|undefined/i);
});

test("it says what was measured, for how much, what that changed, and what missed", async () => {
  const table = await read("id,low,high,cost\na,£10,£30,£2\nb,£20,£40,£3\nc,£90,£95,£1\n", { choose: 1 });
  const advisor = new Advisor(table, { readings: new Map([[0, 50]]), acceptOutside: true });
  const text = visibleText(await advisor.report());
  expect(text).toMatch(/for a total between £20 and £40.*1 of 1 value missed its range/s);
  expect(text).toMatch(/1 candidate, for £2\. That brought in b, in place of a\..*£50, outside its range/s);
  expect(text).not.toMatch(/--[a-z]/);
});

test.each([
  [{}, "a total of £29. So measuring saved £7."],
  [{ coverage: 0.8 }, "an expected total of £29. So measuring saved £7."],
  [{ maximize: true }, "a total of £22. So measuring gained £7."],
])("with %j, the earlier choice is priced with the new values", async (options, saving) => {
  const table = await read("id,low,high,cost\na,£10,£30,£2\nb,£20,£40,£3\n", { choose: 1, ...options });
  const advisor = new Advisor(table, {
    readings: new Map([
      [0, 29],
      [1, 22],
    ]),
  });
  const text = visibleText(await advisor.report({ budgetInAll: "£6" }));
  expect(text).toContain("2 candidates, for £5 of a budget of £6.");
  expect(text).toContain(`the earlier choice would have ${saving}`);
});

test.each([{}, { coverage: 0.8 }])(
  "with %j, a slip is doubted under the title, and saves nothing",
  async (options) => {
    const table = await read("id,low,high\na,£10,£30\nb,£20,£40\n", { choose: 1, ...options });
    const report = await new Advisor(table, { readings: new Map([[0, 290]]), acceptOutside: true }).report();
    expect(report).toMatch(/<\/h1>\s*<p class="doubt">[^<]* for a\b/);
    expect(visibleText(report)).toContain("No saving is claimed");
    expect(visibleText(report)).not.toMatch(/saved/);
  },
);

test.each([{}, { coverage: 0.8 }])("with %j, the chart has a key to each of its colours", async (options) => {
  const table = await read("area\n1-2\n10-30\n20-40\n90-95\n", { choose: 2, ...options });
  const report = await new Advisor(table).report();
  const looks = (pattern) => new Set(Array.from(report.matchAll(pattern), ([, look]) => look));
  expect(looks(/class="key (\w+)">\w/g)).toEqual(looks(/class="bar (\w+)/g));
  expect(looks(/class="key (\w+)/g).size).toBe(3);
});

test("a headline that rests on a doubt points up to it", async () => {
  const report = await new Advisor(await read("low,likely,high\n1,2,3\n5,6,9\n", { choose: 1 })).report();
  expect(report).toMatch(/class="doubt".*what is noted above/s);
});

test("with odds it marks the total's percentiles and names the reserves, and it leaves out how the file was parsed", async () => {
  const table = await read("Bidder,Best,Worst\nAsh,100,300\nElm,200,400\nOak,500,600\nTotal,800,1300\n", {
    choose: 1,
    coverage: 0.8,
  });
  const advisor = new Advisor(table);
  const text = visibleText(await advisor.report());
  const marks = Array.from(text.matchAll(/P(\d0) (\d+)/g), ([, percent, total]) => [percent, Number(total)]);
  const { p10, p50, p90 } = advisor.solve().figures().total;
  const near = (total) => expect.closeTo(total, -1.01);
  expect(marks).toEqual([
    ["10", near(p10)],
    ["50", near(p50)],
    ["80", expect.any(Number)],
    ["90", near(p90)],
  ]);
  expect(marks[2][1] > p50 && marks[2][1] < p90).toBe(true);
  expect(text).toMatch(/reserve.*Ash\s+Elm.*untested/s);
  const remarks = table.findings.filter(({ isDoubt }) => !isDoubt);
  expect([remarks.length > 0, remarks.filter((remark) => text.includes(remark.text))]).toEqual([true, []]);
});

test("a plan that costs more than the usual one is on the chart, whose steps all differ", async () => {
  const rows = range(12).map((i) => `r${i},${100 + i},${200 + 9 * i},${1001 + i}\n`);
  const table = await read(`id,low,high,cost\n${rows.join("")}`, { choose: 4, coverage: 0.8 });
  const [advisor, means] = [new Advisor(table), { tolerance: "0" }];
  const { cost } = advisor.plan(means).figures();
  expect(cost).toBeGreaterThan(advisor.plan().figures().cost);
  const { budgets } = advisor.overview(means).chart();
  expect([Number(budgets.at(-1)), new Set(budgets).size]).toEqual([cost, budgets.length]);
});

test("a long choice follows the page, and the closest calls are those nearest the cut-off", async () => {
  const table = await read(
    `id,area\n${range(200)
      .map((i) => `r${i},${10 * i} to ${10 * i + 4}\n`)
      .join("")}`,
    { choose: 100 },
  );
  const [first, lists] = (await new Advisor(table).report()).split('<div class="lists">');
  expect(first.split("<h2>The closest calls")[1].match(/r\d+/g).slice(0, 4).sort()).toEqual([
    "r100",
    "r101",
    "r98",
    "r99",
  ]);
  expect(lists.match(/<tr><td>r\d+/g).length).toBe(100);
});

test.each([{}, { coverage: 0.8 }])("an empty table has a report, with %j", async (options) => {
  const advisor = new Advisor(await read("id,from,to,area\n", options));
  expect(visibleText(await advisor.report())).toContain("has a header but no rows");
});
