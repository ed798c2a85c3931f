// Opens the built page in Chromium, for each test file that imports this.
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { root } from "#support/command";

export const dist = join(root, "apps/demo/dist");
// The page is opened from disk, away from its build, as it would be from a mail.
const inbox = mkdtempSync(join(tmpdir(), "matroidal-page-"));
const address = pathToFileURL(join(inbox, "mailed.html")).href;
export const CABLES = {
  "hub-mill": 40,
  "hub-harbour": 70,
  "school-mill": 33,
  "clinic-harbour": 50,
  "mill-quarry": 80,
  "farm-quarry": 65,
};
/** How many sheets a report takes, on A4 and on Letter. */
export async function sheetsOf(page, report) {
  await page.setContent(report);
  const count = async (format) =>
    (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;
  return [await count("A4"), await count("Letter")];
}
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
let browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  copyFileSync(join(dist, "index.html"), join(inbox, "mailed.html"));
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: ["--disable-quic"],
  });
});
afterAll(async () => {
  await browser?.close();
  rmSync(inbox, { recursive: true });
});

/** Opens the page. Any script error, or any request for another file, fails the test. */
export async function visit(options, beforeLoading) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "request",
    (request) =>
      request.url() === address || request.url().startsWith("blob:") || problems.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  if (beforeLoading) await page.addInitScript(beforeLoading);
  await page.goto(address);
  const field = (label) => page.getByLabel(label, { exact: true });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const type = async (label, text) => {
    await field(label).fill(String(text));
    await page.keyboard.press("Enter");
  };
  const pick = (label, content, name) =>
    field(label).setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
  return {
    page,
    field,
    press,
    pick,
    type,
    headline: () => eventually(async () => (await page.locator("h2").allTextContents()).join()),
    alerts: () => eventually(async () => (await page.getByRole("alert").allTextContents()).join("\n")),
    isGreen: async () => (await page.locator(".certain").count()) > 0,
    choose: (label, choice) => field(label).selectOption(choice),
    showSettings: () => page.getByText("Change", { exact: true }).click(),
    openSheet: (content, name = "sheet.csv") => pick("Open a filled sheet", content, name),
    async open(content, name = "mine.csv") {
      await pick("Open a table", content, name);
      // Until then, the controls on screen are the earlier problem's.
      await page.getByText(`Your file ${name}`, { exact: true }).waitFor();
    },
    /** Waits until the worker has caught up with the last change. */
    settled: () => page.locator("main[aria-busy=false]").waitFor(),
    async download(name, encoding = "utf8") {
      const [file] = await Promise.all([page.waitForEvent("download"), press(name)]);
      return readFileSync(await file.path(), encoding);
    },
    async measureCables() {
      for (const [id, value] of Object.entries(CABLES)) await type(`Measured value of ${id}`, value);
    },
  };
}
