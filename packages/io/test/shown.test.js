import { gzipSync } from "node:zlib";
import { readMeasurements, withRemedy } from "@matroidal/io";
import { strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { bytesOf, doubtsOf, read, refusalOf, rowsOf } from "#support/files";
import { workbook } from "#support/workbook";

const ONE = { choose: 1 };
const FORMATS = ['"£"#,##0', "[$€-407]0", '0"%"', "000", '0" km"'];
const [POUNDS, EUROS, PER_CENT, PADDED, KM, STRUCK] = [1, 2, 3, 4, 5, 6];
const STYLES = `<styleSheet><numFmts>${FORMATS.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code.replaceAll('"', "&quot;")}"/>`).join("")}</numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf numFmtId="0"/>${FORMATS.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join("")}<xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`;
const styled = (style, value) => ({ xml: `s="${style}"><v>${value}</v>` });
const formula = (text, result) => ({
  xml: `><f>${text}</f>${result === undefined ? "" : `<v>${result}</v>`}`,
});

/** A workbook of one worksheet, whose rows are lists of cells. `edit` changes its XML. */
function sheetOf(rows, { merges, edit = (xml) => xml } = {}) {
  const rewrite = (xml) => strToU8(edit(xml.startsWith("<styleSheet>") ? STYLES : xml));
  return workbook({ S: rows }, { merges, rewrite });
}

describe("a workbook reads as it is shown", () => {
  test.each([
    ["id,area\n007,£1200\n", [styled(PADDED, 7), styled(POUNDS, 1200)]],
    ["id,area\na,12 km\n", ["a", styled(KM, 12)]],
    ["id,estimate,margin\na,1000,10%\n", ["a", 1000, styled(PER_CENT, 10)]],
  ])("like its export %j", async (text, cells) => {
    const readings = await Promise.all(
      [text, sheetOf([text.split("\n")[0].split(","), cells])].map((file) => read(file, ONE)),
    );
    const [exported, shown] = readings.map((one) => [
      rowsOf(one),
      one.notation().currency,
      one.notation().unit,
    ]);
    expect(shown).toEqual(exported);
  });

  test("with one style for alternate content", async () => {
    const both =
      '<mc:AlternateContent><mc:Choice><xf numFmtId="0"/></mc:Choice><mc:Fallback><xf numFmtId="0"/></mc:Fallback></mc:AlternateContent>';
    const file = sheetOf(
      [
        ["id", "area"],
        [styled(PADDED, 7), 1],
      ],
      { edit: (xml) => xml.replace('<xf numFmtId="0"/>', both) },
    );
    expect(rowsOf(await read(file, ONE))).toEqual(["007 1 1"]);
  });

  test("so that two currency formats are refused", async () => {
    const file = sheetOf([["area"], [styled(POUNDS, 5)], [styled(EUROS, 6)]]);
    expect(await refusalOf(read(file, ONE))).toMatch(/row 3.*€.*row 2 is in £/);
  });

  test("with a cell that is merged down and across", async () => {
    const merges = '<mergeCells><mergeCell ref="B2:C3"/></mergeCells>';
    const file = sheetOf([["area", "note", "group"], [1, "north"], [2]], { merges });
    expect((await read(file, { quota: 1 })).cellsOf(1)).toEqual(["2", "north", "north"]);
  });

  test("with hidden and struck-out rows pointed out, or left out", async () => {
    const rows = [
      ["id", "area"],
      ["a", 1],
      ["b", 2],
      [styled(STRUCK, 3), 7],
    ];
    const file = sheetOf(rows, { edit: (xml) => xml.replace('<row r="2"', '<row hidden="1" r="2"') });
    const all = await read(file, ONE);
    expect([rowsOf(all).length, all.findings]).toMatchObject([3, [{ code: "hidden-rows", isDoubt: true }]]);
    const visible = await read(file, withRemedy(ONE, all.findings[0].remedies[0]));
    expect([rowsOf(visible), visible.findings]).toMatchObject([
      ["b 2 1"],
      [{ code: "left-out-rows", isDoubt: false }],
    ]);
  });

  test("and formulas that are all 0 are doubted, but not one beside other results", async () => {
    const doubtsAt = async (high) =>
      doubtsOf(
        await read(
          sheetOf([
            ["low", "high"],
            [formula("x", 0), high],
          ]),
          ONE,
        ),
      );
    expect([await doubtsAt(formula("y", 0)), await doubtsAt(formula("y", 8))]).toEqual([
      ["zero-formulas", "zero-formulas"],
      [],
    ]);
  });

  test("and a formula that copies a long number keeps its digits", async () => {
    const long = 33.33333333333334;
    expect(
      rowsOf(
        await read(
          sheetOf([
            ["low", "high"],
            [long, formula("A2", long)],
          ]),
          ONE,
        ),
      ),
    ).toEqual([`1 ${long} 1`]);
  });

  test("and an unsaved formula counts only in a column that is used", async () => {
    const file = sheetOf([
      ["area", "Status"],
      [1, "Closed"],
      [2, formula("x")],
    ]);
    expect(rowsOf(await read(file, ONE)).length).toBe(2);
    expect(await refusalOf(read(file, { ...ONE, forbid: [["Status", "Closed"]] }))).toMatch(
      /row 3.*without a saved result/,
    );
  });
});

test.each([
  "from,to,area\na,#N/A,1\n",
  "slots,area\n#REF!,1\n",
  "group,quota,area\n#NV,1,1\n",
  "id,slots,area\n#NAME?,x,1\n",
])("a spreadsheet's error is no name in %j", async (text) => {
  expect(await refusalOf(read(text))).toMatch(/line 2.*a spreadsheet's error/);
});

describe("other shapes", () => {
  const LINKS = ["1 A B [4,6] 1", "2 B C [1,2] 1"];
  const records = [
    { from: "A", to: "B", low: 4, high: 6 },
    { from: "B", to: "C", low: 1, high: 2 },
  ];
  const features = records.map((properties) => ({ type: "Feature", properties, geometry: null }));

  test.each([
    ["a matrix", ",A,B,C\nA,0,4 to 6,\nB,4 to 6,0,1 to 2\nC,-,1 to 2,0\n"],
    ["half a matrix", ",A,B,C\nA,,4 to 6,\nB,,,1 to 2\nC,,,\n"],
    ["records", JSON.stringify(records)],
    ["wrapped records", JSON.stringify({ count: 2, data: records })],
    ["JSON Lines", records.map((record) => JSON.stringify(record)).join("\n")],
    ["GeoJSON", JSON.stringify({ type: "FeatureCollection", features })],
    ["gzip of two members", Buffer.concat([gzipSync("from,to,area\nA,B,4-6\n"), gzipSync("B,C,1-2\n")])],
    ["a commented-out link", "from,to,area\nA,B,4-6\nB,C,1-2\n# C,D,1-2\n"],
  ])("%s", async (_, file) => {
    const problem = await read(file);
    expect([rowsOf(problem), problem.network.nodeCount]).toEqual([LINKS, 3]);
  });

  test("a matrix whose two ways differ is refused", async () => {
    expect(await refusalOf(read(",A,B\nA,,4 to 6\nB,5 to 7,\n"))).toMatch(/line 3.*the way back on line 2/);
  });

  test("Gephi leaves out a weight of 1", async () => {
    const edges = '<edge id="p" source="a" target="b" weight="2.0"/><edge id="q" source="a" target="b"/>';
    const problem = await read(`<gexf><graph><edges>${edges}</edges></graph></gexf>`, { margin: "10%" });
    expect(rowsOf(problem)).toEqual(["p a b [1.8,2.2] 1", "q a b [0.9,1.1] 1"]);
  });

  test("a sheet opens after it was read as Windows-1252 and saved again", async () => {
    const problem = await read("id,area\nZürich,1-5\n", ONE);
    const mangled = Buffer.from("\ufeffid,value\nZürich,2\n").toString("latin1");
    expect([...(await readMeasurements(bytesOf(mangled), problem)).values]).toEqual([[0, 2]]);
  });

  test("nodes that are numbered after a prefix are told from those with another", async () => {
    const countOf = async (last) => (await read(`from,to,area\nn1,n2,1\nn2,${last},1\n`)).network.nodeCount;
    expect(await Promise.all(["n1", "m1", "n01", "1", "n"].map(countOf))).toEqual([2, 3, 3, 3, 3]);
  });
});
