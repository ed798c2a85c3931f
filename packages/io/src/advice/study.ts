import { rank } from "@matroidal/core";
import { defineMatroid, flags, groundSet, indexMatroid, where } from "@matroidal/core/toolkit";
import * as solver from "@matroidal/solver";
import { flagsOf } from "../notes/flags.js";
import type { TableProblem } from "../problem/table-problem.js";
import { Fixed } from "../rules/fixed-rows.js";
import { roundingDoubt } from "../rules/vectors.js";
import { afterMeasuring, type Measured, type MeasuredOptions, widenedFor } from "../sheets/measured.js";
import { readAmount } from "./amounts.js";

/** What the measuring that is left may take. Each limit is for all the rounds together. */
export interface Means {
  readonly budget?: number;
  readonly tolerance?: number;
  /** How many are left, this one included; 1 by default. */
  readonly rounds?: number;
}

/** The choice to make without measuring more. */
export interface Choice {
  readonly basis: number[];
  /** The most that it can lose to the best. */
  readonly regret: number;
  readonly isCertain: boolean;
}

const isDecided = (verdict: solver.Verdict): boolean => verdict === "in" || verdict === "out";

const once = <T>(work: () => T): (() => T) => {
  let done: { result: T } | undefined;
  return () => {
    done ??= { result: work() };
    return done.result;
  };
};

/** A table, what has been measured of it, and all that follows. Each answer is worked out when first asked. */
export class Study {
  /** Before any measuring, but with room for the values that were accepted outside their areas. */
  readonly table: TableProblem;
  readonly measured: Measured;
  /** The table with the measured values as its areas. */
  readonly problem: TableProblem;
  /** The rows that were measured with an error. They stay uncertain, and are not asked for again. */
  readonly inexact: readonly number[];

  constructor(table: TableProblem, measured: Measured = new Map(), options: MeasuredOptions = {}) {
    this.table = options.acceptOutside ? widenedFor(table, measured) : table;
    this.measured = measured;
    this.problem = afterMeasuring(this.table, measured);
    this.inexact = [...measured].flatMap(([row, value]) => (typeof value === "number" ? [] : row));
  }

  /** The cheapest plan of what can still be measured, and each row's verdict. */
  readonly survey: () => solver.Survey<number> = once(() => {
    const { problem, measured, inexact } = this;
    if (inexact.length === 0) return solver.survey(problem);
    // A group spares its dearest member.
    const whole = solver.survey({
      ...problem,
      cost: (row) => (measured.has(row) ? Number.MAX_VALUE : problem.cost(row)),
    });
    const query = whole.query.filter((row) => !measured.has(row));
    return { ...whole, query, cost: this.costOf(query) };
  });

  /** How many rows the best choice has. */
  readonly rank: () => number = once(() => this.table.reading?.rank ?? rank(this.table.matroid));

  /** The best choice if it is certain, and else the one for the midpoints. */
  readonly choice: () => Choice = once(() => {
    const { verdicts } = this.survey();
    const isCertain = verdicts.every(isDecided);
    const open = isCertain ? [] : solver.lowRegretBasis(this.undecided());
    const basis = once(() => {
      const isTaken = flags(verdicts.length, Int32Array.from(open));
      return this.rowsWhere((row) => verdicts[row] === "in" || isTaken[row] === 1);
    });
    return {
      get basis() {
        return basis();
      },
      regret: isCertain ? 0 : solver.maximumRegret(this.undecided(), open),
      isCertain,
    };
  });

  /** Guarantees by rising cost, from deciding now to the whole plan. */
  readonly tradeOff: () => solver.Guarantee[] = once(() =>
    solver.tradeOff(this.undecided(), { skip: this.skipped() }),
  );

  /** The same problem without the rows that are decided, which is all that further work needs to look at. */
  readonly undecided: () => solver.Problem<number> = once(() => {
    const { matroid, area, cost, maximize } = this.problem;
    const { verdicts } = this.survey();
    // A row that pays to be measured stays in every plan.
    const isKept = (row: number): boolean => !isDecided(verdicts[row]) || cost(row) < 0;
    const { ground, indexed } = indexMatroid(matroid);
    const kept = where(verdicts.length, isKept);
    const minor = indexed.minor(
      kept,
      where(verdicts.length, (row) => verdicts[row] === "in" && !isKept(row)),
    );
    return {
      matroid: defineMatroid(groundSet(ground.elementsAt(kept)), minor.isIndependent, minor.fastPaths),
      area,
      cost,
      maximize,
    };
  });

  private readonly stakes = once(() => solver.stakes(this.undecided()));

  /** What to measure now within `means`. With a budget or a tolerance, the most valuable row comes first. */
  round({ budget, tolerance, rounds = 1 }: Means): solver.GuaranteedQuery<number> {
    // In binary, costs of 0.1 and 0.2 come to a hair more than a budget of 0.3.
    const limits = { budget: budget && budget * (1 + 2 ** -51), tolerance, skip: this.skipped() };
    const { query, cost, regret } = solver.roundQuery(this.undecided(), rounds, limits);
    const isRanked = (budget ?? tolerance) !== undefined;
    return { query: isRanked ? this.byValue(query) : query, cost: Math.min(cost, budget ?? cost), regret };
  }

