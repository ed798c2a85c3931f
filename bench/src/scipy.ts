// A whole plan beside one spanning tree by SciPy, where a Python that has it is found.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { rank } from "@matroidal/core";
import { minimumCostQuery } from "@matroidal/solver";
import { type Graph, usualBounds } from "./inputs.js";
import { whole } from "./measures.js";
import { network } from "./problems.js";
import { median, time } from "./timing.js";
import { verifyPlan } from "./verify.js";

const SCRIPT = join(import.meta.dirname, "../scipy_tree.py");
const RUNS = 7;

/** `$PYTHON`, or else the usual commands. */
function findPython(): string | undefined {
  const commands = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "python"];
  return commands.find((command) => spawnSync(command, ["-c", "import scipy"]).status === 0);
}

export function planBesideScipy(graph: Graph): string[] {
  const { build, size } = network(graph);
  const python = findPython();
  const input = Float64Array.from([...usualBounds(size).low, ...graph.source, ...graph.target]);
  const trees: { version: string; milliseconds: number; size: number }[] = [];
  function scipyTree(): void {
    if (!python) return;
    const output = execFileSync(python, [SCRIPT, `${graph.nodeCount}`], { input, encoding: "utf8" });
    const [version, milliseconds, size] = output.split(" ");
    trees.push({ version, milliseconds: Number(milliseconds), size: Number(size) });
  }

  const { milliseconds, result } = time(() => minimumCostQuery(build()), scipyTree, RUNS);
  verifyPlan(build(), result, size);
  if (!python) return [whole(milliseconds), "not found", "", ""];
  assert.equal(trees[0].size, rank(build().matroid));
  const peer = median(trees.map((tree) => tree.milliseconds));
  return [whole(milliseconds), trees[0].version, whole(peer), (milliseconds / peer).toFixed(2)];
}
