import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { workspace } from "#support/command";
import { range } from "#support/property";
import { workbook } from "#support/workbook";
import { CABLES, dist, eventually, visit } from "./visit.js";

const CERTAIN = "Certain, if the ranges hold: this is the best choice.";
const plan = (count, cost) => `Measure ${count}, at a cost of ${cost}, to be certain if the ranges hold.`;

test("the build is one file of at most 250 kB gzipped", () => {
  expect(readdirSync(dist)).toEqual(["index.html"]);
  expect(gzipSync(readFileSync(join(dist, "index.html"))).length).toBeLessThanOrEqual(250_000);
});

test("every example shows its plan and its rule, and a simulation never passes for the real thing", async () => {
  const { page, headline, press, choose, isGreen, download } = await visit();
  await headline().toBe(plan("6 of 13 links", 27));
  expect(await page.locator(".network .link").count()).toBe(13);
  for (const [title, count, rule] of [
    ["Shortlist", "of 8", "Family workshop"],
    ["Quotas", "of 10", "North, quota 2"],
    ["Shifts", "3 of 7", "early, late"],
    ["Sensors", "4 of 7", "(0.5 0 0.5)"],
    ["Triangle c", "2 of 3", "a – b"],
  ]) {
    await choose("Problem", title);
    await headline().toMatch(new RegExp(`^Measure .*${count} `));
    expect(await page.locator(".rows").textContent()).toContain(rule);
    await press("Simulate the results");
    await headline().toBe(CERTAIN);
    expect([await isGreen(), await page.locator(".badge").textContent()]).toEqual([
      false,
      "Simulation, with made-up values",
    ]);
  }
  expect(await download("Download the answer")).toContain("chosen for now");
  await choose("Problem", "Triangle a");
  await headline().toBe(CERTAIN);
});

describe("it never shows a false Certain", () => {
  test("a sheet that was downloaded and filled in is measurements for the table on screen", async () => {
    const { page, headline, openSheet, download, isGreen } = await visit();
    const sheet = await download("Download the sheet");
    await openSheet(sheet.replace(/^([a-z]+-[a-z]+),.*,$/gm, (line, id) => line + CABLES[id]));
    await headline().toBe(CERTAIN);
    const { basis } = await workspace({ "s.csv": `id,value\n${Object.entries(CABLES).join("\n")}` }).json(
      "solve cables.csv --measured s.csv",
    );
    expect([await isGreen(), await page.getByRole("status").textContent()]).toEqual([
      true,
      expect.stringContaining(basis.join(", ")),
    ]);
    expect((await download("Download the answer")).match(/^[^,]+(?=.*,yes,)/gm)).toEqual(basis);
  });

  test("a value outside its range stops it until it is accepted, typed or from a sheet", async () => {
    const { page, headline, type, press, openSheet, isGreen, measureCables } = await visit();
    await measureCables();
    await eventually(isGreen).toBe(true);
    await type("Measured value of hub-school", 99);
    await headline().toBe("No answer yet: the entry for hub-school is refused.");
    expect(await isGreen()).toBe(false);
    await openSheet("id,value\nhub-mill,1\n");
    await headline().toBe("No answer yet: the entry for hub-mill, hub-school is refused.");
    expect(await page.locator(".status").textContent()).toContain(
      "hub-mill: 1 is outside its range, 38 to 46.",
    );
    expect(await page.locator(".trade-off").innerText()).not.toContain("lose");
    await press("Undo");
    await headline().toBe("No answer yet: the entry for hub-school is refused.");
    await press("Accept all that miss");
    await headline().toMatch(/^1 of 7 values missed its range. Measure 1 more of 13 links, at a cost of 2,/);
    await type("Measured value of hub-clinic", 36);
    await headline().toMatch(/^1 of 8 values missed its range. This is the best choice only if/);
    expect([await isGreen(), await page.locator(".bounded").count()]).toEqual([false, 0]);
    await press("Switch to odds");
    await eventually(() => page.locator(".row small").first().textContent()).toContain("chance");
    await headline().not.toMatch(/Certain|only if|No answer/);
  });

  test("a sheet that cannot be read stops it, and a table that cannot be read has no answer", async () => {
    const { headline, open, openSheet, alerts, press, choose, measureCables } = await visit();
    await measureCables();
    await openSheet("id,value\nnowhere,1\n", "wrong.csv");
    await headline().toBe("No answer yet: the sheet wrong.csv could not be read.");
    await alerts().toMatch(
      /"nowhere" is not in the table.*\nwrong.csv was not used. What is shown below is still Cable routes/,
    );
    await press("Dismiss");
    await headline().toMatch(/^Certain/);

    const bad = "id,source,target,low,high\np,a,b,7,5\np,b,c,x,3\n";
    await open(bad);
    const { stderr } = await workspace({ "mine.csv": bad }).run("plan mine.csv");
    await alerts().toBe(stderr.replaceAll("\n", ""));
    await headline().toBe("");
    await choose("Problem", "Cable routes");
    await headline().toMatch(/^Certain/);
  });
});

