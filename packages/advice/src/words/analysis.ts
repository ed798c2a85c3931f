import { once } from "@matroidal/core/toolkit";
import {
  formatNumber,
  formatWeight,
  type Layout,
  type Note,
  type Readings,
  readAccuracy,
  readAmount,
  type TableProblem,
} from "@matroidal/io";
import { fixedAs, sourcesOf } from "@matroidal/io/internal";
import { type Area, decimalSum, type Reserve, type Verdict } from "@matroidal/solver";
import { AmountFormat } from "./amounts.js";
import type { ReserveCost } from "./figures.js";
import { type ListColumn, ListFormat } from "./lists.js";
import { limitsIn, type Means, type ParsedMeans } from "./means.js";

const MOST_NAMED = 5;
export const BUDGET_SPENT = "The budget is spent.";

/** What has been measured, and how to take it. */
export interface Values {
  readonly readings?: Readings;
  /** With bounds, take the values that are outside them: all, or those of some rows. */
  readonly acceptOutside?: boolean | ((row: number) => boolean);
  /** How far each value may be off, such as "0.5" or "5%", unless it has an error of its own. */
  readonly accuracy?: string;
  /** Fees that were paid for rows that the table no longer has. They count as spent. */
  readonly sunk?: number;
  /** What else was assumed, such as in reading the sheets. */
  readonly notes?: readonly Note[];
}

/** What is known of one row. */
export interface RowStatus {
  /** With odds, "in" and "out" are only very likely. */
  readonly verdict: Verdict;
  /** The verdict in a few words. */
  readonly label: string;
  readonly isChosen: boolean;
  readonly hasMissed: boolean;
  /** The weights at which it enters or leaves the best choice; a single point with odds. */
  readonly cutOff?: { readonly low: number; readonly high: number };
  /** With odds: its chance of being in the best choice, and the weight to expect. */
  readonly chance?: number;
  readonly expected?: number;
}

/** The cost of a plan and the loss that it leaves: the worst case with bounds, and the mean with odds. */
export interface CurvePoint {
  readonly cost: number;
  readonly loss: number;
}

/** What one round measures. */
export interface RoundPlan extends CurvePoint {
  readonly query: readonly number[];
  /** How often each row is read, if that can be more than once. */
  readonly counts?: ReadonlyMap<number, number>;
  /** The loss of deciding now. */
  readonly lossNow: number;
  readonly budget?: number;
}

/** A table and its measured values. One subclass takes the ranges as bounds, and the other as odds. */
export abstract class Analysis {
  /** Its own notes, beside those from reading the files. */
  abstract readonly notes: readonly Note[];
  /** The measured rows that were outside their ranges. */
  abstract readonly missed: readonly number[];
  abstract readonly verdictLabels: Partial<Record<Verdict, string>>;
  /** Reads the amounts of `means`, and refuses those that do not apply. */
  abstract read(means: Means): ParsedMeans;
  /** What `plan` measures. */
  abstract planFor(means: Means): RoundPlan;
  /** The choice to make now. */
  abstract basis(): readonly number[];
  /** The choice's total and loss as phrases, such as "a total of 12" and "with an expected loss of 3". */
  abstract prospect(): { readonly total: string; readonly loss: string };
  /** For each chosen row, the one that best takes its place if it alone drops out. */
  abstract reserves(): ReadonlyMap<number, Reserve<number>>;
  /** How much worse the total is without a chosen row that `canDropOut`. Without a reserve, its place stays empty. */
  abstract extraCostOf(row: number): ReserveCost;
  abstract extraCostInWords(row: number): string;
  abstract statusOf(row: number): RowStatus;
  /** A sort key that puts the rows that could go either way first. */
  abstract closeness(row: number): number;
  /** What the plan without limits costs, now and before any measuring. */
  abstract wholeCost(repeats?: number): number;
  protected abstract readonly costAtStart: (repeats?: number) => number;
  /** The loss that each budget leaves, by rising cost. */
  abstract curve(): Iterable<CurvePoint>;
  /** Made-up true weights. */
  abstract draw(seed: number): (row: number) => number;
  /** What reading `means` had to assume. */
  notesOn?(means: Means): Note[];
  /** With odds, what measuring a row is expected to save, in words. */
  worthOf?(row: number, means: Means): string;
  /** With odds, the weight to expect, in words; nothing once it is known. */
  expectedOf?(row: number): string;
  /** Every row with what can be said of it, and the doubts among `notes`. */
  abstract answerFile(notes: readonly Note[]): Layout;

