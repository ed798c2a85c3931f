import { Beliefs } from "../belief/beliefs.js";
import { byElement } from "../belief/by-element.js";
import type { Forecast } from "../belief/forecast.js";
import type { Readings } from "../belief/readings.js";
import { Simulation } from "../simulation/simulation.js";
import { Appraiser } from "./appraiser.js";
import { improve } from "./exchange.js";
import { firstPlan } from "./first-plan.js";
import { type Limits, readLimits } from "./limits.js";
import { Shop } from "./shop.js";

/** Without limits, this share of the expected loss may remain. */
const USUAL_TOLERANCE = 0.1;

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
  const { lossNow, draws } = simulation;
  const shop = new Shop(
    simulation,
    terms.isLimited ? terms : { ...terms, tolerance: USUAL_TOLERANCE * lossNow },
  );
  const appraiser = new Appraiser(simulation, terms.errors);
  const { query, worths, loss } = improve(firstPlan(shop, appraiser), shop, appraiser);

  const { ground } = beliefs.estimates;
  const unit = Math.abs(beliefs.estimates.unit);
  return {
    query: ground.elementsAt(query.toSorted()),
    cost: shop.costOf(query),
    worths: byElement(
      ground,
      worths.map((worth) => Math.max(worth, 0) * unit),
    ),
    loss: loss * unit,
    lossNow: lossNow * unit,
    draws,
  };
}
