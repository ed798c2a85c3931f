import { type CheckedLimit, conflictError } from "./limits.js";

export const ROOT = 0;
/** The parent of the root. */
export const OUTSIDE = -1;

/**
 * The limits as a flow network. Each is a node, after its parent, and the root stands for all elements. A
 * chosen element climbs from its own node until it finds a reserved place, or leaves the root.
 */
export interface Tree {
  /** For each position, the innermost node that holds it. */
  readonly nodeOf: Int32Array;
  readonly parent: Int32Array;
  /** The places that a node's least asks for, beyond what its children ask for. */
  readonly reserved: Int32Array;
  /** How many more may climb from a node to its parent: its most, less all that is asked for within it. */
  readonly spare: Int32Array;
}

/** Throws if two limits cross, or if no set meets them all. */
export function buildTree<E>(elements: readonly E[], limits: readonly CheckedLimit[]): Tree {
  const whole = { index: -1, members: new Int32Array(0), least: 0, most: Infinity };
  const nodes = [whole, ...limits.toSorted((a, b) => b.members.length - a.members.length)];
  const { nodeOf, parent } = nest(elements, nodes);
  return { nodeOf, parent, ...capacities(nodes, nodeOf, parent) };
}

/** Larger limits come first, so all members of the next must so far share their innermost node. */
function nest<E>(elements: readonly E[], nodes: readonly CheckedLimit[]): Pick<Tree, "nodeOf" | "parent"> {
  const nodeOf = new Int32Array(elements.length);
  const parent = new Int32Array(nodes.length).fill(OUTSIDE, ROOT, 1);
  for (let node = 1; node < nodes.length; node++) {
    const { members, index } = nodes[node];
    if (members.length > 0) parent[node] = nodeOf[members[0]];
    for (let i = 0; i < members.length; i++) {
      const found = nodeOf[members[i]];
      if (found !== parent[node]) {
        // The later of the two nodes holds only one of the two members.
        const [shared, apart] = found > parent[node] ? [members[i], members[0]] : [members[0], members[i]];
        const other = nodes[Math.max(found, parent[node])].index;
        throw conflictError({
          kind: "crossing",
          limit: index,
          other,
          shared: elements[shared],
          apart: elements[apart],
        });
      }
      nodeOf[members[i]] = node;
    }
  }
  return { nodeOf, parent };
}

function capacities(
  nodes: readonly CheckedLimit[],
  nodeOf: Int32Array,
  parent: Int32Array,
): Pick<Tree, "reserved" | "spare"> {
  const [reserved, spare, neededInside, allowedInside] = [0, 0, 0, 0].map(() => new Int32Array(nodes.length));
  for (let position = 0; position < nodeOf.length; position++) allowedInside[nodeOf[position]]++;
  for (let node = nodes.length - 1; node >= ROOT; node--) {
    const { index, least, most } = nodes[node];
    const needed = Math.max(least, neededInside[node]);
    const allowed = Math.min(most, allowedInside[node]);
    if (needed > allowed) throw conflictError({ kind: "unmet", limit: index, needed, allowed });
    reserved[node] = needed - neededInside[node];
    spare[node] = allowed - needed;
    if (node === ROOT) break;
    neededInside[parent[node]] += needed;
    allowedInside[parent[node]] += allowed;
  }
  return { reserved, spare };
}

/** For each node, how many of `nodes` are it or lie inside it. */
export function countWithin(parent: Int32Array, nodes: Int32Array): Int32Array {
  const counts = new Int32Array(parent.length);
  for (let i = 0; i < nodes.length; i++) counts[nodes[i]]++;
  for (let node = parent.length - 1; node > ROOT; node--) counts[parent[node]] += counts[node];
  return counts;
}
