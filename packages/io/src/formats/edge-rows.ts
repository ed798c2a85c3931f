// Graph files become tables directly. Building a graphology graph first would be far slower, and fails
// on nodes with names such as "constructor".
import type { Report } from "../table/faults.js";
import { plainName } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { TableBuilder } from "../table/table-builder.js";

// These formats write numbers with a point, whatever the locale.
const STORED_FRACTION = /^\s*-?\d+\.\d+(e[+-]?\d+)?\s*$/i;

export interface Edge {
  readonly line: number;
  readonly key: string | undefined;
  readonly source: string;
  readonly target: string;
  readonly attributes: ReadonlyMap<string, string>;
}

/** One row per edge. The id is the attribute `id`, or else the edge's own key. */
export function graphTable(edges: readonly Edge[], nodes: readonly string[], report: Report): Table {
  const names = new Set<string>();
  for (const edge of edges) for (const name of edge.attributes.keys()) names.add(name);
  const attributes = edges.length > 0 ? [...names] : ["low", "high"];

  // Some tools number parallel edges 0, 1, … within each pair of nodes, which names nothing.
  const keys = edges.flatMap((edge) => edge.key || []);
  const areCounters = keys.filter((key) => key === "0").length > 1;
  const hasIdAttribute = attributes.some((name) => plainName(name) === "id");
  const usesKeys = !hasIdAttribute && keys.length === edges.length && !areCounters;
  if (!hasIdAttribute && !usesKeys && keys.length > 0)
    report.note("not every edge has an id of its own, so the edges count from 1");

  const headers = attributes.map((name) =>
    ["source", "target"].includes(plainName(name)) ? `edge ${name}` : name,
  );
  const table = new TableBuilder(report, { nodes }, [
    ...(usesKeys ? ["id"] : []),
    "source",
    "target",
    ...headers,
  ]);
  for (const { line, key = "", source, target, attributes: values } of edges) {
    const cells = [
      ...(usesKeys ? [key] : []),
      source,
      target,
      ...attributes.map((name) => values.get(name) ?? ""),
    ];
    if (source.trim() && target.trim())
      table.addRow(cells, line, (column) => STORED_FRACTION.test(cells[column]));
    else report.fault({ line, message: "an edge needs both a source and a target" });
  }
  return table.build();
}
