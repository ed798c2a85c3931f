import { formatNumber, readAccuracy, Study, type TableProblem } from "@matroidal/io";
import {
  type Forecast,
  type LikelyBasis,
  likelyBasis,
  type Readings,
  type ValuableQuery,
  valuableQuery,
} from "@matroidal/odds";
import { type Area, fitOf } from "@matroidal/solver";
import type { Column } from "../words/lister.js";
import { isLimited, type Limits, type Means } from "../words/means.js";
import { once } from "../words/once.js";
import { refusal } from "../words/refusal.js";
import { Situation, type Values } from "../words/situation.js";
import { firstRound, withAim } from "./rounds.js";

/** A situation whose ranges can miss. */
export class Odds extends Situation {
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
      const fault = `the value ${this.voice.range(reading)} for ${table.idOf(row)} has no end, but odds need two finite ends`;
      throw refusal("endless-range", fault);
    };
    this.forecast = { matroid, area, cost, maximize, likely, coverage };
    this.measured = new Map(
      Array.from(this.readings, ([row, all]) => [row, [all].flat().map((one) => withError(row, one))]),
    );
    this.errorAt = accuracy?.at;
  }

  /** The choice to make now. */
  readonly likely: () => LikelyBasis<number> = once(() => likelyBasis(this.forecast, this.measured));

  /** The plan without limits, which removes nine tenths of the expected loss. */
  readonly whole: () => ValuableQuery<number> = once(() => this.queryAfter({}, this.measured));

  private readonly lastQuery = once((limits: Limits) => this.queryAfter(limits, this.measured));

  /** What one round within `limits` measures. */
  query({ rounds: _, ...limits }: Limits): ValuableQuery<number> {
    return isLimited(limits) ? this.lastQuery(limits) : this.whole();
  }

  /** The same once other values are in. */
  queryAfter({ rounds: _, ...limits }: Limits, measured: Readings<number>): ValuableQuery<number> {
    const { errorAt, forecast } = this;
    // Without an accuracy, nothing says what a second reading would be worth.
    const isDone = (row: number): boolean => !errorAt || this.isKnown(row, measured);
    const accuracy = errorAt && ((row: number): number => errorAt(this.median(row)));
    const terms = { ...limits, accuracy, skip: [...measured.keys()].filter(isDone) };
    const found = valuableQuery(forecast, terms, measured);
    if (found.lossNow >= this.voice.negligible() || found.cost <= 0) return found;
    const query = found.query.filter((row) => this.table.cost(row) < 0);
    return { ...found, query, cost: this.study.costOf(query), loss: found.lossNow };
  }

  /** Whether a row was measured without error. */
  isKnown(row: number, measured = this.measured): boolean {
    return [measured.get(row)].flat().some((reading) => typeof reading === "number");
  }

  /** What to measure now, in the first of the rounds. */
  readonly round: (limits: Limits) => ValuableQuery<number> = once((limits) =>
    firstRound(limits, (within) => this.query(within)),
  );

  /** Such as "80%". */
  get coverage(): string {
    return `${formatNumber(Number((100 * this.forecast.coverage).toPrecision(3)))}%`;
  }

  read(means: Means): Limits {
    if (means.worthwhile) this.checkCostsCompare();
    const total = (): number => Math.abs(Number(this.likely().total.mean.toPrecision(3)));
    const limits = this.limits(
      means,
      { planCost: () => this.whole().cost, total },
      () => this.atStart().cost,
    );
    return means.keepsAim && this.readings.size > 0 ? withAim(limits, this.atStart().lossNow) : limits;
  }

  /** The whole plan before any measuring. */
  readonly atStart: () => ValuableQuery<number> = once(() =>
    this.readings.size > 0 ? this.queryAfter({}, new Map()) : this.whole(),
  );

  /** The rows whose readings their ranges do not allow. */
  readonly missed: () => number[] = once(() => {
    if (this.readings.size === 0) return [];
    const { above, below } = this.likely().missed;
    const inGaps = [...this.measured].flatMap(([row, all]) =>
      [all].flat().every((reading) => fitOf(this.table.area(row), reading) === "outside") ? row : [],
    );
    return [...new Set([...above, ...below, ...inGaps])].sort((a, b) => a - b);
  });

  /** Whether some row that is not measured has only a few values, of which it is taken to have one. */
  readonly restsOnLists: () => boolean = once(() =>
    this.table.matroid.elements.some((row) => isList(this.table.area(row)) && !this.isKnown(row)),
  );

  /** Whether the costs are in the unit of the ranges, as far as the table shows. */
  get costsCompare(): "yes" | "no" | "one has no unit" {
    const { currency, unit, costCurrency, costUnit } = this.table.notation();
    const [ofWeights, ofCosts] = [[currency, unit].join(""), [costCurrency, costUnit].join("")];
    if (this.study.sources().cost === undefined) return "no";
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
    return this.voice.near(this.likely().expected.get(row) ?? Number.NaN, spread);
  }

  get rangeColumn(): Column {
    return ["range", (row) => this.voice.range(this.table.area(row))];
  }

  private median(row: number): number {
    const { low, high } = this.table.area(row);
    return this.table.likely?.(row) ?? low / 2 + high / 2;
  }

  private checkCostsCompare(): void {
    if (this.costsCompare !== "no") return;
    const { cost } = this.study.sources();
    const need = "measuring only what is worthwhile needs costs in the unit of the ranges";
    if (cost === undefined) {
      const remedies = [{ action: "choose one", when: "if one has another name", asks: "columns" as const }];
      throw refusal("needs-costs", `${need}, and the table has no "cost" column`, { remedies });
    }
    const amounts = `"${cost}" has amounts such as ${this.voice.cost(1)}, and the ranges such as ${this.voice.weight(1)}`;
    throw refusal("costs-in-other-unit", `${need}, but ${amounts}`);
  }
}

export function isList({ gapless, pieces = [] }: Area): boolean {
  return !gapless && pieces.length > 1 && pieces.every(({ low, high }) => low === high);
}
