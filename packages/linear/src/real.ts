import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Circuits, Space } from "./circuits.js";
import type { Entry } from "./vectors.js";

/** Floating point: unit vectors are independent when their least singular value exceeds `tolerance`. */
export function realSpace(given: readonly Entry[][], tolerance: number): Space {
  const vectors = given.map(toUnitLength);
  const dimension = vectors[0]?.length ?? 0;
  return {
    isIndependent(positions) {
      if (positions.length === 0 || positions.length > dimension) return positions.length === 0;
      const columns = new Matrix(Array.from(positions, (position) => vectors[position])).transpose();
      const valuesOnly = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
      return new SingularValueDecomposition(columns, valuesOnly).diagonal.every((value) => value > tolerance);
    },
    eliminate: (order) => orthogonalize(vectors, order, tolerance),
  };
}

function toUnitLength(vector: Entry[]): Float64Array {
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
function orthogonalize(vectors: readonly Float64Array[], order: Int32Array, tolerance: number): Circuits {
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
    const negligible = tolerance * Math.sqrt(1 + dot(coefficients, coefficients));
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
