import { once } from "@matroidal/core/toolkit";
import type { Layout, Note, Readings, TableProblem } from "@matroidal/io";
import { notesOnRounding, refusal, verdictsLayout } from "@matroidal/io/internal";
import {
  drawOutcome,
  type Forecast,
  type LikelyBasis,
  type Limits,
  likelyBasis,
  type ValuableQuery,
  valuableQuery,
} from "@matroidal/odds";
import {
  type Area,
  exactly,
  explain,
  fitOf,
  interval,
  type Problem,
  type Reserve,
  reserves,
  thresholds,
} from "@matroidal/solver";
import { Analysis, type CurvePoint, type RoundPlan, type RowStatus, type Values } from "../words/analysis.js";
import type { ReserveCost } from "../words/figures.js";
import type { ListColumn } from "../words/lists.js";
import { isLimited, limitThat, type Means, type ParsedMeans } from "../words/means.js";
import { chanceAsNumber, chanceInWords, percent } from "./chances.js";
import { checkCostsFit, doubtOfUnits } from "./costs.js";
import { doubtsOf } from "./doubts.js";
import { forecastOf, isList, limitsInWords, middleOf } from "./forecast.js";

const VERY_LIKELY = 0.95;
/** The budgets on the curve, as shares of the whole plan's cost. They are closest where the loss falls fastest. */
const CURVE_SHARES = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8];

export type Round = ValuableQuery<number>;

/** Whether `limits` say how far to go. If not, the aim is to remove nine tenths of the loss. */
export function hasOwnAim(limits: ParsedMeans): boolean {
  return isLimited({ ...limits, rounds: undefined, repeats: undefined });
}

/** `limits` for the rounds after a first one, whose aim they keep. */
export function keepingAim(limits: ParsedMeans, { aim }: Round): ParsedMeans {
  return hasOwnAim(limits) || aim === undefined
    ? limits
    : { ...limits, tolerance: Number(aim.toPrecision(2)) };
}

/** Chances and expected losses, for ranges that can miss. */
export class OddsAnalysis extends Analysis {
  readonly notes: readonly Note[];
  readonly missed: readonly number[];
  readonly verdictLabels = { in: "very likely in", measure: "close calls", out: "very likely out" };
  readonly forecast: Forecast<number>;

  constructor(table: TableProblem, coverage: number, values: Values) {
    super(table, values);
    this.forecast = forecastOf(table, coverage, values, this.format);
    this.missed = this.findMissed();
    this.notes = [...doubtsOf(this), ...notesOnRounding(table)];
  }

  override get assumedLines(): string[] {
    return limitsInWords(this.table, this.forecast, this.format);
  }

  /** Whether any past estimate or measured value has tried the ranges. */
  get isTested(): boolean {
    return this.readings.size > 0 || Boolean(this.table.history?.length);
  }

  /** The choice to make now. */
  readonly likely: () => LikelyBasis<number> = once(() => likelyBasis(this.forecast, this.readings));

  private readonly unlimited = once((repeats: number) => this.roundAfter({ repeats }, this.readings));
  private readonly limited = once((limits: ParsedMeans) => this.roundAfter(limits, this.readings));

  /** The plan without limits, which aims to remove nine tenths of the expected loss. */
  whole(repeats = 1): Round {
    return this.unlimited(repeats);
  }

  /** What to measure now, in the first of the rounds. */
  round({ repeats, ...others }: ParsedMeans): Round {
    return isLimited(others) ? this.limited({ repeats, ...others }) : this.whole(repeats);
  }

  private roundAfter(limits: ParsedMeans, measured: Readings): Round {
    return valuableQuery(this.forecast, this.withSkips(limits, measured), measured);
  }

  /** Without an accuracy, nothing says what a second reading would be worth, so measured rows are skipped. */
  withSkips(limits: ParsedMeans, measured: Readings): Limits<number> {
    return { ...limits, skip: this.forecast.accuracy ? [] : measured.keys() };
  }

