// What a table with odds is told beyond its ranges: shared risks, a history, a floor and a ceiling.
import { MatroidalError } from "@matroidal/core";
import { describe } from "@matroidal/core/toolkit";
import { cellFault } from "../notes/faults.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import { formatNumber, loosely, percent, quoted } from "../notes/text.js";
import type { ProblemOptions } from "../rules/options.js";
import { shellWord } from "../settings/shell.js";
import { namesSampleMeans } from "../table/forecast-headers.js";
import type { Table } from "../table/table.js";
import type { Candidates } from "./candidates.js";
import type { History } from "./history.js";
import { readTyped } from "./read-typed.js";
import type { OddsSettings, SharedRisk, TableProblem } from "./table-problem.js";

type Extreme = "floor" | "ceiling";

const SHARES_NOTHING = /^(?:[-–—]*|n\/a)$/i;
const NEED_ODDS = ["correlation", "shared", "floor", "ceiling", "shrink"] as const;

const isNone = (value: unknown): boolean => typeof value === "string" && loosely(value) === "none";

/** Ends the reading if the table has bounds, and a setting is for odds. */
export function refuseWithoutOdds({ table, coverage }: Candidates, options: ProblemOptions): void {
  const given = NEED_ODDS.filter((name) => {
    const value = options[name];
    return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false && !isNone(value);
  });
  if (coverage !== undefined || (given.length === 0 && !options.history)) return;
  const remedies: PhrasedRemedy[] = [
    { action: "say how often the ranges hold", when: "if the ranges can miss", asks: "coverage" },
  ];
  const settings = Object.fromEntries(given.map((name) => [name, undefined]));
  if (!options.history) remedies.push({ action: "keep them as bounds", when: "if they cannot", settings });
  table.report.refuse(
    "needs-odds",
    (say) =>
      `${given.length > 0 ? say(given[0]) : "a history"} is for odds, but this table's ranges are bounds that always hold`,
    { remedies },
  );
}

/** Nothing for a table with bounds. */
export function readOddsSettings(
  problem: TableProblem,
  { table, weights, coverage }: Candidates,
  history: History | undefined,
  options: ProblemOptions,
): OddsSettings {
  if (coverage === undefined) return {};
  const { correlation, shrink } = options;
  if (correlation !== undefined && !(typeof correlation === "number" && correlation >= 0 && correlation < 1))
    throw new MatroidalError(
      "invalid-argument",
      `correlation must be from 0 to below 1, such as 0.3, not ${describe(correlation)}`,
    );
  const isHeadedInPercent = weights.some((header) => /[([](?:in )?%[)\]]$|[^\d ] %$/.test(header));
  const whole = problem.notation().unit === "%" ? 1 : isHeadedInPercent ? 100 : undefined;
  return {
    correlation,
    shrink,
    shared: readShared(table, options),
    history: history?.rows,
    hasSampleMeans: table.has("sd") && namesSampleMeans(weights),
    ...readLimits(problem, table, history, whole, options),
  };
}

function readShared(table: Table, { shared = [] }: ProblemOptions): SharedRisk[] | undefined {
  const { report } = table;
  let total = 0;
  const risks = shared.map(([name, share]): SharedRisk => {
    const column =
      table.called(name) ??
      table.refuseHeader(
        "no-column",
        (say) => `${say("shared")} names the column ${quoted(name)}, ${table.listHeaders()}`,
      );
    const { header } = column;
    const refuse = (text: string): never => table.refuseHeader("bad-share", text, { column: header });
    if (!(typeof share === "number" && share >= 0 && share <= 1))
      refuse(`a shared risk is from 0% to 100% of the variance, not ${percent(share)}`);
    if (shared.filter(([other]) => table.called(other) === column).length > 1)
      refuse("is given as a shared risk twice; give it once");
    total += share;
    if (total > 1 + 1e-9) refuse(`the shared risks come to ${percent(total)}, but can be 100% at most`);
    table.rejectFailures(column);
    const by = (row: number): string | undefined =>
      SHARES_NOTHING.test(column.at(row)) ? undefined : loosely(column.at(row));
    const groups = table.firstRows(Infinity).flatMap((row) => by(row) ?? []);
    if (new Set(groups).size === groups.length)
      report.doubt(
        "nothing-shared",
        `no two rows are alike under ${quoted(header)}, so none share its risk`,
        {
          column: header,
        },
      );
    return { header, share, by };
  });
  report.throwIfFaulty();
  return risks.length > 0 ? risks : undefined;
}

/** `whole` is the number for 100%, if the weights are in per cent. */
function readLimits(
  problem: TableProblem,
  table: Table,
  history: History | undefined,
  whole: number | undefined,
  options: ProblemOptions,
): Pick<OddsSettings, Extreme | "assumed"> {
  let [least, most] = [Infinity, -Infinity];
  function forEachRange(visit: (low: number, high: number, file: Table, row: number) => void): void {
    for (let row = 0; row < table.rowCount; row++) {
      const { low, high } = problem.area(row);
      // A row that is in or out needs no weight, and then has 0.
      if (low !== 0 || high !== 0 || !problem.reading?.fixed[row]) visit(low, high, table, row);
    }
    for (const [row, { low, high, actual }] of history?.rows.entries() ?? [])
      visit(Math.min(low, actual), Math.max(high, actual), history?.table ?? table, row);
  }
  forEachRange((low, high) => {
    least = Math.min(least, low);
    most = Math.max(most, high);
  });

  function typed(limit: Extreme, text: string): number {
    const refuse = (fault: string): never =>
      table.report.refuse("bad-limit", (say) => `${say(limit, shellWord(text))}: ${fault}`);
    let value: number;
    try {
      value = readTyped(problem, text, (cell, numbers) => numbers.finite(cell));
    } catch (error) {
      return refuse(cellFault(error).text);
    }
    const isPercent = text.trim().endsWith("%");
    if (isPercent && value !== 0 && !whole && most > 1) refuse("the weights are not in per cent");
    if (!isPercent && whole === 1 && Math.abs(value) > 1)
      refuse("the weights are in per cent, so add a % sign");
    if (isPercent && whole === 100) value = Number((100 * value).toPrecision(15));
    forEachRange((low, high, file, row) => {
      if (limit === "floor" ? low >= value : high <= value) return;
      const [end, side] = limit === "floor" ? [low, "below"] : [high, "above"];
      const shown = whole === 1 ? percent(end) : formatNumber(end);
      file.report.reject(
        "beyond-limit",
        `reaches ${shown}, ${side} the ${limit} of ${text}; correct one of them`,
        {
          line: file.lineOf(row),
        },
      );
    });
    return value;
  }
  const isPositive = !options.optional && least >= 0 && most > 0;
  const usual = {
    floor: isPositive ? 0 : undefined,
    ceiling: isPositive && most <= (whole ?? 0) ? whole : undefined,
  };
  const limits = ["floor", "ceiling"] as const;
  const [floor, ceiling] = limits.map((limit) => {
    const text = options[limit];
    return text === undefined ? usual[limit] : isNone(text) ? undefined : typed(limit, String(text));
  });
  if (floor !== undefined && ceiling !== undefined && floor >= ceiling)
    throw new MatroidalError("invalid-argument", "the floor must be below the ceiling");
  table.report.throwIfFaulty();
  history?.table.report.throwIfFaulty();
  const assumed = limits.filter((limit) => options[limit] === undefined && usual[limit] !== undefined);
  return { floor, ceiling, assumed };
}
