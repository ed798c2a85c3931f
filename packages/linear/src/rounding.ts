// Telling what a person typed from what a program computed.
import type { Scalar } from "./vectors.js";

// Spreadsheets and R save 15 digits, of which the last may be a zero that is left off.
const MOST_TYPED_DIGITS = 13;
// Cancellation leaves a few units in the last place of the numbers that cancelled.
const NOISE = { least: 2 ** -64, most: 2 ** -46, bits: 6 };

/** Whether an entry is an integer or a short decimal. */
export function looksTyped(entry: Scalar): boolean {
  return (
    typeof entry === "bigint" ||
    Number.isInteger(entry) ||
    Number(entry.toPrecision(MOST_TYPED_DIGITS)) === entry
  );
}

/**
 * Puts zeros for each vector that is what rounding leaves of a zero vector: small multiples of a power of
 * two, some 16 digits below the largest entry. One that is merely small has no such pattern.
 */
export function withoutNoise(vectors: readonly Scalar[][]): Scalar[][] {
  let largest = 0;
  for (const vector of vectors)
    for (const entry of vector) largest = Math.max(largest, Math.abs(Number(entry)));
  const isNoise = (entry: Scalar): boolean => {
    const size = Math.abs(Number(entry));
    if (size < NOISE.least * largest || size > NOISE.most * largest || size === 0) return size === 0;
    const multiple = size * 2 ** (NOISE.bits - Math.floor(Math.log2(size)));
    return !looksTyped(entry) && Math.abs(multiple - Math.round(multiple)) < 1e-11;
  };
  return vectors.map((vector) => (vector.every(isNoise) ? vector.map(() => 0) : vector));
}
