import { formatArea } from "@matroidal/solver";
import { readArea } from "../cells/typed-area.js";
import type { TableProblem } from "../problem/problem.js";
import { roleOf } from "../table/headers.js";
import { readTyped } from "./measurements.js";

/** The problem with one row's area or cost replaced by what a user typed. Throws if that cannot be read. */
export function amend(
  problem: TableProblem,
  row: number,
  field: "area" | "cost",
  text: string,
): TableProblem {
  const withCells = (cells: Record<string, string>) => (at: number) =>
    problem
      .cellsOf(at)
      .map((cell, i) => (at === row ? (cells[roleOf(problem.headers[i]) ?? ""] ?? cell) : cell));
  if (field === "cost") {
    const cost = readTyped((numbers) => numbers.finite(text.trim()));
    return {
      ...problem,
      cost: (at) => (at === row ? cost : problem.cost(at)),
      cellsOf: withCells({ cost: String(cost) }),
    };
  }
  const area = readTyped((numbers) => readArea(text.trim(), numbers));
  const cellsOf = withCells({ area: formatArea(area), low: String(area.low), high: String(area.high) });
  return { ...problem, area: (at) => (at === row ? area : problem.area(at)), cellsOf };
}
