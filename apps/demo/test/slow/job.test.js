import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readIds, readProblem } from "@matroidal/io";
import { expect, test } from "vitest";
import { root } from "#support/command";
import { heatNetwork } from "#support/heat-network";
import { workbook } from "#support/workbook";
import { eventually, sheetsOf, visit } from "./visit.js";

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
  await headline().toMatch(/^Expect a total/);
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

test("a job of three sittings, with a mended file in between, keeps its budget, its rounds and its values", async () => {
  const {
    page,
    headline,
    open,
    pick,
    openSheet,
    choose,
    type,
    press,
    field,
    download,
    settled,
    showSettings,
  } = await visit();
  const { rows: routes, truth } = heatNetwork();
  const statusOf = (line) => (line === 0 ? "Status" : ({ 3: "Refused", 7: "On hold" }[line % 20] ?? "Open"));
  const [header, ...rows] = routes.map((cells, line) => [...cells, statusOf(line)]);
  const pounds = (amount) => `£${amount.toLocaleString("en-US")}`;
  const feesOf = (ids) => rows.reduce((sum, cells) => sum + (ids.includes(cells[0]) ? cells[6] : 0), 0);
  const blanksOn = (sheet) => Array.from(sheet.matchAll(/^(R\d+),.*,\r?$/gm), ([, id]) => id);
  const filled = (sheet, ids) =>
    sheet.replace(/^(R\d+),.*,(?=\r?$)/gm, (line, id) => line + (ids.includes(id) ? truth[id] : ""));
  const nextSheet = async () => {
    await settled();
    await choose("Format of the sheet and the answer", "csv");
    return download("Download the sheet");
  };

  await open(workbook({ Routes: [header, ...rows] }), "heat.xlsx");
  await choose("How often ranges like these hold", "8 in 10");
  await type("Budget in all", "£70,000");
  await type("Rounds left", 2);
  await showSettings();
  await choose("Forbidden rows", "Status");
  await field("Refused").check();
  await field("On hold").check();
  await eventually(() => page.locator("summary").textContent()).toContain("with 6 forbidden");
  const sheet = await nextSheet();
  const first = blanksOn(sheet);
  expect(await page.getByRole("status").textContent()).toContain(`To measure: ${first.join(", ")}.`);

  await page.reload();
  await openSheet(filled(sheet, first.slice(0, 3)), "monday.csv");
  await eventually(() => page.locator(".summary").textContent()).toContain("This round still lacks");
  expect(await field("Rounds left").inputValue()).toBe("2");
  await openSheet(filled(sheet, first.slice(3)), "tuesday.csv");
  await eventually(() => field("Rounds left").inputValue()).toBe("1");
  // The mended file has another name and another order, and lacks a route that was surveyed.
  const mended = rows.filter(([id]) => id !== first[0]).reverse();
  await pick("Open a mended version", workbook({ Mended: [header, ...mended] }), "heat 2.xlsx");
  await headline().toMatch(/^No answer yet/);
  await press("Go on without them");

  await page.reload();
  await headline().toContain(`of your ${pounds(70_000 - feesOf(first))}.`);
  expect(await field(`Measured value of ${first[1]}`).inputValue()).toBe(pounds(truth[first[1]]));
  const second = blanksOn(await nextSheet());
  for (const id of second) await type(`Measured value of ${id}`, truth[id]);
  await settled();
  const { y, height } = await page.locator("h2").boundingBox();
  expect([await page.evaluate(() => scrollY > 0), y >= 0 && y + height < 720]).toEqual([true, true]);
  const report = await download("Download the report");
  expect(report).toContain(`for ${pounds(feesOf([...first, ...second]))} of a budget of £70,000`);
  expect(await sheetsOf(page, report)).toEqual([1, 1]);
});

test("a table with a column of values is a table, however often it is opened", async () => {
  const { page, headline, open, type, settled, field } = await visit();
  const table = "Project,Value,SD\nAsh,10,3\nElm,11,3\nOak,12,3\n";
  await open(table);
  await type("How many in all", 1);
  await open(table);
  await settled();
  await headline().toMatch(/^Measure \d of 3/);
  expect([await field("Measured value of Ash").inputValue(), await page.locator(".notice").count()]).toEqual([
    "",
    0,
  ]);
});

