// A second file like the table: past estimates, and what came true.
import { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { Unit } from "../cells/unit.js";
import { parseFile } from "../formats/detect-format.js";
import { formatNumber, percent, quoted } from "../notes/text.js";
import { readForecast } from "../rows/forecast.js";
import { doubtMissingCode } from "../rows/oddities.js";
import { withoutStrayRows } from "../rows/stray-rows.js";
import { settleUnits, type Units } from "../rows/units.js";
import { readWeights } from "../rows/weights.js";
import type { ProblemOptions } from "../rules/options.js";
import { isMissing } from "../table/non-data.js";
import { columnsCalled, WEIGHT_ROLES } from "../table/roles.js";
import type { Table } from "../table/table.js";
import type { Candidates } from "./candidates.js";
import { expectationOf } from "./expectation.js";
import { weighedTable } from "./open-file.js";
import type { PastEstimate } from "./table-problem.js";

const FEWEST_ROWS = 8;
// Actuals that are typically this many times their estimates, or that small a part, are in another unit.
const MOST_RATIO = 50;

/** The rows of a history that have an actual. */
export interface History {
  readonly table: Table;
  readonly rows: readonly PastEstimate[];
}

/** Its notes stay in its own table's report. */
export async function readHistory(
  { name, bytes }: NonNullable<ProblemOptions["history"]>,
  present: Candidates,
  options: ProblemOptions,
): Promise<History> {
  const file = await openHistory(name, bytes, present, options);
  const mark = new DecimalMark(options.decimal, file, present.mark.known);
  const table = finishedRows(withoutStrayRows(file, mark, () => false));
  const actuals = actualsOf(table);
  const { report, rowCount } = table;
  const noneFixed = new Uint8Array(rowCount);
  const numbers = new NumberReader(mark, new Unit((row) => table.placeOf(row)));
  const weights = readWeights(table, numbers, options.margin, noneFixed);
  const { likely, statedCoverage } = readForecast(table, numbers, weights, noneFixed);
  const values = Float64Array.from(noneFixed, (_, row) => numbers.cell(table, actuals, row, "finite"));
  report.throwIfFaulty();

  if (statedCoverage && ![present.coverage, present.statedCoverage].includes(statedCoverage))
    table.refuseHeader(
      "two-coverages",
      `its ranges hold ${percent(statedCoverage)} of the time, but the table's ${percent(present.coverage ?? 1)}; give both the same kind of range`,
    );
  const rows = Array.from(values, (actual, row) => ({
    low: weights.lows[row],
    ...(likely && { likely: likely(row) }),
    high: weights.highs[row],
    actual,
    file: report.name,
    place: table.placeOf(row),
  }));
  const own = settleUnits(table, [...weights.columns, actuals], numbers.unit, noneFixed);
  refuseOtherUnit({ table, rows }, own, present.notation());
  doubtMissingCode(table, [values], noneFixed);
  if (rowCount < FEWEST_ROWS)
    report.doubt(
      "short-history",
      `has only ${rowCount} past ${rowCount === 1 ? "estimate" : "estimates"}, which can show little; ${FEWEST_ROWS} or more are needed to test the ranges`,
    );
  doubtGroups(table, options);
  return { table, rows };
}

/** One who has grouped past jobs as the table's are may expect each group to get its own correction. */
function doubtGroups(table: Table, { shared = [] }: ProblemOptions): void {
  for (const [name] of shared) {
    const column = table.called(name);
    if (!column) continue;
    table.report.doubt(
      "history-not-split",
      `is not split by ${quoted(column.header)}, so all of the table's rows are corrected alike; if one group ran further off than the others, correct its estimates in both files`,
      { column: column.header },
    );
  }
}

/** By the table's own columns if it has them all, and else by whatever it has. */
async function openHistory(
  name: string,
  bytes: Uint8Array,
  { table, coverage }: Candidates,
  { decimal, encoding, visible, margin, columns }: ProblemOptions,
): Promise<Table> {
  const options = { name, decimal, encoding, visible, margin, coverage };
  const tabulate = await parseFile(bytes, options, true);
  const expecting = (chosen: object) => ({
    ...expectationOf(options),
    chosen: { ...chosen, actual: columns?.actual, id: "", cost: "" },
    hasActuals: true,
  });
  const { headers } = tabulate({ ...expecting({}), isLenient: true });
  const used = [...WEIGHT_ROLES, "likely" as const].flatMap((role) =>
    table.having(role).map(({ header }) => [role, header]),
  );
  const isAlike = used.every(([, header]) => columnsCalled(headers, header).length === 1);
  return weighedTable(tabulate, expecting(isAlike ? Object.fromEntries(used) : {}), options);
}

function actualsOf(table: Table) {
  return (
    table.column("actual") ??
    table.refuseHeader("no-actuals", `needs a column "actual" of what came true, ${table.listHeaders()}`, {
      remedies: table
        .having(undefined)
        .filter((column) => column.header && /^\P{L}+$/u.test(column.at(0)))
        .slice(-3)
        .map(({ header }) => ({
          action: `take ${quoted(header)} as what came true`,
          when: `if that is ${quoted(header)}`,
          settings: { columns: { actual: header } },
        })),
    })
  );
}

/** A job that is still running has no actual yet. */
function finishedRows(table: Table): Table {
  const actuals = actualsOf(table);
  const finished = table.firstRows(Infinity).filter((row) => !isMissing(actuals.at(row)));
  if (finished.length === 0)
    table.refuseHeader("no-actuals", "has no row that says what came true", { column: actuals.header });
  const open = table.rowCount - finished.length;
  if (open > 0)
    table.report.remark(
      "unfinished-rows",
      `left out the rows without an actual: ${formatNumber(open)} here`,
      {
        column: actuals.header,
      },
    );
  return table.only(Int32Array.from(finished));
}

function refuseOtherUnit({ table, rows }: History, own: Units, present: Units): void {
  const column = actualsOf(table).header;
  const refuse = (text: string): never =>
    table.refuseHeader("mixed-units", `${text}; convert them to one unit`, { column });
  if (own.disagreement) refuse(own.disagreement);
  const [past, now] = [own, present].map(({ currency = "", unit = "" }) => currency + unit);
  // The table's 12% is read as 0.12, so a history's plain 12 would be a hundred times too large.
  const lacksPercent = now === "%" && rows.some(({ high }) => high > 1);
  if (past !== now && now && (past || lacksPercent))
    refuse(`its amounts are ${past ? `in ${past}` : "plain numbers"}, but the table's are in ${now}`);
  const size = (of: (row: PastEstimate) => number): number =>
    rows.map((row) => Math.abs(of(row))).sort((a, b) => a - b)[rows.length >> 1];
  const actual = size((row) => row.actual);
  const isFarAbove = actual > MOST_RATIO * size(({ low, high }) => Math.max(-low, high));
  const isFarBelow = actual > 0 && MOST_RATIO * actual < size(({ low, high }) => Math.max(low, -high, 0));
  if (isFarAbove || isFarBelow)
    refuse(
      `its actuals are over ${MOST_RATIO} times ${isFarAbove ? "larger" : "smaller"} than its estimates`,
    );
}
