// Exact arithmetic on numbers written in decimal, so that 0.3 - 0.1 is the very number that 0.2 reads as.
import { Total } from "./sum.js";

/** `digits` times ten to the power `exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** `text` is a finite number in JavaScript's notation. */
export function toDecimal(text: string): Decimal {
  const [mantissa, exponent = "0"] = text.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = BigInt(whole + fraction);
  return { digits, exponent: digits === 0n ? 0 : Number(exponent) - fraction.length };
}

export function percentOfSize(percent: Decimal, { digits, exponent }: Decimal): Decimal {
  return {
    digits: percent.digits * (digits < 0n ? -digits : digits),
    exponent: percent.exponent + exponent - 2,
  };
}

/** `centre` minus and plus `width`, in JavaScript's notation. */
export function endsAround(centre: Decimal, width: Decimal): [string, string] {
  const least = Math.min(centre.exponent, width.exponent);
  const [middle, half] = [centre, width].map(
    ({ digits, exponent }) => digits * 10n ** BigInt(exponent - least),
  );
  return [`${middle - half}e${least}`, `${middle + half}e${least}`];
}

/** The powers of ten that floating point holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));
const BIG_POWERS = POWERS.map(BigInt);
const MOST_PLACES = POWERS.length - 1;
/** No two decimals of up to 15 digits read as the same number. */
const MOST_UNITS = 1e15;

/** `value` times `scale`, a power of ten, if that is a whole number of up to 15 digits; else NaN. */
function unitsOf(value: number, scale: number): number {
  const units = Math.round(value * scale);
  return Math.abs(units) < MOST_UNITS && units / scale === value ? units : Number.NaN;
}

/** The decimal places that `value` was typed with, or -1 if it takes over 15 digits or 22 places. */
function placesOf(value: number): number {
  let most = 0;
  while (most < MOST_PLACES && Math.abs(value) * POWERS[most + 1] < MOST_UNITS) most++;
  if (Number.isNaN(unitsOf(value, POWERS[most]))) return -1;
  let places = 0;
  while (Number.isNaN(unitsOf(value, POWERS[places]))) places++;
  return places;
}

/**
 * A running total of numbers as they were typed. One of over 15 digits or 22 places was computed rather
 * than typed, and counts as it is stored.
 */
export class DecimalTotal {
  private units = 0;
  private places = 0;
  /** What outgrew `units`, at the most places. */
  private carried = 0n;
  private readonly computed = new Total();

  get value(): number {
    const { units, places, carried } = this;
    return this.computed.plus(carried ? Number(`${this.typed()}e-${MOST_PLACES}`) : units / POWERS[places]);
  }

  add(term: number): void {
    const units = this.units + unitsOf(term, POWERS[this.places]);
    if (Math.abs(units) <= Number.MAX_SAFE_INTEGER) this.units = units;
    else this.addAt(term, placesOf(term));
  }

  /** Goes on at the `places` of `term`. */
  private addAt(term: number, places: number): void {
    if (places < 0) {
      this.computed.add(term);
      return;
    }
    const rescaled = places > this.places ? this.units * POWERS[places - this.places] : Infinity;
    const fits = Math.abs(rescaled) < MOST_UNITS;
    if (!fits) this.carried = this.typed();
    this.units = (fits ? rescaled : 0) + unitsOf(term, POWERS[places]);
    this.places = places;
  }

  private typed(): bigint {
    return this.carried + BigInt(this.units) * BIG_POWERS[MOST_PLACES - this.places];
  }
}

/** The `DecimalTotal` of `count` terms, rounded once: 0.1 + 0.2 - 0.3 is 0. */
export function decimalSum(count: number, termAt: (index: number) => number): number {
  const total = new DecimalTotal();
  for (let i = 0; i < count; i++) total.add(termAt(i));
  return total.value;
}
