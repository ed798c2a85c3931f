import { floatArray } from "@matroidal/core/toolkit";
import { type Circuits, eliminationWork, type Space } from "./circuits.js";
import type { Scalar } from "./vectors.js";

/** Below this, a product of two residues plus a third is exact in floating point. */
export const SMALL_PRIME_LIMIT = 2 ** 26;

export function isPrime(candidate: number): boolean {
  if (!Number.isSafeInteger(candidate) || candidate < 2) return false;
  for (let divisor = 2; divisor * divisor <= candidate; divisor += divisor === 2 ? 1 : 2) {
    if (candidate % divisor === 0) return false;
  }
  return true;
}

/** GF(`prime`), on vectors of integers. */
export function primeSpace(vectors: readonly Scalar[][], prime: number): Space {
  return exactSpace(
    vectors,
    (order) => eliminateModulo(vectors, order, prime),
    prime < SMALL_PRIME_LIMIT ? 1 : 30,
  );
}

/** A space in which elimination alone decides independence. */
export function exactSpace(
  vectors: readonly Scalar[][],
  eliminate: Space["eliminate"],
  stepsPerEntry: number,
): Space {
  const dimension = vectors[0]?.length ?? 0;
  return {
    eliminate,
    work: (count) => eliminationWork(count, dimension, stepsPerEntry),
    isIndependent: (positions) =>
      positions.length <= dimension && eliminate(positions).every((circuit) => !circuit),
  };
}

/**
 * Gauss–Jordan elimination modulo `prime`. A row is a reduced vector, then the multiples of the basis
 * vectors that sum to it. Rows are zero at each other's pivots, so a sparse vector meets few of them.
 */
export function eliminateModulo(vectors: readonly Scalar[][], order: Int32Array, prime: number): Circuits {
  const dimension = vectors[0]?.length ?? 0;
  const width = dimension + Math.min(dimension, order.length);
  const subtract = prime < SMALL_PRIME_LIMIT ? subtractSmall : subtractLarge;
  const rows: Float64Array[] = [];
  const pivots: number[] = [];
  const row = floatArray(width);

  function add(vector: readonly Scalar[]): Uint8Array | undefined {
    row.fill(0);
    for (let i = 0; i < dimension; i++) if (vector[i]) row[i] = residue(vector[i], prime);
    const used = dimension + rows.length;
    for (let i = 0; i < rows.length; i++)
      if (row[pivots[i]]) subtract(row, rows[i], row[pivots[i]], used, prime);

    let pivot = 0;
    while (pivot < dimension && row[pivot] === 0) pivot++;
    if (pivot === dimension) {
      const circuit = new Uint8Array(rows.length);
      for (let i = 0; i < circuit.length; i++) if (row[dimension + i]) circuit[i] = 1;
      return circuit;
    }

    row[used] = 1;
    const scaled = floatArray(width);
    subtract(scaled, row, prime - inverse(row[pivot], prime), used + 1, prime);
    for (const other of rows) if (other[pivot]) subtract(other, scaled, other[pivot], used + 1, prime);
    rows.push(scaled);
    pivots.push(pivot);
    return undefined;
  }

  const circuits: Circuits = [];
  for (let step = 0; step < order.length; step++) circuits.push(add(vectors[order[step]]));
  return circuits;
}

function residue(entry: Scalar, prime: number): number {
  const remainder = typeof entry === "bigint" ? Number(entry % BigInt(prime)) : entry % prime;
  return remainder < 0 ? remainder + prime : remainder;
}

/** `target -= factor * source`, on the first `length` entries. */
function subtractSmall(
  target: Float64Array,
  source: Float64Array,
  factor: number,
  length: number,
  prime: number,
): void {
  const negated = prime - factor;
  for (let i = 0; i < length; i++) {
    const sum = target[i] + negated * source[i];
    target[i] = sum - Math.floor(sum / prime) * prime;
  }
}

function subtractLarge(
  target: Float64Array,
  source: Float64Array,
  factor: number,
  length: number,
  prime: number,
): void {
  const [negated, modulus] = [BigInt(prime - factor), BigInt(prime)];
  for (let i = 0; i < length; i++) {
    if (source[i]) target[i] = Number((BigInt(target[i]) + negated * BigInt(source[i])) % modulus);
  }
}

/** By the extended Euclidean algorithm, whose coefficients never exceed `prime`. */
function inverse(value: number, prime: number): number {
  let [remainder, next] = [prime, value];
  let [coefficient, nextCoefficient] = [0, 1];
  while (next > 0) {
    const left = remainder % next;
    const quotient = (remainder - left) / next;
    [remainder, next] = [next, left];
    [coefficient, nextCoefficient] = [nextCoefficient, coefficient - quotient * nextCoefficient];
  }
  return coefficient < 0 ? coefficient + prime : coefficient;
}
