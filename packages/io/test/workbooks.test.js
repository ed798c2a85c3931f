import { readMeasurements } from "@matroidal/io";
import { strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { read, refusalOf, rowsOf } from "#support/files";
import { workbook } from "#support/workbook";

const ROWS = ["p a b [1.125,3] 1", "q b __proto__ [2,4] 5"];

describe("workbooks", () => {
  const header = ["id", "source", "target", "low", "high", "cost"];
  const links = [["Survey"], [], header, ["p", "a", "b", 1.125, 3, 1], ["q", "b", "__proto__", 2, "4", 5]];
  const withLow = (low) => workbook({ Links: [header, ["p", "a", "b", low, 3, 1]] });

  test("the one worksheet with a table is read, and a sheet of values too", async () => {
    const problem = await read(workbook({ Notes: [["Range"], ["see Links"]], Links: links }));
    expect(rowsOf(problem)).toEqual(ROWS);
    const { values } = await readMeasurements(
      workbook({ S: [["id", "value"], ["q", 2.125], ["p"]] }),
      problem,
    );
    expect([...values]).toEqual([[1, 2.125]]);
  });

  test("of several tables, one must be named", async () => {
    const both = workbook({ Old: [header], New: links });
    expect(await refusalOf(read(both))).toMatch(/"Old", "New".*--worksheet/);
    expect(rowsOf(await read(both, { worksheet: "New" }))).toEqual(ROWS);
  });

  test("typed numbers keep every digit, and formulas lose their rounding noise", async () => {
    expect((await read(withLow(0.1 + 0.2))).area(0).low).toBe(0.1 + 0.2);
    expect((await read(withLow({ xml: `><f>0.1+0.2</f><v>${0.1 + 0.2}</v>` }))).area(0).low).toBe(0.3);
  });

  test("stored numbers take no decimal mark, and say nothing about the text beside them", async () => {
    expect((await read(withLow(1.125), { decimal: "comma" })).area(0).low).toBe(1.125);
    const mixed = workbook({
      S: [
        ["slots", "area", "cost"],
        ["x", "1.200 € - 1.900 €", 2.5],
      ],
    });
    expect(await refusalOf(read(mixed))).toMatch(/ambiguous/);
    expect(rowsOf(await read(mixed, { decimal: "comma" }))).toEqual(["1 [1200,1900] 2.5"]);
  });

  test("a formula that no spreadsheet has worked out is refused", async () => {
    const formula = (result, settings) =>
      workbook(
        {
          S: [
            ["slots", "area"],
            ["x", { xml: `><f>1+1</f>${result}` }],
          ],
        },
        { settings },
      );
    for (const file of [formula("<v/>"), formula(""), formula("<v>0</v>", '<calcPr fullCalcOnLoad="1"/>')]) {
      expect(await refusalOf(read(file))).toMatch(
        /row 2, column "area": has a formula without a saved result/,
      );
    }
    expect(rowsOf(await read(formula("<v>0</v>")))).toEqual(["1 0 1"]);
  });

  test("a merged cell counts for each of its rows", async () => {
    const merges = '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>';
    const problem = await read(workbook({ S: [["area", "slots"], [5, "day"], [1]] }, { merges }));
    expect([...problem.assign([1])]).toEqual([[1, "day"]]);
  });

  test("values can be on another worksheet than their table", async () => {
    const both = workbook({
      Links: links,
      Results: [
        ["id", "value"],
        ["p", 2],
      ],
    });
    expect([...(await readMeasurements(both, await read(both))).values]).toEqual([[0, 2]]);
  });

  test("dates, error cells and damage are reported", async () => {
    expect(await refusalOf(read(withLow({ xml: 's="1"><v>46025</v>' })))).toMatch(
      /row 2, column "low".*looks like a date/,
    );
    expect(await refusalOf(read(withLow({ xml: 't="e"><v>#N/A</v>' })))).toMatch(/found "#N\/A"/);
    expect(await refusalOf(read(withLow(1).subarray(0, 200)))).toMatch(/not a readable \.xlsx/);
  });

  test.each([
    ["prefixed XML", (xml) => strToU8(xml.replace(/<(\/?)(?=[a-z])/gi, "<$1x:"))],
    ["cells without addresses", (xml) => strToU8(xml.replace(/ r="[A-Z]*\d+"/g, ""))],
    ["another attribute order", (xml) => strToU8(xml.replace(/<c (r="\w+") (t="\w+")/g, "<c $2 $1"))],
    ["UTF-16 parts", (xml) => Buffer.from(`\ufeff${xml}`, "utf16le")],
  ])("%s", async (_, rewrite) => {
    const low = { xml: 't="n"><f>x</f><v>1.1250000000000002</v>' };
    expect(
      rowsOf(await read(workbook({ S: links.with(3, ["p", "a", "b", low, 3, 1]) }, { rewrite }))),
    ).toEqual(ROWS);
  });

  test("every cell of an array formula loses its rounding noise", async () => {
    const noisy = (formula) => ({ xml: `>${formula}<v>${0.1 + 0.2}</v>` });
    const file = workbook({
      S: [["area"], [noisy('<f t="array" ref="A2:A3">x</f>')], [noisy("")], [0.1 + 0.7]],
    });
    expect(rowsOf(await read(file, { choose: 1 }))).toEqual(["1 0.3 1", "2 0.3 1", `3 ${0.1 + 0.7} 1`]);
  });

  test("durations are hours, era dates are dates, and a percentage is a relative margin", async () => {
    const styled = (style, value) => ({ xml: `s="${style}"><v>${value}</v>` });
    const lowOf = async (...cell) => (await read(withLow(styled(...cell)))).area(0).low;
    expect([await lowOf(2, 0.04166666666666666), await lowOf(4, 1.5)]).toEqual([1, 1.5]);
    for (const style of [3, 6]) expect(await refusalOf(lowOf(style, 46025))).toMatch(/looks like a date/);
    const margins = workbook({
      S: [
        ["estimate", "margin"],
        [50, styled(5, 0.125)],
        [50, 0.125],
      ],
    });
    expect(rowsOf(await read(margins, { choose: 1 }))).toEqual(["1 [43.75,56.25] 1", "2 [49.875,50.125] 1"]);
  });

  test("shared text comes in runs, without its phonetic guide", async () => {
    const strings =
      "<sst><si><r><t>p&amp;</t></r><r><t>&#128512;_x0041_</t></r><rPh><t>no</t></rPh></si></sst>";
    const file = workbook(
      {
        S: [
          ["id", "area"],
          [{ xml: 't="s"><v>0</v>' }, 1],
        ],
      },
      { parts: { "xl/sharedStrings.xml": strings } },
    );
    expect((await read(file, { choose: 1 })).idOf(0)).toBe("p&😀A");
  });

  test("a total that the workbook marks is skipped, whatever it shows", async () => {
    const sum = { xml: "><f>SUBTOTAL(109,D4:D5)</f><v>99</v>" };
    const parts = {
      "xl/worksheets/_rels/s0.xml.rels":
        '<Relationships><Relationship Id="t" Type="x/table" Target="../tables/t.xml"/></Relationships>',
      "xl/tables/t.xml": '<table ref="A3:F6" totalsRowCount="1"/>',
    };
    for (const file of [
      workbook({ S: [...links, ["r", "x", "y", sum, 99, 1]] }),
      workbook({ S: [...links, ["r", "x", "y", { xml: "><f>AVERAGE(D4:D5)</f><v>9</v>" }, 99, 1]] }),
      workbook({ S: [...links, ["r", "x", "y", 9, 99, 1]] }, { parts }),
    ]) {
      const problem = await read(file);
      expect([rowsOf(problem), problem.notes.at(-1)]).toEqual([
        ROWS,
        expect.stringContaining("marks as a total"),
      ]);
    }
  });

  test("a broken part is named in our own words", async () => {
    const rewrite = (xml) => strToU8(xml.replace("</row>", "</rows>"));
    expect(await refusalOf(read(workbook({ S: links }, { rewrite })))).toMatch(
      /the part "xl.worksheets.s0.xml" is not valid XML/,
    );
  });

  test("a workbook is refused by its stated size or extent, before it is unpacked or filled", async () => {
    const huge = withLow(1);
    const entry = huge.indexOf("PK\x01\x02");
    const [method, size] = [entry + 10, entry + 24];
    huge.writeUInt16LE(0, method);
    huge.writeUInt32LE(3e8, size);
    expect(await refusalOf(read(huge))).toMatch(/limit of 250,000,000 bytes once unpacked/);
    const far = withLow({ xml: '><v>1</v></c><c r="XFD1000000"><v>1</v>' });
    expect(await refusalOf(read(far))).toMatch(/limit of 100,000,000 cells/);
  });
});
