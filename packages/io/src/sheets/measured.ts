// Measured values, and how they stand to their rows' areas.
import { isMatroidalError } from "@matroidal/core";
import { type Area, exactly, formatArea, reveal, union } from "@matroidal/solver";
import { readNumberOrArea } from "../cells/typed-area.js";
import { CellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";

/** By row of a problem, a measured number, or an area for a value with its own error. */
export type Measured = ReadonlyMap<number, number | Area>;

/** How to read a sheet's values. */
export interface MeasuredOptions {
  /** Take a value that is outside its area, with a note. `Study` then needs the same option. */
  readonly acceptOutside?: boolean;
}

/** The problem with the `measured` values as its areas, and nothing more to pay for those rows. */
export function afterMeasuring(problem: TableProblem, measured: Measured): TableProblem {
  if (measured.size === 0) return problem;
  const cost = (row: number): number => (measured.has(row) ? 0 : problem.cost(row));
  const reading = problem.reading && { ...problem.reading, measured };
  return { ...problem, area: reveal(problem, measured).area, cost, reading };
}

/** The problem with its areas made to hold the `measured` values. */
export function widenedFor(problem: TableProblem, measured: Measured): TableProblem {
  const widened = new Map<number, Area>();
  for (const [row, value] of measured)
    if (!isWithin(problem.area(row), value)) widened.set(row, union(problem.area(row), asArea(value)));
  return widened.size === 0 ? problem : { ...problem, area: (row) => widened.get(row) ?? problem.area(row) };
}

/** Reads one measured number as a user typed it. Throws if it is none, or outside the row's area. */
export function readValue(problem: TableProblem, row: number, text: string): number {
  return readTyped(problem, text, (typed, numbers) => refuseOutside(problem, row, numbers.finite(typed)));
}

/** `readValue` for a value that may carry its own error, such as `7.7 ± 0.05`. */
export function readMeasured(
  problem: TableProblem,
  row: number,
  text: string,
  options: MeasuredOptions = {},
): number | Area {
  return readTyped(problem, text, (typed, numbers) => {
    const value = readNumberOrArea(typed, numbers);
    return options.acceptOutside ? value : refuseOutside(problem, row, value);
  });
}

const asArea = (value: number | Area): Area => (typeof value === "number" ? exactly(value) : value);

/** What two areas share, if anything. */
function overlap(area: Area, value: Area): Area | undefined {
  try {
    const matroid = { elements: [0], isIndependent: () => true };
    return reveal({ matroid, area: () => area }, new Map([[0, value]])).area(0);
  } catch (error) {
    if (isMatroidalError(error) && error.code === "outside-area") return undefined;
    throw error;
  }
}

export function isWithin(area: Area, value: number | Area): boolean {
  if (typeof value === "number") return area.has(value);
  const shared = overlap(area, value);
  return shared !== undefined && formatArea(shared) === formatArea(value);
}

export function refuseOutside<Value extends number | Area>(
  problem: TableProblem,
  row: number,
  value: Value,
): Value {
  const area = problem.area(row);
  if (typeof value === "number" ? area.has(value) : overlap(area, value)) return value;
  throw new CellFault(
    `${formatArea(asArea(value))} is outside the area ${formatArea(area)} of ${quoted(problem.idOf(row))}, so the guarantee is void until that area is widened; correct the value, or if it is right, give --accept-outside`,
  );
}

/** A later measurement may narrow an earlier one. */
export function reconcile(
  problem: TableProblem,
  row: number,
  earlier: number | Area | undefined,
  value: number | Area,
): number | Area {
  if (earlier === undefined || earlier === value) return value;
  const shared = overlap(asArea(earlier), asArea(value));
  if (shared) return shared.low === shared.high ? shared.low : shared;
  throw new CellFault(
    `found ${formatArea(asArea(value))}, but an earlier sheet has ${formatArea(asArea(earlier))} for ${quoted(problem.idOf(row))}`,
  );
}
