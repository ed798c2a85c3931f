import { complement, gather } from "@matroidal/core/toolkit";
import { Flow } from "./flow.js";
import { countWithin, OUTSIDE, type Tree } from "./tree.js";

/**
 * Which other positions to keep beside `kept`, and which to contract; the rest are deleted. The others take
 * their places first. A node's k kept elements can then displace at most k of them, so it is enough to keep
 * k + 1 that reach the node, k + 1 that climb on from it, and one that reaches it and finds no place.
 */
export function standIns(tree: Tree, kept: Int32Array): { keep: Int32Array; contract: Int32Array } {
  const { nodeOf, parent } = tree;
  const counts = countWithin(parent, gather(nodeOf, kept));
  const reaching = counts.map((count) => count && count + 1);
  const climbing = reaching.slice();
  const unplaced = counts.map((count) => count && 1);

  /** Counts an element against what is `wanted` at each node from `start` to just below `stop`. */
  function isWanted(wanted: Int32Array, start: number, stop: number): boolean {
    let isAny = false;
    for (let node = start; node !== stop; node = parent[node]) if (wanted[node]-- > 0) isAny = true;
    return isAny;
  }

  const flow = new Flow(tree);
  const keep: number[] = [];
  const contract: number[] = [];
  for (const position of complement(nodeOf.length, kept)) {
    const start = nodeOf[position];
    const end = flow.endOfClimb(start);
    const aboveEnd = end === OUTSIDE ? OUTSIDE : parent[end];
    if (flow.add(start)) {
      const reaches = isWanted(reaching, start, aboveEnd);
      (isWanted(climbing, start, end) || reaches ? keep : contract).push(position);
    } else if (isWanted(unplaced, start, aboveEnd)) keep.push(position);
  }
  return { keep: Int32Array.from(keep), contract: Int32Array.from(contract) };
}
