import { midpoint, once } from "@matroidal/core/toolkit";
import { formatNumber, type Note, noteOf, readAccuracy, Study, type TableProblem } from "@matroidal/io";
import {
  drawOutcome,
  type Forecast,
  type LikelyBasis,
  likelyBasis,
  type Readings,
  type ValuableQuery,
  valuableQuery,
} from "@matroidal/odds";
import {
  type Area,
  exactly,
  fitOf,
  type Problem,
  type Reserve,
  reserves,
  thresholds,
} from "@matroidal/solver";
import {
  Analysis,
  type CurvePoint,
  type ExtraCost,
  type RoundPlan,
  type RowStatus,
  type Values,
} from "../words/analysis.js";
import type { ListColumn } from "../words/lists.js";
import { isLimited, type Means, type ParsedMeans } from "../words/means.js";
import { refusal } from "../words/refusal.js";
import { chanceAsNumber, chanceInWords } from "./chances.js";
import { doubtsOfValues, isList } from "./doubts.js";
import { firstRound, withAim } from "./rounds.js";

const VERY_LIKELY = 0.95;
/** The budgets on the curve, as shares of the whole plan's cost. They are closest where the loss falls fastest. */
const CURVE_SHARES = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8];

/** Chances and expected losses, for ranges that can miss. */
export class OddsAnalysis extends Analysis {
  readonly notes: readonly Note[];
  readonly missed: readonly number[];
  readonly verdictLabels = { in: "very likely in", measure: "close calls", out: "very likely out" };
  readonly forecast: Forecast<number>;
  /** The readings with their errors. */
  readonly measured: Readings<number>;
  private readonly errorAt: ((size: number) => number) | undefined;

  constructor(table: TableProblem, coverage: number, values: Values) {
    super(table, new Study(table), values);
    const { matroid, area, cost, maximize, likely } = table;
    const accuracy = readAccuracy(table, values.accuracy);
    const withError = (row: number, reading: number | Area): number | Area => {
      if (typeof reading === "number" || Number.isFinite(reading.high - reading.low))
        return accuracy?.around(reading) ?? reading;
      const fault = `the value ${this.format.range(reading)} for ${table.idOf(row)} has no end, but odds need two finite ends`;
      throw refusal("endless-range", fault);
    };
    this.forecast = { matroid, area, cost, maximize, likely, coverage };
    this.measured = new Map(
      Array.from(this.readings, ([row, all]) => [row, [all].flat().map((one) => withError(row, one))]),
    );
    this.errorAt = accuracy?.at;
    this.missed = this.findMissed();
    this.notes = [...doubtsOfValues(this, this.restsOnLists), ...this.study.findings()];
  }

  /** The choice to make now. */
  readonly likely: () => LikelyBasis<number> = once(() => likelyBasis(this.forecast, this.measured));

  /** The plan without limits, which removes nine tenths of the expected loss. */
  readonly whole: () => ValuableQuery<number> = once(() => this.queryAfter({}, this.measured));

  private readonly lastQuery = once((limits: ParsedMeans) => this.queryAfter(limits, this.measured));

  /** What one round within `limits` measures. */
  query({ rounds: _, ...limits }: ParsedMeans): ValuableQuery<number> {
    return isLimited(limits) ? this.lastQuery(limits) : this.whole();
  }

  /** The same once other values are in. */
  queryAfter({ rounds: _, ...limits }: ParsedMeans, measured: Readings<number>): ValuableQuery<number> {
    const { errorAt, forecast } = this;
    // Without an accuracy, nothing says what a second reading would be worth.
    const isDone = (row: number): boolean => !errorAt || this.isKnown(row, measured);
    const accuracy = errorAt && ((row: number): number => errorAt(this.median(row)));
    const terms = { ...limits, accuracy, skip: [...measured.keys()].filter(isDone) };
    const found = valuableQuery(forecast, terms, measured);
    if (found.lossNow >= this.format.negligible() || found.cost <= 0) return found;
    const query = found.query.filter((row) => this.table.cost(row) < 0);
    return { ...found, query, cost: this.study.costOf(query), loss: found.lossNow };
  }

  /** Whether a row was measured without error. */
  isKnown(row: number, measured = this.measured): boolean {
    return [measured.get(row)].flat().some((reading) => typeof reading === "number");
  }

  /** What to measure now, in the first of the rounds. */
  readonly round: (limits: ParsedMeans) => ValuableQuery<number> = once((limits) =>
    firstRound(limits, (within) => this.query(within)),
  );

  /** Such as "80%". */
  get coverage(): string {
    return `${formatNumber(Number((100 * this.forecast.coverage).toPrecision(3)))}%`;
  }

  read(means: Means): ParsedMeans {
    if (means.worthwhile) this.checkCostsCompare();
    const total = (): number => Math.abs(Number(this.likely().total.mean.toPrecision(3)));
    const limits = this.parse(means, total);
    return means.keepsAim && this.readings.size > 0 ? withAim(limits, this.atStart().lossNow) : limits;
  }

