// The kinds of measurement. Each checks its answer, and returns the cells of one table row.
import assert from "node:assert/strict";
import { type GrowingSet, incrementalMatroid, rank } from "@matroidal/core";
import {
  adaptiveQueries,
  explain,
  interval,
  minimumCostQuery,
  type Problem,
  roundQuery,
} from "@matroidal/solver";
import { checkMatroid } from "@matroidal/testkit";
import { GRAPHS, range, usualBounds } from "./inputs.js";
import { MILLION, type Workload } from "./problems.js";
import type { Rule } from "./rules.js";
import { time, unitOn } from "./timing.js";
import { assertOptimal, hiddenWeights, verifyPlan } from "./verify.js";

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
export const megabytes = (kilobytes: number): string => whole(kilobytes / 1024);

export function inUnits<T>(
  { graph, build }: Workload,
  call: (problem: Problem<number>) => T,
  verify: (problem: Problem<number>, result: T) => void,
): string[] {
  const {
    milliseconds,
    yardstickMilliseconds: unit,
    result,
  } = time(() => call(build()), unitOn(graph ?? GRAPHS.grid(MILLION)));
  verify(build(), result);
  return [whole(milliseconds), whole(unit), (milliseconds / unit).toFixed(2)];
}

export function planInUnits(workload: Workload): string[] {
  return inUnits(workload, minimumCostQuery, (problem, plan) => verifyPlan(problem, plan, workload.size));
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
  const bare = { ...problem, matroid: { elements, isIndependent: counting } };
  assert.deepEqual(minimumCostQuery(bare), minimumCostQuery(problem));
  const [r, ofPlan] = [rank(problem.matroid), calls];
  const { cost } = roundQuery(bare, 3);
  assert(cost > 0 && cost < minimumCostQuery(problem).cost);
  return [...[size, r, ofPlan, 6 * size + 3 * r * Math.log2(r)].map(whole), (calls / ofPlan - 1).toFixed(1)];
}

export function addsOf(rule: Rule, size: number): string[] {
  const start = rule(size);
  let adds = 0;
  const counting = (): GrowingSet<number> => {
    const { add, undo } = start();
    return { add: (element) => ++adds > 0 && add(element), undo };
  };
  const { low, high } = usualBounds(size);
  const problem = {
    matroid: incrementalMatroid(range(size), counting),
    area: (e: number) => interval(low[e], high[e]),
  };
  const measure = <T>(call: () => T): { cells: string[]; result: T } => {
    const { milliseconds, result } = time(() => {
      adds = 0;
      return call();
    });
    return { cells: [whole(adds), whole(milliseconds)], result };
  };
  const plan = measure(() => minimumCostQuery(problem));
  const why = measure(() => explain(problem, plan.result.query[0]));
  verifyPlan(problem, plan.result, size);
  assert.equal(why.result.verdict, "measure");
  assert.equal(checkMatroid(problem.matroid), undefined);
  return [whole(rank(problem.matroid)), ...plan.cells, ...why.cells];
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
