import { type Matroid, MatroidalError } from "@matroidal/core";
import { defineMatroid, describe, groundSet, range } from "@matroidal/core/toolkit";
import { CircuitPaths, type Space } from "./circuits.js";
import { isPrime, primeSpace } from "./modular.js";
import { rationalSpace } from "./rational.js";
import { DEFAULT_TOLERANCE, impreciseSpace, realSpace } from "./real.js";
import { looksTyped, withoutNoise } from "./rounding.js";
import { readVectors, type Scalar, type Vector } from "./vectors.js";

/** How `linear` does its arithmetic. */
export interface LinearOptions {
  /**
   * `"rational"` is exact, `"real"` is numerical, and a prime p gives GF(p). The default is
   * `"rational"` when every entry is an integer or a decimal of up to 13 digits, and `"real"` otherwise.
   */
  readonly field?: "real" | "rational" | number;
  /**
   * Vectors scaled to length 1 are independent when their least singular value exceeds this: 1e-12 by
   * default. Giving it selects the real field.
   */
  readonly tolerance?: number;
  /**
   * How far each entry may be from its true value, such as 0.0001 for four decimals. Vectors that such
   * errors could make dependent count as dependent. 0 means exact. It takes the place of `tolerance`.
   */
  readonly precision?: number;
}

/** What `linear` reads of a matrix. Every ml-matrix `Matrix` has it. */
export interface ColumnSource {
  readonly columns: number;
  getColumn(index: number): number[];
}

/** A matroid of vectors. */
export interface LinearMatroid<E> extends Matroid<E> {
  /** The arithmetic that was asked for, or that the entries led to. */
  readonly field: NonNullable<LinearOptions["field"]>;
}

/** The matroid of an ml-matrix `Matrix`, on its column indices. */
export function linear(matrix: ColumnSource, options?: LinearOptions): LinearMatroid<number>;
/** The matroid in which a set is independent when its vectors are linearly independent. */
export function linear<E>(
  elements: Iterable<E>,
  vectorOf: (element: E) => Vector,
  options?: LinearOptions,
): LinearMatroid<E>;
export function linear<E>(
  source: ColumnSource | Iterable<E>,
  second?: LinearOptions | ((element: E) => Vector),
  options?: LinearOptions,
): LinearMatroid<E> | LinearMatroid<number> {
  if (typeof second === "function") return fromVectors(source as Iterable<E>, second, options);
  const matrix = source as ColumnSource;
  if (typeof matrix?.getColumn === "function") {
    return fromVectors(range(matrix.columns), (column) => matrix.getColumn(column), second);
  }
  throw new MatroidalError(
    "invalid-argument",
    "linear takes elements and a function that gives each one's vector, or an ml-matrix Matrix",
  );
}

function fromVectors<E>(
  elements: Iterable<E>,
  vectorOf: (element: E) => Vector,
  options: LinearOptions = {},
): LinearMatroid<E> {
  checkOptions(options);
  const ground = groundSet(elements);
  const vectors = readVectors(ground.elements, vectorOf, { integersOnly: typeof options.field === "number" });
  const field = options.field ?? (isExact(vectors, options) ? "rational" : "real");
  const space = spaceOf(vectors, { ...options, field });
  const fastPaths = new CircuitPaths(space, range(vectors.length), new Int32Array(0));
  return Object.assign(defineMatroid(ground, space.isIndependent, fastPaths), { field });
}

function checkOptions(options: LinearOptions): void {
  const refusal = (problem: string): MatroidalError =>
    new MatroidalError("invalid-argument", `linear: ${problem}`);
  const { field, tolerance, precision, ...unknown } = options ?? {};
  if (typeof options !== "object" || options === null || Object.keys(unknown).length > 0) {
    throw refusal(`the options are { field, tolerance, precision }, not ${describe(options)}`);
  }
  if (field !== undefined && field !== "real" && field !== "rational" && !isPrime(field)) {
    throw refusal(`field must be "real", "rational" or a prime, not ${describe(field)}`);
  }
  if (precision !== undefined) {
    if (!Number.isFinite(precision) || precision < 0)
      throw refusal(`precision must be a finite number from 0 up, not ${describe(precision)}`);
    if (tolerance !== undefined) throw refusal("give precision or tolerance, not both");
    if (field !== undefined && (field === "real") !== precision > 0)
      throw refusal(`field ${describe(field)} does not go with a precision of ${precision}; only 0 is exact`);
  }
  if (tolerance === undefined) return;
  if (typeof tolerance !== "number" || !(tolerance >= 0 && tolerance < 1)) {
    throw refusal(`tolerance must be at least 0 and below 1, not ${describe(tolerance)}`);
  }
  if (field !== undefined && field !== "real")
    throw refusal(`field ${describe(field)} is exact and takes no tolerance`);
}

function isExact(vectors: Scalar[][], { tolerance, precision }: LinearOptions): boolean {
  if (precision !== undefined) return precision === 0;
  return tolerance === undefined && vectors.every((vector) => vector.every(looksTyped));
}

function spaceOf(vectors: Scalar[][], { field, tolerance, precision }: LinearOptions): Space {
  if (typeof field === "number") return primeSpace(vectors, field);
  if (field === "rational") return rationalSpace(vectors);
  if (precision !== undefined) return impreciseSpace(vectors, precision);
  return tolerance === undefined
    ? realSpace(withoutNoise(vectors), DEFAULT_TOLERANCE)
    : realSpace(vectors, tolerance);
}