  /** The table as it was read, without the measured values. */
  readonly table: TableProblem;
  readonly values: Values;
  readonly readings: Readings;
  readonly format: AmountFormat;
  /** Formats the few rows that a note names. */
  readonly shortList: ListFormat;
  /** The cost of all readings so far. */
  readonly spent: number;

  constructor(table: TableProblem, values: Values) {
    this.table = table;
    this.values = values;
    this.readings = values.readings ?? new Map();
    this.format = new AmountFormat(table);
    this.shortList = new ListFormat(table, MOST_NAMED);
    const paid = [...this.readings].flatMap(([row, all]) => [all].flat().map(() => row));
    this.spent = plus(
      decimalSum(paid.length, (at) => table.cost(paid[at])),
      values.sunk ?? 0,
    );
  }

  /** What goes before every headline. */
  get headlinePrefix(): string {
    return "";
  }

  /** What it assumes of the table, to follow the lines on how that was read. */
  get assumedLines(): string[] {
    return [];
  }

  /** How far a reading may be off, as it was typed but for a "±". Nothing if readings are exact. */
  get accuracyInWords(): string | undefined {
    const { accuracy } = this.values;
    return readAccuracy(this.table, accuracy) && accuracy?.replace(/^\s*(?:±|\+\/?-)/, "").trim();
  }

  get size(): number {
    return this.table.matroid.elements.length;
  }

  readingsOf(row: number): (number | Area)[] {
    return [this.readings.get(row) ?? []].flat();
  }

  /** Such as "16 and 16.5", or of many "14 to 19 in 20 readings". Nothing if it was not measured. */
  readingsInWords(row: number): string {
    const { format } = this;
    const all = this.readingsOf(row);
    if (all.length <= MOST_NAMED) return all.map((reading) => format.range(reading)).join(" and ");
    const ends = all
      .flatMap((one) => (typeof one === "number" ? one : [one.low, one.high]))
      .sort((a, b) => a - b);
    return `${format.weight(ends[0])} to ${format.weight(ends[ends.length - 1])} in ${formatNumber(all.length)} readings`;
  }

  private readonly chosenRows = once(() => new Set(this.basis()));
  protected readonly missedRows: () => ReadonlySet<number> = once(() => new Set(this.missed));

  isChosen(row: number): boolean {
    return this.chosenRows().has(row);
  }

  /** Whether the rules can be met without this chosen row. */
  canDropOut(row: number): boolean {
    const { element, extra } = this.reserves().get(row) ?? {};
    return element !== undefined || Number.isFinite(extra);
  }

  fixedAs(row: number): "required" | "forbidden" | undefined {
    return fixedAs(this.table, row);
  }

  sources(): ReturnType<typeof sourcesOf> {
    return sourcesOf(this.table);
  }

  /** Reads the amounts of `means`. A tolerance's percentage is of `total`. */
  protected parse(means: Means, total: () => number): ParsedMeans {
    const { tolerance } = means;
    return {
      ...limitsIn(means),
      budget: this.budgetLeft(means),
      tolerance: tolerance === undefined ? undefined : readAmount(this.table, "tolerance", tolerance, total),
    };
  }

  private budgetLeft({ budget, budgetInAll, repeats }: Means): number | undefined {
    if (budget !== undefined) return this.readBudget(budget, () => this.wholeCost(repeats));
    if (budgetInAll === undefined) return undefined;
    const inAll = this.readBudget(budgetInAll, () => this.costAtStart(repeats));
    return Math.max(plus(inAll, -this.spent), 0);
  }

