import { select } from "@matroidal/core/toolkit";
import { openPart, Status, settle, withStatus } from "../decide/settle.js";
import { hasGaps, type Instance } from "../problem/instance.js";
import { findLeaders } from "./cuts.js";

/** Theorem 4.22: a query is feasible when it holds the core and all but one of each group. */
export interface Structure {
  readonly status: Uint8Array;
  readonly core: Int32Array;
  /** Each ascending, in the order of their first members. */
  readonly groups: readonly Int32Array[];
}

export function findStructure<E>(instance: Instance<E>): Structure {
  const { low, high } = instance;
  const status = settle(instance);
  const uncolored = select(withStatus(status, Status.open), (position) => low[position] < high[position]);
  // Corollary 4.26: without gaps, every uncoloured element must be measured.
  if (!hasGaps(instance)) return { status, core: uncolored, groups: [] };

  const leaders = findLeaders(instance, openPart(instance, status));
  return {
    status,
    core: select(uncolored, (position) => leaders[position] < 0),
    groups: gatherGroups(leaders),
  };
}

/** The sets of two or more positions with the same leader, which is the first of them. */
function gatherGroups(leaders: Int32Array): Int32Array[] {
  const sizes = new Int32Array(leaders.length);
  for (let position = 0; position < leaders.length; position++)
    if (leaders[position] >= 0) sizes[leaders[position]]++;

  const groups: Int32Array[] = [];
  const members = new Int32Array(leaders.length);
  const next = new Int32Array(leaders.length);
  for (let position = 0, used = 0; position < leaders.length; position++) {
    const leader = leaders[position];
    if (leader < 0 || sizes[leader] < 2) continue;
    if (leader === position) {
      next[leader] = used;
      used += sizes[leader];
      groups.push(members.subarray(next[leader], used));
    }
    members[next[leader]++] = position;
  }
  return groups;
}
