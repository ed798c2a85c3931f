import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { minimumCostQuery, type Problem } from "@matroidal/solver";
import type { Files } from "./files.js";
import { GRAPHS } from "./inputs.js";
import { megabytes, whole } from "./measures.js";
import { MILLION } from "./problems.js";
import { time, unitOn } from "./timing.js";

const COMMAND = join(import.meta.dirname, "../../apps/cli/dist/main.js");
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

export function commandInUnits({ problem, texts }: Files, line: string, status = 0): string[] {
  return timeCommand(texts, line, (output) => verifyOutput(problem, line.split(" "), output), status);
}

/** Runs the command in a folder with those of `files` that `line` names, and gives its time and memory. */
export function timeCommand(
  files: Readonly<Record<string, () => string | Uint8Array>>,
  line: string,
  verify: (output: string) => void,
  status = 0,
): string[] {
  const args = line.split(" ");
  const folder = mkdtempSync(join(tmpdir(), "matroidal-bench-"));
  try {
    for (const name of args) if (Object.hasOwn(files, name)) writeFileSync(join(folder, name), files[name]());
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
    const {
      milliseconds,
      yardstickMilliseconds: unit,
      result,
    } = time(
      () => spawnSync(process.execPath, ["--import", REPORT_PEAK, COMMAND, ...args], options),
      unitOn(GRAPHS.grid(MILLION)),
    );
    assert.equal(result.status, status, result.stderr);
    verify(result.stdout);

    const peak = Number(/peak (\d+)\s*$/.exec(result.stderr)?.[1]);
    return [whole(milliseconds), whole(unit), (milliseconds / unit).toFixed(1), megabytes(peak)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Holds the output to the library's plan: it is that plan, a cheaper part of it, or a comparison with it. */
function verifyOutput(problem: Problem<number>, args: string[], output: string): void {
  const plan = minimumCostQuery(problem);
  const ids = plan.query.map((e) => `e${e}`);
  if (!args.includes("--json")) {
    assert(output.includes(ids[0]));
    return;
  }
  const { ways, query, cost } = JSON.parse(output);
  if (args[0] === "compare")
    assert(ways.some(({ guaranteed }: { guaranteed: { cost?: number } }) => guaranteed.cost === plan.cost));
  else if (args.join(" ") === "plan table.csv --json") assert.deepEqual(query, ids);
  else assert(cost > 0 && cost < plan.cost && new Set([...ids, ...query]).size === ids.length);
}
