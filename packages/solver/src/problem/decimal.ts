// Exact arithmetic on numbers written in decimal, so that 0.3 - 0.1 is the very number that 0.2 reads as.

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
