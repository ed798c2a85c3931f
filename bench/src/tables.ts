import * as solver from "@matroidal/solver";
import { commandInUnits } from "./command.js";
import { boundsBy, GRAPHS, usualBounds } from "./inputs.js";
import { auditInUnits, budgetInUnits, roundInUnits, toleranceInUnits } from "./means.js";
import { addsOf, bareCalls, callInPlans, oneAtATime, planAtScale, planInUnits } from "./measures.js";
import * as make from "./problems.js";
import { deadlines, rigidity } from "./rules.js";

/** One table of the report: its headings, and how to measure each row. */
export interface Table {
  readonly headings: readonly string[];
  readonly rows: Readonly<Record<string, () => string[]>>;
}

const { MILLION, network } = make;
const { oneOf } = solver;
const grid = (size = MILLION): ReturnType<typeof GRAPHS.grid> => GRAPHS.grid(size);
const allOf = (low: number, high: number): ReturnType<typeof boundsBy> =>
  boundsBy(MILLION, () => [low, high]);
const UNITS = ["ms", "Unit, ms", "Units"];

const counterexampleWithout = (count: number, workload: make.Workload): string[] =>
  callInPlans(workload, (query) => {
    const measured = query.slice(count);
    return {
      call: (problem) => solver.counterexample(problem, measured),
      isRight: (proof) => proof !== undefined,
    };
  });