test("entries outlast a change of goal, of names and of problem, and a reload, until they are forgotten", async () => {
  const { page, headline, open, type, choose, field, press, showSettings } = await visit();
  await open("name,code,low,high\na,x,1,5\nb,y,2,6\nc,z,3,7\n");
  await type("How many in all", 1);
  await type("Measured value of b", "4 ± 0.5");
  await type("Cost of c", "plenty");
  await choose("The best total is", "the most");
  await showSettings();
  await choose("Name of the row", "code");
  await choose("Problem", "Shifts");
  await choose("Problem", "mine.csv");
  await field("Measured value of x").fill("1.5");
  await page.reload();
  const texts = () =>
    Promise.all(
      ["Measured value of x", "Measured value of y", "Cost of z"].map((label) => field(label).inputValue()),
    );
  await eventually(texts).toEqual(["1.5", "4 ± 0.5", "plenty"]);

  page.once("dialog", (dialog) => dialog.accept());
  await press("Forget all my work");
  await headline().toBe(plan("6 of 13 links", 27));
  await page.reload();
  expect(await field("Problem").textContent()).not.toContain("mine.csv");
});

test("what is typed while a sheet is slow to arrive is kept", async () => {
  const { page, headline, openSheet, type, field } = await visit();
  await headline().toMatch(/^Measure 6 of 13/);
  await page.evaluate(() => {
    const read = Blob.prototype.arrayBuffer;
    const arrival = new Promise((resolve) => {
      window.arrive = resolve;
    });
    File.prototype.arrayBuffer = function () {
      return arrival.then(() => read.call(this));
    };
  });
  await openSheet("id,value\nhub-mill,40\n");
  await type("Measured value of school-mill", 33);
  await page.evaluate(() => window.arrive());
  await eventually(() => field("Measured value of hub-mill").inputValue()).toBe("40");
  expect(await field("Measured value of school-mill").inputValue()).toBe("33");
});

test("a half-made rule marks nothing, and entries that do not count stop a Certain", async () => {
  const { page, headline, open, type, choose, field, showSettings } = await visit();
  await open("id,from,to,area,state\nab,a,b,1-3,\nba,b,a,1-3,\nac,a,c,2-4,wet\nbc,b,c,0,wet\n");
  await headline().toBe(plan("3 of 4 links", 3));
  await showSettings();
  await choose("Forbidden rows", "state");
  await type("Measured value of ba", 1);
  await headline().toMatch(/^Certain/);
  expect(await page.getByRole("status").textContent()).toContain("ba, bc");
  await field("A link and its reverse are one").check();
  await headline().toMatch(/^No answer yet: you have entries on rows that these settings merge/);
});

