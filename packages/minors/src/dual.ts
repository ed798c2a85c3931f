import type { FastPaths, Matroid } from "@matroidal/core";
import {
  complement,
  concat,
  defineMatroid,
  dropSteps,
  flags,
  type IndexedMatroid,
  indexMatroid,
  select,
} from "@matroidal/core/toolkit";

/** The matroid whose bases are the complements of the bases of `matroid`: what can be left out. */
export function dual<E>(matroid: Matroid<E>): Matroid<E> {
  const { ground, indexed } = indexMatroid(matroid);
  const paths = dualPaths(indexed);
  return defineMatroid(ground, (positions) => paths.greedy(positions).length === positions.length, paths);
}

const OTHER_SIDE = { basis: "outside", outside: "basis" } as const;

function dualPaths(primal: IndexedMatroid): FastPaths & Required<Pick<FastPaths, "greedy">> {
  // The dual takes what the primal leaves when it goes backwards, with the unlisted elements contracted.
  const backwards = (order: Int32Array): Int32Array =>
    concat(complement(primal.size, order), order.toReversed());
  return {
    greedy(order) {
      const inPrimalBasis = flags(primal.size, primal.greedy(backwards(order)));
      return select(order, (position) => !inPrimalBasis[position]);
    },
    partners(order, side) {
      const all = primal.partners(backwards(order), side && OTHER_SIDE[side]);
      const partners = dropSteps(all, primal.size - order.length).reverse();
      for (let step = 0; step < order.length; step++) partners[step] = order.length - 1 - partners[step];
      return partners;
    },
    components: () => primal.components(),
    passWork: () => primal.passWork(),
    minor: (keep, contract) => dualPaths(primal.minor(keep, complement(primal.size, concat(keep, contract)))),
    condense(kept) {
      const condensed = primal.condense(kept);
      return condensed && { size: condensed.size, fastPaths: dualPaths(condensed) };
    },
  };
}
