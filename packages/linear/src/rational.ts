// Exact answers over the rationals, from eliminations modulo primes. What is independent modulo a prime
// is independent. What is dependent modulo several is dependent once their product exceeds Hadamard's
// bound on the determinants involved, since only zero is that small and divisible by them all.
import { gather, where } from "@matroidal/core/toolkit";
import type { Circuits, Space } from "./circuits.js";
import { eliminateModulo, exactSpace, isPrime, SMALL_PRIME_LIMIT } from "./modular.js";
import type { Scalar } from "./vectors.js";

function isShortDecimal(value: number): boolean {
  return Number(value.toPrecision(15)) === value;
}

/** The rationals. A fraction stands for the decimal that it prints as. */
export function rationalSpace(given: readonly Scalar[][]): Space {
  const vectors = given.map(toIntegers);
  const bits = vectors.map(bitsOfLength);
  return exactSpace(vectors, (order) => eliminateExactly(vectors, bits, order), 1);
}

/** A multiple of `vector` whose entries are integers. */
function toIntegers(vector: Scalar[]): Scalar[] {
  if (vector.every(Number.isSafeInteger)) return vector;
  const decimals = vector.map(toDecimal);
  const least = decimals.reduce(
    (soFar, { digits, exponent }) => (digits ? Math.min(soFar, exponent) : soFar),
    Infinity,
  );
  return decimals.map(({ digits, exponent }) => {
    const integer = digits && digits * 10n ** BigInt(exponent - least);
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
  });
}

function toDecimal(entry: Scalar): { digits: bigint; exponent: number } {
  // 1e23 means a power of ten, but 2 ** 60 means itself and not the 17 digits that it prints as.
  if (typeof entry === "bigint" || entry === 0 || (Number.isInteger(entry) && !isShortDecimal(entry))) {
    return { digits: BigInt(entry), exponent: 0 };
  }
  const [mantissa, exponent] = entry.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** An upper bound on log₂ of the vector's Euclidean length. */
function bitsOfLength(vector: Scalar[]): number {
  const squares = vector.reduce<number>((sum, entry) => sum + Number(entry) ** 2, 0);
  if (Number.isFinite(squares)) return Math.log2(Math.max(squares, 1)) / 2;
  return vector.reduce<bigint>((sum, entry) => sum + BigInt(entry) ** 2n, 0n).toString(2).length / 2;
}

const primes: number[] = [];

/** The primes below `SMALL_PRIME_LIMIT`, descending. */
function primeAt(index: number): number {
  for (let candidate = (primes.at(-1) ?? SMALL_PRIME_LIMIT) - 1; primes.length <= index; candidate--) {
    if (isPrime(candidate)) primes.push(candidate);
  }
  return primes[index];
}

function eliminateExactly(
  vectors: readonly Scalar[][],
  bits: readonly number[],
  order: Int32Array,
): Circuits {
  const dimension = vectors[0]?.length ?? 0;
  let circuits: Circuits = [];
  let basisBits: number[] = [];
  let provenBits = 0;

  function startOver(prime: number): void {
    circuits = eliminateModulo(vectors, order, prime);
    basisBits = [];
    for (let step = 0; step < order.length; step++) if (!circuits[step]) basisBits.push(bits[order[step]]);
    // One bit is held back against rounding in the logarithms.
    provenBits = Math.log2(prime) - 1;
  }

  function isProven(circuit: Uint8Array | undefined, step: number): boolean {
    if (!circuit) return false;
    let needed = bits[order[step]];
    let members = 0;
    for (let i = 0; i < circuit.length; i++) {
      needed += circuit[i] * basisBits[i];
      members += circuit[i];
    }
    return members === dimension || needed < provenBits;
  }

  startOver(primeAt(0));
  for (let index = 1; ; index++) {
    const steps = where(order.length, (step) => !isProven(circuits[step], step));
    if (steps.length === basisBits.length) return circuits;
    const prime = primeAt(index);
    const again = eliminateModulo(vectors, gather(order, steps), prime);
    // Where two primes first disagree on the basis, the one that found a dependence divides a determinant.
    const differs = steps.findIndex((step, i) => !circuits[step] !== !again[i]);
    if (differs < 0) {
      for (const [i, step] of steps.entries()) addMembers(circuits[step], again[i]);
      provenBits += Math.log2(prime);
    } else if (!again[differs]) startOver(prime);
  }
}

function addMembers(circuit: Uint8Array | undefined, found: Uint8Array | undefined): void {
  if (circuit && found) for (let i = 0; i < circuit.length; i++) circuit[i] |= found[i];
}
