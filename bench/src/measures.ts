// The kinds of measurement. Each checks its answer, and returns the cells of one table row.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rank } from "@matroidal/core";
import { adaptiveQueries, interval, minimumCostQuery, type Problem } from "@matroidal/solver";
import { GRAPHS, range, usualBounds } from "./inputs.js";
import { MILLION, network, type Workload } from "./problems.js";
import { time, unitOn } from "./timing.js";
import { assertOptimal, hiddenWeights, verifyPlan } from "./verify.js";

const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
const megabytes = (kilobytes: number): string => whole(kilobytes / 1024);

export function planInUnits({ size, graph, build }: Workload, target?: number): string[] {
  const {
    milliseconds,
    yardstickMilliseconds: unit,
    result,
  } = time(() => minimumCostQuery(build()), unitOn(graph ?? GRAPHS.grid(MILLION)));
  verifyPlan(build(), result, size);
  return [whole(milliseconds), whole(unit), (milliseconds / unit).toFixed(2), String(target ?? "")];
}

export function planAtScale({ size, graph, build }: Workload): string[] {
  const { milliseconds, result } = time(() => minimumCostQuery(build()));
  const peak = process.resourceUsage().maxRSS;
  verifyPlan(build(), result, size);
  return [whole(milliseconds), megabytes(peak), graph ? whole(time(unitOn(graph)).milliseconds) : ""];
}

/** `prepare` makes the call's arguments, untimed, and returns the call and a check of its result. */
export function callInPlans<T>(
  { build }: Workload,
  prepare: (query: number[]) => { call(problem: Problem<number>): T; isRight(result: T): boolean },
): string[] {
  const plan = (): number[] => minimumCostQuery(build()).query;
  const { call, isRight } = prepare(plan());
  const { milliseconds, yardstickMilliseconds, result } = time(() => call(build()), plan);
  assert(isRight(result));
  return [whole(milliseconds), (milliseconds / yardstickMilliseconds).toFixed(1)];
}

export function bareCalls({ size, build }: Workload): string[] {
  const problem = build();
  const { elements, isIndependent } = problem.matroid;
  let calls = 0;
  const counting = (subset: readonly number[]): boolean => ++calls > 0 && isIndependent(subset);
  assert.deepEqual(
    minimumCostQuery({ ...problem, matroid: { elements, isIndependent: counting } }),
    minimumCostQuery(problem),
  );
  const r = rank(problem.matroid);
  return [whole(size), whole(r), whole(calls), whole(6 * size + 3 * r * Math.log2(r))];
}

export function oneAtATime({ size, build }: Workload): string[] {
  const problem = build();
  const truth = hiddenWeights(problem, size);
  const { milliseconds, result } = time(() => {
    const run = adaptiveQueries(problem);
    let measured = 0;
    let step = run.next();
    for (; !step.done; step = run.next(truth[step.value])) measured++;
    return { measured, basis: step.value };
  });
  assertOptimal(problem, result.basis, truth);
  return [whole(minimumCostQuery(problem).cost), whole(result.measured), whole(milliseconds)];
}

const COMMAND = join(import.meta.dirname, "../../apps/cli/dist/main.js");
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs the command in a folder with grid.csv, and with list.csv: its plan less one link. */
export function commandInUnits(args: string[], status: number, target?: number): string[] {
  const graph = GRAPHS.grid(MILLION);
  const exact = usualBounds(MILLION);
  const [low, high] = [exact.low, exact.high].map((ends) => ends.map((end) => Number(end.toFixed(4))));
  const { query } = minimumCostQuery(network(graph, { low, high }, interval).build());
  const rows = range(MILLION).map(
    (edge) =>
      `e${edge},${graph.source[edge]},${graph.target[edge]},${low[edge]},${high[edge]},${1 + (edge % 9)}`,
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
    return [
      whole(milliseconds),
      whole(unit),
      (milliseconds / unit).toFixed(1),
      String(target ?? ""),
      megabytes(peak),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
