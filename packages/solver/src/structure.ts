import { flags, where } from "@matroidal/core/toolkit";
import { findSparable } from "./cuts.js";
import { type Instance, Interior } from "./instance.js";
import { openPart, Status, settle } from "./settle.js";

/** Theorem 4.22: a query is feasible when it holds the core and all but one of each group. */
export interface Structure {
  readonly status: Uint8Array;
  readonly core: Int32Array;
  /** Each ascending, in the order of their first members. */
  readonly groups: readonly Int32Array[];
}

export function findStructure<E>(instance: Instance<E>): Structure {
  const { low, high, interior } = instance;
  const status = settle(instance);
  const uncolored = where(
    low.length,
    (position) => status[position] === Status.open && low[position] < high[position],
  );
  // Corollary 4.26: without gaps, every uncoloured element must be measured.
  if (!uncolored.some((position) => interior[position] !== Interior.full))
    return { status, core: uncolored, groups: [] };

  const sparable = findSparable(instance, openPart(instance, status));
  const outsideCore = flags(low.length, Int32Array.from(sparable.flat()));
  const groups = sparable
    .filter((members) => members.length > 1)
    .map((members) => Int32Array.from(members).sort());
  return {
    status,
    core: uncolored.filter((position) => !outsideCore[position]),
    groups: groups.sort((a, b) => a[0] - b[0]),
  };
}