  /** What one round within `budget` costs and guarantees. */
  guarantee(budget: number): solver.Guarantee {
    const { cost, regret } = solver.roundQuery(this.undecided(), 1, { budget, skip: this.skipped() });
    return { cost, regret };
  }

  /** Measuring one at a time, what now: nothing once the choice is certain, or within `tolerance`. */
  next(tolerance = 0): solver.NextQuery<number> {
    const { table, problem, measured, inexact } = this;
    if (tolerance > 0 && this.choice().regret <= tolerance) return { query: [], unavoidable: false };
    if (tolerance === 0) {
      const exact = new Map(
        [...measured].flatMap(([row, value]) => (typeof value === "number" ? [[row, value] as const] : [])),
      );
      const narrowed = new Set(inexact);
      const found = solver.nextQuery(
        { ...table, area: (row) => (narrowed.has(row) ? problem : table).area(row) },
        exact,
      );
      const query = found.query.filter((row) => !measured.has(row));
      if (query.length > 0 || found.query.length === 0) return { ...found, query };
    }
    return { query: this.byValue(this.survey().query).slice(0, 1), unavoidable: false };
  }

  /** The mean regret after measuring `rows`, over some seeded draws. It is simulated, and no guarantee. */
  typicalRegret(rows: readonly number[], draws: number): number {
    const open = this.undecided();
    const isAsked = new Set(rows);
    let mean = 0;
    for (let seed = 1; seed <= draws; seed++) {
      const weights = solver.drawWeights(open, seed);
      const shown = open.matroid.elements.flatMap((row, i) =>
        isAsked.has(row) ? [[row, weights[i]] as const] : [],
      );
      const after = solver.reveal(open, new Map(shown));
      mean += solver.maximumRegret(after, solver.lowRegretBasis(after)) / draws;
    }
    return mean;
  }

  /** Reads a budget as typed. A percentage is of the whole plan's cost. */
  readBudget(text: string): number {
    return readAmount(this.table, "budget", text, {
      name: "the whole plan's cost",
      size: () => this.survey().cost,
    });
  }

  /** Reads a tolerance as typed. A percentage is of the size of the choice's total weight at its midpoints. */
  readTolerance(text: string): number {
    const size = (): number => {
      const { low, high } = this.weightOf(this.choice().basis);
      return Math.abs(low / 2 + high / 2);
    };
    return readAmount(this.table, "tolerance", text, { name: "the choice's total weight", size });
  }

  /** What measuring these rows costs, or did. */
  costOf(rows: Iterable<number>): number {
    let total = 0;
    for (const row of rows) total += this.table.cost(row);
    return total;
  }

  /** The least and the most that these rows can weigh together. */
  weightOf(rows: Iterable<number>): { low: number; high: number } {
    const total = { low: 0, high: 0 };
    for (const row of rows) {
      const { low, high } = this.problem.area(row);
      total.low += low;
      total.high += high;
    }
    return total;
  }

  /** The rows that have this verdict. */
  rowsWith(verdict: solver.Verdict): number[] {
    const { verdicts } = this.survey();
    return this.rowsWhere((row) => verdicts[row] === verdict);
  }

  /** Whether a row is in or out by the user's word. */
  fixedAs(row: number): "required" | "forbidden" | undefined {
    const fixed = this.table.reading?.fixed[row];
    return fixed ? (fixed === Fixed.required ? "required" : "forbidden") : undefined;
  }

  /** A row's place among the file's rows, from 0. Unlike its number or its id, no option changes that. */
  placeOf(row: number): number {
    return this.table.reading?.places?.[row] ?? row;
  }

  /** The flags with which the command reads the table this way, each ready for a shell. */
  flags(): string[] {
    return flagsOf(this.table.reading?.options ?? {});
  }

  /** Notes on what this answer rests on, beyond the table's own. Safe to print. */
  doubts(): string[] {
    const { ifRounded, name = "" } = this.table.reading ?? {};
    return ifRounded ? roundingDoubt(this.problem, ifRounded, name) : [];
  }

  private rowsWhere(accepts: (row: number) => boolean): number[] {
    const { ground } = indexMatroid(this.table.matroid);
    return ground.elementsAt(where(ground.elements.length, accepts));
  }

  private skipped(): number[] {
    const { verdicts } = this.survey();
    return this.inexact.filter((row) => !isDecided(verdicts[row]));
  }

  private byValue(rows: readonly number[]): number[] {
    const [stakes, { cost }] = [this.stakes(), this.problem];
    const priced = rows.map((row) => ({
      row,
      price: cost(row) <= 0 ? 0 : cost(row) / (stakes.get(row) ?? 0),
    }));
    return priced.sort((a, b) => a.price - b.price || cost(a.row) - cost(b.row)).map(({ row }) => row);
  }
}
