import type { Report } from "../../notes/faults.js";
import { pastLimit } from "../../notes/text.js";
import { LIMITS } from "../../table/limits.js";
import type { Expectation } from "../../table/roles.js";
import type { Table } from "../../table/table.js";
import { type Edge, edgeTable, type Value } from "./edge-rows.js";

type Json = Record<string, unknown>;

// Python writes NaN and Infinity bare, and ids longer than a floating-point number can hold.
const LOSSY = /(?<![\w."-])(?:NaN|-?Infinity|-?\d{16,})(?![\w."])/;
const STRING_OR_LOSSY = new RegExp(`"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"|${LOSSY.source}`, "g");
const OWN_FIELDS = ["source", "target", "key"];

/** Reads the JSON of graphology, of Cytoscape, and the node-link form of networkx and d3. */
export function readGraphJson(text: string, report: Report, expected: Expectation): Table {
  const lists = listsIn(parse(text, report));
  if (!lists)
    report.refuse(
      "unknown-format",
      'is JSON, but no graph: it needs a list of "edges" or "links", each with a source and a target',
    );
  const toText = (value: unknown): string => {
    if (typeof value !== "object" || value === null) return String(value ?? "");
    return depthOf(value) > LIMITS.depth
      ? report.refuse("too-large", pastLimit(LIMITS.depth, "levels of nesting"))
      : JSON.stringify(value);
  };
  const nodes = lists.nodes.map((node, index): [string, string] => {
    const { label, name } = fieldsOf(node);
    return [
      toText(node.attributes ? node.key : (node.id ?? node.key ?? node.name ?? index)),
      toText(label ?? name),
    ];
  });

  // In the older form, an edge names its nodes by their places in the list.
  const ids = new Set(nodes.map(([id]) => id));
  const isPlace = (end: unknown): boolean => typeof end === "number" && end in nodes && !ids.has(String(end));
  const usesPlaces = lists.edges.every(({ source, target }) => isPlace(source) && isPlace(target));
  const nodeOf = (end: unknown): string =>
    usesPlaces ? nodes[end as number][0] : toText((end as Json | undefined)?.id ?? end);

  report.unit = "edge";
  const edges = lists.edges.map((edge, index): Edge => {
    const fields = Object.entries(fieldsOf(edge)).filter(
      ([name]) => edge.attributes || !OWN_FIELDS.includes(name),
    );
    const values = fields.map(([name, value]): [string, Value] => [
      name,
      { text: toText(value), isNumber: typeof value === "number" },
    ]);
    return {
      line: index + 1,
      key: toText(edge.key),
      source: nodeOf(edge.source),
      target: nodeOf(edge.target),
      attributes: new Map(values),
    };
  });
  return edgeTable({ edges, nodes }, report, expected);
}

function parse(text: string, report: Report): unknown {
  const quote = (token: string): string => (token.startsWith('"') ? token : `"${token}"`);
  const exact = LOSSY.test(text) ? text.replace(STRING_OR_LOSSY, quote) : text;
  try {
    return JSON.parse(exact);
  } catch (error) {
    const offset = /position (\d+)/.exec((error as Error).message)?.[1];
    const isCutShort = !/[\]}]\s*$/.test(text);
    const line = offset && !isCutShort ? exact.slice(0, Number(offset)).split("\n").length : undefined;
    const cause = isCutShort
      ? "it ends too soon"
      : "look for a stray or missing comma, quote or bracket, or a comment";
    return report.refuse("damaged-file", `is not valid JSON: ${cause}`, { line });
  }
}

function listsIn(document: unknown): { nodes: Json[]; edges: Json[] } | undefined {
  const graph = ((document as Json).elements ?? document) as Json;
  // Cytoscape keeps each item's fields under "data".
  const items = (list: unknown): Json[] =>
    Array.isArray(list)
      ? list.map((item) => (item?.data && !item.source && !item.attributes ? item.data : (item ?? {})))
      : [];
  if (Array.isArray(graph)) {
    const isEdge = (item: Json): boolean => item.source !== undefined || item.target !== undefined;
    const all = items(graph);
    return all.some(isEdge)
      ? { nodes: all.filter((item) => !isEdge(item)), edges: all.filter(isEdge) }
      : undefined;
  }
  const edges = graph.edges ?? graph.links;
  const nodes = items(graph.nodes).map((node) => (typeof node === "object" ? node : { id: node }));
  return Array.isArray(edges) ? { nodes, edges: items(edges) } : undefined;
}

/** graphology keeps an item's own fields under "attributes". */
function fieldsOf(item: Json): Json {
  return (item.attributes ?? item) as Json;
}

function depthOf(value: object): number {
  let depth = 0;
  for (let level = [value]; level.length > 0; depth++)
    level = level.flatMap((inner) =>
      Object.values(inner).filter((item) => typeof item === "object" && item !== null),
    );
  return depth;
}
