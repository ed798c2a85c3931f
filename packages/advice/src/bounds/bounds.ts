import { formatNumber, type Note, Study, type TableProblem } from "@matroidal/io";
import { fitOf } from "@matroidal/solver";
import type { Column } from "../words/lister.js";
import { isLimited, type Limits, type Means } from "../words/means.js";
import { once } from "../words/once.js";
import { refusal } from "../words/refusal.js";
import { Situation, type Values } from "../words/situation.js";

const TO_ODDS = { action: "switch to odds", settings: { coverage: 0.8 } };

/** Why no more can be asked for, although the choice is open. */
export const ERRORS_TOO_WIDE =
  "what is still open has been measured, and its errors are too wide to decide it";

/** A situation whose ranges are taken to hold always. */
export class Bounds extends Situation {
  readonly notes: readonly Note[];
  /** What every claim rests on, such as "if the ranges hold". */
  readonly condition: string;

  constructor(table: TableProblem, values: Values) {
    super(table, new Study(table, values.readings, values), values);
    this.notes = [...this.missedNote(), ...this.partlyOutsideNote(), ...this.study.findings()];
    const hasDoubts = [table.findings ?? [], values.notes ?? [], this.notes]
      .flat()
      .some(({ isDoubt, code }) => isDoubt && code !== "missed" && code !== "beyond-area");
    const ranges = this.hasMissed ? "the other ranges" : "the ranges";
    this.condition = `if ${ranges} hold${hasDoubts ? " and what is assumed below is right" : ""}`;
  }

  get hasMissed(): boolean {
    return this.study.missed.length > 0;
  }

  /** Whether values have errors, or will have, so that the whole plan need not end in certainty. */
  get isRough(): boolean {
    return this.study.inexact.length > 0 || this.study.accuracy !== undefined;
  }

  /** To go before a headline. */
  get tally(): string {
    const [missed, measured] = [this.study.missed.length, this.readings.size].map(formatNumber);
    const what = this.readings.size === 1 ? "value" : "values";
    const whose = this.study.missed.length === 1 ? "its range" : "their ranges";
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

  read(means: Means): Limits {
    if (means.worthwhile) {
      const problem = "what is worthwhile depends on odds, and these ranges are taken as bounds";
      const remedies = [{ ...TO_ODDS, when: "if they hold 8 times in 10, say" }];
      throw refusal("needs-odds", problem, { remedies });
    }
    const { study } = this;
    const total = (): number => {
      const { low, high } = study.weightOf(study.choice().basis);
      return Math.abs(low / 2 + high / 2);
    };
    const planCost = (): number => study.survey().cost;
    return this.limits(means, { planCost, total }, () => new Study(this.table).survey().cost);
  }

  /** What to measure now. Without limits, that is the whole plan. */
  readonly round: (limits: Limits) => ReturnType<Study["round"]> = once((limits) => {
    if (isLimited(limits)) return this.study.round(limits);
    const { query, cost } = this.study.survey();
    return { query, cost, regret: this.isRough ? this.study.guarantee(Infinity).regret : 0 };
  });

  get rangeColumn(): Column {
    return ["range", (row) => this.voice.range(this.study.problem.area(row))];
  }

  /** What someone who goes out to measure needs. */
  get measuringColumns(): Column[] {
    return [this.rangeColumn, this.costColumn];
  }

  /** Why the whole plan is empty. */
  get nothingToMeasure(): string {
    if (!this.study.choice().isCertain) return `Nothing is left to measure: ${ERRORS_TOO_WIDE}.`;
    return `Nothing needs measuring: the best choice is already known, ${this.condition}.`;
  }

  private missedNote(): Note[] {
    const text = (ids: string): string =>
      `the ranges did not hold for ${ids}, so those that were not measured may not hold either`;
    const remedies = [{ ...TO_ODDS, when: "for odds that allow for that" }];
    return this.few.noteOn("missed", this.study.missed, text, { remedies });
  }

  private partlyOutsideNote(): Note[] {
    const { table, measured, inexact } = this.study;
    const isTyped = (row: number): boolean => typeof this.readings.get(row) !== "number";
    const rows = inexact.filter(
      (row) => isTyped(row) && fitOf(table.area(row), measured.get(row) ?? 0) === "partly",
    );
    const text = (ids: string): string => `only the part within its range counts of the value for ${ids}`;
    const remedies = [{ action: "take all of it", settings: { acceptOutside: true } }];
    return this.few.noteOn("beyond-area", rows, text, { remedies });
  }
}
