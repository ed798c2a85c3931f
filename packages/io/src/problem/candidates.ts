import { gather, range, select } from "@matroidal/core/toolkit";
import type { Area } from "@matroidal/solver";
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { Unit } from "../cells/unit.js";
import { offerWeights } from "../roles/find-weights.js";
import { doubtLeftovers } from "../roles/leftovers.js";
import { readCosts } from "../rows/costs.js";
import { Fixed } from "../rows/fixed.js";
import { type RangeOdds, readForecast } from "../rows/forecast.js";
import { type Ids, readIdColumn } from "../rows/ids.js";
import {
  doubtAreaAsSize,
  doubtCostAsPrice,
  doubtErrorOfZero,
  doubtMissingCode,
  doubtThousandsOnce,
} from "../rows/oddities.js";
import { withoutStrayRows } from "../rows/stray-rows.js";
import { settleUnits } from "../rows/units.js";
import { readWeights, type Weights } from "../rows/weights.js";
import { readFixed } from "../rules/fixed-rows.js";
import { readLinks } from "../rules/network.js";
import type { ProblemOptions } from "../rules/options.js";
import { pairReverses } from "../rules/two-way.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import type { TableProblem } from "./table-problem.js";

/** A table's rows, before any rule. */
export interface Candidates extends RangeOdds, Pick<TableProblem, "notation"> {
  readonly table: Table;
  readonly mark: DecimalMark;
  readonly ids: Ids;
  readonly fixed: Uint8Array;
  /** The headers that gave the weights. */
  readonly weights: string[];
  /** That of the estimates, if the weights are offsets from them. */
  readonly origin?: string;
  area(row: number): Area;
  cost(row: number): number;
}

/** Faults are left in the table's report, so that those of the rule's columns are shown with them. */
export function readCandidates(file: Table, options: ProblemOptions): Candidates {
  const mark = new DecimalMark(options.decimal, file);
  const fixedInFile = readFixed(file, options);
  const is = (state: number) => (row: number) => fixedInFile[row] === state;
  const table = withoutStrayRows(file, mark, is(Fixed.required), is(Fixed.forbidden));
  const fixed = table.places ? gather(fixedInFile, table.places) : fixedInFile;
  const numbers = new NumberReader(mark, new Unit((row) => table.placeOf(row)));
  const weights = readWeights(table, numbers, options.margin, fixed);
  const forecast = readForecast(table, numbers, weights, fixed);
  const { cost, currency: costCurrency, unit: costUnit } = readCosts(table, mark, fixed);
  const { disagreement: _, ...units } = settleUnits(table, weights.columns, numbers.unit, fixed);
  doubtWeights(table, weights, fixed, options);
  doubtCostAsPrice(table, weights, cost);
  if (forecast.coverage) doubtErrorOfZero(table, weights, fixed);
  doubtLeftovers(table, mark, {
    weights: weights.columns,
    origin: weights.origin,
    coverage: forecast.coverage,
    hasLikely: forecast.likely !== undefined,
    matched: matchedColumns(table, options),
  });
  return {
    ...forecast,
    table,
    mark,
    fixed,
    cost,
    area: weights.area,
    weights: weights.columns.map(({ header }) => header),
    origin: weights.origin?.header,
    ids: readIdColumn(table),
    notation: () => ({
      ...units,
      costCurrency,
      costUnit,
      // A getter, since finding the mark takes a search of the cells.
      get decimal() {
        return mark.known;
      },
    }),
  };
}

/** The columns that settings go by, such as that of a status to forbid. */
export function matchedColumns(table: Table, options: ProblemOptions): (Column | undefined)[] {
  const { require = [], forbid = [], shared = [], limit = [] } = options;
  return [...require, ...forbid, ...shared, ...limit].map(([header]) => table.called(header));
}

function doubtWeights(table: Table, weights: Weights, fixed: Uint8Array, options: ProblemOptions): void {
  const { estimates, lows, highs } = weights;
  doubtMissingCode(table, estimates ? [estimates, estimates] : [lows, highs], fixed);
  const areas = weights.columns.find((column) => table.roleOf(column) === "area");
  if (areas) doubtThousandsOnce(table, areas, weights);
  if (areas && weights.columns.length === 1)
    doubtAreaAsSize(table, areas, weights, () => offerWeights(table, options));
}

/** Each pair of a link and its reverse becomes its first row, which both ids then name. */
export function withoutReverses(all: Candidates): Candidates {
  const { table, ids, fixed, area, cost, likely } = all;
  const firstOf = pairReverses(readLinks(table), area, table);
  const kept = select(range(firstOf.length), (row) => firstOf[row] === row);
  const merged = new Int32Array(firstOf.length);
  for (let row = 0; row < kept.length; row++) merged[kept[row]] = row;
  const fixedLinks = gather(fixed, kept);
  firstOf.forEach((first, row) => {
    if (fixed[row] && fixed[first] && fixed[row] !== fixed[first])
      table.report.refuse(
        "required-and-forbidden",
        `is the reverse of ${table.placeOf(first)}, but one is required and the other forbidden`,
        { line: table.lineOf(row) },
      );
    fixedLinks[merged[first]] ||= fixed[row];
  });
  return {
    ...all,
    table: table.only(kept),
    ids: { idOf: (row) => ids.idOf(kept[row]), rowOf: (id) => merged[firstOf[ids.rowOf(id) ?? -1]] },
    fixed: fixedLinks,
    area: (row) => area(kept[row]),
    cost: (row) => cost(kept[row]),
    likely: likely && ((row) => likely(kept[row])),
  };
}
