import { readMeasurements, sheetLayout, toCsv, toWorkbook } from "@matroidal/io";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf, doubtsOf, read, refusalOf } from "#support/files";
import { forAllAsync, range } from "#support/property";

const TABLE = 'id,low,high,Fee\na,10,20,"£1,200"\nb,12,22,£700\nc,14,24,£0\n';
const options = { choose: 1, columns: { cost: "Fee" } };
const [bounds, odds] = [await read(TABLE, options), await read(TABLE, { ...options, coverage: 0.8 })];
const sheetOf = (text, table, more) => readMeasurements(bytesOf(text), table, { name: "s.csv", ...more });
const valuesOfA = (values) => `id,value\n${values.map((value) => `a,${value}\n`).join("")}`;
const listed = ({ readings }) => [...readings].map(([row, all]) => [row, [all].flat()]).sort();

test("sheets with a line for each reading give back every one, round after round", async () => {
  const round = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(15, 16, "")), { maxLength: 8 });
  await forAllAsync(fc.array(round, { maxLength: 3 }), 30, async (rounds) => {
    let sheet = { readings: new Map() };
    const taken = [[], [], []];
    for (const lines of rounds) {
      const rows = lines.map(([row]) => row);
      let next = 0;
      const filled = toCsv(sheetLayout(odds, rows, sheet.readings)).replace(
        /,$/gm,
        () => `,${lines[next++][1]}`,
      );
      expect(next).toBe(lines.length);
      for (const [row, value] of lines) if (value !== "") taken[row].push(value);
      const alone = await sheetOf(filled, odds, { accuracy: "1" });
      sheet = await sheetOf(filled, odds, { accuracy: "1", earlier: sheet.readings });
      const expected = [...taken.entries()].filter(([, values]) => values.length > 0);
      expect([listed(alone), listed(sheet), sheet.notes]).toEqual([expected, expected, []]);
      const workbook = await toWorkbook(sheetLayout(odds, rows, sheet.readings));
      expect(listed(await sheetOf(workbook, odds, { accuracy: "1" }))).toEqual(expected);
    }
  });
});

test("an equal value in a separate sheet is counted once, and that is said", async () => {
  const { readings: earlier } = await sheetOf(valuesOfA([15, 16]), odds, { accuracy: "1" });
  const sheet = await sheetOf(valuesOfA([16, 17]), odds, { accuracy: "1", earlier });
  expect(listed(sheet)).toEqual([[0, [15, 16, 17]]]);
  expect(sheet.findings).toMatchObject([{ code: "counted-once", line: 2, isDoubt: true }]);
});

test.each([
  [[16, 16.5, 1.6], "5%", '"a" has 1.6 on line 4, but also 16, 16.5.'],
  [[1.6, 16, 16.5], "5%", '"a" has 1.6 on line 2'],
  [[16, 16.5, 16.2, 1600], "0.5", '"a" has 1600 on line 5'],
  [[16, 160, 16.2, 16.1, 15.9], "5%", '"a" has 160 on line 3'],
  [["16 ± 0.1", "19 ± 0.1"], undefined, '"a" has'],
])("the readings %j at %s are doubted with odds, and refused with bounds", async (values, accuracy, text) => {
  const { findings } = await sheetOf(valuesOfA(values), odds, { accuracy });
  expect(findings).toMatchObject([{ code: "readings-disagree", text: expect.stringContaining(text) }]);
  expect(await refusalOf(sheetOf(valuesOfA(values), bounds, { accuracy, acceptOutside: true }))).toMatch(
    /line \d, column "value": found .*, but an earlier line has .* for "a"/,
  );
});

test("a disagreement is doubted in the sheet that brings it, and not again", async () => {
  const doubts = [];
  let earlier;
  for (const values of [[16], [1.6], [16.5]]) {
    const sheet = await sheetOf(valuesOfA(values), odds, { accuracy: "5%", earlier });
    earlier = sheet.readings;
    doubts.push(doubtsOf(sheet));
  }
  expect(doubts).toEqual([[], ["readings-disagree"], []]);
});

test("honest scatter is not doubted, however many readings there are", async () => {
  // The errors are normal, and within 1 eight times in ten.
  const shares = fc.sample(fc.noBias(fc.integer({ min: 1, max: 1e9 })), { seed: 1, numRuns: 8000 });
  const normal = () =>
    Math.sqrt(-2 * Math.log(shares.pop() / 1e9)) * Math.cos((2 * Math.PI * shares.pop()) / 1e9);
  for (const count of [...range(40).map((i) => 2 + (i % 5)), 3000]) {
    const values = range(count).map(() => (16 + normal() / 1.2816).toFixed(2));
    expect((await sheetOf(valuesOfA(values), odds, { accuracy: "1" })).notes).toEqual([]);
  }
});

test("a sheet says when it names another table, whatever the folder or the format", async () => {
  const blank = toCsv(
    sheetLayout(await read(TABLE, { ...options, name: "May's bids!.csv" }), [0], new Map()),
  );
  const under = async (name) => sheetOf(blank, await read(TABLE, { ...options, name }));
  for (const name of ["old/may's bids!.xlsx", "C:\\jobs\\May's bids!.csv.gz", "standard input"])
    expect((await under(name)).notes).toEqual([]);
  expect((await under("June.csv")).findings).toMatchObject([
    { code: "other-table", text: expect.stringContaining(`"May's bids!.csv", not for "June.csv"`) },
  ]);
});

test("a note on another question has flags only in its message", async () => {
  const made = await read(TABLE, { ...options, choose: 2, maximize: true, accuracy: "5%" });
  const { findings } = await sheetOf(toCsv(sheetLayout(made, [0], new Map())), bounds);
  expect(findings.map(({ code, text, message }) => [code, /--/.test(text), /--/.test(message)])).toEqual([
    ["other-question", false, true],
    ["accuracy-dropped", false, true],
  ]);
});

test("a sheet gives the fees that were corrected on it, and not those that were only respelled", async () => {
  const sheet = await sheetOf('id,Fee,value\na,1200.00,15\nb,"£1,700",\nc,,\n', bounds);
  expect([...sheet.costs]).toEqual([[1, 1700]]);
  expect(sheet.findings).toMatchObject([
    { code: "other-costs", isDoubt: true, text: expect.stringContaining('"£1,700" under "Fee" on line 3') },
  ]);
});
