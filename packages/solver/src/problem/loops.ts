import type { Side } from "@matroidal/core";
import { concat, gather, IndexedMatroid, select, where } from "@matroidal/core/toolkit";

/** `matroid` with the flagged positions made loops, which is to delete them while they keep their places. */
export function asLoops(matroid: IndexedMatroid, isLoop: Uint8Array): IndexedMatroid {
  const usable = (positions: Int32Array): Int32Array => select(positions, (position) => !isLoop[position]);

  function partners(order: Int32Array, side?: Side): Int32Array {
    const steps = where(order.length, (step) => !isLoop[order[step]]);
    const found = new Int32Array(order.length).fill(-1);
    matroid.partners(gather(order, steps), side).forEach((partner, i) => {
      if (partner >= 0) found[steps[i]] = steps[partner] ?? order.length;
    });
    return found;
  }

  return new IndexedMatroid(
    matroid.size,
    (positions) => usable(concat(positions)).length === positions.length && matroid.isIndependent(positions),
    {
      greedy: (order) => matroid.greedy(usable(order)),
      partners,
      minor: (keep, contract) =>
        asLoops(matroid.minor(keep, usable(contract)), gather(isLoop, keep)).fastPaths,
      required: matroid.fastPaths.required && (() => asLoops(matroid.required(), isLoop).fastPaths),
      passWork: () => matroid.passWork(),
    },
  );
}
