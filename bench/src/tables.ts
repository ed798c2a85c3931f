import * as solver from "@matroidal/solver";
import { commandInUnits } from "./command.js";
import { gridFiles, slotFiles, vectorFiles } from "./files.js";
import { boundsBy, GRAPHS, range, usualBounds } from "./inputs.js";
import { LOOKUPS } from "./lookups.js";
import { auditInUnits, budgetInUnits, roundInUnits, toleranceInUnits } from "./means.js";
import { addsOf, bareCalls, callInPlans, oneAtATime, planAtScale, planInUnits } from "./measures.js";
import { MORE_ODDS, ODDS } from "./odds.js";
import * as make from "./problems.js";
import { REPEATS } from "./repeats.js";
import { deadlines, rigidity } from "./rules.js";
import { planBesideScipy } from "./scipy.js";
import { compareCables, repeatedReadings, strayCell } from "./small-jobs.js";

/** One table of the report: its headings, and how to measure each row. */
export interface Table {
  readonly headings: readonly string[];
  readonly rows: Readonly<Record<string, () => string[] | Promise<string[]>>>;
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
  scipy: {
    headings: ["A million edges", "Plan, ms", "SciPy", "Its tree, ms", "Ratio"],
    rows: {
      grid: () => planBesideScipy(grid()),
      "random graph on 250k nodes": () => planBesideScipy(GRAPHS.random(MILLION)),
    },
  },
  plans: {
    headings: ["Plan, by rule", ...UNITS],
    rows: {
      "graphic: a grid": () => planInUnits(network(grid())),
      "uniform: 300k of a million": () => planInUnits(make.shortlist()),
      "partition: 100 from each of 1,000 groups": () => planInUnits(make.quotas()),
      "laminar: three levels of limits": () => planInUnits(make.nestedLimits()),
      "transversal: 100k people, each with 3 of 50k slots": () => planInUnits(make.staffing(100_000)),
      "linear: 2,000 real vectors of length 200": () => planInUnits(make.vectors((entry) => entry)),
      "linear: the same with three decimals, exact": () =>
        planInUnits(make.vectors((entry) => Number(entry.toFixed(3)))),
    },
  },
  gaps: {
    headings: ["Plan on the grid, by areas", ...UNITS],
    rows: {
      "every area {0,1}": () => planInUnits(network(grid(), allOf(0, 1), oneOf)),
      "{low, high}": () => planInUnits(network(grid(), undefined, oneOf)),
      ducts: () => planInUnits(make.ducts(grid())),
    },
  },
  pairs: {
    headings: ["Plan, other areas with gaps", ...UNITS],
    rows: {
      "random graph, {low, high}": () => planInUnits(network(GRAPHS.random(MILLION), undefined, oneOf)),
      "grid, nested {−x, x}": () => planInUnits(make.nestedPairs(grid())),
      "random graph, ducts": () => planInUnits(make.ducts(GRAPHS.random(MILLION))),
      "grid, uneven pairs": () => planInUnits(make.unevenPairs(grid())),
      "random graph, uneven pairs": () => planInUnits(make.unevenPairs(GRAPHS.random(MILLION))),
    },
  },
  shapes: {
    headings: ["Plan", ...UNITS],
    rows: {
      "random graph on 250k nodes": () => planInUnits(network(GRAPHS.random(MILLION))),
      "one long cycle": () => planInUnits(network(GRAPHS.cycle(MILLION))),
      "dual of the grid with a tenth contracted": () => planInUnits(make.dualOfContraction(grid())),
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
  slots: {
    headings: ["Plan, 100k people", ...UNITS],
    rows: {
      "2 of 100 slots": () => planInUnits(make.staffing(100_000, (pick) => [pick(100), pick(100)])),
      "a chain: 2 neighbours of 80k slots": () =>
        planInUnits(make.staffing(100_000, (pick) => [pick(80_000)].flatMap((slot) => [slot, slot + 1]))),
      "only 3,000 people, 300 of 1,500 slots": () =>
        planInUnits(make.staffing(3000, (pick) => range(300).map(() => pick(1500)))),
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
    headings: [
      "Bare oracle, intervals",
      "m",
      "r",
      "Calls",
      "6m + 3r·log₂r",
      "First of three rounds, in plans",
    ],
    rows: {
      grid: () => bareCalls(network(grid(2000))),
      "random graph": () => bareCalls(network(GRAPHS.random(2000))),
      transversal: () => bareCalls(make.staffing(1000)),
    },
  },
  command: {
    headings: ["Command", ...UNITS, "Peak MB"],
    rows: {
      "13 links: compare --coverage 80%": () => compareCables("--coverage 80%"),
      "the same with --accuracy 10%": () => compareCables("--coverage 80% --accuracy 10%"),
      "10,000 readings of two rows: solve": repeatedReadings,
      "5,000 rows in .xlsx, with a stray cell in the last column: plan": strayCell,
      "1M links: plan --json": () => commandInUnits(gridFiles(), "plan table.csv --json"),
      "1M links: solve": () => commandInUnits(gridFiles(), "solve table.csv", 1),
    },
  },
  "more-commands": {
    headings: ["Other commands", ...UNITS, "Peak MB"],
    rows: {
      "1M links, names in quotes: plan --json": () => commandInUnits(gridFiles('"'), "plan table.csv --json"),
      "1M links: plan": () => commandInUnits(gridFiles(), "plan table.csv"),
      "1M links: plan --out": () => commandInUnits(gridFiles(), "plan table.csv --out sheet.csv --force"),
      "1M links: check": () => commandInUnits(gridFiles(), "check table.csv list.csv", 1),
      "500k people: plan --json": () => commandInUnits(slotFiles(500_000), "plan table.csv --json"),
      "50k people: plan --rounds 3": () =>
        commandInUnits(slotFiles(50_000), "plan table.csv --rounds 3 --json"),
      "50k people: plan --tolerance 0.1%": () =>
        commandInUnits(slotFiles(50_000), "plan table.csv --tolerance 0.1% --json"),
      "50k people: audit": () => commandInUnits(slotFiles(50_000), "audit table.csv claims.csv --json"),
      "50k people: compare": () => commandInUnits(slotFiles(50_000), "compare table.csv --json"),
      "1,000 vectors of length 100: compare": () => commandInUnits(vectorFiles(), "compare table.csv --json"),
    },
  },
  lookups: LOOKUPS,
  odds: ODDS,
  "more-odds": MORE_ODDS,
  repeats: REPEATS,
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