export const TABLES: Readonly<Record<string, Table>> = {
  plans: {
    headings: ["Plan", ...UNITS],
    rows: {
      "grid, intervals": () => planInUnits(network(grid())),
      "random graph on 250k nodes, intervals": () => planInUnits(network(GRAPHS.random(MILLION))),
      "one long cycle, intervals": () => planInUnits(network(GRAPHS.cycle(MILLION))),
      "grid, every area {0,1}": () => planInUnits(network(grid(), allOf(0, 1), oneOf)),
      "grid, {low, high}": () => planInUnits(network(grid(), undefined, oneOf)),
      "random graph, {low, high}": () => planInUnits(network(GRAPHS.random(MILLION), undefined, oneOf)),
      "grid, nested {−x, x}": () => planInUnits(make.nestedPairs(grid())),
      "grid, ducts": () => planInUnits(make.ducts(grid())),
      "random graph, ducts": () => planInUnits(make.ducts(GRAPHS.random(MILLION))),
      "grid, uneven pairs": () => planInUnits(make.unevenPairs(grid())),
      "random graph, uneven pairs": () => planInUnits(make.unevenPairs(GRAPHS.random(MILLION))),
      "uniform, k = 300k": () => planInUnits(make.shortlist()),
      "partition, 1,000 groups with quota 100": () => planInUnits(make.quotas()),
      "dual of the grid with a tenth contracted": () => planInUnits(make.dualOfContraction(grid())),
      "transversal, 100k elements with 3 of 50k slots": () => planInUnits(make.staffing(100_000)),
      "linear, 2,000 real vectors of length 200": () => planInUnits(make.vectors((entry) => entry)),
      "linear, the same with three decimals, exact": () =>
        planInUnits(make.vectors((entry) => Number(entry.toFixed(3)))),
    },
  },
  shapes: {
    headings: ["Plan", ...UNITS],
    rows: {
      "grid, sorted weights": () =>
        planInUnits(
          network(
            grid(),
            usualBounds(MILLION, (low) => low.sort()),
          ),
        ),
      "grid, reversed weights": () =>
        planInUnits(
          network(
            grid(),
            usualBounds(MILLION, (low) => low.sort().reverse()),
          ),
        ),
      "grid, all areas [1,2]": () => planInUnits(network(grid(), allOf(1, 2))),
      "grid, string node names": () => planInUnits(make.namedNetwork(grid())),
      star: () => planInUnits(network(GRAPHS.star(MILLION))),
      path: () => planInUnits(network(GRAPHS.path(MILLION))),
    },
  },
  scale: {
    headings: ["Grid, intervals", "ms", "Peak MB", "One spanning tree, ms"],
    rows: {
      "100k edges": () => planAtScale(network(grid(MILLION / 10))),
      "1M edges": () => planAtScale(network(grid())),
      "10M edges": () => planAtScale(network(grid(10 * MILLION))),
    },
  },
  worst: {
    headings: ["Grid, narrow pairs under wide ones", "ms", "Peak MB", "One spanning tree, ms"],
    rows: {
      "10k edges": () => planAtScale(make.widePairs(grid(10_000))),
      "100k edges": () => planAtScale(make.widePairs(grid(100_000))),
      "1M edges": () => planAtScale(make.widePairs(grid())),
    },
  },
  means: {
    headings: ["On the grid", ...UNITS],
    rows: {
      "a budget of a quarter of the plan": () => budgetInUnits(network(grid())),
      "a tolerance of a quarter of today's regret": () => toleranceInUnits(network(grid())),
      "the first of two rounds": () => roundInUnits(network(grid())),
      "an audit": () => auditInUnits(network(grid())),
    },
  },
  incremental: {
    headings: ["5,000 elements, intervals", "r", "Plan, adds", "ms", "Explain, adds", "ms"],
    rows: {
      "job deadlines": () => addsOf(deadlines, 5000),
      "plane rigidity": () => addsOf(rigidity, 5000),
    },
  },
  calls: {
    headings: ["Call on the grid", "ms", "Plans"],
    rows: {
      uniformlyOptimalBasis: () =>
        callInPlans(network(grid()), () => ({
          call: solver.uniformlyOptimalBasis,
          isRight: (basis) => basis === undefined,
        })),
      "lowRegretBasis and maximumRegret": () =>
        callInPlans(network(grid()), () => ({
          call: (problem) => solver.maximumRegret(problem, solver.lowRegretBasis(problem)),
          isRight: (regret) => regret > 0,
        })),
      isFeasibleQuery: () =>
        callInPlans(network(grid()), (query) => ({
          call: (problem) => solver.isFeasibleQuery(problem, query),
          isRight: Boolean,
        })),
      explain: () =>
        callInPlans(network(grid()), ([element]) => ({
          call: (problem) => solver.explain(problem, element),
          isRight: ({ verdict }) => verdict === "measure",
        })),
      "counterexample, intervals": () => counterexampleWithout(1, network(grid())),
      "counterexample, {low, high}": () => counterexampleWithout(1, network(grid(), undefined, oneOf)),
      "counterexample, {0,1}": () => counterexampleWithout(1, network(grid(), allOf(0, 1), oneOf)),
    },
  },
  bare: {
    headings: ["Bare oracle, intervals", "m", "r", "Calls", "6m + 3r·log₂r"],
    rows: {
      grid: () => bareCalls(network(grid(4000))),
      "random graph": () => bareCalls(network(GRAPHS.random(4000))),
      transversal: () => bareCalls(make.staffing(2000)),
    },
  },
  command: {
    headings: ["Command on a 1M-row CSV", ...UNITS, "Peak MB"],
    rows: {
      "plan --json": () => commandInUnits(["plan", "grid.csv", "--json"], 0),
      "plan --json, names in quotes": () => commandInUnits(["plan", "grid.csv", "--json"], 0, '"'),
      plan: () => commandInUnits(["plan", "grid.csv"], 0),
      "plan --out": () => commandInUnits(["plan", "grid.csv", "--out", "sheet.csv", "--force"], 0),
      solve: () => commandInUnits(["solve", "grid.csv"], 1),
      check: () => commandInUnits(["check", "grid.csv", "list.csv"], 1),
    },
  },
  adaptive: {
    headings: ["Unit costs, intervals", "Measured in one round", "Measured one at a time", "Whole run, ms"],
    rows: {
      "grid, 40k edges": () => oneAtATime(network(grid(40_000))),
      "random graph, 40k edges": () => oneAtATime(network(GRAPHS.random(40_000))),
      "grid, 1M edges": () => oneAtATime(network(grid())),
      "uniform, 1M elements": () => oneAtATime(make.shortlist()),
      "partition, 1M elements": () => oneAtATime(make.quotas()),
      "transversal, 10k elements": () => oneAtATime(make.staffing(10_000)),
      "linear, 2,000 real vectors": () => oneAtATime(make.vectors((entry) => entry)),
    },
  },
};
