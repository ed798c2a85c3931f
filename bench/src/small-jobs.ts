// Whole commands on small files, where a wait is felt most.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { timeCommand } from "./command.js";
import { range, seeded } from "./inputs.js";

const cables = (): Buffer => readFileSync(join(import.meta.dirname, "../../examples/cables.csv"));

export function compareCables(flags: string): string[] {
  return timeCommand({ "cables.csv": cables }, `compare cables.csv ${flags} --json`, (output) =>
    assert(JSON.parse(output).ways.length > 1),
  );
}

/** Two close rivals, read 5,000 times each. Together the readings leave each a narrow range. */
export function repeatedReadings(): string[] {
  const random = seeded(10);
  const readings = range(10_000).map((i) => `${"ab"[i % 2]},${(14 + (i % 2) + 2 * random()).toFixed(4)}`);
  const files = {
    "table.csv": () => "id,low,high\na,10,20\nb,12,22\n",
    "values.csv": () => `id,value\n${readings.join("\n")}\n`,
  };
  return timeCommand(
    files,
    "solve table.csv --choose 1 --accuracy 1 --measured values.csv --json",
    (output) => assert.deepEqual(JSON.parse(output).basis, ["a"]),
  );
}

/** A table of 5,000 rows, with one more cell in the last of a sheet's 16,384 columns. */
export function strayCell(): string[] {
  const text = (address: string, value: string): string =>
    `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const number = (address: string, value: number): string => `<c r="${address}"><v>${value}</v></c>`;
  const head = `<row r="1">${text("A1", "id")}${text("B1", "low")}${text("C1", "high")}</row>`;
  const rows = range(5000).map((i) => {
    const row = i + 2;
    const cells = [text(`A${row}`, `e${i}`), number(`B${row}`, i), number(`C${row}`, i + 2)];
    return `<row r="${row}">${cells.join("")}${i === 0 ? text("XFD2", "x") : ""}</row>`;
  });
  return timeCommand(
    { "table.xlsx": () => workbookOf(head + rows.join("")) },
    "plan table.xlsx --choose 1 --json",
    (output) => assert.deepEqual(JSON.parse(output).query, ["e0", "e1"]),
  );
}

function workbookOf(rows: string): Uint8Array {
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = `<Relationship Id="s" Type="${type}/worksheet" Target="worksheets/sheet1.xml"/>`;
  const sheet = '<sheet name="Table" sheetId="1" r:id="s"/>';
  return zipSync({
    "xl/workbook.xml": strToU8(`<workbook xmlns:r="${type}"><sheets>${sheet}</sheets></workbook>`),
    "xl/_rels/workbook.xml.rels": strToU8(`<Relationships>${link}</Relationships>`),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  });
}
