// What a page shows beside the outcome: the rows, the map and the budget chart.

import { once } from "@matroidal/core/toolkit";
import { formatWeight, type TableProblem } from "@matroidal/io";
import type { Verdict } from "@matroidal/solver";
import { barsOf } from "../pictures/bars.js";
import { mapOf } from "../pictures/map.js";
import { type Analysis, type CurvePoint, plus } from "../words/analysis.js";
import { placesOf } from "../words/lists.js";
import type { Means } from "../words/means.js";

/** One row, as plain data. */
export interface Card {
  /** What the rule goes by, or else what the row is. */
  readonly detail: string;
  readonly verdict: Verdict;
  readonly isChosen: boolean;
  readonly isPlanned: boolean;
  /** Whether it is required or forbidden. */
  readonly isFixed: boolean;
  /** Such as "measure it", "chance 60%" and "worth £2,300". */
  readonly facts: readonly string[];
  /** SVG, for `PICTURE_STYLE`. */
  readonly bar: string;
}

/** What each budget leaves. Its `x` run from 0, where no more is spent, to 1: the whole plan, or this one if it costs more. */
export interface Chart {
  readonly title: string;
  /** What has been spent, and what the whole plan would bring that to. */
  readonly ends: readonly [string, string];
  /** Budgets in all, evenly from the one end to the other. None if there is nothing to buy. */
  readonly budgets: readonly string[];
  readonly budgetAt: number;
  readonly plan: { readonly x: number; readonly loss: number; readonly label: string };
}

const STEPS = 100;
const MAP = { width: 460, height: (places: number): number => Math.min(210 + 10 * places, 560) };

/** The plan for some means, row by row and in pictures. */
export class Overview {
  private readonly analysis: Analysis;
  private readonly means: Means;

  /** @internal */
  constructor(analysis: Analysis, means: Means) {
    this.analysis = analysis;
    this.means = means;
    // Means that cannot be read are refused at once, though nothing is planned until it is asked for.
    analysis.read(means);
  }

  private readonly plan = once(() => this.analysis.planFor(this.means));
  private readonly planned = once(() => new Set(this.plan().query));
  private readonly axisEnd = once(() =>
    Math.max(this.analysis.wholeCost(this.means.repeats), this.plan().cost, 0),
  );

  /** The rows by what can be said of them, such as "chosen". A key stays the same when its label changes. */
  readonly lists: () => { key: string; label: string; rows: readonly number[] }[] = once(() => {
    const { analysis } = this;
    const { elements } = analysis.table.matroid;
    const verdicts = elements.map((row) => analysis.statusOf(row).verdict);
    return [
      { key: "all", label: "all rows", rows: elements },
      { key: "planned", label: "to measure now", rows: [...this.planned()] },
      { key: "chosen", label: "chosen", rows: analysis.basis() },
      ...Object.entries(analysis.verdictLabels).map(([key, label]) => ({
        key,
        label,
        rows: elements.filter((row) => verdicts[row] === key),
      })),
      { key: "measured", label: "measured", rows: [...analysis.readings.keys()] },
      { key: "missed", label: "missed their ranges", rows: analysis.missed },
    ];
  });

  private readonly slots = once(() => this.analysis.slotsOf(this.analysis.basis()).column[1]);

  /** A card for each of `rows`, and as SVG the axis that their bars share. */
  cards(rows: readonly number[]): { axis: string; cards: Card[] } {
    const { analysis } = this;
    const { axis, bars } = barsOf(analysis, rows);
    const slotOf = this.slots();
    const cards = rows.map((row, index): Card => {
      const { verdict, label, isChosen, hasMissed, expected } = analysis.statusOf(row);
      const [worth, isPlanned] = [analysis.worthOf?.(row, this.means), this.planned().has(row)];
      const likely = analysis.expectedOf?.(row);
      const facts = [
        isPlanned && "measure it",
        (!isPlanned || expected !== undefined) && label,
        likely && `expected ${likely}`,
        slotOf(row) && `for ${slotOf(row)}`,
        worth && `worth ${worth}`,
        hasMissed && "missed its range",
      ].filter((fact): fact is string => Boolean(fact));
      const detail = detailOf(analysis.table, row);
      return {
        detail,
        verdict,
        isChosen,
        isPlanned,
        isFixed: analysis.fixedAs(row) !== undefined,
        facts,
        bar: bars[index].text,
      };
    });
    return { axis: axis.text, cards };
  }

