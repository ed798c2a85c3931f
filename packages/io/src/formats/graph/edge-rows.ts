// Graph files become tables directly. Building a graphology graph first would be far slower, and fails
// on nodes with names such as "constructor".
import type { Report } from "../../notes/faults.js";
import { formatNumber, listed } from "../../notes/text.js";
import { plainName } from "../../table/headers.js";
import type { Expectation } from "../../table/roles.js";
import type { Table } from "../../table/table.js";
import { TableBuilder } from "../../table/table-builder.js";

const FRACTION = /^\s*-?\d+\.\d+(e[+-]?\d+)?\s*$/i;

/** An attribute's value. Only one that the file stores as a number is sure to have a decimal point. */
export interface Value {
  readonly text: string;
  readonly isNumber?: boolean;
  /** Whether the edge has several, as in a time series. */
  readonly isRepeated?: boolean;
}

export interface Edge {
  readonly line: number;
  readonly key: string | undefined;
  readonly source: string;
  readonly target: string;
  readonly attributes: ReadonlyMap<string, Value>;
}

/** What a graph file holds: its edges, and the label or "" of each node that it declares. */
export interface Graph {
  readonly edges: readonly Edge[];
  readonly nodes: readonly (readonly [id: string, label: string])[];
}

export function storedNumber(value: Value | undefined): string | undefined {
  return value?.isNumber && FRACTION.test(value.text) ? value.text.trim() : undefined;
}

/** One row per edge. The id is the attribute `id`, or else the edge's own key, if each edge has its own. */
export function edgeTable({ edges, nodes: declared }: Graph, report: Report, expected: Expectation): Table {
  const names = new Set<string>();
  for (const edge of edges) for (const name of edge.attributes.keys()) names.add(name);
  const attributes = edges.length > 0 ? [...names] : ["low", "high"];
  const nodes = new Map(declared.map(([id, label]) => [id.trim().normalize(), label.trim()]));

  const idName = attributes.find((name) => plainName(name) === "id");
  const ids = edges.flatMap((edge) => (idName ? edge.attributes.get(idName)?.text : edge.key)?.trim() || []);
  const areOwnIds = ids.length > 0 && new Set(ids).size === edges.length;
  if (!areOwnIds && ids.length > 0 && !expected.chosen?.id)
    report.remark("counted-ids", "not every edge has an id of its own, so the edges count from 1");
  const isTaken = (name: string): boolean =>
    /^(source|target)$/.test(plainName(name)) || (name === idName && !areOwnIds);
  const own = [...(areOwnIds && !idName ? ["id"] : []), "source", "target"];
  const headers = [...own, ...attributes.map((name) => (isTaken(name) ? `edge ${name}` : name))];

  const builder = new TableBuilder({ report, expected, format: { nodes } }, headers);
  for (const { line, key = "", source, target, attributes: values } of edges) {
    const cells = [
      ...[key, source, target].slice(-own.length),
      ...attributes.map((name) => values.get(name)?.text ?? ""),
    ];
    const stored = (column: number): string | undefined =>
      storedNumber(values.get(attributes[column - own.length]));
    if (source.trim() && target.trim()) builder.addRow({ cells, line, storedNumber: stored });
    else report.reject("bad-edge", "an edge needs both a source and a target", { line });
  }
  const table = builder.build();
  attributes.forEach((name, index) => {
    const role = table.roleOf(table.columns[own.length + index]);
    const repeating =
      role && role !== "value" ? edges.filter((edge) => edge.attributes.get(name)?.isRepeated) : [];
    for (const { line } of repeating)
      report.reject("bad-edge", "is given twice for one edge; keep one value", { line, column: name });
  });
  noteUndeclared(edges, nodes, report);
  return table;
}

function noteUndeclared(edges: readonly Edge[], nodes: ReadonlyMap<string, string>, report: Report): void {
  if (nodes.size === 0) return;
  const isUnknown = (node: string): boolean => !nodes.has(node) && !nodes.has(node.trim().normalize());
  const stray = edges.filter(({ source, target }) => isUnknown(source) || isUnknown(target));
  if (stray.length === 0) return;
  const names = [...new Set(stray.flatMap(({ source, target }) => [source, target].filter(isUnknown)))];
  const which = stray.length === 1 ? "1 edge leads" : `${formatNumber(stray.length)} edges lead`;
  report.doubt(
    "undeclared-node",
    `from ${report.unit} ${stray[0].line} on, ${which} to ${listed(names, 5)}, which the file does not declare; each such name counts as a node of its own`,
    { line: stray[0].line },
  );
}
