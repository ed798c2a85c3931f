import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { root, workspace } from "#support/command";
import { range } from "#support/property";

const app = join(root, "apps/demo");
const PATIENCE = { timeout: 30_000 };
let server;
let browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  server = await preview({ root: app, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: ["--disable-quic"],
  });
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Opens the page. Any script error, or any request to another host, fails the test. */
async function visit(options) {
  const [address] = server.resolvedUrls.local;
  const page = await browser.newPage(options);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(address),
    (route) => problems.push(route.request().url()) && route.abort(),
  );
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(address);
  return {
    page,
    headline: () => expect.poll(() => page.locator("h2").textContent(), PATIENCE),
    press: (name) => page.getByRole("button", { name }).click(),
    open: (content) =>
      page.setInputFiles("[type=file]", {
        name: "mine.csv",
        mimeType: "text/csv",
        buffer: Buffer.from(content),
      }),
    async type(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press("Enter");
    },
  };
}

test("the script is at most 250 kB gzipped", () => {
  const scripts = readdirSync(join(app, "dist/assets")).filter((name) => name.endsWith(".js"));
  const bytes = scripts.reduce(
    (sum, name) => sum + gzipSync(readFileSync(join(app, "dist/assets", name))).length,
    0,
  );
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(250_000);
});

test("every example shows its plan, and becomes certain once that is drawn", async () => {
  const { page, headline, press } = await visit();
  await headline().toBe("Measure 6 of 13, at a cost of 27");
  expect(await page.locator(".network .link").count()).toBe(13);
  for (const [title, plan] of [
    ["Shortlist", "of 8"],
    ["Quotas", "of 10"],
    ["Shifts", "3 of 7"],
    ["Sensors", "4 of 7"],
    ["Triangle b", "3 of 3"],
    ["Triangle c", "2 of 3"],
  ]) {
    await press(title);
    await headline().toMatch(new RegExp(`^Measure .*${plan},`));
    await press("Draw all at random");
    await headline().toMatch(new RegExp(`^Certain, after measuring .*${plan} at a cost`));
  }
  await press("Triangle a");
  await headline().toBe("Certain, without measuring anything");
});

test("changing an area or a cost changes the plan, and a slip is explained", async () => {
  const { page, headline, type } = await visit();
  await type("Cost of mill-quarry", "18");
  await headline().toBe("Measure 6 of 13, at a cost of 37");
  await type("Weight of mill-quarry", "(71,75] u {90}");
  await headline().toBe("Measure 4 of 13, at a cost of 14");
  expect(await page.locator(".piece .open").count()).toBe(1);
  await type("Weight of mill-quarry", "9 to 1");
  expect(await page.getByRole("alert").textContent()).toMatch(/low 9 is above high 1/);
  await headline().toBe("Measure 4 of 13, at a cost of 14");
});

test("typed values settle the choice, and reach the downloaded sheet", async () => {
  const { page, headline, press, type } = await visit();
  await press("Triangle b");
  await headline().toMatch(/3 of 3/);
  await type("Measured value of ab", "2");
  expect(await page.getByRole("alert").textContent()).toMatch(/outside the area/);
  await type("Measured value of ab", "0.5");
  await headline().toMatch(/2 more of 3/);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Download sheet")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(
    'id,source,target,area,value\nab,a,b,"[0,1]",0.5\nbc,b,c,"[0,1]",\nac,a,c,"[0,1]",\n',
  );
  await type("Measured value of bc", "1");
  await headline().toBe("Certain, after measuring 2 of 3 at a cost of 2");
  expect(await page.getByRole("status").textContent()).toContain("The best choice is ab, ac");
});

test("the keyboard alone reads a reason and measures one at a time", async () => {
  const { page, headline } = await visit();
  await headline().toMatch(/^Measure/);
  const tabTo = async (text, key = "Tab") => {
    const isThere = () =>
      page.evaluate(
        (start) =>
          document.activeElement.matches("button") && document.activeElement.textContent.includes(start),
        text,
      );
    for (let presses = 0; presses < 80 && !(await isThere()); presses++) await page.keyboard.press(key);
  };
  await tabTo("mill-quarry");
  await page.keyboard.press("Enter");
  const why = () => page.getByRole("region", { name: "Why" }).innerText();
  await expect
    .poll(why, PATIENCE)
    .toMatch(/mill-quarry must be measured[\s\S]*Below 60[\s\S]*Outcome A[\s\S]*farm-quarry/);
  await tabTo("Draw the next one", "Shift+Tab");
  for (const _ of range(6)) await page.keyboard.press("Enter", { delay: 50 });
  await headline().toMatch(/^Certain, after measuring [1-6] of 13/);
});

test("a bad file gets the command's message and changes nothing; names stay text", async () => {
  const { page, headline, open } = await visit();
  const bad = "id,source,target,low,high\np,a,b,7,5\np,b,c,x,3\n";
  await open(bad);
  expect(`${await page.getByRole("alert").textContent()}\n`).toBe(
    workspace({ "mine.csv": bad }).run("plan mine.csv").stderr,
  );
  await headline().toBe("Measure 6 of 13, at a cost of 27");

  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(
      new File(["id,from,to,area\n<b>x</b>,<i>a</i>,b,1-3\ny,b,<i>a</i>,2-4\n"], "dropped.csv"),
    );
    return dropped;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await headline().toBe("Measure 2 of 2, at a cost of 2");
  expect(await page.locator(".columns").textContent()).toMatch(/<i>a<\/i>[\s\S]*<b>x<\/b> must be measured/);
  expect(await page.locator(".columns :is(b, i), [role=alert]").count()).toBe(0);
});

test("a list asks how many to choose", async () => {
  const { page, headline, open, type } = await visit();
  await open("id,low,high\na,1,3\nb,2,4\nc,8,9\n");
  expect(await page.getByRole("alert").textContent()).toContain("--choose");
  await type("Any K rows (--choose)", "1");
  await headline().toBe("Measure 2 of 3, at a cost of 2");
});

test("a large network gets the summary and part of the table", async () => {
  const { page, headline, open } = await visit();
  await open(
    `from,to,area\n${range(40_000)
      .map((i) => `${i},${(i + 1) % 40_000},1-2\n`)
      .join("")}`,
  );
  await headline().toBe("Measure 40,000 of 40,000, at a cost of 40,000");
  expect([await page.locator(".network").count(), await page.locator(".bar").count()]).toEqual([0, 60]);
});

test("it fits a phone, in light and dark", async () => {
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const { page, headline } = await visit({ colorScheme, viewport: { width: 340, height: 700 } });
    await headline().toMatch(/^Measure/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(340);
    expect(await page.getByRole("region", { name: "Why" }).count()).toBe(1);
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(backgrounds[0]).not.toBe(backgrounds[1]);
});
