import { DisjointSets, Numbering } from "@matroidal/core/toolkit";
import { noteLookalikes, readNames } from "../cells/names.js";
import { formatNumber } from "../notes/text.js";
import { Fixed } from "../rows/fixed.js";
import type { Column } from "../table/column.js";
import { NameIndex } from "../table/name-index.js";
import type { Table } from "../table/table.js";

/** A table's links. */
export interface Links {
  readonly nodeCount: number;
  /** Each row's two nodes side by side, as numbers below twice the count of rows. */
  readonly ends: Int32Array;
  endsOf(row: number): [string, string];
}

/** Throws if the table has any fault by then. */
export function readLinks(table: Table): Links {
  const [sources, targets] = (["source", "target"] as const).map((role) =>
    table.requiredColumn(role, "a network"),
  );
  const links =
    (table.format.nodes ? undefined : numberedLinks(sources, targets)) ?? namedLinks(table, sources, targets);
  table.report.throwIfFaulty();
  return links;
}

/** Programs mostly number their nodes, as 17 or n17, and numbers need no hashing and have no lookalikes. */
function numberedLinks(sources: Column, targets: Column): Links | undefined {
  const ends = new Int32Array(2 * sources.length);
  const prefix = sources.length > 0 ? sources.at(0).replace(/\d.*/s, "") : "";
  const nodes = new Numbering<number>(ends.length + 1);
  for (let place = 0; place < ends.length; place++) {
    const node = (place % 2 === 0 ? sources : targets).countAt(place >> 1, prefix);
    if (node < 0 || node > ends.length) return undefined;
    ends[place] = nodes.add(node);
  }
  return { nodeCount: nodes.size, ends, endsOf: (row) => [sources.at(row), targets.at(row)] };
}

function namedLinks(table: Table, ...columns: Column[]): Links {
  const [sources, targets] = columns.map((column) => readNames(table, column));
  noteLookalikes(
    table,
    (row) => [sources.at(row), targets.at(row)],
    sources.hasOddNumbers || targets.hasOddNumbers,
  );
  // A node goes by the first place that names it: twice the row, and one more for a target.
  const nameAt = (place: number): string => (place % 2 === 0 ? sources : targets).at(place >> 1);
  const nodes = new NameIndex(table.rowCount / 2, nameAt);
  const ends = new Int32Array(2 * table.rowCount);
  for (let place = 0; place < ends.length; place++) ends[place] = nodes.add(nameAt(place), place);
  const isolated = [...(table.format.nodes?.keys() ?? [])].filter((node) => nodes.find(node) === undefined);
  return {
    nodeCount: nodes.size + isolated.length,
    ends,
    endsOf: (row) => [sources.at(row), targets.at(row)],
  };
}

/** The size of a spanning forest without the forbidden links. */
export function forestSize({ ends }: Links, fixed: Uint8Array): number {
  const parts = new DisjointSets(ends.length);
  let size = 0;
  for (let row = 0; row < fixed.length; row++)
    if (fixed[row] !== Fixed.forbidden && parts.union(ends[2 * row], ends[2 * row + 1])) size++;
  return size;
}

/** Says so if the links that are chosen need not connect all places. */
export function noteUnconnected(
  { report }: Table,
  parts: number,
  fixed: Uint8Array,
  isOptional?: boolean,
): void {
  if (isOptional)
    report.doubt(
      "may-stay-unconnected",
      (say) =>
        `with ${say("optional")}, a link is taken only if it helps the total, so places may stay unconnected`,
      { remedies: [{ action: "connect them all", settings: { optional: undefined } }] },
    );
  else if (parts > 1) {
    const without = fixed.includes(Fixed.forbidden) ? " without the forbidden links" : "";
    report.doubt(
      "not-connected",
      `the network is not connected${without}: it has ${formatNumber(parts)} separate parts, and each gets its own tree`,
    );
  }
}

/** What people call each node, where a graph file has labels. One that several share keeps the id beside it. */
export function nodeLabels({ format: { nodes } }: Table): ((node: string) => string) | undefined {
  const counts = new Map<string, number>();
  for (const [node, label] of nodes ?? [])
    if (label && label !== node) counts.set(label, (counts.get(label) ?? 0) + 1);
  if (counts.size === 0) return undefined;
  return (node) => {
    const label = nodes?.get(node) || node;
    return label !== node && counts.get(label) !== 1 ? `${label} (${node})` : label;
  };
}
