// Amounts as the table writes them: £142,900, 12 km or 7.5%.

import { once } from "@matroidal/core/toolkit";
import { formatNumber, formatRegret, type TableProblem } from "@matroidal/io";
import { RULES } from "@matroidal/io/internal";
import { type Area, formatArea, type Piece } from "@matroidal/solver";

interface Denomination {
  readonly currency?: string;
  readonly unit?: string;
}

/** Formats weights, costs and counts in a table's own units. */
export class AmountFormat {
  /** What a row is called. */
  readonly noun: string;
  private readonly weights: Denomination;
  private readonly costs: Denomination;
  /** Whether a loss is money that is paid. */
  readonly isPaying: boolean;
  /** A thousandth of the narrowest range. A smaller expected loss is an artefact of the curves' tails. */
  readonly negligible: () => number;

  constructor(table: TableProblem) {
    const { currency, unit, costCurrency, costUnit } = table.notation();
    this.noun = RULES[table.kind].noun;
    this.weights = { currency, unit };
    this.costs = { currency: costCurrency, unit: costUnit };
    this.isPaying = !table.maximize && (/\p{Sc}/u.test(unit ?? "") || currency !== undefined);
    this.negligible = once(() => {
      let narrowest = Infinity;
      for (const row of table.matroid.elements) {
        const { low, high } = table.area(row);
        if (low < high) narrowest = Math.min(narrowest, high - low);
      }
      return narrowest < Infinity ? narrowest / 1000 : 0;
    });
  }

  /** Such as "1 link" or "2,500 candidates". */
  count(count: number): string {
    return `${formatNumber(count)} ${this.noun}${count === 1 ? "" : "s"}`;
  }

  weight(value: number): string {
    return amount(value, this.weights);
  }

  cost(value: number): string {
    return amount(value, this.costs);
  }

  /** Such as "52 to 90" or "1 or 3". Only open ends need brackets. */
  range(area: Area | number): string {
    if (typeof area === "number") return this.weight(area);
    const isPlain = ({ lowOpen, highOpen }: Piece): boolean => !lowOpen && !highOpen;
    if (!area.pieces?.every(isPlain)) return formatArea(area);
    return area.pieces
      .map(({ low, high }) =>
        low === high ? this.weight(low) : `${this.weight(low)} to ${this.weight(high)}`,
      )
      .join(" or ");
  }

  /** A phrase to follow "a total", such as "between 3 and 5". */
  total({ low, high }: { low: number; high: number }): string {
    if (low === high) return `of ${this.weight(low)}`;
    if (Number.isFinite(low) && Number.isFinite(high))
      return `between ${this.weight(low)} and ${this.weight(high)}`;
    if (Number.isFinite(low)) return `of at least ${this.weight(low)}`;
    return Number.isFinite(high) ? `of at most ${this.weight(high)}` : "without limits";
  }

  /** A guaranteed loss, rounded up so that it stays true. */
  bound(regret: number): string {
    if (!Number.isFinite(regret)) return "no limit";
    return withUnit(formatRegret(shown(regret, this.weights)), this.weights);
  }

  /** A guaranteed loss, to follow "lose". */
  atMost(regret: number): string {
    return Number.isFinite(regret) ? `at most ${this.bound(regret)}` : "without limit";
  }

  /** A simulated weight, to the two digits that the draws support. */
  about(value: number): string {
    return value > 0 && value < this.negligible()
      ? "next to nothing"
      : this.weight(Number(value.toPrecision(2)));
  }

  /** A simulated upper limit, rounded up to two digits. */
  aboutUnder(value: number): string {
    const limit = Math.max(value, this.negligible());
    const step = stepOf(limit);
    return this.weight(Number((Math.ceil(limit / step) * step).toPrecision(12)));
  }

  /** A weight with no more digits than its `spread` gives a meaning to. */
  near(value: number, spread: number): string {
    if (spread === 0) return this.weight(Number(value.toPrecision(15)));
    const step = stepOf(spread);
    return this.weight(Number((Math.round(value / step) * step).toPrecision(15)));
  }
}

/** The place of a positive number's second digit. */
function stepOf(value: number): number {
  return 10 ** (Math.floor(Math.log10(value)) - 1);
}

function shown(value: number, { unit }: Denomination): number {
  return unit === "%" ? Number((100 * value).toPrecision(15)) : value;
}

/** An amount with all its digits, since a rounded end of a range would be a false one. */
function amount(value: number, measure: Denomination): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  const digits = String(Math.abs(shown(value, measure)));
  const grouped = digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return (value < 0 ? "-" : "") + withUnit(grouped, measure);
}

function withUnit(digits: string, { currency = "", unit = "" }: Denomination): string {
  const [, sign, scale] = /^(\p{Sc}) ?(k|m|bn)$/iu.exec(unit) ?? [];
  if (sign) return sign + digits + scale;
  const number = currency && !unit ? digits.replace(/\.\d$/, "$&0") : digits;
  const isSign = /\p{Sc}$/u.test(currency);
  const measured = unit === "" || /^(%|k|M|bn|\/.*)$/.test(unit) ? number + unit : `${number} ${unit}`;
  return isSign ? currency + measured : `${measured} ${currency}`.trimEnd();
}

/** Three digits of a simulated mean. With a ~ before it, it never looks like a guaranteed figure. */
export function roughly(mean: number): number {
  return Math.abs(mean) >= 100 ? Math.round(mean) : Number(mean.toPrecision(3));
}

/** JSON has no infinite numbers, and would write them as null. */
export function jsonNumber(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}