  /** The whole plan before any measuring. */
  atStart(repeats = 1): Round {
    return this.readings.size > 0 ? this.unmeasured(repeats) : this.whole(repeats);
  }

  private readonly unmeasured = once((repeats: number) => this.roundAfter({ repeats }, new Map()));

  /** Whether a row was measured without error. */
  isKnown(row: number): boolean {
    return this.readingsOf(row).some((reading) => this.errorOf(row, reading) === 0);
  }

  read(means: Means): ParsedMeans {
    checkCostsFit(this, means);
    const unfit = this.forecast.accuracy ? undefined : limitThat("needsAccuracy", means);
    if (unfit) {
      const remedies = [{ action: "say how far a reading may be off", asks: "accuracy" as const }];
      throw refusal("needs-accuracy", `${unfit.noun} only helps if they have errors`, { remedies });
    }
    const total = (): number => Math.abs(Number(this.likely().total.mean.toPrecision(3)));
    const limits = this.parse(means, total);
    return means.keepsAim && this.readings.size > 0
      ? keepingAim(limits, this.atStart(means.repeats))
      : limits;
  }

  override notesOn(means: Means): Note[] {
    return doubtOfUnits(this, means);
  }

  planFor(means: Means): RoundPlan {
    const limits = this.read(means);
    return { ...this.round(limits), budget: limits.budget };
  }

  basis(): readonly number[] {
    return this.likely().basis;
  }

  prospect(): { total: string; loss: string } {
    const { total, loss } = this.likely();
    const { mean, p10, p90 } = total;
    return {
      total: `${p10 === p90 ? "a" : "an expected"} total of ${this.format.near(mean, p90 - p10)}`,
      loss: `with an expected loss of ${this.format.about(loss.mean)} to the best choice`,
    };
  }

  chanceOf(row: number): number {
    return this.likely().chances.get(row) ?? 0;
  }

  /** A row's expected weight. */
  meanOf(row: number): number {
    return this.likely().expected.get(row) ?? 0;
  }

  /** The expected weight of the rival that a row has to beat, if there is one. */
  cutOffOf(row: number): number | undefined {
    return [this.thresholds().get(row)?.surelyIn].find(Number.isFinite);
  }

  /** The same with that rival. There is none where it only has to beat an empty place. */
  rivalOf(row: number): { rival?: number; cutOff?: number } {
    const { inRival, surelyIn } = explain(this.asExpected(), row);
    return { rival: inRival, cutOff: [surelyIn].find(Number.isFinite) };
  }

  private readonly thresholds = once(() => thresholds(this.asExpected()));

  private asExpected(): Problem<number> {
    const { matroid, maximize, optional } = this.table;
    return { matroid, maximize, optional, area: (row) => exactly(this.meanOf(row)) };
  }

  readonly reserves: () => ReadonlyMap<number, Reserve<number>> = once(() =>
    reserves(this.asExpected(), this.basis()),
  );

  extraCostOf(row: number): ReserveCost {
    return { mean: this.reserves().get(row)?.extra };
  }

  extraCostInWords(row: number): string {
    const { element = row, extra = 0 } = this.reserves().get(row) ?? {};
    return this.format.near(extra, Math.max(this.spreadOf(row), this.spreadOf(element)));
  }

  statusOf(row: number): RowStatus {
    const [chance, cutOff] = [this.chanceOf(row), this.cutOffOf(row)];
    return {
      verdict: chance > VERY_LIKELY ? "in" : chance < 1 - VERY_LIKELY ? "out" : "measure",
      label: this.fixedAs(row) ?? `chance ${chanceInWords(chance, this.likely())}`,
      isChosen: this.isChosen(row),
      hasMissed: this.missedRows().has(row),
      cutOff: cutOff === undefined ? undefined : { low: cutOff, high: cutOff },
      chance,
      expected: this.meanOf(row),
    };
  }

  closeness(row: number): number {
    const doubt = Math.min(this.chanceOf(row), 1 - this.chanceOf(row));
    return doubt > 1 - VERY_LIKELY ? -doubt : Math.abs(this.meanOf(row) - (this.cutOffOf(row) ?? Infinity));
  }

