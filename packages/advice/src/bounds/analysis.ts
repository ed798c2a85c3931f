import { midpoint, once } from "@matroidal/core/toolkit";
import { answerLayout, formatNumber, type Layout, type Note, Study, type TableProblem } from "@matroidal/io";
import { refusal } from "@matroidal/io/internal";
import { drawWeights, fitOf, type Reserve, thresholds, type Verdict } from "@matroidal/solver";
import { jsonNumber } from "../words/amounts.js";
import {
  Analysis,
  type CurvePoint,
  plus,
  type RoundPlan,
  type RowStatus,
  type Values,
} from "../words/analysis.js";
import type { ReserveCost } from "../words/figures.js";
import type { ListColumn } from "../words/lists.js";
import { isLimited, limitThat, type Means, type ParsedMeans } from "../words/means.js";

const EMPTY_PLACE = { low: 0, high: 0 };
const TO_ODDS = { action: "switch to odds", settings: { coverage: 0.8 } };

/** Why no more can be asked for, although the choice is open. */
export const ERRORS_TOO_WIDE =
  "what is still open has been measured, and its errors are too wide to decide it";

/** Proofs and guarantees, for ranges that always hold. */
export class BoundsAnalysis extends Analysis {
  /** The solver's view of the table and its values. */
  readonly study: Study;
  readonly notes: readonly Note[];
  readonly missed: readonly number[];
  readonly verdictLabels: Record<Verdict, string>;
  /** What every claim rests on, such as "if the ranges hold". */
  readonly condition: string;

  constructor(table: TableProblem, values: Values) {
    super(table, values);
    this.study = new Study(table, values.readings, values);
    this.missed = this.study.missed;
    this.verdictLabels = {
      in: this.surely("in"),
      out: this.surely("out"),
      measure: "undecided",
      group: "all but one of these",
      depends: "others decide",
    };
    this.notes = [...this.missedNote(), ...this.partlyOutsideNote(), ...this.study.findings()];
    const hasDoubts = [table.findings ?? [], values.notes ?? [], this.notes]
      .flat()
      .some(({ isDoubt, code }) => isDoubt && code !== "missed" && code !== "beyond-area");
    const ranges = this.hasMissed ? "the other ranges" : "the ranges";
    this.condition = `if ${ranges} hold${hasDoubts ? " and what is assumed below is right" : ""}`;
  }

  override get assumedLines(): string[] {
    const margin = this.accuracyInWords;
    return margin ? [`Each reading is taken to be off by at most ${margin}.`] : [];
  }

  get hasMissed(): boolean {
    return this.study.missed.length > 0;
  }

  /** Whether values have errors, or will have, so that the whole plan need not end in certainty. */
  get isRough(): boolean {
    return this.study.inexact.length > 0 || this.study.accuracy !== undefined;
  }

  override get headlinePrefix(): string {
    const [missed, measured] = [this.missed.length, this.readings.size].map(formatNumber);
    const what = this.readings.size === 1 ? "value" : "values";
    const whose = this.missed.length === 1 ? "its range" : "their ranges";
    return this.hasMissed ? `${missed} of ${measured} ${what} missed ${whose}. ` : "";
  }

  /** "surely in", while no range has missed. */
  surely(side: "in" | "out"): string {
    return this.hasMissed ? `${side} by the ranges` : `surely ${side}`;
  }

  /** A promise with its condition. */
  guaranteed(promise: string): string {
    return this.hasMissed
      ? `Only ${this.condition}: ${promise}`
      : `Guaranteed, ${this.condition}: ${promise}`;
  }

  read(means: Means): ParsedMeans {
    const unfit = limitThat("needsOdds", means);
    if (unfit) {
      const problem = `${unfit.noun} needs odds, and these ranges are taken as bounds`;
      const remedies = [{ ...TO_ODDS, when: "if they hold 8 times in 10, say" }];
      throw refusal("needs-odds", problem, { remedies });
    }
    const { study } = this;
    const total = (): number => {
      const { low, high } = study.weightOf(study.choice().basis);
      return Math.abs(midpoint(low, high));
    };
    return this.parse(means, total);
  }

  /** What to measure now. Without limits, that is the whole plan. */
  readonly round: (limits: ParsedMeans) => ReturnType<Study["round"]> = once((limits) => {
    if (isLimited(limits)) return this.study.round(limits);
    const { query, cost } = this.study.survey();
    return { query, cost, regret: this.isRough ? this.study.guarantee(Infinity).regret : 0 };
  });

  planFor(means: Means): RoundPlan {
    const limits = this.read(means);
    const { query, cost, regret } = this.round(limits);
    return { query, cost, loss: regret, lossNow: this.study.choice().regret, budget: limits.budget };
  }

