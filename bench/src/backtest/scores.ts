// Whether what was stated of a job came true.
import { type Forecast, likelyBasis, valuableQuery } from "@matroidal/odds";
import { exactly, type Problem, thresholds, uniformlyOptimalBasis } from "@matroidal/solver";
import type { Job } from "./jobs.js";

/** One answer against the truth. */
export interface Score {
  readonly loss: number;
  readonly isLossAboveP90: boolean;
  readonly isTotalInside: boolean;
  /** Winkler's interval score of the total's P10 to P90: its width, and ten times any miss. */
  readonly interval: number;
  /** How far the sum of the likely and measured values was off. */
  readonly plainError: number;
}

export interface Trial {
  readonly before: Score;
  readonly after: Score;
  /** The losses of deciding now by the likely values, and of measuring the rows nearest the cut-off first. */
  readonly lossNow: number;
  readonly lossByCommonSense: number;
}

/** Plans with this `share` of all the fees, and is then told the true values. */
export function tryJob(job: Job, history: Forecast<number>["history"], share: number): Trial {
  const forecast = { ...job.forecast, history };
  const budget = share * job.fees.reduce((sum, fee) => sum + fee);
  const plainLoss = (query: number[]): number => lossOf(job, bestAt(job, plainWeights(job, query)));
  return {
    before: score(job, forecast, []),
    after: score(job, forecast, valuableQuery(forecast, { budget }).query),
    lossNow: plainLoss([]),
    lossByCommonSense: plainLoss(nearestTheCutOff(job, budget)),
  };
}

function score(job: Job, forecast: Forecast<number>, query: number[]): Score {
  const actuals = job.rows.map(({ actual }) => actual);
  const { basis, loss, total } = likelyBasis(forecast, new Map(query.map((row) => [row, actuals[row]])));
  const truth = sumAt(basis, actuals);
  const rounding = 1e-9 * sumAt(basis, actuals.map(Math.abs));
  const miss = Math.max(total.p10 - truth, truth - total.p90, 0);
  return {
    loss: lossOf(job, basis),
    isLossAboveP90: lossOf(job, basis) > loss.p90 + rounding,
    isTotalInside: miss <= rounding,
    interval: total.p90 - total.p10 + 10 * miss,
    plainError: Math.abs(truth - sumAt(basis, plainWeights(job, query))),
  };
}

function nearestTheCutOff(job: Job, budget: number): number[] {
  const likely = plainWeights(job, []);
  const distances = [...thresholds(knownAt(job, likely))]
    .map(([row, { surelyIn }]) => ({ row, distance: Math.abs(likely[row] - surelyIn) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance);
  const query: number[] = [];
  for (const { row } of distances) if (sumAt([...query, row], job.fees) <= budget) query.push(row);
  return query;
}

function lossOf(job: Job, basis: number[]): number {
  const actuals = job.rows.map(({ actual }) => actual);
  return Math.abs(sumAt(basis, actuals) - sumAt(bestAt(job, actuals), actuals));
}

function plainWeights({ rows }: Job, query: number[]): number[] {
  return rows.map(({ likely, actual }, row) => (query.includes(row) ? actual : likely));
}

function knownAt({ forecast: { matroid, maximize } }: Job, weights: readonly number[]): Problem<number> {
  return { matroid, maximize, area: (row) => exactly(weights[row]) };
}

function bestAt(job: Job, weights: readonly number[]): number[] {
  return uniformlyOptimalBasis(knownAt(job, weights)) as number[];
}

function sumAt(rows: readonly number[], values: readonly number[]): number {
  return rows.reduce((sum, row) => sum + values[row], 0);
}