  private readBudget(text: string, whole: () => number): number {
    // Earlier rounds may have left nothing to buy. A percentage of that is 0, and not an error.
    const isShareOfNothing = this.readings.size > 0 && /^[\d.,]+ ?%$/.test(text) && whole() === 0;
    return isShareOfNothing ? 0 : readAmount(this.table, "budget", text, whole);
  }

  /** The means for the round after one that costs `cost`. */
  meansAfter({ budget, tolerance, rounds, ...others }: ParsedMeans, cost: number): Means {
    const typed = (amount: number | undefined): string | undefined =>
      amount === undefined ? undefined : formatWeight(this.table, amount);
    return {
      budget: typed(budget === undefined ? undefined : plus(budget, -cost)),
      tolerance: typed(tolerance),
      rounds: rounds === undefined ? undefined : rounds - 1,
      ...others,
    };
  }

  /** Such as "Measure 4 more of 9 links in the first of 2 rounds, at a cost of £800 of your £1,000". */
  order(count: number, cost: number, { budget, rounds = 1 }: ParsedMeans = {}, readings = count): string {
    const { format } = this;
    const howMany = `${formatNumber(count)}${this.readings.size > 0 ? " more" : ""}`;
    const which =
      this.readings.size > 0 ? `next of ${rounds} rounds still to come` : `first of ${rounds} rounds`;
    const when = rounds > 1 ? ` in the ${which}` : "";
    const limit = budget === undefined ? "" : ` of your ${format.cost(budget)}`;
    const times = readings > count ? `, with ${formatNumber(readings)} readings in all` : "";
    return `Measure ${howMany} of ${format.count(this.size)}${when}${times}, at a cost of ${format.cost(cost)}${limit}`;
  }

  /** By how much more was spent than the budget in all, if it was. */
  overspending({ budget, budgetInAll, repeats }: Means): string | undefined {
    if (budget !== undefined || budgetInAll === undefined) return undefined;
    const inAll = this.readBudget(budgetInAll, () => this.costAtStart(repeats));
    if (this.spent <= inAll) return undefined;
    return `The budget of ${this.format.cost(inAll)} is overspent by ${this.format.cost(plus(this.spent, -inAll))}.`;
  }

  /** Why a budget buys nothing. */
  outOfMoney(budget: number): string {
    const { format, spent } = this;
    if (spent === 0) return `A budget of ${format.cost(budget)} buys no measurement that matters.`;
    if (budget === 0) return BUDGET_SPENT;
    return `The ${format.cost(budget)} that is left buys no measurement that matters.`;
  }

  /** A line on what has been measured and spent, if anything has. */
  soFar(): string[] {
    const { format, readings, spent } = this;
    if (readings.size === 0) return [];
    const count = [...readings.values()].flat().length;
    const times = count > readings.size ? `, with ${formatNumber(count)} readings in all` : "";
    return [`So far: ${format.count(readings.size)} measured${times}, at a cost of ${format.cost(spent)}.`];
  }

  readonly ids = (rows: readonly number[]): string[] => rows.map(this.table.idOf);

  byId<T>(entries: Iterable<readonly [number, T]>): Record<string, T> {
    // Without a prototype, a million keys go in much faster, and an id can be "__proto__".
    const found: Record<string, T> = Object.create(null);
    for (const [row, value] of entries) found[this.table.idOf(row)] = value;
    return Object.setPrototypeOf(found, Object.prototype);
  }

  get costColumn(): ListColumn {
    return ["cost", (row) => this.format.cost(this.table.cost(row))];
  }

  /** Who gets which slot, as a field of the figures and as a column. */
  slotsOf(basis: readonly number[]): { slots?: Record<string, string>; column: ListColumn } {
    const slots = this.table.assign?.(basis);
    return { slots: slots && this.byId(slots), column: ["slot", (row) => slots?.get(row) ?? ""] };
  }

  get fixedColumn(): ListColumn {
    return ["", (row) => this.fixedAs(row) ?? ""];
  }
}

/** Adds in decimal, so that 0.1 and 0.2 make 0.3. */
export function plus(one: number, other: number): number {
  return decimalSum(2, (index) => (index === 0 ? one : other));
}
