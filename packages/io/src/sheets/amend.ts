import { formatArea } from "@matroidal/solver";
import { readArea } from "../cells/typed-area.js";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";
import { roleOf } from "../table/headers.js";

/** The problem with one row's area or cost replaced by what a user typed. Throws if that cannot be read. */
export function amend(
  problem: TableProblem,
  row: number,
  field: "area" | "cost",
  text: string,
): TableProblem {
  const roles = problem.reading?.roles ?? problem.headers.map(roleOf);
  const withCells = (cells: Record<string, string>) => (at: number) =>
    problem.cellsOf(at).map((cell, i) => (at === row ? (cells[roles[i] ?? ""] ?? cell) : cell));
  if (field === "cost") {
    const cost = readTyped(problem, text, (typed, numbers) => numbers.finite(typed));
    return {
      ...problem,
      cost: (at) => (at === row ? cost : problem.cost(at)),
      cellsOf: withCells({ cost: String(cost) }),
    };
  }
  const area = readTyped(problem, text, readArea);
  const written = formatArea(area);
  const cellsOf = withCells({
    area: written,
    low: String(area.low),
    high: String(area.high),
    estimate: written,
    margin: "",
  });
  return { ...problem, area: (at) => (at === row ? area : problem.area(at)), cellsOf };
}
