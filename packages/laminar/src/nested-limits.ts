import type { Condensed, FastPaths } from "@matroidal/core";
import { concat, gather, intArray, select, where } from "@matroidal/core/toolkit";
import { standIns } from "./condense.js";
import { Flow } from "./flow.js";
import { countWithin, OUTSIDE, ROOT, type Tree } from "./tree.js";

/** The fast paths of a tree of limits. Each takes one pass over the elements, and a few over the nodes. */
export class NestedLimits implements FastPaths {
  private readonly tree: Tree;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  greedy(order: Int32Array): Int32Array {
    const flow = new Flow(this.tree);
    return select(order, (position) => flow.add(this.tree.nodeOf[position]));
  }

  /** An unchosen element pairs with the step that closed its node, and a chosen one with its first rival. */
  partners(order: Int32Array): Int32Array {
    const nodes = intArray(order.length);
    for (let step = 0; step < order.length; step++) nodes[step] = this.tree.nodeOf[order[step]];
    const flow = new Flow(this.tree);
    const firstUnchosen = intArray(this.tree.parent.length).fill(order.length);
    for (let step = 0; step < order.length; step++) {
      const node = nodes[step];
      if (firstUnchosen[node] > step && !flow.add(node, step)) firstUnchosen[node] = step;
    }
    const closing = flow.closingSteps();
    const rival = this.firstRivals(flow, firstUnchosen);
    const partners = intArray(order.length);
    for (let step = 0; step < order.length; step++) {
      const node = nodes[step];
      partners[step] = step <= closing[node] ? rival[node] : closing[node];
    }
    return partners;
  }

  /** For each node, the first unchosen step that can climb to a place which an element of the node would free. */
  private firstRivals(flow: Flow, firstUnchosen: Int32Array): Int32Array {
    const { parent, spare } = this.tree;
    const first = firstUnchosen.slice();
    for (let node = parent.length - 1; node > ROOT; node--)
      if (flow.spare[node] > 0) first[parent[node]] = Math.min(first[parent[node]], first[node]);
    for (let node = ROOT + 1; node < parent.length; node++)
      if (flow.spare[node] < spare[node]) first[node] = Math.min(first[node], first[parent[node]]);
    return first;
  }

  /** What is contracted takes its places for good. Nodes that hold nothing kept are dropped. */
  minor(keep: Int32Array, contract: Int32Array): NestedLimits {
    const { nodeOf, parent } = this.tree;
    const flow = new Flow(this.tree);
    for (let i = 0; i < contract.length; i++) flow.add(nodeOf[contract[i]]);

    const keptNodeOf = gather(nodeOf, keep);
    const counts = countWithin(parent, keptNodeOf);
    const nodes = where(parent.length, (node) => node === ROOT || counts[node] > 0);
    const renumbered = intArray(parent.length);
    for (let i = 0; i < nodes.length; i++) renumbered[nodes[i]] = i;
    return new NestedLimits({
      nodeOf: gather(renumbered, keptNodeOf),
      parent: nodes.map((node) => (node === ROOT ? OUTSIDE : renumbered[parent[node]])),
      reserved: gather(flow.reserved, nodes),
      spare: gather(flow.spare, nodes),
    });
  }

  condense(kept: Int32Array): Condensed {
    const { keep, contract } = standIns(this.tree, kept);
    return { size: kept.length + keep.length, fastPaths: this.minor(concat(kept, keep), contract) };
  }

  /** With no way out of the root, only the reserved places are filled. */
  required(): NestedLimits {
    return new NestedLimits({ ...this.tree, spare: this.tree.spare.with(ROOT, 0) });
  }
}
