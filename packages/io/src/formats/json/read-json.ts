import type { Report } from "../../notes/faults.js";
import { quoted } from "../../notes/text.js";
import { type Expectation, Roles } from "../../table/roles.js";
import type { Table, Tabulate } from "../../table/table.js";
import { TableBuilder } from "../../table/table-builder.js";
import { storedNumber } from "../graph/edge-rows.js";
import { graphIn, readGraph } from "./graph-json.js";
import { isObject, type Json, parse, textOf } from "./values.js";

/** Reads a graph, or records: in a list, one to a line, or as the features of GeoJSON. */
export function readJson(text: string, report: Report): Tabulate {
  if (/^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) {
    const lines = text.split("\n").flatMap((json, index) => (json.trim() ? { json, line: index + 1 } : []));
    const records = lines.map(({ json, line }) => parse(json, report, line));
    return (expected) => readRecords(records, (index) => lines[index].line, report.copy(), expected);
  }
  const document = parse(text, report) as Json;
  const graph = graphIn(document);
  if (graph) return readGraph(graph, report);
  report.unit = "row";
  const records = recordsIn(document, report);
  return (expected) => readRecords(records, (index) => index + 1, report.copy(), expected);
}

/** The document itself, or the one list of records that it wraps. */
function recordsIn(document: Json, report: Report): unknown[] {
  if (Array.isArray(document)) return document;
  const lists = Object.keys(document).filter(
    (name) => Array.isArray(document[name]) && document[name].some(isObject),
  );
  if (lists.length === 1) return document[lists[0]] as unknown[];
  if (lists.length > 1)
    report.refuse(
      "several-lists",
      `the lists ${lists.slice(0, 2).map(quoted).join(" and ")} could each be meant; save the right one alone`,
    );
  // JSON Lines with a single line.
  if (Object.values(document).some((value) => typeof value !== "object")) return [document];
  return report.refuse(
    "unknown-format",
    'is JSON, but no table: it needs a list of records, or of "edges" or "links", each with a source and a target',
  );
}

function readRecords(
  items: unknown[],
  lineOf: Table["lineOf"],
  report: Report,
  expected: Expectation,
): Table {
  const records = items.map((item, index) =>
    isObject(item)
      ? fieldsOf(item)
      : report.refuse("bad-record", 'is no record, such as {"low": 1, "high": 2}', { line: lineOf(index) }),
  );
  const names = new Set(records.length > 0 ? [] : ["low", "high"]);
  for (const record of records) for (const name of record.keys()) names.add(name);
  const headers = names.size > 0 ? [...names] : [""];
  const slots = new Roles(headers, expected).columnsFor("slots");
  const builder = new TableBuilder({ report, expected, format: {} }, headers);
  records.forEach((record, index) => {
    const values = headers.map((name) => record.get(name));
    const cells = values.map((value, column) =>
      slots.includes(column) && Array.isArray(value)
        ? value.map((slot) => textOf(slot, report)).join("|")
        : textOf(value, report),
    );
    const stored = (column: number): string | undefined =>
      storedNumber({ text: cells[column], isNumber: typeof values[column] === "number" });
    builder.addRow({ cells, line: lineOf(index), storedNumber: stored });
  });
  return builder.build();
}

/** `"price": { "low": 1 }` is the column "price low". */
function flattened([name, value]: [string, unknown]): [string, unknown][] {
  return isObject(value)
    ? Object.entries(value).map(([part, inner]) => [`${name} ${part}`, inner])
    : [[name, value]];
}

/** A feature keeps its fields under "properties", and may have its id beside them. */
function fieldsOf(item: Json): Map<string, unknown> {
  if (item.type !== "Feature") return new Map(Object.entries(item).flatMap(flattened));
  const fields = Object.entries(isObject(item.properties) ? item.properties : {});
  const lacksId = item.id !== undefined && !fields.some(([name]) => name.toLowerCase() === "id");
  return new Map(lacksId ? [["id", item.id], ...fields] : fields);
}
