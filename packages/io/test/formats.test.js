import { readMeasurements } from "@matroidal/io";
import { strToU8, zipSync } from "fflate";
import { MultiGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { read, refusalOf, rowsOf } from "#support/files";

const ROWS = ["p a b [1.125,3] 1", "q b __proto__ [2,4] 5"];

describe("graph files", () => {
  const graphml = `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="edge" attr.name="Low"/><key id="d1" for="edge" attr.name="high"/>
  <key id="d2" for="edge" attr.name="cost"><default>1</default></key>
  <key id="d3" for="node" attr.name="low"><default>9</default></key>
  <graph><node id="a"/><node id="lonely"/>
    <edge id="p" source="a" target="b"><data key="d0">1.125</data><data key="d1">3</data></edge>
    <edge id="q" source="b" target="__proto__"><data key="d0">2</data><data key="d1">4</data><data key="d2">5</data></edge>
  </graph>
</graphml>`;
  const gexf = `<gexf><graph>
  <attributes class="edge"><attribute id="0" title="area"/><attribute id="1" title="cost"><default>1</default></attribute></attributes>
  <edges>
    <edge id="p" source="a" target="b"><attvalues><attvalue for="0" value="1.125 to 3"/></attvalues></edge>
    <edge id="q" source="b" target="__proto__"><attvalues><attvalue for="0" value="3 ± 1"/><attvalue for="1" value="5"/></attvalues></edge>
  </edges></graph></gexf>`;

  test("GraphML, with defaults and a node without edges", async () => {
    const problem = await read(graphml);
    expect([rowsOf(problem), problem.network.nodeCount]).toEqual([ROWS, 4]);
  });

  test("GEXF", async () => {
    expect(rowsOf(await read(gexf))).toEqual(ROWS);
  });

  test("graphology JSON", async () => {
    const graph = new MultiGraph();
    graph.mergeEdgeWithKey("p", "a", "b", { low: 1.125, high: 3, cost: 1 });
    graph.mergeEdgeWithKey("q", "b", "c", { area: "[2,4]", cost: 5 });
    expect(rowsOf(await read(JSON.stringify(graph).replaceAll('"c"', '"__proto__"')))).toEqual(ROWS);
  });

  test.each([
    [graphml.replace('<data key="d1">4</data>', ""), /line 8, column "high": is empty/],
    [graphml.replace('id="q"', 'id="p"'), /line 8, column "id".*line 7/],
    [graphml.replace("</graph>", ""), /not valid XML/],
    [graphml.replace("</graph>", "<hyperedge/></graph>"), /hyperedge/],
    [graphml.replace("</graph>", "</graph><graph/>"), /several graphs/],
    [`<!DOCTYPE g [<!ENTITY e SYSTEM "other.txt">]>${gexf.replace('"p"', '"&e;"')}`, /not valid XML/],
    ['{"edges":[{"source":"a","attributes":{"area":1}}]}', /edge 1: an edge needs both/],
    ['{"nodes":[]}', /"edges"/],
    ['{"edges":', /not valid JSON/],
  ])("faults are named (%#)", async (content, pattern) => {
    expect(await refusalOf(read(content))).toMatch(pattern);
  });
});

/** A minimal .xlsx file. A cell is text, a number, or `{ xml }` for what follows its address. */
function workbook(sheets, { settings = "", merges = "" } = {}) {
  const cell = (value, address) => {
    if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
    return `<c r="${address}" ${value.xml ?? `t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, `${"ABCDEF"[j]}${i + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="${type}/${kind}" Target="${target}"/>`;
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => link(`s${i}`, "worksheet", `worksheets/s${i}.xml`)).join("")}${link("st", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>',
  };
  for (const [i, name] of names.entries()) {
    files[`xl/worksheets/s${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData>${merges}</worksheet>`;
  }
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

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
