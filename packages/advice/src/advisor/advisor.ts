import {
  formatWeight,
  type Layout,
  type Note,
  readingInWords,
  sheetLayout,
  type TableProblem,
} from "@matroidal/io";
import { notesOnTolerance, refusal, toBounds } from "@matroidal/io/internal";
import * as withBounds from "../bounds/index.js";
import * as withOdds from "../odds/index.js";
import { reportOf } from "../report/report.js";
import { BUDGET_SPENT, plus, type Values } from "../words/analysis.js";
import type {
  AuditFigures,
  CheckFigures,
  CommonFigures,
  CompareFigures,
  ExplainFigures,
  NextFigures,
  PlanFigures,
  SolveFigures,
} from "../words/figures.js";
import { ListFormat } from "../words/lists.js";
import type { Means } from "../words/means.js";
import type { Outcome } from "../words/outcome.js";
import type { Claims, Request, Result } from "../words/result.js";
import { Overview } from "./overview.js";

/** The answer to one question. Only the form that is asked for is worked out. */
export interface Answer<Figures = object> {
  /** Whether it is "no" or "not yet". */
  readonly isNegative: boolean;
  /** What was assumed, the doubts first. */
  readonly notes: readonly Note[];
  /** What to measure, if the question was about that. */
  readonly request?: Request;
  /** As the command's JSON has them. */
  figures(): Figures & CommonFigures;
  /** In words, with lists cut to `mostRows`; 20 by default. */
  outcome(mostRows?: number): Outcome;
}

/** Answers questions about a table and its measured values: as odds if it has a `coverage`, and else with proofs. */
export class Advisor {
  private readonly analysis: withBounds.BoundsAnalysis | withOdds.OddsAnalysis;

  constructor(table: TableProblem, values: Values = {}) {
    this.analysis =
      table.coverage === undefined
        ? new withBounds.BoundsAnalysis(table, values)
        : new withOdds.OddsAnalysis(table, table.coverage, values);
  }

  /** What to measure in this round. */
  plan(means: Means = {}): Answer<PlanFigures> {
    return this.ask(withBounds.plan, withOdds.plan, means);
  }

  /** What to choose now, and how sure that is. */
  solve(means: Means = {}): Answer<SolveFigures> {
    return this.ask(withBounds.solve, withOdds.solve, means);
  }

  /** Measuring one at a time, or a batch at a time, what now. */
  next(means: Means = {}): Answer<NextFigures> {
    return this.ask(withBounds.next, withOdds.next, means);
  }

  /** What each way of measuring would cost, and leave open. */
  compare(means: Means = {}, onProgress?: (shareDone: number) => void): Answer<CompareFigures> {
    return this.ask(withBounds.compare, withOdds.compare, means, onProgress);
  }

  /** Where the row with this id stands, and why. */
  explain(id: string, means: Means = {}): Answer<ExplainFigures> {
    const { rowOf, idOf, matroid } = this.analysis.table;
    const row = rowOf(id) ?? rowOf(id.trim());
    if (row !== undefined) return this.ask(withBounds.explain, withOdds.explain, means, row);
    const examples = matroid.elements.slice(0, 3).map((at) => `"${idOf(at)}"`);
    const hint = examples.length > 0 ? `, whose ids start ${examples.join(", ")}` : "";
    throw refusal("unknown-id", `the id "${id}" is not in the table${hint}`);
  }

  /** Which of these claimed values must be checked. It needs bounds. */
  audit(claims: Claims): Answer<AuditFigures> {
    return this.answer(withBounds.audit(this.boundsFor("an audit"), claims));
  }

  /** Whether measuring these rows is enough. It needs bounds. */
  check(rows: readonly number[]): Answer<CheckFigures> {
    return this.answer(withBounds.check(this.boundsFor("a check"), rows));
  }

  /** A sheet with the values so far, and a line to fill in for each of `rows`. */
  sheet(rows: readonly number[]): Layout {
    return sheetLayout(this.analysis.table, rows, this.analysis.readings);
  }

  /** Every row, whether it is chosen and how sure that is, and the doubts about the whole. */
  answerFile(): Layout {
    return this.analysis.answerFile(this.notesWith([]));
  }

