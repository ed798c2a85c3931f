// The JSON of graphology, of Cytoscape, and the node-link form of networkx and d3.
import type { Report } from "../../notes/faults.js";
import type { Tabulate } from "../../table/table.js";
import { type Edge, edgeTable, type Value } from "../graph/edge-rows.js";
import { type Json, textOf } from "./values.js";

const OWN_FIELDS = ["source", "target", "key"];

interface Lists {
  readonly nodes: Json[];
  readonly edges: Json[];
}

export function readGraph(lists: Lists, report: Report): Tabulate {
  const toText = (value: unknown): string => textOf(value, report);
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
    const values = new Map<string, Value>();
    for (const [name, value] of Object.entries(fieldsOf(edge)))
      if (edge.attributes || !OWN_FIELDS.includes(name))
        values.set(name, { text: toText(value), isNumber: typeof value === "number" });
    return {
      line: index + 1,
      key: toText(edge.key),
      source: nodeOf(edge.source),
      target: nodeOf(edge.target),
      attributes: values,
    };
  });
  return (expected) => edgeTable({ edges, nodes }, report.copy(), expected);
}

export function graphIn(document: Json): Lists | undefined {
  const graph = (document.elements ?? document) as Json;
  // Cytoscape keeps each item's fields under "data".
  const items = (list: unknown): Json[] =>
    Array.isArray(list)
      ? list.map((item) => (item?.data && !item.source && !item.attributes ? item.data : (item ?? {})))
      : [];
  if (Array.isArray(graph)) {
    const isEdge = (item: Json): boolean => item.source !== undefined || item.target !== undefined;
    const all = items(graph);
    return all.some(({ source, target }) => source !== undefined && target !== undefined)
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