  private readonly worths = once((means: Means) => this.round(this.read(means)).worths);

  override worthOf(row: number, means: Means): string {
    const worth = this.worths(means).get(row) ?? 0;
    // A thousandth of the loss is below what the draws can show.
    const least = Math.max(this.likely().loss.mean / 1000, this.format.negligible());
    return worth > least ? this.format.about(worth) : "";
  }

  override expectedOf(row: number): string {
    return this.isKnown(row) ? "" : this.expectedInWords(row);
  }

  wholeCost(repeats?: number): number {
    return this.whole(repeats).cost;
  }

  protected readonly costAtStart = (repeats?: number): number => this.atStart(repeats).cost;

  *curve(): Iterable<CurvePoint> {
    const whole = this.whole();
    let last: CurvePoint = { cost: 0, loss: whole.lossNow };
    yield last;
    for (const share of whole.cost > 0 ? CURVE_SHARES : []) {
      const { cost, loss } = this.roundAfter({ budget: share * whole.cost }, this.readings);
      if (cost > last.cost && loss < last.loss) last = { cost, loss };
      yield last;
    }
    yield { cost: whole.cost, loss: whole.loss };
  }

  draw(seed: number): (row: number) => number {
    const truth = drawOutcome(this.forecast, seed, this.readings);
    return (row) => truth.get(row) ?? 0;
  }

  answerFile(notes: readonly Note[]): Layout {
    const isDecided = this.likely().chanceBest === 1 && !this.restsOnLists();
    return verdictsLayout(this.table, notes, {
      basis: this.basis(),
      header: "chosen",
      reserves: this.reserves(),
      columns: [
        {
          header: `chance of being in the best choice, if ranges hold ${percent(this.forecast.coverage)} of the time`,
          cellAt: (row) => chanceAsNumber(this.chanceOf(row), isDecided || this.cutOffOf(row) === undefined),
        },
        {
          header: "expected weight",
          isWeight: true,
          cellAt: (row) =>
            Number(this.meanOf(row).toPrecision(this.isKnown(row) ? 12 : this.readings.has(row) ? 6 : 4)),
        },
      ],
    });
  }

  /** The rows whose readings their ranges do not allow. */
  private findMissed(): number[] {
    if (this.readings.size === 0) return [];
    const { above, below } = this.likely().missed;
    const isOutside = (row: number, reading: number | Area): boolean => {
      const [middle, error] = [middleOf(reading), this.errorOf(row, reading)];
      const span =
        typeof reading === "number" && error > 0 ? interval(middle - error, middle + error) : reading;
      return fitOf(this.table.area(row), span) === "outside";
    };
    const inGaps = [...this.readings.keys()].filter((row) =>
      this.readingsOf(row).every((reading) => isOutside(row, reading)),
    );
    return [...new Set([...above, ...below, ...inGaps])].sort((a, b) => a - b);
  }

  /** Whether some row that is not measured has only a few values, of which it is taken to have one. */
  readonly restsOnLists: () => boolean = once(() =>
    this.table.matroid.elements.some((row) => isList(this.table.area(row)) && !this.isKnown(row)),
  );

  /** A row's weight as now expected, to the digits that its range gives a meaning to. */
  expectedInWords(row: number): string {
    return this.format.near(this.meanOf(row), this.spreadOf(row));
  }

  get rangeColumn(): ListColumn {
    return ["range", (row) => this.format.range(this.table.area(row))];
  }

  /** The width of a row's range, or of its most precise reading if that is less. */
  private spreadOf(row: number): number {
    const { low, high } = this.table.area(row);
    return this.readingsOf(row).reduce<number>(
      (least, reading) => Math.min(least, 2 * this.errorOf(row, reading)),
      high - low,
    );
  }

  private errorOf(row: number, reading: number | Area): number {
    if (typeof reading !== "number") return (reading.high - reading.low) / 2;
    const { accuracy = 0 } = this.forecast;
    return typeof accuracy === "number" ? accuracy : accuracy(row, reading);
  }
}