test("a sheet ends a round, and a corrected file keeps the entries of the earlier one", async () => {
  const { page, headline, open, openSheet, type, field, press, download } = await visit();
  await open("id,from,to,area\np,a,b,1-5\nq,a,b,2-6\nr,a,b,3-7\n");
  await type("Rounds left", "3");
  await headline().toMatch(/first of 3 rounds/);
  await openSheet((await download("Download the sheet")).replace(/,(?=\r?$)/gm, ",4"));
  await eventually(() => field("Rounds left").inputValue()).toBe("2");
  await press("Undo");
  await eventually(() => field("Rounds left").inputValue()).toBe("3");
  await type("Measured value of p", 1.5);
  await type("Cost of q", 7);

  await open("id,from,to,area\nq,a,b,2-8\np,a,b,1-5\n");
  await eventually(() => page.locator(".row .name").count()).toBe(2);
  await headline().toBe(CERTAIN);
  expect(await field("Cost of q").inputValue()).toBe("7");
  await press("It is another job");
  await headline().toBe(plan("2 of 2 links", 2));
  await page.reload();
  await eventually(() => field("Problem").locator(":checked").textContent()).toBe("mine.csv (2)");
});

test("the slider moves the plan as it is dragged, and rounds and a tolerance do too", async () => {
  const { page, headline, field, type } = await visit();
  await headline().toMatch(/6 of 13/);
  const { x, y, width, height } = await field("Budget slider").boundingBox();
  await page.mouse.move(x + width - 5, y + height - 8);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.52, y + height - 8, { steps: 4 });
  await headline().toMatch(/^Measure 2 of 13 links, at a cost of 13 of your 1[34]/);
  expect(await page.locator(".dot").textContent()).toBe("lose at most 10");
  await page.mouse.move(x, y + height - 8);
  await headline().toMatch(/^Not certain yet: this choice can lose at most 29/);
  await page.mouse.up();

  await type("Budget in all", "");
  await type("Loss to accept", 30);
  await headline().toMatch(/^Within your tolerance of 30: .* at most 29/);
  await type("Loss to accept", "");
  await type("Rounds left", "2");
  await headline().toMatch(/^Measure [1-5] of 13 links in the first of 2 rounds/);
});

test("a planner's own workbook, columns and rules need no editing", async () => {
  const { page, headline, open, type, choose, showSettings } = await visit();
  const rows = [
    ["n1", "north", 1, 2],
    ["n2", "north", 3, 5],
    ["n3", "north", 4, 6],
    ["s1", "south", 7, 9],
    ["s2", "south", 8, 10],
    ["w1", "west", 11, 12],
  ];
  const header = ["Supplier", "Region", "Best", "Worst"];
  await open(workbook({ Old: [header, rows[0]], New: [header, ...rows] }), "bids.xlsx");
  await showSettings();
  await page.locator("details").getByLabel("Worksheet").selectOption("New");
  await choose("What is chosen", "some from each group");
  await choose("Name of the row", "Supplier");
  await choose("Group", "Region");
  await type("How many from each group", 2);
  await type("How many in all", 3);
  await headline().toMatch(/^Measure 4 of 6 candidates, at a cost of 4,/);
  await choose("Rule for w1", "required");
  await choose("Rule for n2", "forbidden");
  await headline().toBe(CERTAIN);
  expect(await page.getByRole("status").textContent()).toContain("n1, n3, w1");
  await type("How many in all", 0);
  await headline().toBe("No answer yet: the marked rows do not fit the rule.");
  expect(await page.locator("main").textContent()).not.toMatch(/--[a-z]/);
});

test("changing an area or a cost changes the plan, and a slip is explained", async () => {
  const { page, headline, type, alerts } = await visit();
  await type("Cost of mill-quarry", "18");
  await headline().toBe(plan("6 of 13 links", 37));
  await type("Range of mill-quarry", "(71,75] u {90}");
  await headline().toBe(plan("4 of 13 links", 14));
  expect(await page.locator(".piece .open").count()).toBe(1);
  await type("Range of mill-quarry", "9 to 1");
  await alerts().toMatch(/low 9 is above high 1/);
});

