import {
  formatWeight,
  type Note,
  type Readings,
  readAmount,
  type Study,
  type TableProblem,
} from "@matroidal/io";
import { type Area, decimalSum } from "@matroidal/solver";
import { type Column, Lister } from "./lister.js";
import type { Limits, Means } from "./means.js";
import { Voice } from "./voice.js";

const MOST_NAMED = 5;

/** What has been measured, and how to take it. */
export interface Values {
  readonly readings?: Readings;
  /** With bounds, take the values that are outside them: all, or those of some rows. */
  readonly acceptOutside?: boolean | ((row: number) => boolean);
  /** How far each value may be off, such as "0.5" or "5%", unless it has an error of its own. */
  readonly accuracy?: string;
  /** What else was assumed, such as in reading the sheets. */
  readonly notes?: readonly Note[];
}

/** What percentages are of. */
interface Wholes {
  planCost(): number;
  total(): number;
}

/** A table and its values, with what bounds and odds say alike about them. */
export class Situation {
  /** As it was read, whatever has been measured. */
  readonly table: TableProblem;
  /** With odds it has no values, and only tells of the table. */
  readonly study: Study;
  readonly values: Values;
  readonly readings: Readings;
  readonly voice: Voice;
  /** For the few rows that a note names. */
  readonly few: Lister;
  /** A row that was read twice was paid for twice. */
  readonly spent: number;

  constructor(table: TableProblem, study: Study, values: Values) {
    this.table = table;
    this.study = study;
    this.values = values;
    this.readings = values.readings ?? new Map();
    this.voice = new Voice(table);
    this.few = new Lister(table, MOST_NAMED);
    this.spent = study.costOf([...this.readings].flatMap(([row, all]) => [all].flat().map(() => row)));
  }

  get size(): number {
    return this.table.matroid.elements.length;
  }

  readingsOf(row: number): (number | Area)[] {
    return [this.readings.get(row) ?? []].flat();
  }

  /** `wholeBefore` is the cost of the plan before any measuring. */
  limits(means: Means, wholes: Wholes, wholeBefore: () => number): Limits {
    const { budget, budgetInAll, tolerance, rounds, batch, worthwhile } = means;
    const read = (name: "budget" | "tolerance", text: string, whole: () => number): number => {
      // A share of nothing is no mistake once something was measured: the rounds have simply gone well.
      const isMoot =
        name === "budget" && this.readings.size > 0 && /^[\d.,]+ ?%$/.test(text) && whole() === 0;
      return isMoot ? 0 : readAmount(this.table, name, text, whole);
    };
    const left = (): number | undefined => {
      if (budget !== undefined) return read("budget", budget, wholes.planCost);
      if (budgetInAll === undefined) return undefined;
      return Math.max(plus(read("budget", budgetInAll, wholeBefore), -this.spent), 0);
    };
    return {
      budget: left(),
      tolerance: tolerance === undefined ? undefined : read("tolerance", tolerance, wholes.total),
      rounds,
      batch,
      worthwhile: worthwhile || undefined,
    };
  }

  /** The means for the round after one that costs `cost`. */
  meansAfter({ budget, tolerance, rounds, batch, worthwhile }: Limits, cost: number): Means {
    const typed = (amount: number | undefined): string | undefined =>
      amount === undefined ? undefined : formatWeight(this.table, amount);
    return {
      budget: typed(budget === undefined ? undefined : plus(budget, -cost)),
      tolerance: typed(tolerance),
      rounds: rounds === undefined ? undefined : rounds - 1,
      batch,
      worthwhile,
    };
  }

  /** Such as "Measure 4 more of 9 links in the first of 2 rounds, at a cost of £800 of your £1,000". */
  order(count: number, cost: number, { budget, rounds = 1 }: Limits = {}): string {
    const { voice } = this;
    const howMany = `${count.toLocaleString("en-US")}${this.readings.size > 0 ? " more" : ""}`;
    const when = rounds > 1 ? ` in the ${this.readings.size > 0 ? "next" : "first"} of ${rounds} rounds` : "";
    const limit = budget === undefined ? "" : ` of your ${voice.cost(budget)}`;
    return `Measure ${howMany} of ${voice.count(this.size)}${when}, at a cost of ${voice.cost(cost)}${limit}`;
  }

  /** Why a budget buys nothing. */
  outOfMoney(budget: number): string {
    const { voice, spent } = this;
    if (spent === 0) return `A budget of ${voice.cost(budget)} buys no measurement that matters.`;
    if (budget === 0) return "The budget is spent.";
    return `The ${voice.cost(budget)} that is left buys no measurement that matters.`;
  }

  /** Nothing, if nothing was measured. */
  soFar(): string[] {
    const { voice, readings, spent } = this;
    if (readings.size === 0) return [];
    return [`So far: ${voice.count(readings.size)} measured, at a cost of ${voice.cost(spent)}.`];
  }

  readonly ids = (rows: readonly number[]): string[] => rows.map(this.table.idOf);

  byId<T>(entries: Iterable<readonly [number, T]>): Record<string, T> {
    return Object.fromEntries(Array.from(entries, ([row, value]) => [this.table.idOf(row), value]));
  }

  get costColumn(): Column {
    return ["cost", (row) => this.voice.cost(this.table.cost(row))];
  }

  /** Who gets which slot, as a field of the figures and as a column. */
  slotsOf(basis: readonly number[]): { slots?: Record<string, string>; column: Column } {
    const slots = this.table.assign?.(basis);
    return { slots: slots && this.byId(slots), column: ["slot", (row) => slots?.get(row) ?? ""] };
  }

  get fixedColumn(): Column {
    return ["", (row) => this.study.fixedAs(row) ?? ""];
  }
}

/** As the decimals that they were typed as. */
export function plus(one: number, other: number): number {
  return decimalSum(2, (index) => (index === 0 ? one : other));
}
