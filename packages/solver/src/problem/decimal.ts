// Exact arithmetic on numbers written in decimal, so that 0.3 - 0.1 is the very number that 0.2 reads as.
import { CompensatedSum } from "./sum.js";
import { MOST_PLACES, MOST_UNITS, POWERS, placesOf, unitsOf } from "./units.js";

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

const BIG_POWERS = POWERS.map(BigInt);
/** Binary places enough to hold the least typed number to twice the usual precision. */
const BITS = 200;

/**
 * A running total of numbers as they were typed. One of over 15 digits or 22 places was computed rather
 * than typed, and counts as it is stored.
 */
export class DecimalTotal {
  private units = 0;
  private places = 0;
  /** What outgrew `units`, at the most places. */
  private carried = 0n;
  private computed: CompensatedSum | undefined;

  get value(): number {
    const { units, places, carried, computed } = this;
    if (!computed) return carried ? Number(`${this.typed()}e-${MOST_PLACES}`) : units / POWERS[places];
    // The two parts may nearly cancel, so what rounding takes from the typed one must count too.
    const typed = (this.typed() << BigInt(BITS)) / BIG_POWERS[MOST_PLACES];
    const rounded = Number(typed);
    return computed.plus(rounded / 2 ** BITS, Number(typed - BigInt(rounded)) / 2 ** BITS);
  }

  copy(): DecimalTotal {
    const computed = this.computed && Object.assign(new CompensatedSum(), this.computed);
    return Object.assign(new DecimalTotal(), this, { computed });
  }

  /** Adds `term` unless the total would then pass `limit`, and tells whether it did. */
  addWithin(term: number, limit: number): boolean {
    const { carried, units, places, computed } = this;
    const typed = Number(carried) / POWERS[MOST_PLACES] + units / POWERS[places];
    const parts = [typed, computed?.value ?? 0, term];
    // The exact value is slow to work out, so only a close call gets it.
    const excess = parts[0] + parts[1] + parts[2] - limit;
    const doubt = 1e-14 * (Math.abs(parts[0]) + Math.abs(parts[1]) + Math.abs(parts[2]));
    if (excess > doubt) return false;
    this.add(term);
    if (excess < -doubt || this.value <= limit) return true;
    this.add(-term);
    return false;
  }

  add(term: number): void {
    const units = this.units + unitsOf(term, POWERS[this.places]);
    if (Math.abs(units) <= Number.MAX_SAFE_INTEGER) this.units = units;
    else this.addAt(term, placesOf(term));
  }

  /** Goes on at the `places` of `term`. */
  private addAt(term: number, places: number): void {
    if (places < 0) {
      this.computed ??= new CompensatedSum();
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

export function decimalPlus(first: number, second: number): number {
  return decimalSum(2, (term) => (term === 0 ? first : second));
}
