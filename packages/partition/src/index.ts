import type { Matroid } from "@matroidal/core";
import {
  checkCount,
  defineMatroid,
  describe,
  elementError,
  groundSet,
  Numbering,
} from "@matroidal/core/toolkit";
import { Quotas } from "./quotas.js";

/**
 * The matroid in which a set is independent when it takes no more than the quota from any group.
 * Groups are any values, compared as a `Map` compares keys. A quota may be zero, or exceed its group.
 */
export function partition<E, G>(
  elements: Iterable<E>,
  groupOf: (element: E) => G,
  quota: number | ((group: G) => number),
): Matroid<E> {
  if (typeof quota !== "function") checkCount(quota, "partition: the quota");
  const ground = groundSet(elements);
  const size = ground.elements.length;
  const numbering = new Numbering<G>(size + 1);
  const groups = new Int32Array(size);
  const limits: number[] = [];
  for (let position = 0; position < size; position++) {
    const group = groupOf(ground.elements[position]);
    if (group === undefined || Number.isNaN(group)) {
      throw elementError("invalid-argument", ground.elements[position], `its group is ${group}`);
    }
    groups[position] = numbering.add(group);
    if (groups[position] < limits.length) continue;
    const limit =
      typeof quota === "function"
        ? checkCount(quota(group), `partition: the quota of group ${describe(group)}`)
        : quota;
    limits.push(Math.min(limit, size));
  }
  const quotas = new Quotas(groups, Int32Array.from(limits));
  return defineMatroid(ground, (positions) => quotas.greedy(positions).length === positions.length, quotas);
}