  /** The choice as one HTML file without script, which prints on a sheet with any long lists after it. */
  report(means: Means = {}): Promise<string> {
    const { analysis } = this;
    const before = analysis.readings.size > 0 ? new Advisor(analysis.table).analysis : analysis;
    return reportOf({ analysis, earlier: before.basis(), means, outcome: this.solve(means).outcome(0) });
  }

  /** The plan for these means, row by row and in pictures. */
  overview(means: Means = {}): Overview {
    return new Overview(this.analysis, means);
  }

  /** What has been spent and a `budget` for the rest come to, as a `budgetInAll`. */
  budgetInAll(budget: string): string {
    const { table, spent } = this.analysis;
    return formatWeight(table, plus(spent, this.analysis.read({ budget }).budget ?? 0));
  }

  /** Made-up values for `rows` as they would be typed, with few digits where the ranges allow. */
  madeUp(rows: readonly number[], seed: number): string[] {
    const { table } = this.analysis;
    const weightOf = this.analysis.draw(seed);
    return rows.map((row) => {
      const [weight, area] = [weightOf(row), table.area(row)];
      const rounded = [3, 6, 12].map((digits) => Number(weight.toPrecision(digits)));
      return formatWeight(table, rounded.find((value) => area.has(value) === area.has(weight)) ?? weight);
    });
  }

  private notesWith(own: readonly Note[]): Note[] {
    const { table, values } = this.analysis;
    // A sheet's note on values beyond their ranges knows only that sheet, so bounds make their own.
    // Odds know better than a sheet which of a row's readings is the odd one, and whether it was left out.
    const isReplaced = ({ code }: Note): boolean =>
      code === "beyond-area" || this.analysis.notes.some((note) => note.code === code);
    const ofSheets = (values.notes ?? []).filter((note) => !isReplaced(note));
    const all = [...this.analysis.notes, ...(table.findings ?? []), ...ofSheets, ...own];
    return all.sort((a, b) => Number(b.isDoubt) - Number(a.isDoubt));
  }

  /** Runs the version of a command that fits the table. */
  private ask<Figures, More extends unknown[]>(
    onBounds: (bounds: withBounds.BoundsAnalysis, means: Means, ...more: More) => Result<Figures>,
    onOdds: (odds: withOdds.OddsAnalysis, means: Means, ...more: More) => Result<Figures>,
    means: Means,
    ...more: More
  ): Answer<Figures> {
    const { analysis } = this;
    const result =
      analysis instanceof withBounds.BoundsAnalysis
        ? onBounds(analysis, means, ...more)
        : onOdds(analysis, means, ...more);
    return this.answer(result, means);
  }

  private boundsFor(proof: string): withBounds.BoundsAnalysis {
    if (this.analysis instanceof withBounds.BoundsAnalysis) return this.analysis;
    const remedy = toBounds(this.analysis.table);
    const problem = `${proof} is a proof, and needs bounds that always hold, but these ranges can miss`;
    throw refusal("needs-bounds", problem, { remedies: remedy ? [remedy] : [] });
  }

  private answer<Figures>(result: Result<Figures>, means: Means = {}): Answer<Figures> {
    const { analysis } = this;
    const { table, values } = analysis;
    const onMeans = [...(analysis.notesOn?.(means) ?? []), ...notesOnTolerance(table, means.tolerance)];
    const notes = this.notesWith([...onMeans, ...(result.notes ?? [])]);
    return {
      isNegative: result.isNegative ?? false,
      notes,
      request: result.request,
      figures: () => ({
        ...result.figures(),
        coverage: table.coverage,
        missed: values.readings && analysis.ids(analysis.missed),
        notes: notes.map(({ code, message }) => ({ code, message })),
      }),
      outcome(mostRows = 20) {
        const words = result.words(new ListFormat(table, mostRows));
        const { tone = "plain", lines = [], sections = [] } = words;
        const overspent = analysis.overspending(means);
        const headline = words.headline === BUDGET_SPENT ? (overspent ?? BUDGET_SPENT) : words.headline;
        return {
          reading: [...readingInWords(table), ...analysis.assumedLines],
          tone: tone === "proved" && notes.some(({ isDoubt }) => isDoubt) ? "plain" : tone,
          headline: analysis.headlinePrefix + headline,
          lines: overspent && overspent !== headline ? [overspent, ...lines] : lines,
          notes,
          sections: sections.filter(({ lines = [], listing, offer }) => lines.length > 0 || listing || offer),
        };
      },
    };
  }
}
