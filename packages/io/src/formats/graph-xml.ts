import { parseXml, type XmlElement, XmlError } from "@rgrove/parse-xml";
import type { Report } from "../table/faults.js";
import type { Table } from "../table/table.js";
import { quoted } from "../table/text.js";
import { type Edge, graphTable } from "./edge-rows.js";
import { descendants, localName } from "./xml.js";

/** An edge attribute, as the file declares it. */
interface Declaration {
  readonly name: string;
  readonly fallback: string | undefined;
}

/** Where GraphML and GEXF differ. */
interface Dialect {
  /** By the id that edges refer to them with. */
  declarations(root: XmlElement): Map<string, Declaration>;
  /** An edge's pairs of such an id and a value. */
  values(edge: XmlElement): [id: string, value: string][];
}

const GRAPHML: Dialect = {
  declarations: (root) =>
    declare(
      descendants(root, "key").filter(({ attributes }) => ["edge", "all"].includes(attributes.for ?? "all")),
      "attr.name",
    ),
  values: (edge) => descendants(edge, "data").map((data) => [data.attributes.key, data.text]),
};

const GEXF: Dialect = {
  declarations: (root) =>
    declare(
      descendants(root, "attributes")
        .filter(({ attributes }) => attributes.class === "edge")
        .flatMap((list) => descendants(list, "attribute")),
      "title",
    ),
  values: (edge) =>
    descendants(edge, "attvalue").map(({ attributes }) => [
      attributes.for ?? attributes.id,
      attributes.value ?? "",
    ]),
};

/** Reads GraphML or GEXF. Entities that a document defines are never expanded. */
export function readGraphXml(text: string, report: Report): Table {
  const root = parse(text, report);
  const kind = localName(root);
  if (kind !== "graphml" && kind !== "gexf")
    report.stop(`is XML of the kind ${quoted(kind)}, but only GraphML and GEXF are read`);
  const dialect = kind === "graphml" ? GRAPHML : GEXF;
  if (descendants(root, "hyperedge").length > 0)
    report.stop("has a hyperedge, but every edge must join two nodes");
  if (descendants(root, "graph").length > 1) report.stop("holds several graphs; save one of them alone");

  const declarations = dialect.declarations(root);
  const lineAt = lineCounter(text);
  const edges = descendants(root, "edge").map((element): Edge => {
    const line = lineAt(element.start);
    const { id, source = "", target = "", label } = element.attributes;
    const attributes = new Map<string, string>(label ? [["label", label]] : []);
    for (const { name, fallback } of declarations.values())
      if (fallback !== undefined) attributes.set(name, fallback);
    const given = new Set<string>();
    for (const [key = "", value] of dialect.values(element)) {
      const name = declarations.get(key)?.name ?? key;
      if (given.has(name)) report.fault({ line, column: name, message: "is given twice for one edge" });
      given.add(name);
      attributes.set(name, value);
    }
    return { line, key: id, source, target, attributes };
  });
  // A node that holds a nested graph is a folder, not a place to reach.
  const nodes = descendants(root, "node").filter((node) => descendants(node, "node").length === 0);
  return graphTable(
    edges,
    nodes.map((node) => node.attributes.id ?? ""),
    report,
  );
}

function parse(text: string, report: Report): XmlElement {
  const declaration = text.trimStart().startsWith("<?xml") ? text.indexOf("<?xml") : 0;
  try {
    // Nothing may come before the declaration, so leading space moves behind it.
    const moved = declaration > 0 ? text.replace(/^(\s+)(<\?xml.*?\?>)/s, "$2$1") : text;
    return parseXml(moved, { includeOffsets: true }).root as XmlElement;
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0];
    return report.stop(`is not valid XML: ${reason}`, error instanceof XmlError ? error.line : undefined);
  }
}

function declare(elements: readonly XmlElement[], nameAttribute: string): Map<string, Declaration> {
  return new Map(
    elements.map((element) => {
      const { id, [nameAttribute]: name = id } = element.attributes;
      return [id, { name, fallback: descendants(element, "default")[0]?.text }];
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
