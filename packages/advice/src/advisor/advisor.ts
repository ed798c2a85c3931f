import {
  answerLayout,
  formatWeight,
  type Layout,
  type Note,
  readingInWords,
  sheetLayout,
  type TableProblem,
} from "@matroidal/io";
import { Bounds, reasonWithBounds } from "../bounds/index.js";
import { Odds, reasonWithOdds } from "../odds/index.js";
import { reportOf } from "../report/report.js";
import type { Claims, Draft, Reasoning, Request } from "../words/draft.js";
import { Lister } from "../words/lister.js";
import type { Means } from "../words/means.js";
import type { Outcome } from "../words/outcome.js";
import { refusal } from "../words/refusal.js";
import { plus, type Situation, type Values } from "../words/situation.js";
import { Overview } from "./overview.js";

/** The answer to one question. Only the form that is asked for is worked out. */
export interface Answer {
  /** Whether it is "no" or "not yet". */
  readonly isNegative: boolean;
  /** What was assumed, the doubts first. */
  readonly notes: readonly Note[];
  /** What to measure, if the question was about that. */
  readonly request?: Request;
  /** As the command's JSON has them. */
  figures(): object;
  /** In words, with lists cut to `mostRows`; 20 by default. */
  outcome(mostRows?: number): Outcome;
}

/** Answers questions about a table and its measured values: as odds if it has a `coverage`, and else with proofs. */
export class Advisor {
  private readonly situation: Situation;
  private readonly reasoning: Reasoning;

  constructor(table: TableProblem, values: Values = {}) {
    if (table.coverage === undefined) {
      const bounds = new Bounds(table, values);
      [this.situation, this.reasoning] = [bounds, reasonWithBounds(bounds)];
    } else {
      const odds = new Odds(table, table.coverage, values);
      [this.situation, this.reasoning] = [odds, reasonWithOdds(odds)];
    }
  }

  /** What to measure in this round. */
  plan(means: Means = {}): Answer {
    return this.answer(this.reasoning.plan(means));
  }

  /** What to choose now, and how sure that is. */
  solve(means: Means = {}): Answer {
    return this.answer(this.reasoning.solve(means));
  }

  /** Measuring one at a time, or a batch at a time, what now. */
  next(means: Means = {}): Answer {
    return this.answer(this.reasoning.next(means));
  }

  /** What each way of measuring would cost, and leave open. */
  compare(means: Means = {}, onProgress?: (shareDone: number) => void): Answer {
    return this.answer(this.reasoning.compare(means, onProgress));
  }

  /** Where the row with this id stands, and why. */
  explain(id: string, means: Means = {}): Answer {
    const { rowOf, idOf, matroid } = this.situation.table;
    const row = rowOf(id) ?? rowOf(id.trim());
    if (row !== undefined) return this.answer(this.reasoning.explain(row, means));
    const examples = matroid.elements.slice(0, 3).map((at) => `"${idOf(at)}"`);
    const hint = examples.length > 0 ? `, whose ids start ${examples.join(", ")}` : "";
    throw refusal("unknown-id", `the id "${id}" is not in the table${hint}`);
  }

  /** Which of these claimed values must be checked. It needs bounds. */
  audit(claims: Claims): Answer {
    return this.answer(this.reasoning.audit(claims));
  }

  /** Whether measuring these rows is enough. It needs bounds. */
  check(rows: readonly number[]): Answer {
    return this.answer(this.reasoning.check(rows));
  }

  /** A sheet with the values so far, and a line to fill in for each of `rows`. */
  sheet(rows: readonly number[]): Layout {
    return sheetLayout(this.situation.table, rows, this.situation.readings);
  }

  /** Every row, whether it is chosen and how sure that is, and the doubts about the whole. */
  answerFile(): Layout {
    return answerLayout(this.situation.study, this.notesWith([]), this.reasoning.verdicts?.());
  }

  /** The choice as one HTML file without script, which prints on a sheet with any long lists after it. */
  report(means: Means = {}): Promise<string> {
    const { situation, reasoning } = this;
    const before = situation.readings.size > 0 ? new Advisor(situation.table).reasoning : reasoning;
    return reportOf({ situation, reasoning, before, outcome: this.solve(means).outcome(0) });
  }

  /** The plan for these means, row by row and in pictures. */
  overview(means: Means = {}): Overview {
    return new Overview(this.situation, this.reasoning, means);
  }

  /** What has been spent and a `budget` for the rest come to, as a `budgetInAll`. */
  budgetInAll(budget: string): string {
    const { table, spent } = this.situation;
    return formatWeight(table, plus(spent, this.reasoning.read({ budget }).budget ?? 0));
  }

  /** Made-up values for `rows` as they would be typed, with few digits where the ranges allow. */
  madeUp(rows: readonly number[], seed: number): string[] {
    const { table } = this.situation;
    const weightOf = this.reasoning.draw(seed);
    return rows.map((row) => {
      const [weight, area] = [weightOf(row), table.area(row)];
      const rounded = [3, 6, 12].map((digits) => Number(weight.toPrecision(digits)));
      return formatWeight(table, rounded.find((value) => area.has(value) === area.has(weight)) ?? weight);
    });
  }

  private notesWith(own: readonly Note[]): Note[] {
    const { table, values } = this.situation;
    // A sheet's note on values beyond their ranges knows only that sheet, so bounds make their own.
    const ofSheets = (values.notes ?? []).filter(({ code }) => code !== "beyond-area");
    const all = [...this.reasoning.notes, ...(table.findings ?? []), ...ofSheets, ...own];
    return all.sort((a, b) => Number(b.isDoubt) - Number(a.isDoubt));
  }

  private answer(draft: Draft): Answer {
    const { situation, reasoning } = this;
    const { table, values } = situation;
    const notes = this.notesWith(draft.notes ?? []);
    return {
      isNegative: draft.isNegative ?? false,
      notes,
      request: draft.request,
      figures: () => ({
        ...draft.figures(),
        coverage: table.coverage,
        missed: values.readings && situation.ids(reasoning.missed),
        notes: notes.map(({ code, message }) => ({ code, message })),
      }),
      outcome(mostRows = 20) {
        const {
          tone = "plain",
          headline,
          lines = [],
          sections = [],
        } = draft.words(new Lister(table, mostRows));
        return {
          reading: readingInWords(table),
          tone: tone === "proved" && notes.some(({ isDoubt }) => isDoubt) ? "plain" : tone,
          headline: reasoning.beforeHeadline + headline,
          lines,
          notes,
          sections: sections.filter(({ lines = [], listing, offer }) => lines.length > 0 || listing || offer),
        };
      },
    };
  }
}