  basis(): readonly number[] {
    return this.study.choice().basis;
  }

  prospect(): { total: string; loss: string } {
    const { study, format } = this;
    return {
      total: `a total ${format.total(study.weightOf(this.basis()))}`,
      loss: `and a choice that could lose ${format.atMost(study.choice().regret)} to the best`,
    };
  }

  readonly reserves: () => ReadonlyMap<number, Reserve<number>> = once(() => this.study.reserves());

  extraCostOf(row: number): ReserveCost {
    const { low, high } = this.extraRangeOf(row);
    return { low: jsonNumber(low), high: jsonNumber(high) };
  }

  extraCostInWords(row: number): string {
    const { low, high } = this.extraRangeOf(row);
    return low === high
      ? this.format.weight(low)
      : `${this.format.weight(low)} to ${this.format.weight(high)}`;
  }

  private extraRangeOf(row: number): { low: number; high: number } {
    const { area, maximize } = this.study.problem;
    const reserve = this.reserves().get(row)?.element;
    const [leaving, entering] = [area(row), reserve === undefined ? EMPTY_PLACE : area(reserve)];
    const [from, to] = maximize ? [entering, leaving] : [leaving, entering];
    return { low: plus(to.low, -from.high), high: plus(to.high, -from.low) };
  }

  statusOf(row: number): RowStatus {
    const verdict = this.study.survey().verdicts[row];
    const { surelyIn, surelyOut } = this.thresholdsOf(row);
    const fixed = this.fixedAs(row);
    return {
      verdict,
      label: fixed ?? this.verdictLabels[verdict],
      isChosen: this.isChosen(row),
      hasMissed: this.missedRows().has(row),
      cutOff: fixed ? undefined : { low: Math.min(surelyIn, surelyOut), high: Math.max(surelyIn, surelyOut) },
    };
  }

  closeness(row: number): number {
    const { low, high } = this.study.problem.area(row);
    const { surelyIn, surelyOut } = this.thresholdsOf(row);
    const [ifIn, ifOut] = this.table.maximize
      ? [low - surelyIn, surelyOut - high]
      : [surelyIn - high, low - surelyOut];
    // Both are negative for an open row, and the one nearer to 0 says how far it is from being settled.
    return Math.max(ifIn, ifOut);
  }

  wholeCost(): number {
    return this.study.survey().cost;
  }

  protected readonly costAtStart: () => number = once(() => new Study(this.table).survey().cost);

  curve(): CurvePoint[] {
    return this.study.tradeOff().map(({ cost, regret }) => ({ cost, loss: regret }));
  }

  draw(seed: number): (row: number) => number {
    const weights = drawWeights(this.study.problem, seed);
    return (row) => weights[row];
  }

  answerFile(notes: readonly Note[]): Layout {
    return answerLayout(this.study, notes);
  }

  get rangeColumn(): ListColumn {
    return ["range", (row) => this.format.range(this.study.problem.area(row))];
  }

  /** What someone who goes out to measure needs. */
  get measuringColumns(): ListColumn[] {
    return [this.rangeColumn, this.costColumn];
  }

  /** Why the whole plan is empty. */
  get nothingToMeasure(): string {
    if (!this.study.choice().isCertain) return `Nothing is left to measure: ${ERRORS_TOO_WIDE}.`;
    return `Nothing needs measuring: the best choice is already known, ${this.condition}.`;
  }

  private readonly thresholds = once(() => thresholds(this.study.problem));

  private thresholdsOf(row: number): { surelyIn: number; surelyOut: number } {
    return this.thresholds().get(row) ?? { surelyIn: Number.NaN, surelyOut: Number.NaN };
  }

  private missedNote(): Note[] {
    const text = (ids: string): string =>
      `the ranges did not hold for ${ids}, so those that were not measured may not hold either`;
    const remedies = [{ ...TO_ODDS, when: "for odds that allow for that" }];
    return this.shortList.noteOn("missed", this.study.missed, text, { remedies });
  }

  private partlyOutsideNote(): Note[] {
    const { table, measured, inexact } = this.study;
    const isTyped = (row: number): boolean => typeof this.readings.get(row) !== "number";
    const rows = inexact.filter(
      (row) => isTyped(row) && fitOf(table.area(row), measured.get(row) ?? 0) === "partly",
    );
    const text = (ids: string): string => `only the part within its range counts of the value for ${ids}`;
    const remedies = [{ action: "take all of it", settings: { acceptOutside: true } }];
    return this.shortList.noteOn("beyond-area", rows, text, { remedies });
  }
}
