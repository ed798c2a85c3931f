// Who steps in if a chosen row drops out, and how much worse the total then is.
import type { Analysis } from "./analysis.js";
import type { ReserveFigures } from "./figures.js";
import type { ListColumn, ListFormat } from "./lists.js";

/** Reserves take a pass over the whole table. Above this many rows, a list that is cut short does without them. */
const MOST_FOR_CUT_LIST = 50_000;

/** The reserves of the choice to make now, as fields of the JSON. */
export function reserveFigures(analysis: Analysis): ReserveFigures {
  const basis = analysis.basis();
  const idOrNull = (row: number | undefined): string | null =>
    row === undefined ? null : analysis.table.idOf(row);
  return {
    reserves: analysis.byId(basis.map((row) => [row, idOrNull(analysis.reserves().get(row)?.element)])),
    reserveCosts: analysis.byId(
      basis.map((row) => [row, analysis.canDropOut(row) ? analysis.extraCostOf(row) : null]),
    ),
  };
}

/** The same as two columns of a listing, which are empty if no row can be done without. */
export function reserveColumns(analysis: Analysis, list?: ListFormat): ListColumn[] {
  if (analysis.size > MOST_FOR_CUT_LIST && list && list.most < analysis.basis().length) return [];
  if (!analysis.basis().some((row) => analysis.canDropOut(row))) return [];
  const nameOf = (reserve: number | undefined): string =>
    reserve === undefined ? "none" : analysis.table.idOf(reserve);
  return [
    ["reserve", (row) => (analysis.fixedAs(row) ? "" : nameOf(analysis.reserves().get(row)?.element))],
    ["worse by", (row) => (analysis.canDropOut(row) ? analysis.extraCostInWords(row) : "")],
  ];
}
