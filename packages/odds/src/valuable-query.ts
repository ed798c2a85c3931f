import { flags, select, sortByKey, where } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";
import { trustIn } from "./belief.js";
import { Beliefs } from "./beliefs.js";
import { byElement } from "./by-element.js";
import type { Forecast } from "./forecast.js";
import { type Limits, readLimits } from "./limits.js";
import { Pass } from "./pass.js";
import type { Readings } from "./readings.js";
import { quantile } from "./shape.js";
import { Simulation, sum } from "./simulation.js";

/** What to measure, and what that is expected to do. */
export interface ValuableQuery<E> {
  readonly query: E[];
  readonly cost: number;
  /** What measuring each element is expected to save, beside the rest of `query`. */
  readonly worths: ReadonlyMap<E, number>;
  /** The expected loss once `query` is measured. It is never above `lossNow`. */
  readonly loss: number;
  /** The expected loss of deciding now, as `likelyBasis` gives it. */
  readonly lossNow: number;
  /** How many outcomes were simulated. */
  readonly draws: number;
}

/** What to measure within `limits`, so that the choice made afterwards is expected to lose little. */
export function valuableQuery<E>(
  forecast: Forecast<E>,
  limits?: Limits<E>,
  measured?: Readings<E>,
): ValuableQuery<E> {
  const beliefs = new Beliefs(forecast, measured);
  const terms = readLimits(forecast, beliefs.estimates, limits);
  const simulation = new Simulation(beliefs);
  const { lossNow, draws, contest, outcomes, expected } = simulation;
  const { open, now } = contest;
  const { costs, errors, isSkipped } = terms;
  const size = costs.length;
  const trust = beliefs.expected.map((_, at) => trustIn(errors?.[at] ?? 0, beliefs.of(at).variance));
  const worthAt = (at: number, threshold: number): number => {
    const belief = beliefs.of(at);
    const share = Math.sqrt(trust[at]);
    return share && share * belief.saving(belief.mean + (threshold - belief.mean) / share);
  };
  const noise = errors && simulation.drawRows(3, (at, _, share) => errors[at] * quantile(share));
  const seen = (isMeasured: Uint8Array, draw: number): Float64Array =>
    expected.map((mean, row) => {
      const at = open[row];
      if (!isMeasured[at]) return mean;
      return noise ? mean + trust[at] * (outcomes[draw][row] + noise[draw][row] - mean) : outcomes[draw][row];
    });
  const lossAfter = (query: Int32Array): number => {
    const isMeasured = flags(size, query);
    const losses = outcomes.map((_, draw) =>
      simulation.lossOf(simulation.choose(seen(isMeasured, draw)), draw),
    );
    const rest = simulation.longShotLosses.map((loss, i) => (isMeasured[simulation.longShots[i]] ? 0 : loss));
    return Math.min(sum(losses) / draws + sum(rest), lossNow);
  };
  const worths = beliefs.expected.map((_, at) => worthAt(at, now.threshold[at]));
  const costOf = (query: Int32Array): number => decimalSum(query.length, (i) => costs[query[i]]);
  const fill = (most: number): Int32Array => {
    const useful = where(
      size,
      (at) => !isSkipped[at] && (costs[at] < 0 || worths[at] > terms.price * costs[at]),
    );
    const ranked = sortByKey(
      costs.map((cost, at) =>
        cost < 0
          ? -Infinity
          : (terms.budget === Infinity && terms.batch < Infinity ? 1 : cost) / worths[at] || 0,
      ),
      useful,
    );
    let [spent, count] = [0, 0];
    return select(ranked, (at) => {
      const fits =
        count < Math.min(terms.batch, most) && decimalSum(2, (i) => (i ? spent : costs[at])) <= terms.budget;
      if (fits) [spent, count] = [decimalSum(2, (i) => (i ? spent : costs[at])), count + 1];
      return fits;
    }).sort();
  };
  const pass = new Pass(contest.matroid);
  for (let step = 1; step <= Math.min(draws, 48); step++) {
    const { threshold } = pass.run(seen(flags(size, fill(Infinity)), (step * 37) % draws));
    open.forEach((at, row) => {
      worths[at] += (2 / (step + 2)) * (worthAt(at, threshold[row]) - worths[at]);
    });
  }
  let query = fill(Infinity);
  const tolerance = terms.isLimited ? terms.tolerance : lossNow / 10;
  for (let [few, enough] = [-1, query.length]; tolerance !== undefined && enough - few > 1 + enough / 50; ) {
    const middle = (few + enough) >> 1;
    if (lossAfter(fill(middle)) > tolerance) few = middle;
    else [enough, query] = [middle, fill(middle)];
  }
  const { ground } = beliefs.estimates;
  const unit = Math.abs(beliefs.estimates.unit);
  return {
    query: ground.elementsAt(query),
    cost: costOf(query),
    worths: byElement(
      ground,
      worths.map((worth) => worth * unit),
    ),
    loss: (query.length > 0 ? lossAfter(query) : lossNow) * unit,
    lossNow: lossNow * unit,
    draws,
  };
}
