import type { XmlElement } from "@rgrove/parse-xml";
import type { Report } from "../../notes/faults.js";
import { quoted } from "../../notes/text.js";
import type { Expectation } from "../../table/roles.js";
import type { Table, Tabulate } from "../../table/table.js";
import { type Edge, edgeTable, type Value } from "./edge-rows.js";
import { childElements, descendants, localName, parseTree } from "./xml-tree.js";

const NUMBER_TYPE = /^(double|float|bigdecimal|int|integer|long)$/i;

/** An attribute, as the file declares it. */
interface Declaration {
  readonly name: string;
  readonly isNumber: boolean;
  readonly fallback: string | undefined;
}

/** Where GraphML and GEXF differ. */
interface Dialect {
  /** By the id that nodes or edges refer to them with. */
  declarations(root: XmlElement, owner: "node" | "edge"): Map<string, Declaration>;
  /** A node's or an edge's pairs of such an id and a value. */
  values(owner: XmlElement): [id: string, value: string][];
}

const GRAPHML: Dialect = {
  declarations: (root, owner) =>
    declare(
      descendants(root, "key").filter(({ attributes }) => [owner, "all"].includes(attributes.for ?? "all")),
      "attr.name",
      "attr.type",
    ),
  values: (owner) => descendants(owner, "data").map((data) => [data.attributes.key, data.text]),
};

const GEXF: Dialect = {
  declarations: (root, owner) =>
    declare(
      descendants(root, "attributes")
        .filter(({ attributes }) => attributes.class === owner)
        .flatMap(childElements),
      "title",
      "type",
    ),
  values: (owner) =>
    descendants(owner, "attvalue").map(({ attributes }) => [
      attributes.for ?? attributes.id,
      attributes.value ?? "",
    ]),
};

/** Reads GraphML or GEXF. */
export function readGraphXml(text: string, report: Report): Tabulate {
  const root = parseTree(text, report);
  return (expected) => tableOf(root, text, report.copy(), expected);
}

function tableOf(root: XmlElement, text: string, report: Report, expected: Expectation): Table {
  const kind = localName(root);
  if (kind !== "graphml" && kind !== "gexf")
    report.refuse("unknown-format", `is XML of the kind ${quoted(kind)}, but only GraphML and GEXF are read`);
  const dialect = kind === "graphml" ? GRAPHML : GEXF;
  if (descendants(root, "hyperedge").length > 0)
    report.refuse("bad-edge", "has a hyperedge, but every edge must join two nodes");
  if (descendants(root, "graph").length > 1)
    report.refuse("several-graphs", "holds several graphs; save one of them alone");

  const [ofNodes, ofEdges] = (["node", "edge"] as const).map((owner) => dialect.declarations(root, owner));
  const lineAt = lineCounter(text);
  const elements = descendants(root, "edge");
  // In GEXF an edge weighs 1 unless it says otherwise, and Gephi leaves that out.
  const isWeighed =
    elements.some(({ attributes }) => attributes.weight) ||
    Object.values(expected.chosen ?? {}).some((header) => /^weight$/i.test(header));
  if (kind === "gexf" && isWeighed && ![...ofEdges.values()].some(({ name }) => /^weight$/i.test(name)))
    ofEdges.set("weight", { name: "weight", isNumber: true, fallback: "1" });
  const edges = elements.map((element): Edge => {
    const { id, source = "", target = "" } = element.attributes;
    return {
      line: lineAt(element.start),
      key: id,
      source,
      target,
      attributes: valuesOf(element, dialect, ofEdges),
    };
  });

  // A node that holds a nested graph is a folder, and a place to reach only if an edge leads to it.
  const ends = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const nodes = descendants(root, "node")
    .filter((node) => ends.has(node.attributes.id) || descendants(node, "node").length === 0)
    .map((node): [string, string] => {
      const values = [...valuesOf(node, dialect, ofNodes)];
      const named = (pattern: RegExp): string | undefined =>
        values.find(([name]) => pattern.test(name))?.[1].text;
      return [
        node.attributes.id ?? "",
        named(/^label$/i) ?? named(/^name$/i) ?? descendants(node, "NodeLabel")[0]?.text ?? "",
      ];
    });
  return edgeTable({ edges, nodes }, report, expected);
}

function valuesOf(
  owner: XmlElement,
  dialect: Dialect,
  declarations: Map<string, Declaration>,
): Map<string, Value> {
  const { label, weight } = owner.attributes;
  const values = new Map<string, Value>(label ? [["label", { text: label }]] : []);
  for (const { name, isNumber, fallback } of declarations.values())
    if (fallback !== undefined) values.set(name, { text: fallback, isNumber });
  if (weight) values.set("weight", { text: weight, isNumber: true });
  const given = new Set<string>();
  for (const [key = "", text] of dialect.values(owner)) {
    const { name = key, isNumber } = declarations.get(key) ?? {};
    values.set(name, { text, isNumber, isRepeated: given.has(name) });
    given.add(name);
  }
  return values;
}

function declare(
  elements: readonly XmlElement[],
  nameField: string,
  typeField: string,
): Map<string, Declaration> {
  return new Map(
    elements.map((element) => {
      const { id, [nameField]: name = id, [typeField]: type = "" } = element.attributes;
      return [
        id,
        { name, isNumber: NUMBER_TYPE.test(type), fallback: descendants(element, "default")[0]?.text },
      ];
    }),
  );
}

/** Gives the lines of offsets that are asked for in ascending order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf("\n");
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; nextBreak = text.indexOf("\n", nextBreak + 1)) line++;
    return line;
  };
}
