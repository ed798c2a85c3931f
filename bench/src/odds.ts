// Odds on the usual ranges, taken to hold four times in five.
import assert from "node:assert/strict";
import { type Forecast, type Limits, likelyBasis, type Readings, valuableQuery } from "@matroidal/odds";
import type { Problem } from "@matroidal/solver";
import { GRAPHS } from "./inputs.js";
import { inUnits } from "./measures.js";
import { MILLION, network, staffing, vectors, type Workload } from "./problems.js";
import { hiddenWeights } from "./verify.js";

const asForecast = (problem: Problem<number>): Forecast<number> => ({ ...problem, coverage: 0.8 });
const grid = (): Workload => network(GRAPHS.grid(MILLION));

function everyTenth({ build, size }: Workload): Readings<number> {
  const truth = hiddenWeights(build(), size);
  return new Map(Array.from({ length: size / 10 }, (_, i) => [10 * i, truth[10 * i]]));
}

function choice(workload: Workload, measure?: (workload: Workload) => Readings<number>): string[] {
  const measured = measure?.(workload);
  return inUnits(
    workload,
    (problem) => likelyBasis(asForecast(problem), measured),
    ({ matroid }, { basis, chances, loss }) => {
      const expectedSize = [...chances.values()].reduce((sum, chance) => sum + chance);
      assert(matroid.isIndependent(basis) && Math.abs(expectedSize / basis.length - 1) < 0.02);
      assert(loss.mean > 0 && loss.p90 > loss.mean);
    },
  );
}

function query(workload: Workload, limits: Limits<number> = {}): string[] {
  const { budget } = limits;
  return inUnits(
    workload,
    (problem) => valuableQuery(asForecast(problem), limits),
    (_, { cost, loss, lossNow }) =>
      assert(budget === undefined ? loss <= lossNow / 10 : cost <= budget && loss < lossNow),
  );
}

export const ODDS = {
  headings: ["Odds on the grid", "ms", "Unit, ms", "Units"],
  rows: {
    likelyBasis: () => choice(grid()),
    "valuableQuery, a budget of 20k": () => query(grid(), { budget: 20_000 }),
    "valuableQuery, nine tenths": () => query(grid()),
  },
};

export const MORE_ODDS = {
  headings: ["Odds", "ms", "Unit, ms", "Units"],
  rows: {
    "grid, a tenth measured: likelyBasis": () => choice(grid(), everyTenth),
    "transversal, 50k elements: valuableQuery, nine tenths": () => query(staffing(50_000)),
    "linear, 2,000 real vectors: valuableQuery, nine tenths": () => query(vectors((entry) => entry)),
  },
};
