import { formatArea } from "@matroidal/solver";
import { readArea } from "../cells/typed-area.js";
import { CellFault } from "../notes/faults.js";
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
    const cost = readTyped(problem, text, (typed, numbers) => numbers.finite(typed), "cost");
    return {
      ...problem,
      cost: (at) => (at === row ? cost : problem.cost(at)),
      cellsOf: withCells({ cost: String(cost) }),
    };
  }
  const area = readTyped(problem, text, (typed, numbers) => {
    const found = readArea(typed, numbers);
    if (problem.coverage === undefined || Number.isFinite(found.high - found.low)) return found;
    throw new CellFault("it has no end, but odds need two finite ends", "endless-range");
  });
  const written = formatArea(area);
  const cellsOf = withCells({
    area: written,
    low: String(area.low),
    high: String(area.high),
    estimate: written,
    margin: "",
  });
  // A likely value stands as long as the new range holds it.
  const [given, middle] = [problem.likely, area.low / 2 + area.high / 2];
  const isOutside = given !== undefined && (given(row) < area.low || given(row) > area.high);
  const likely = isOutside ? (at: number): number => (at === row ? middle : given(at)) : given;
  return { ...problem, area: (at) => (at === row ? area : problem.area(at)), likely, cellsOf };
}
