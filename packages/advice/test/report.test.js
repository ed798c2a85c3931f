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
  expect(lists.match(/<td>r\d+/g).length).toBe(100);
});

test.each([{}, { coverage: 0.8 }])("an empty table has a report, with %j", async (options) => {
  const advisor = new Advisor(await read("id,from,to,area\n", options));
  expect(visibleText(await advisor.report())).toContain("has a header but no rows");
});
