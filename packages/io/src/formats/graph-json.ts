import type { Report } from "../table/faults.js";
import type { Table } from "../table/table.js";
import { type Edge, graphTable } from "./edge-rows.js";

type Json = Record<string, unknown> | undefined;

/** Reads what graphology's `export()` gives. */
export function readGraphJson(text: string, report: Report): Table {
  let graph: Json;
  try {
    graph = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const offset = /position (\d+)/.exec(message)?.[1];
    report.stop(
      `is not valid JSON (${message})`,
      offset ? text.slice(0, Number(offset)).split("\n").length : undefined,
    );
  }
  if (!Array.isArray(graph?.edges))
    report.stop('is JSON, but not a graphology graph: it needs a list of "edges"');
  if (graph.edges.length > 0 && !graph.edges.some((edge: Json) => edge?.attributes)) {
    report.stop(
      'is JSON, but not a graphology graph with weights: its edges need "attributes" such as { "low": 1, "high": 3 }',
    );
  }
  report.unit = "edge";
  const edges = graph.edges.map(
    (edge: Json, index): Edge => ({
      line: index + 1,
      key: toText(edge?.key),
      source: toText(edge?.source),
      target: toText(edge?.target),
      attributes: new Map(
        Object.entries(edge?.attributes ?? {}).map(([name, value]) => [name, toText(value)]),
      ),
    }),
  );
  const nodes = Array.isArray(graph.nodes) ? graph.nodes.map((node: Json) => toText(node?.key)) : [];
  return graphTable(edges, nodes, report);
}

function toText(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
