import { where } from "@matroidal/core/toolkit";
import { Posterior } from "../inference/posterior.js";
import { withMaps } from "../input/by-element.js";
import type { Forecast } from "../input/forecast.js";
import type { Readings } from "../input/readings.js";
import { type Effort, FULL_EFFORT } from "../simulation/draws.js";
import { Simulation } from "../simulation/simulation.js";
import { type Limits, readLimits } from "./limits.js";
import { Planner } from "./planner.js";
import { costOf, countsOf } from "./query.js";
import type { PlanStop } from "./stop.js";

/** Without limits, the aim is to divide the expected loss by this. */
const USUAL_REDUCTION = 10;
const ROUGH = { mostDraws: 200, mostTrials: 8 };

/** What to measure, and what that is expected to do. */
export interface ValuableQuery<E> {
  readonly query: E[];
  /** How often to read each element of `query`. */
  readonly counts: ReadonlyMap<E, number>;
  /** The cost of all those readings. */
  readonly cost: number;
  /** What an element's readings are expected to save, beside the rest of `query`. Outside it, that is one reading. */
  readonly worths: ReadonlyMap<E, number>;
  /** The expected loss once `query` is measured. It is never above `lossNow`. */
  readonly loss: number;
  /** The expected loss of deciding now, as `likelyBasis` gives it. */
  readonly lossNow: number;
  /** The loss aimed at: the tolerance, or without limits a tenth of `lossNow`. Later rounds take it as their tolerance. */
  readonly aim: number | undefined;
  /** Why no more is measured. */
  readonly stoppedBy: PlanStop;
  /** How many outcomes were simulated. */
  readonly draws: number;
}

/** What to measure within `limits`, so that the choice made afterwards is expected to lose little. */
export function valuableQuery<E>(
  forecast: Forecast<E>,
  limits?: Limits<E>,
  measured?: Readings<E>,
): ValuableQuery<E> {
  return queryWith(FULL_EFFORT, forecast, limits, measured);
}

/**
 * `valuableQuery` for a fraction of the work, where only a mean over many plans matters. Give each its own `seed`,
 * so that the errors of their few draws cancel.
 */
export function roughQuery<E>(
  forecast: Forecast<E>,
  limits: Limits<E>,
  measured: Readings<E>,
  seed: number,
): ValuableQuery<E> {
  return queryWith({ ...ROUGH, seed }, forecast, limits, measured);
}

function queryWith<E>(
  effort: Effort,
  forecast: Forecast<E>,
  limits?: Limits<E>,
  measured?: Readings<E>,
): ValuableQuery<E> {
  const posterior = new Posterior(forecast, measured);
  const given = readLimits(posterior, limits);
  const simulation = new Simulation(posterior, undefined, undefined, effort);
  const { lossNow, draws } = simulation;
  const tolerance = given.isLimited ? given.tolerance : lossNow / USUAL_REDUCTION;
  const { query, worths, loss, stoppedBy } = new Planner(simulation, { ...given, tolerance }).firstRound();

  const { ground } = posterior.estimates;
  const unit = Math.abs(posterior.estimates.unit);
  const counts = countsOf(query, given.costs.length);
  const rows = where(counts.length, (at) => counts[at] > 0);
  const elements = ground.elementsAt(rows);
  const plan = {
    query: elements,
    counts: new Map(elements.map((element, i) => [element, counts[rows[i]]])),
    cost: costOf(query, given.costs),
    loss: loss * unit,
    lossNow: lossNow * unit,
    aim: tolerance === undefined ? undefined : tolerance * unit,
    stoppedBy,
    draws,
  };
  return withMaps(plan, counts.length, {
    worths: () => ground.mapOf((at) => Math.max(worths.of(at, counts[at] || 1), 0) * unit),
  });
}
