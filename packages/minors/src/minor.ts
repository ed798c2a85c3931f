import type { Matroid } from "@matroidal/core";
import {
  complement,
  concat,
  defineMatroid,
  gather,
  groundSet,
  type IndexedMatroid,
  indexMatroid,
} from "@matroidal/core/toolkit";

const NONE = new Int32Array(0);

// A minor of a minor is taken from the original, so that long chains of them stay one call deep.
const origins = new WeakMap<object, { base: IndexedMatroid; keep: Int32Array; contract: Int32Array }>();

/** What remains to choose once `subset` is taken as given. It may be dependent. */
export function contraction<E>(matroid: Matroid<E>, subset: Iterable<E>): Matroid<E> {
  return minor(matroid, subset, (given, rest) => [rest, given]);
}

/** The matroid without `subset`. */
export function deletion<E>(matroid: Matroid<E>, subset: Iterable<E>): Matroid<E> {
  return minor(matroid, subset, (_, rest) => [rest, NONE]);
}

/** The matroid on `subset` alone, in the order of `matroid.elements`. */
export function restriction<E>(matroid: Matroid<E>, subset: Iterable<E>): Matroid<E> {
  return minor(matroid, subset, (given) => [given.sort(), NONE]);
}

function minor<E>(
  matroid: Matroid<E>,
  subset: Iterable<E>,
  split: (given: Int32Array, rest: Int32Array) => [keep: Int32Array, contract: Int32Array],
): Matroid<E> {
  const { ground, indexed } = indexMatroid(matroid);
  const given = ground.positionsOf(subset);
  const [keep, contract] = split(given, complement(indexed.size, given));
  const earlier = origins.get(matroid);
  const origin = earlier
    ? {
        base: earlier.base,
        keep: gather(earlier.keep, keep),
        contract: concat(earlier.contract, gather(earlier.keep, contract)),
      }
    : { base: indexed, keep, contract };
  const { isIndependent, fastPaths } = origin.base.minor(origin.keep, origin.contract);
  const result = defineMatroid(groundSet(ground.elementsAt(keep)), isIndependent, fastPaths);
  origins.set(result, origin);
  return result;
}
