import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { type Circuits, eliminationWork, type Space } from "./circuits.js";
import type { Scalar } from "./vectors.js";

export const DEFAULT_TOLERANCE = 1e-12;

/** Floating point: unit vectors are independent when their least singular value exceeds `tolerance`. */
export function realSpace(given: readonly Scalar[][], tolerance: number): Space {
  return numericalSpace(given.map(toUnitLength), () => tolerance);
}

// The errors of this many vectors are allowed to add up in the worst way. Those of more mostly cancel.
const CONSPIRING = 4;

/**
 * Vectors whose entries may each be off by `precision`. Scaled so that the error of each is at most 1
 * long, k of them can owe a least singular value of up to √k to their errors alone. A sparse vector has
 * its errors in few entries.
 */
export function impreciseSpace(given: readonly Scalar[][], precision: number): Space {
  const vectors = given.map((vector) => {
    const unit = toUnitLength(vector);
    const length = vector.reduce<number>((sum, entry, i) => sum + (unit[i] && Number(entry) * unit[i]), 0);
    const erring = Math.min(Math.max(vector.filter(Boolean).length, CONSPIRING), vector.length);
    const scale = Math.min(length / (precision * Math.sqrt(erring)), 1 / DEFAULT_TOLERANCE);
    return unit.map((entry) => entry * scale);
  });
  return numericalSpace(vectors, (count) => Math.sqrt(Math.min(count, CONSPIRING)) * (1 + DEFAULT_TOLERANCE));
}

/** `toleranceFor` gives the least singular value that so many vectors must exceed to be independent. */
function numericalSpace(vectors: readonly Float64Array[], toleranceFor: (count: number) => number): Space {
  const dimension = vectors[0]?.length ?? 0;
  return {
    isIndependent(positions) {
      if (positions.length === 0 || positions.length > dimension) return positions.length === 0;
      const columns = new Matrix(Array.from(positions, (position) => vectors[position])).transpose();
      const valuesOnly = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
      const { diagonal } = new SingularValueDecomposition(columns, valuesOnly);
      return diagonal.every((value) => value > toleranceFor(positions.length));
    },
    eliminate: (order) => orthogonalize(vectors, order, toleranceFor),
    work: (count) => eliminationWork(count, dimension, 0.5),
  };
}

function toUnitLength(vector: Scalar[]): Float64Array {
  const entries = Float64Array.from(vector, Number);
  if (!entries.every(Number.isFinite)) {
    // Bigints past the range of floating point shrink first, which keeps the direction.
    return toUnitLength(
      vector.map((entry) => (typeof entry === "bigint" ? entry / 2n ** 512n : entry / 2 ** 512)),
    );
  }
  // Dividing by the largest entry first keeps the squares from overflowing or vanishing.
  const largest = entries.reduce((soFar, entry) => Math.max(soFar, Math.abs(entry)), 0);
  if (largest === 0) return entries;
  const scaled = entries.map((entry) => entry / largest);
  const length = Math.sqrt(dot(scaled, scaled));
  return scaled.map((entry) => entry / length);
}

/**
 * Gram–Schmidt, keeping the inverse of its triangular factor. A vector is `residual` away from a sum of
 * basis vectors with `coefficients`; that distance over the length of (coefficients, 1) estimates the
 * least singular value it would bring, without a decomposition per vector.
 */
function orthogonalize(
  vectors: readonly Float64Array[],
  order: Int32Array,
  toleranceFor: (count: number) => number,
): Circuits {
  const axes: Float64Array[] = [];
  // Each axis as a sum of the basis vectors up to it.
  const recipes: Float64Array[] = [];
  // For each basis vector, 1 / (its distance from the span of the others)².
  const crowding: number[] = [];

  return Array.from(order, (position) => {
    const residual = vectors[position].slice();
    const isFullRank = axes.length === residual.length;
    const along = new Float64Array(axes.length);
    if (isFullRank) for (let i = 0; i < axes.length; i++) along[i] = dot(axes[i], residual);
    // The second pass removes what rounding left of the first.
    else for (let pass = 0; pass < 2; pass++) removeAlong(axes, residual, along);

    const coefficients = new Float64Array(axes.length);
    for (let i = 0; i < axes.length; i++) addMultiple(coefficients, recipes[i], along[i]);
    const negligible =
      toleranceFor(Math.min(axes.length + 1, residual.length)) *
      Math.sqrt(1 + dot(coefficients, coefficients));
    const distance = isFullRank ? 0 : Math.sqrt(dot(residual, residual));
    if (distance <= negligible) {
      return Uint8Array.from(crowding, (value, i) =>
        Number(Math.abs(coefficients[i]) > negligible * Math.sqrt(value)),
      );
    }

    const recipe = Float64Array.from([...coefficients, -1], (value) => -value / distance);
    for (let i = 0; i < recipe.length; i++) crowding[i] = (crowding[i] ?? 0) + recipe[i] ** 2;
    recipes.push(recipe);
    axes.push(residual.map((value) => value / distance));
    return undefined;
  });
}

function removeAlong(axes: readonly Float64Array[], vector: Float64Array, removed: Float64Array): void {
  for (let i = 0; i < axes.length; i++) {
    const amount = dot(axes[i], vector);
    addMultiple(vector, axes[i], -amount);
    removed[i] += amount;
  }
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
}