test("no single slip loses a value", async () => {
  const { page, headline, type, press, field, settled } = await visit();
  const value = () => field("Measured value of hub-mill").inputValue();
  await type("Measured value of hub-mill", 40);
  await settled();
  await press("Simulate the results");
  await page.getByRole("button", { name: "End the simulation" }).dblclick();
  await headline().toMatch(/^Measure \d more/);
  await type("Measured value of hub-mill", 41);
  await press("Clear the values");
  await type("Measured value of school-mill", 33);
  await press("Undo");
  await eventually(value).toBe("41");
  await press("Undo");
  await eventually(value).toBe("40");
  expect(await field("Measured value of school-mill").inputValue()).toBe("33");
});

test("each arrow key moves the budget", async () => {
  const { page, field, type, settled } = await visit();
  await type("Budget in all", "20.1");
  await settled();
  await field("Budget slider").focus();
  const budgets = [20.1];
  for (let presses = 0; presses < 12; presses++) {
    await page.keyboard.press("ArrowLeft");
    await eventually(async () => Number(await field("Budget in all").inputValue())).toBeLessThan(
      budgets.at(-1),
    );
    budgets.push(Number(await field("Budget in all").inputValue()));
  }
});

test("a worker that is forbidden, or that dies, gives an error", async () => {
  const forbidden = await visit({}, () => {
    window.Worker = function Worker() {
      throw new DOMException("Forbidden", "SecurityError");
    };
  });
  await forbidden.alerts().toMatch(/stopped or forbidden the worker/);
  const { page, headline, type, alerts } = await visit();
  await headline().toMatch(/^Measure/);
  await page.workers()[0].evaluate(() => void setTimeout(close));
  await type("Measured value of hub-mill", 40);
  await alerts().toMatch(/stopped or forbidden the worker/);
  expect(await page.locator("footer").textContent()).toContain(
    "other pages that you open from disk can read",
  );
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

/** Opens the page in a browser that has what a release stored. */
async function visitAfter(release) {
  const visitor = await visit();
  const {
    storage,
    files = {},
    base64 = {},
  } = JSON.parse(readFileSync(join(root, `apps/demo/test/stored-${release}.json`)));
  const bytes = [
    ...Object.entries(files).map(([key, text]) => [key, [...Buffer.from(text)]]),
    ...Object.entries(base64).map(([key, text]) => [key, [...Buffer.from(text, "base64")]]),
  ];
  await visitor.headline().toMatch(/^Measure/);
  await visitor.page.evaluate(
    async ([storage, bytes]) => {
      Object.assign(localStorage, storage);
      const done = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const opening = indexedDB.open("matroidal");
      opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore("files"));
      const store = (await done(opening)).transaction("files", "readwrite").objectStore("files");
      await Promise.all(bytes.map(([key, list]) => done(store.put(Uint8Array.from(list), key))));
    },
    [storage, bytes],
  );
  await visitor.page.reload();
  return visitor;
}

test("work that release 864b8d9 stored opens whole, and outlives its file", async () => {
  const { page, headline, field, choose, open, press } = await visitAfter("864b8d9");
  const expected = {
    "How many in all": "2",
    "How often ranges like these hold": "0.8",
    "Measuring can be off by": "5%",
    "Measured value of a": "410 & 420",
    "Range of c": "£200 to £800",
    "Cost of d": "£3",
    "Rule for e": "forbid",
    "Budget in all": "£9",
    "Loss to accept": "£5",
    "Rounds left": "2",
    "Most in a round": "3",
  };
  const texts = (labels) => Promise.all(labels.map((label) => field(label).inputValue()));
  const isWhole = async () => {
    await eventually(() => texts(Object.keys(expected))).toEqual(Object.values(expected));
    expect(await field("Only what pays for itself").isChecked()).toBe(true);
    expect(await page.locator(".summary").textContent()).toContain("This round still lacks b, c.");
  };
  await isWhole();
  await open(
    "id,low,high,cost\ne,£100,£900,£1\nd,£300,£800,£1\nb,£200,£600,£2\nc,£300,£700,£1\na,£100,£500,£1\n",
    "made-up.csv",
  );
  await eventually(() => page.locator(".row .name").count()).toBe(5);
  await isWhole();

  // One of these was typed before the worksheet was chosen by name, and one after.
  await choose("Problem", "made-up.xlsx");
  await eventually(() => texts(["Measured value of p", "Measured value of q"])).toEqual(["4", "2.5"]);
  await choose("Problem", "Cable routes");
  await eventually(() => texts(["Measured value of hub-mill"])).toEqual(["40"]);
  page.once("dialog", (dialog) => dialog.accept());
  await press("Forget all my work");
  await headline().toMatch(/^Measure 6 of 13/);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("work that release 9f84e0b stored opens whole", async () => {
  const { headline, field } = await visitAfter("9f84e0b");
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
