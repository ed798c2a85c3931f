import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readIds, readProblem } from "@matroidal/io";
import { expect, test } from "vitest";
import { root } from "#support/command";
import { heatNetwork } from "#support/heat-network";
import { workbook } from "#support/workbook";
import { eventually, visit } from "./visit.js";

const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName);

test("from a planner's workbook to a report on one sheet takes five actions, besides the values", async () => {
  const { page, headline, open, choose, type, download, settled, isGreen } = await visit();
  const { rows, truth } = heatNetwork();
  const file = workbook({ Routes: rows });
  await open(file, "heat.xlsx");
  await headline().toMatch(
    /^Measure \d+ of 60 links, at a cost of £[\d,]+, to be certain if the ranges hold/,
  );
  await choose("How often ranges like these hold", "8 in 10");
  await type("Budget in all", "£30,000");
  await headline().toMatch(/^Measure \d+ of 60 links, at a cost of £[\d,]+ of your £30,000/);
  expect(await page.locator(".row.planned small").first().textContent()).toMatch(
    /measure it · chance \d+% · expected £[\d,]+ · worth £[\d,]+/,
  );
  expect(await page.locator(".map text").allTextContents()).toContain("Energy Centre");
  const sheet = await download("Download the sheet", null);
  const asked = (await readIds(sheet, await readProblem(file))).rows;
  expect([sheet.subarray(0, 2).toString(), asked.length]).toEqual([
    "PK",
    await page.locator(".row.planned").count(),
  ]);

  // The plan moves on with each value, while Enter keeps to the sheet that the crew had.
  await page.getByLabel(`Measured value of R${asked[0] + 1}`, { exact: true }).focus();
  for (const row of asked) {
    expect(await focused(page)).toBe(`Measured value of R${row + 1}`);
    await page.keyboard.type(String(truth[`R${row + 1}`]));
    await page.keyboard.press("Enter");
  }
  await headline().toMatch(/^This choice/);
  await settled();
  const text = await page.locator("main").textContent();
  expect(text).toMatch(/of your \d+ values missed (its range|their ranges)/);
  expect(text).not.toMatch(/measure it|Certain|Guaranteed|surely/);
  expect(await isGreen()).toBe(false);

  const report = await download("Download the report");
  expect(report).not.toMatch(/<script|https?:/);
  await page.setContent(report);
  const shown = await page.locator("body").innerText();
  expect(shown).toMatch(/^Choose these 29 of 60 links, for an expected total of £[\d,]+0,000$/m);
  expect(shown).toMatch(/Optimistic \(£\) to Pessimistic \(£\)/);
  expect(shown).not.toMatch(/weight|regret/i);
  for (const format of ["A4", "Letter"])
    expect((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length).toBe(1);
});

test("a question that the file cannot answer is asked, and a remedy is a button that leaves the focus nearby", async () => {
  const { page, headline, open, type, press } = await visit();
  await open("id,P10,P90\na,1,5\nb,2,6\nc,3,7\n");
  await press("Choose a number of rows");
  await eventually(() => page.evaluate(() => document.activeElement.name)).toBe("choose");
  await type("How many in all", 1);
  await headline().toMatch(/^Measure \d of 3 candidates, at a cost of \d\.$/);
  await page.getByLabel("How often ranges like these hold").selectOption("always");
  await headline().toMatch(/to be certain if the ranges hold and what is assumed below is right/);
  await press("Get odds");
  await headline().toMatch(/at a cost of \d\.$/);
  expect(await focused(page)).toBe("Answer");
  expect(await page.locator("main").innerText()).not.toMatch(/--[a-z]/);
});

test("a typed share becomes an amount, and buys what the command buys", async () => {
  const { headline, type, field } = await visit();
  await type("Measured value of mill-quarry", 65);
  await type("Budget in all", "50%");
  await eventually(() => field("Budget in all").inputValue()).toBe("17.5");
  await headline().toMatch(/^Measure 3 more of 13 links, at a cost of 9 of your 9.5/);
});

test("work that release 9f84e0b stored opens whole", async () => {
  const { page, headline, field } = await visit();
  const { storage, files } = JSON.parse(readFileSync(join(root, "apps/demo/test/stored-9f84e0b.json")));
  await headline().toMatch(/^Measure/);
  await page.evaluate(
    async ([storage, files]) => {
      Object.assign(localStorage, storage);
      const done = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const opening = indexedDB.open("matroidal");
      opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore("files"));
      const store = (await done(opening)).transaction("files", "readwrite").objectStore("files");
      await Promise.all(
        Object.entries(files).map(([key, text]) => done(store.put(new TextEncoder().encode(text), key))),
      );
    },
    [storage, files],
  );
  await page.reload();
  await headline().toMatch(
    /^1 of 2 values missed its range. Measure 1 more of 6 candidates in the next of 2 rounds/,
  );
  const labels = [
    "Measured value of a",
    "Measured value of b",
    "Range of c",
    "Cost of d",
    "Rule for e",
    "Budget in all",
  ];
  expect(await Promise.all(labels.map((label) => field(label).inputValue()))).toEqual([
    "4 ± 0.5",
    "9",
    "2 to 8",
    "3",
    "forbid",
    "90%",
  ]);
});