test("the keyboard alone reads a reason and simulates one at a time", async () => {
  const { page, headline } = await visit();
  await headline().toMatch(/^Measure/);
  const tabTo = async (text, key = "Tab") => {
    const isThere = () =>
      page.evaluate(
        (start) =>
          document.activeElement.matches("button") && document.activeElement.textContent.includes(start),
        text,
      );
    for (let presses = 0; presses < 120 && !(await isThere()); presses++) await page.keyboard.press(key);
  };
  await tabTo("mill-quarry");
  await page.keyboard.press("Enter");
  await eventually(() => page.getByRole("region", { name: "Why" }).innerText()).toMatch(
    /mill-quarry must be measured[\s\S]*Below 60[\s\S]*outcome A[\s\S]*farm-quarry/,
  );
  await tabTo("Simulate one", "Shift+Tab");
  await eventually(() => page.keyboard.press("Enter").then(() => page.locator("h2").textContent())).toBe(
    CERTAIN,
  );
});

test("a dropped file is opened, and its names stay text", async () => {
  const { page, headline } = await visit();
  await headline().toMatch(/^Measure/);
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(
      new File(["id,from,to,area\n<b>x</b>,<i>a</i>,b,1-3\ny,b,<i>a</i>,2-4\n"], "dropped.csv"),
    );
    return dropped;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await headline().toBe(plan("2 of 2 links", 2));
  expect(await page.locator(".columns").textContent()).toMatch(/<i>a<\/i>[\s\S]*<b>x<\/b> must be measured/);
  expect(await page.locator(".columns :is(b, i), .remark :is(b, i), [role=alert]").count()).toBe(0);
});

test("a large network is worked out in a worker, and paged", async () => {
  const { page, headline, open, press, choose, type } = await visit();
  await open(
    `from,to,area\n${range(40_000)
      .map((i) => `${i},${(i + 1) % 40_000},${i % 200 ? "1-2" : "5-6"}\n`)
      .join("")}`,
  );
  await headline().toBe(plan("200 of 40,000 links", 200));
  expect([await page.locator(".network").count(), await page.locator(".bar").count()]).toEqual([0, 100]);
  expect(page.workers().length).toBe(1);
  await press("Next");
  await eventually(() => page.locator(".filters").textContent()).toContain("101 to 200 of 200");
  expect(await page.locator(".row .name").first().textContent()).toMatch(/^20001 /);
  await type("Measured value of 20001", 5.5);
  await headline().toMatch(/^Measure 199 more/);
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Measured value of 20201");
  await choose("Show", "measured");
  await eventually(() => page.locator(".row .name").allTextContents()).toEqual(["20001 20000 – 20001"]);
});

test.each([340, 1280].flatMap((width) => ["light", "dark"].map((colorScheme) => ({ width, colorScheme }))))(
  "at $width pixels in $colorScheme, the answer is on the first screen, and no price is clipped",
  async ({ width, colorScheme }) => {
    const { page, headline, choose, showSettings } = await visit({
      colorScheme,
      viewport: { width, height: 640 },
    });
    await choose("Problem", "Fibre build");
    await headline().toMatch(/of 9/);
    const { y, height } = await page.locator("h2").boundingBox();
    expect(y + height).toBeLessThan(640);
    await showSettings();
    const layout = await page.evaluate(() => {
      const axis = document.querySelector(".axis").getBoundingClientRect();
      const isOutside = ({ left, right }) => left < axis.left - 1 || right > axis.right + 1;
      return {
        width: document.documentElement.scrollWidth,
        clipped: [...document.querySelectorAll(".row > input")].filter(
          (input) => input.scrollWidth > input.clientWidth,
        ).length,
        strayLabels: [...document.querySelectorAll(".axis text")].filter((label) =>
          isOutside(label.getBoundingClientRect()),
        ).length,
        isDark: Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]) < 100,
      };
    });
    expect(layout).toEqual({ width, clipped: 0, strayLabels: 0, isDark: colorScheme === "dark" });
  },
);
