import { type Matroid, MatroidalError } from "@matroidal/core";
import { defineMatroid, describe, groundSet, range } from "@matroidal/core/toolkit";
import { CircuitPaths, type Space } from "./circuits.js";
import { isPrime, primeSpace } from "./modular.js";
import { isTypeable, rationalSpace } from "./rational.js";
import { realSpace } from "./real.js";
import { type Entry, readVectors, type Vector } from "./vectors.js";

/** How `linear` does its arithmetic. */
export interface LinearOptions {
  /**
   * `"rational"` is exact, `"real"` is numerical, and a prime p gives GF(p). The default is
   * `"rational"` when every entry is an integer or a decimal of up to 15 digits, and `"real"` otherwise.
   */
  readonly field?: "real" | "rational" | number;
  /**
   * Vectors scaled to length 1 are independent when their least singular value exceeds this: 1e-12 by
   * default. Giving it selects the real field.
   */
  readonly tolerance?: number;
}

/** What `linear` reads of a matrix. Every ml-matrix `Matrix` has it. */
export interface ColumnSource {
  readonly columns: number;
  getColumn(index: number): number[];
}

const DEFAULT_TOLERANCE = 1e-12;

/** The matroid of an ml-matrix `Matrix`, on its column indices. */
export function linear(matrix: ColumnSource, options?: LinearOptions): Matroid<number>;
/** The matroid in which a set is independent when its vectors are linearly independent. */
export function linear<E>(
  elements: Iterable<E>,
  vectorOf: (element: E) => Vector,
  options?: LinearOptions,
): Matroid<E>;
export function linear<E>(
  source: ColumnSource | Iterable<E>,
  second?: LinearOptions | ((element: E) => Vector),
  options?: LinearOptions,
): Matroid<E> | Matroid<number> {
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
): Matroid<E> {
  checkOptions(options);
  const ground = groundSet(elements);
  const vectors = readVectors(ground.elements, vectorOf, { integersOnly: typeof options.field === "number" });
  const space = spaceOf(vectors, options);
  return defineMatroid(
    ground,
    space.isIndependent,
    new CircuitPaths(space, range(vectors.length), new Int32Array(0)),
  );
}

function checkOptions(options: LinearOptions): void {
  const refusal = (problem: string): MatroidalError =>
    new MatroidalError("invalid-argument", `linear: ${problem}`);
  const { field, tolerance, ...unknown } = options ?? {};
  if (typeof options !== "object" || options === null || Object.keys(unknown).length > 0) {
    throw refusal(`the options are { field, tolerance }, not ${describe(options)}`);
  }
  if (field !== undefined && field !== "real" && field !== "rational" && !isPrime(field)) {
    throw refusal(`field must be "real", "rational" or a prime, not ${describe(field)}`);
  }
  if (tolerance === undefined) return;
  if (typeof tolerance !== "number" || !(tolerance >= 0 && tolerance < 1)) {
    throw refusal(`tolerance must be at least 0 and below 1, not ${describe(tolerance)}`);
  }
  if (field !== undefined && field !== "real")
    throw refusal(`field ${describe(field)} is exact and takes no tolerance`);
}

function spaceOf(vectors: Entry[][], { field, tolerance }: LinearOptions): Space {
  if (typeof field === "number") return primeSpace(vectors, field);
  const isExact = field
    ? field === "rational"
    : tolerance === undefined && vectors.every((v) => v.every(isTypeable));
  return isExact ? rationalSpace(vectors) : realSpace(vectors, tolerance ?? DEFAULT_TOLERANCE);
}