  /** SVG whose links have their `data-row`, if the table is a network of up to 150 links. */
  async map(): Promise<string | undefined> {
    return (await mapOf(this.analysis, this.planned(), MAP))?.text;
  }

  chart(): Chart {
    const { analysis } = this;
    const { table, format, spent } = analysis;
    const whole = this.axisEnd();
    const { cost, loss, lossNow, budget = whole } = this.plan();
    // Rounded to less than a step, so that no two steps give the same budget.
    const unit = 10 ** Math.floor(Math.log10(whole / STEPS));
    const budgetAt = (step: number): string =>
      formatWeight(
        table,
        plus(
          spent,
          step === STEPS ? whole : Number((Math.round((step * whole) / STEPS / unit) * unit).toPrecision(12)),
        ),
      );
    const isSure = table.coverage === undefined;
    const now = isSure
      ? `The most that you can lose: ${format.bound(lossNow)}`
      : `The loss to expect: ${format.about(lossNow)}`;
    const label = isSure
      ? `lose ${loss === 0 ? "nothing" : format.atMost(loss)}`
      : `expect to lose ${format.about(loss)}`;
    return {
      title: `${now} by deciding now${whole > 0 ? ", and less for each budget" : ""}`,
      ends: [`${format.cost(spent)}${spent === 0 ? "" : " spent"}`, format.cost(plus(spent, whole))],
      budgets: whole > 0 ? Array.from({ length: STEPS + 1 }, (_, step) => budgetAt(step)) : [],
      budgetAt: this.xOf(budget),
      plan: { x: this.xOf(cost), loss, label },
    };
  }

  /** The chart's line. With odds each point takes as long as a plan, so a caller may stop. */
  *curve(): Iterable<Pick<CurvePoint, "loss"> & { readonly x: number }> {
    for (const { cost, loss } of this.analysis.curve()) yield { x: this.xOf(cost), loss };
    if (this.plan().cost > this.analysis.wholeCost())
      yield { x: this.xOf(this.plan().cost), loss: this.plan().loss };
  }

  private xOf(cost: number): number {
    const whole = this.axisEnd();
    return whole > 0 ? Math.min(Math.max(cost / whole, 0), 1) : 1;
  }
}

function detailOf(table: TableProblem, row: number): string {
  const { kind, idOf, network, headers, cellsOf, labelIndex, contents } = table;
  const { columns = {} } = contents ?? {};
  const cells = cellsOf(row);
  const cell = (header: string | undefined): string => (header ? (cells[headers.indexOf(header)] ?? "") : "");
  const label = labelIndex === undefined ? "" : cells[labelIndex];
  if (network) {
    const ends = placesOf(table, row);
    const words = idOf(row).toLowerCase().split(/\P{L}/u);
    return ends.every((end) => words.includes(end.toLowerCase())) ? "" : ends.join(" – ");
  }
  if (kind === "partition" && columns.group)
    return `${label} ${cell(columns.group)}${cell(columns.quota) && `, quota ${cell(columns.quota)}`}`;
  if (kind === "transversal") return `${label} ${cell(columns.slots).split("|").join(", ")}`;
  if (kind === "linear") return `${label} (${cell(columns.vector)})`;
  const isFree = (index: number): boolean => !Object.values(columns).includes(headers[index]);
  const words = cells.filter((text, index) => isFree(index) && /\p{L}/u.test(text));
  // Nested limits go by several columns.
  return words.slice(0, kind === "partition" ? 3 : 1).join(", ");
}
