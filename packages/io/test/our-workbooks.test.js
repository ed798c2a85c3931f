// The workbooks that we write, and what may happen to a workbook on its way back.
import {
  answerLayout,
  isBlankSheet,
  readMeasurements,
  Study,
  sheetLayout,
  toCsv,
  toWorkbook,
} from "@matroidal/io";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesOf, doubtsOf, read, refusalOf, rowsOf } from "#support/files";
import { forAllAsync, range } from "#support/property";
import { workbook } from "#support/workbook";

const blankSheet = (table) => sheetLayout(table, table.matroid.elements, new Map());
const partOf = (bytes, name) => strFromU8(unzipSync(bytes)[`xl/${name}.xml`]);
const edited = (bytes, name, edit, more = {}) =>
  zipSync({ ...unzipSync(bytes), [`xl/${name}.xml`]: strToU8(edit(partOf(bytes, name))), ...more });

/** The numbers in a row of the worksheet, each with the code of its format. */
function numbersIn(bytes, row) {
  const styles = partOf(bytes, "styles");
  const ids = /<cellXfs.*<\/cellXfs>/.exec(styles)[0].match(/<xf[^>]*>/g);
  const codeOf = (style = 0) => {
    const [, id] = /numFmtId="(\d+)"/.exec(ids[style]) ?? [];
    return new RegExp(`numFmtId="${id}" formatCode="(.*?)"`).exec(styles)?.[1].replaceAll("&quot;", '"');
  };
  const cells = partOf(bytes, "worksheets/sheet1").matchAll(
    new RegExp(`<c r="[A-Z]+${row}"(?: s="(\\d+)")?><v>(.*?)</v>`, "g"),
  );
  return [...cells].map(([, style, value]) => [value, codeOf(style)].join(" ").trim());
}

test("any ids come back from a workbook", async () => {
  const pieces = [
    ..."_x'=<&\"\r\n\t\x01\x1b\x7f\x9f\ufffd\uffff a😀",
    "_x0020_",
    "_x005F",
    "0041_",
    "\u{1fffe}",
  ];
  const id = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 }),
    fc.constantFrom(...Object.getOwnPropertyNames(Object.prototype), "Total", "007", "1e3"),
  );
  const ids = fc.uniqueArray(id.map((text) => text.trim()).filter(Boolean), { minLength: 1, maxLength: 20 });
  await forAllAsync(ids, 24, async (names) => {
    const records = names.map((name, row) => ({ id: name, low: 0, high: 100 + 7 ** (row / 3), note: name }));
    const table = await read(JSON.stringify(records), { choose: 1 });
    const values = new Map(table.matroid.elements.map((row) => [row, row + 0.5]));
    const sheet = await readMeasurements(await toWorkbook(sheetLayout(table, [], values)), table);
    expect([sheet.values, sheet.notes]).toEqual([values, []]);
  });
});

test.each([
  [
    'id,low,high,cost,Last year,Code\na,"£41,000",£66k,£12.50,"£1,250",007\n',
    ['41000 "£"#,##0', '66000 "£"#,##0', '12.5 "£"#,##0.00', '1250 "£"#,##0', "1"],
  ],
  ["id;low;high;cost\na;1.200 €;1.900,5 €;2,125\n", ['1200 "€"#,##0', '1900.5 "€"#,##0.00', "2.125", "1"]],
  ["id,low,high\na,12.5%,20%\n", ["0.125 0.0%", "0.2 0%", "1"]],
  ["id,low,high\na,1.50 km,2 km\n", ['1.5 General" km"', '2 General" km"', "1"]],
  ['id,area\na,"{1,5}"\n', ["1"]],
])("the amounts of %j are numbers in their unit, and read back the same", async (text, numbers) => {
  const table = await read(text, { choose: 1 });
  const bytes = await toWorkbook(blankSheet(table));
  expect(numbersIn(bytes, 2)).toEqual(numbers);
  const { notes, costs } = await readMeasurements(bytes, table);
  expect([notes, costs.size, await isBlankSheet(bytes, table)]).toEqual([[], 0, true]);
});

test("measured values have the table's currency, with all their digits", async () => {
  const table = await read("id,low,high\na,$1,$9\n", { choose: 1 });
  const bytes = await toWorkbook(sheetLayout(table, [], new Map([[0, 2.125]])));
  expect(numbersIn(bytes, 2).at(-1)).toBe('2.125 "$"General');
  expect([...(await readMeasurements(bytes, table)).values]).toEqual([[0, 2.125]]);
});

test("what is too large for Excel is refused, with the way out", async () => {
  const withNote = (length) => read(`id,area,Shape\na,1-3,${"x".repeat(length)}\n`, { choose: 1 });
  const layout = blankSheet(await withNote(32_767));
  expect(partOf(await toWorkbook(layout), "sharedStrings")).toContain("x".repeat(32_767));
  await expect(toWorkbook(blankSheet(await withNote(32_768)))).rejects.toThrow(
    /32,767 characters in a cell, and one under "Shape" has 32,768; write it as CSV/,
  );
  const columns = range(16_382).map(() => layout.columns[0]);
  await expect(toWorkbook({ ...layout, columns })).rejects.toThrow(/16,384 columns, and this has 16,385/);
});

