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

  const links = [
    { id: "p", source: "a", target: "b", low: 1.125, high: 3, cost: 1 },
    { id: "q", source: "b", target: "__proto__", low: 2, high: 4, cost: 5 },
  ];
  const nodes = ["a", "b", "__proto__"].map((id) => ({ id }));
  const wrapped = (list) => list.map((data) => ({ data }));

  test.each([
    ["node-link", { nodes, links }],
    [
      "node-link with edges and keys",
      { multigraph: true, nodes, edges: links.map((link) => ({ ...link, key: 0 })) },
    ],
    ["d3 with places", { nodes, links: links.map((link, i) => ({ ...link, source: i, target: i + 1 })) }],
    ["Cytoscape", { elements: { nodes: wrapped(nodes), edges: wrapped(links) } }],
    ["flat Cytoscape", { elements: wrapped([...nodes, ...links]) }],
  ])("%s JSON", async (_, graph) => {
    expect(rowsOf(await read(JSON.stringify(graph)))).toEqual(ROWS);
  });

  test("Python's NaN and long ids are no obstacle", async () => {
    const text =
      '{"links":[{"source":9007199254740993,"target":9007199254740992,"low":1,"high":Infinity,"x":NaN}]}';
    expect(rowsOf(await read(text))).toEqual(["1 9007199254740993 9007199254740992 [1,inf) 1"]);
  });

  test.each([
    ["repeat", graphml.replace('id="q"', 'id="p"')],
    ["are on only some edges", graphml.replace('id="q"', "")],
    ["are an attribute of only some", JSON.stringify({ links: [links[0], { ...links[1], id: undefined }] })],
  ])("edges count from 1 where ids %s", async (_, text) => {
    const { idOf, notes } = await read(text);
    expect([idOf(1), notes]).toEqual([
      "2",
      expect.arrayContaining([expect.stringContaining("count from 1")]),
    ]);
  });

  test("only what a file stores as a number is safe from the decimal mark", async () => {
    const typed = (type) =>
      graphml.replace('attr.name="Low"', `$& attr.type="${type}"`).replace(">3<", ">3.000<");
    const lowOf = async (text) => (await read(text, { decimal: "comma" })).area(0).low;
    const json = (low) => JSON.stringify({ links: [{ ...links[0], low, high: 3000 }] });
    expect(
      await Promise.all([typed("double"), typed("string"), json(1.125), json("1.125")].map(lowOf)),
    ).toEqual([1.125, 1125, 1.125, 1125]);
  });

  test("XML is read in the encoding that it declares", async () => {
    const declaring = (name, id) =>
      Buffer.from(graphml.replace("?>", ` encoding="${name}"?>`).replace('"p"', `"${id}"`), "latin1");
    const files = [
      declaring("cp1251", "\xcc\xe8\xf0"),
      declaring("Shift_JIS", "\x93\x8c"),
      declaring("ISO-8859-2", "\xb3"),
      declaring("utf-16", "p"),
    ];
    expect(await Promise.all(files.map(async (file) => (await read(file)).idOf(0)))).toEqual([
      "Мир",
      "東",
      "ł",
      "p",
    ]);
  });

  test("a time series in an unused attribute, labels, and an edge to an undeclared node", async () => {
    const text = gexf
      .replace("<edges>", '<nodes><node id="a" label="Ash"/><node id="b" label="Birch"/></nodes><edges>')
      .replace(
        "</attvalues>",
        '<attvalue for="load" value="1" start="1"/><attvalue for="load" value="2" start="2"/>$&',
      );
    const problem = await read(text);
    expect([rowsOf(problem), problem.network.endsOf(0).map(problem.network.labelOf)]).toEqual([
      ROWS,
      ["Ash", "Birch"],
    ]);
    expect(problem.notes).toContainEqual(expect.stringMatching(/1 edge leads to "__proto__"/));
  });

  test.each([
    [graphml.replace('<data key="d1">4</data>', ""), /line 8, column "high": is empty/],
    [graphml.replace("<data", '<data key="d0">1</data><data'), /line 7, column "Low": is given twice/],
    [graphml.replace("<node", `${"<a>".repeat(1500)}${"</a>".repeat(1500)}<node`), /limit of 1,000 levels/],
    [`<graphml>${"<a>".repeat(200_000)}`, /limit of 1,000 levels/],
    [
      `{"edges":[{"source":1,"target":2,"x":${"[".repeat(50_000)}${"]".repeat(50_000)}}]}`,
      /limit of 1,000 levels/,
    ],
    [graphml.replace("?>", ' encoding="cp437"?>'), /declares the encoding "cp437"/],
    ['{"links":[{"source":1,"target":2,"length":5}]}', /--column estimate=length --margin 10%/],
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