  override notesOn({ worthwhile }: Means): Note[] {
    if (!worthwhile || this.costsCompare === "yes") return [];
    const { format } = this;
    return [
      noteOf(
        "costs-unit",
        `a cost of ${format.cost(1)} is taken to be worth ${format.weight(1)} in the ranges`,
      ),
    ];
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

  private readonly thresholds = once(() => thresholds(this.asExpected()));

  private asExpected(): Problem<number> {
    return { ...this.forecast, area: (row) => exactly(this.meanOf(row)) };
  }

  readonly reserves: () => ReadonlyMap<number, Reserve<number>> = once(() =>
    reserves(this.asExpected(), this.basis()),
  );

  extraCostOf(row: number): ExtraCost {
    const { extra = 0 } = this.reserves().get(row) ?? {};
    const { low, high } = this.table.area(row);
    return { figures: { mean: extra }, text: this.format.near(extra, high - low) };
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

  wholeCost(): number {
    return this.whole().cost;
  }

  protected readonly costAtStart = (): number => this.atStart().cost;

  *curve(): Iterable<CurvePoint> {
    const whole = this.whole();
    let last: CurvePoint = { cost: 0, loss: whole.lossNow };
    yield last;
    for (const share of whole.cost > 0 ? CURVE_SHARES : []) {
      const { cost, loss } = this.queryAfter({ budget: share * whole.cost }, this.measured);
      if (cost > last.cost && loss < last.loss) last = { cost, loss };
      yield last;
    }
    yield { cost: whole.cost, loss: whole.loss };
  }

  draw(seed: number): (row: number) => number {
    const truth = drawOutcome(this.forecast, seed, this.measured);
    return (row) => truth.get(row) ?? 0;
  }

  override verdicts(): ReturnType<NonNullable<Analysis["verdicts"]>> {
    const isDecided = this.likely().chanceBest === 1 && !this.restsOnLists();
    return {
      basis: this.basis(),
      header: "chosen",
      columns: [
        {
          header: `chance of being in the best choice, if ranges hold ${this.coverage} of the time`,
          cellAt: (row) => chanceAsNumber(this.chanceOf(row), isDecided || this.cutOffOf(row) === undefined),
        },
        {
          header: "expected weight",
          cellAt: (row) => Number(this.meanOf(row).toPrecision(this.readings.has(row) ? 12 : 4)),
        },
      ],
    };
  }

  /** The whole plan before any measuring. */
  readonly atStart: () => ValuableQuery<number> = once(() =>
    this.readings.size > 0 ? this.queryAfter({}, new Map()) : this.whole(),
  );

  /** The rows whose readings their ranges do not allow. */
  private findMissed(): number[] {
    if (this.readings.size === 0) return [];
    const { above, below } = this.likely().missed;
    const inGaps = [...this.measured].flatMap(([row, all]) =>
      [all].flat().every((reading) => fitOf(this.table.area(row), reading) === "outside") ? row : [],
    );
    return [...new Set([...above, ...below, ...inGaps])].sort((a, b) => a - b);
  }

  /** Whether some row that is not measured has only a few values, of which it is taken to have one. */
  readonly restsOnLists: () => boolean = once(() =>
    this.table.matroid.elements.some((row) => isList(this.table.area(row)) && !this.isKnown(row)),
  );

  /** Whether the costs are in the unit of the ranges, as far as the table shows. */
  get costsCompare(): "yes" | "no" | "one has no unit" {
    const { currency, unit, costCurrency, costUnit } = this.table.notation();
    const [ofWeights, ofCosts] = [[currency, unit].join(""), [costCurrency, costUnit].join("")];
    if (this.sources().cost === undefined) return "no";
    return ofWeights === ofCosts ? "yes" : ofWeights && ofCosts ? "no" : "one has no unit";
  }

  /** What every figure rests on. */
  get assumption(): string {
    const lists = this.restsOnLists()
      ? " A row with a few listed values is taken to have one of them, at equal odds."
      : "";
    const shared = this.readings.size > 0 ? ", but for what your values show" : "";
    return `These odds assume that ranges hold ${this.coverage} of the time and miss independently${shared}.${lists}`;
  }

  /** A row's weight as now expected, to the digits that its range gives a meaning to. */
  expectedInWords(row: number): string {
    const { low, high } = this.table.area(row);
    const readings = [this.measured.get(row) ?? []].flat();
    const spread = Math.min(
      high - low,
      ...readings.map((reading) => (typeof reading === "number" ? 0 : reading.high - reading.low)),
    );
    return this.format.near(this.likely().expected.get(row) ?? Number.NaN, spread);
  }

  get rangeColumn(): ListColumn {
    return ["range", (row) => this.format.range(this.table.area(row))];
  }

  private median(row: number): number {
    const { low, high } = this.table.area(row);
    return this.table.likely?.(row) ?? midpoint(low, high);
  }

  private checkCostsCompare(): void {
    if (this.costsCompare !== "no") return;
    const { cost } = this.sources();
    const need = "measuring only what is worthwhile needs costs in the unit of the ranges";
    if (cost === undefined) {
      const remedies = [{ action: "choose one", when: "if one has another name", asks: "columns" as const }];
      throw refusal("needs-costs", `${need}, and the table has no "cost" column`, { remedies });
    }
    const amounts = `"${cost}" has amounts such as ${this.format.cost(1)}, and the ranges such as ${this.format.weight(1)}`;
    throw refusal("costs-in-other-unit", `${need}, but ${amounts}`);
  }
}