test("a sheet with a comment or an edited cell is not blank", async () => {
  const table = await read('id,low,high,cost,Firm\na,"£1,000",£3000,5,Acme\n', { choose: 1 });
  const [csv, bytes] = [toCsv(blankSheet(table)), await toWorkbook(blankSheet(table))];
  const comments =
    '<Relationships><Relationship Id="c" Type="x/comments" Target="../c.xml"/></Relationships>';
  const changed = [
    csv.replace("Acme", "Acme: call on Monday"),
    csv.replace(",5,", ",7,"),
    csv.replace(",1,\n", ",1 done,\n"),
    edited(bytes, "sharedStrings", (xml) => xml.replace("Acme", "Bolt")),
    edited(bytes, "worksheets/sheet1", (xml) => xml.replace("<v>3000<", "<v>3001<")),
    edited(bytes, "styles", String, { "xl/worksheets/_rels/sheet1.xml.rels": strToU8(comments) }),
  ];
  for (const file of changed) expect(await isBlankSheet(bytesOf(file), table)).toBe(false);
  for (const file of [csv, bytes, csv.replace('"£1,000"', "£1000.00"), edited(bytes, "styles", String)])
    expect(await isBlankSheet(bytesOf(file), table)).toBe(true);
});

test("with visible, a sheet's struck-out value is left out, and a hidden one is doubted too", async () => {
  const table = await read("id,low,high\na,1,9\nb,1,9\n", { choose: 1 });
  const bytes = await toWorkbook(
    sheetLayout(
      table,
      [],
      new Map([
        [0, 2],
        [1, 3],
      ]),
    ),
  );
  const struck = edited(
    edited(bytes, "worksheets/sheet1", (xml) => xml.replace('<c r="E2">', '<c r="E2" s="1">')),
    "styles",
    () => '<s><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs></s>',
  );
  const hidden = edited(bytes, "worksheets/sheet1", (xml) => xml.replace('<row r="2"', '$& hidden="1"'));
  const outcome = async (file, visible) => {
    const sheet = await readMeasurements(file, table, { visible });
    return [[...sheet.values.values()], doubtsOf(sheet)];
  };
  expect(await outcome(struck, false)).toEqual([[2, 3], ["hidden-rows"]]);
  expect(await outcome(struck, true)).toEqual([[3], []]);
  expect(await outcome(hidden, true)).toEqual([[3], ["left-out-rows"]]);
});

test("a flipped bit anywhere in a workbook is refused, or changes nothing", async () => {
  const percent = { xml: 's="5"><v>0.125</v>' };
  const packed = workbook({
    S: [
      ["id", "estimate", "margin"],
      ["a", 50, percent],
    ],
  });
  const stored = zipSync(unzipSync(packed), { level: 0 });
  let refused = 0;
  for (const sound of [packed, stored]) {
    const directory = Buffer.from(sound).indexOf("PK\x01\x02");
    for (let at = 4; at < sound.length; at += at < directory ? 23 : 1) {
      const damaged = Uint8Array.from(sound, (byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte));
      const result = await read(damaged, { choose: 1 }).then(rowsOf, (error) => error.code);
      if (result === "invalid-file") refused++;
      else expect(result, `byte ${at}`).toEqual(["a [43.75,56.25] 1"]);
    }
  }
  expect(refused).toBeGreaterThan(300);
  const otherNumber = Buffer.from(
    Buffer.from(stored).toString("latin1").replace("<v>50<", "<v>58<"),
    "latin1",
  );
  expect(await refusalOf(read(otherNumber))).toMatch(
    /"xl.worksheets.s0.xml" is damaged, as its checksum shows/,
  );
});

test("a stray cell in the last column is carried, without the empty columns before it", async () => {
  const stray = { xml: '><v>3</v></c><c r="XFD2" t="inlineStr"><is><t>x</t></is>' };
  const rows = [["id", "low", "high"], ["a", 1, stray], ...range(7000).map((i) => [`r${i}`, 2, 4 + i])];
  const table = await read(workbook({ S: rows }), { choose: 1 });
  expect([table.matroid.elements.length, table.cellsOf(0).filter(Boolean)]).toEqual([7001, ["1", "3", "x"]]);
  expect(table.headers.length).toBeLessThan(20);
});

test("a last row that borrows one end from the others is a candidate, and a row of extremes is none", async () => {
  const formula = (text, value) => ({ xml: `><f>${text}</f><v>${value}</v>` });
  const idsWith = async (last) => {
    const rows = [["id", "low", "high"], ["a", 10, 21], ["b", 12, 25], last];
    const table = await read(workbook({ S: rows }), { choose: 1 });
    return table.matroid.elements.map(table.idOf).join("");
  };
  const [least, most] = [formula("MIN(B2:B3)", 10), formula("MAX(C2:C3)", 25)];
  expect([await idsWith(["c", 8, most]), await idsWith(["c", least, 19])]).toEqual(["abc", "abc"]);
  expect(await idsWith(["Overall", least, most])).toBe("ab");
});

test("the answer file names each pick's reserve, and what it loses", async () => {
  const text = "id,group,low,high\na,x,-9,-7\nb,x,-6,-2\nc,x,-3,-1\nd,y,-5,-4\n";
  const reservesWith = async (options) =>
    toCsv(answerLayout(new Study(await read(text, { quota: 1, ...options })), []))
      .trim()
      .split("\n")
      .map((line) => line.split(",").slice(-2).join());
  expect(await reservesWith({})).toEqual([
    "reserve,loss at midpoints if it drops out",
    "b,4",
    ",",
    ",",
    "(none),",
  ]);
  expect((await reservesWith({ optional: true })).at(-1)).toBe("(leave its place empty),4.5");
});
