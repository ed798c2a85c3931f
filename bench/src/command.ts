import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { interval, minimumCostQuery } from "@matroidal/solver";
import { GRAPHS, range, usualBounds } from "./inputs.js";
import { megabytes, whole } from "./measures.js";
import { MILLION, network } from "./problems.js";
import { time, unitOn } from "./timing.js";

const COMMAND = join(import.meta.dirname, "../../apps/cli/dist/main.js");
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs the command in a folder with grid.csv, and with list.csv: its plan less one link. */
export function commandInUnits(args: string[], status: number, quote = ""): string[] {
  const graph = GRAPHS.grid(MILLION);
  const exact = usualBounds(MILLION);
  const [low, high] = [exact.low, exact.high].map((ends) => ends.map((end) => Number(end.toFixed(4))));
  const { query } = minimumCostQuery(network(graph, { low, high }, interval).build());
  const rows = range(MILLION).map((edge) =>
    [
      ...[`e${edge}`, graph.source[edge], graph.target[edge]].map((name) => quote + name + quote),
      low[edge],
      high[edge],
      1 + (edge % 9),
    ].join(),
  );
  const folder = mkdtempSync(join(tmpdir(), "matroidal-bench-"));
  try {
    writeFileSync(join(folder, "grid.csv"), `id,source,target,low,high,cost\n${rows.splice(0).join("\n")}\n`);
    writeFileSync(join(folder, "list.csv"), `id\ne${query.slice(1).join("\ne")}\n`);
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
    const {
      milliseconds,
      yardstickMilliseconds: unit,
      result,
    } = time(
      () => spawnSync(process.execPath, ["--import", REPORT_PEAK, COMMAND, ...args], options),
      unitOn(graph),
    );
    assert.equal(result.status, status, result.stderr);
    const answer = args.includes("--json") ? JSON.parse(result.stdout).query.join() : result.stdout;
    assert(answer.includes(args.includes("--json") ? `e${query.join(",e")}` : `e${query[0]}`));

    const peak = Number(/peak (\d+)\s*$/.exec(result.stderr)?.[1]);
    return [whole(milliseconds), whole(unit), (milliseconds / unit).toFixed(1), megabytes(peak)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
