import { indexMatroid } from "./boundary.js";
import type { IndexedMatroid } from "./indexed.js";
import type { Matroid } from "./matroid.js";
import { complement, concat, range } from "./tools/positions.js";

/**
 * Every basis, one at a time, in lexicographic order by `matroid.elements`. Each takes two passes over the
 * elements, however many bases there are.
 */
export function bases<E>(matroid: Matroid<E>): Generator<E[], void, undefined> {
  // Outside the generator, so that a bad oracle is refused by the call.
  const { ground, indexed } = indexMatroid(matroid);
  return (function* () {
    let basis: Int32Array | undefined = indexed.greedy(range(indexed.size));
    for (; basis; basis = nextBasis(indexed, basis)) yield ground.elementsAt(basis);
  })();
}

/** Drops the last member that a later position can replace, and fills up greedily from there. */
function nextBasis(matroid: IndexedMatroid, basis: Int32Array): Int32Array | undefined {
  // With the outside reversed, a member's partner is the last position that can replace it.
  const order = concat(basis, complement(matroid.size, basis).reverse());
  const partners = matroid.partners(order, "basis");
  const dropped = basis.findLastIndex(
    (member, step) => partners[step] < order.length && order[partners[step]] > member,
  );
  if (dropped < 0) return undefined;
  return matroid.greedy(concat(basis.subarray(0, dropped), range(matroid.size).subarray(basis[dropped] + 1)));
}
