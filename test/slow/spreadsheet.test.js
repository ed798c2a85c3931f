// Our workbooks, opened and saved by LibreOffice as a user's would be.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { workspace } from "#support/command";

const IDS = ["007", "7", "=1+1", "1-3", "'quoted", "Zoë", "1e3", "TRUE"];
const TABLE = `id,low,high\n${IDS.map((id, i) => `${id},${10 + i}.125,30\n`).join("")}`;

function convert(folder, format, into, ...files) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", into, ...files], {
    cwd: folder,
    stdio: "pipe",
  });
}

test("a sheet and an answer keep their ids and values on the way through LibreOffice", async () => {
  const { folder, run, json, read, write } = workspace({
    "t.csv": TABLE,
    "m.csv": "id,value\n007,12.5 ± 0.25\n",
  });

  expect((await json("plan t.csv --choose 1 --measured m.csv --out s.xlsx")).query.length).toBe(2);
  await run("solve t.csv --choose 1 --out answer.xlsx");
  convert(folder, "fods", ".", "s.xlsx", "answer.xlsx");
  for (const id of IDS.slice(0, 4)) expect(read("answer.fods")).toContain(`<text:p>${id}</text:p>`);
  expect(read("answer.fods")).not.toContain("table:formula");
  expect(read("s.fods")).toMatch(/fo:background-color="#fff2cc"/);

  // A value goes into the cell after each step's number.
  const afterStep = /(?<=<text:p>[12]<\/text:p>\s*<\/table:table-cell>\s*)<table:table-cell[^>]*\/>/g;
  const value = '<table:table-cell office:value-type="float" office:value="20.125"/>';
  write("filled.fods", read("s.fods").replace(afterStep, value));
  convert(folder, "xlsx", "back", "filled.fods");
  const saved = unzipSync(readFileSync(join(folder, "s.xlsx")));
  expect(strFromU8(saved["xl/worksheets/sheet1.xml"])).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
  expect(await json("solve t.csv --choose 1 --measured back/filled.xlsx")).toMatchObject({
    optimal: true,
    basis: ["007"],
    weight: { low: 12.25, high: 12.75 },
    notes: [],
  });
});

test("LibreOffice shows odd ids as they are, and has amounts as numbers in their currency", async () => {
  const ids = ["constructor", "Lot_x0020_A", "__proto__", "tab\tand\u0007bell"];
  const { folder, run, json, read } = workspace({
    "t.csv": `id,low,high\n${ids.map((id, i) => `${id},"£1,20${i}",£3000.5\n`).join("")}`,
    "m.csv": `id,value\n${ids.map((id, i) => `${id},200${i}.25\n`).join("")}`,
  });
  await run("plan t.csv --choose 1 --measured m.csv --out s.xlsx");
  for (const format of ["fods", "xlsx"]) convert(folder, format, "back", "s.xlsx");
  for (const text of [...ids.slice(0, 3), "£1,200", "£3,000.50", "£2000.25"])
    expect(read("back/s.fods")).toContain(`<text:p>${text}</text:p>`);
  expect(read("back/s.fods")).toContain('office:value="3000.5"');
  expect(await json("solve t.csv --choose 4 --measured back/s.xlsx")).toMatchObject({
    basis: ids,
    weight: { low: 8007, high: 8007 },
    notes: [{ code: "other-question" }],
  });
});
