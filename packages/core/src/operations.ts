import { indexMatroid } from "./boundary.js";
import { describe, elementError, MatroidalError } from "./errors.js";
import type { Matroid } from "./matroid.js";
import { complement, concat, flags, range } from "./tools/positions.js";
import { sortByKey } from "./tools/sort.js";

/** The size of a largest independent subset of `subset`, or of all elements. */
export function rank<E>(matroid: Matroid<E>, subset?: Iterable<E>): number {
  const { ground, indexed } = indexMatroid(matroid);
  return indexed.greedy(subset === undefined ? range(indexed.size) : ground.positionsOf(subset)).length;
}

/** `subset` and every element that adds nothing to its rank. */
export function span<E>(matroid: Matroid<E>, subset: Iterable<E>): E[] {
  const { ground, indexed } = indexMatroid(matroid);
  const given = ground.positionsOf(subset);
  const order = concat(given, complement(indexed.size, given));
  const spanned = indexed.spannedByPrefix(order, (_, earlierStep) => earlierStep < given.length);
  return ground.elementsAt(order.filter((_, step) => step < given.length || spanned[step]).sort());
}

/** The span of `subset` in the dual: itself, and every element that is in all bases once it is deleted. */
export function cospan<E>(matroid: Matroid<E>, subset: Iterable<E>): E[] {
  const { ground, indexed } = indexMatroid(matroid);
  const given = ground.positionsOf(subset);
  const rest = complement(indexed.size, given);
  const partners = indexed.partners(rest, "basis");
  const coloops = rest.filter((_, step) => partners[step] === rest.length);
  return ground.elementsAt(concat(given, coloops).sort());
}

/** A basis of least total weight. Among equal weights, earlier elements are preferred. */
export function minimumBasis<E>(matroid: Matroid<E>, weightOf: (element: E) => number): E[] {
  const { ground, indexed } = indexMatroid(matroid);
  const weights = new Float64Array(indexed.size);
  ground.elements.forEach((element, position) => {
    const weight = weightOf(element);
    if (typeof weight !== "number" || Number.isNaN(weight)) {
      throw elementError("invalid-argument", element, `its weight must be a number, not ${describe(weight)}`);
    }
    weights[position] = weight;
  });
  return ground.elementsAt(indexed.greedy(sortByKey(weights)).toSorted());
}

/**
 * The one circuit within an independent set and one more element, or `undefined` if they are
 * independent together.
 */
export function fundamentalCircuit<E>(
  matroid: Matroid<E>,
  independent: Iterable<E>,
  element: E,
): E[] | undefined {
  const { ground, indexed } = indexMatroid(matroid);
  const given = ground.positionsOf(independent);
  const added = ground.positionOf(element);
  if (!indexed.isIndependent(given)) {
    throw new MatroidalError(
      "invalid-argument",
      "fundamentalCircuit needs an independent set, and this one is dependent",
    );
  }
  if (flags(indexed.size, given)[added]) return undefined;
  const order = concat(given, [added]);
  const partners = indexed.partners(order, "basis");
  const circuit = order.filter((_, step) => partners[step] < order.length);
  return circuit.length > 0 ? ground.elementsAt(circuit.sort()) : undefined;
}

/** The connected components: two elements share one when some circuit holds both. */
export function components<E>(matroid: Matroid<E>): E[][] {
  const { ground, indexed } = indexMatroid(matroid);
  const found: E[][] = [];
  const indexOfLabel = new Int32Array(indexed.size).fill(-1);
  indexed.components().forEach((label, position) => {
    if (indexOfLabel[label] < 0) indexOfLabel[label] = found.push([]) - 1;
    found[indexOfLabel[label]].push(ground.elements[position]);
  });
  return found;
}
