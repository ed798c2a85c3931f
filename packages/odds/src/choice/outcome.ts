import { describe, Random } from "@matroidal/core/toolkit";
import { invalid } from "@matroidal/solver/internal";
import { Posterior } from "../inference/posterior.js";
import type { Forecast } from "../input/forecast.js";
import type { Readings } from "../input/readings.js";
import { Scenarios } from "../simulation/scenarios.js";

/** Made-up true weights, drawn from what is believed now. The same whole number `seed` gives the same ones. */
export function drawOutcome<E>(
  forecast: Forecast<E>,
  seed: number,
  measured?: Readings<E>,
): ReadonlyMap<E, number> {
  if (!Number.isInteger(seed)) throw invalid(`The seed must be a whole number, not ${describe(seed)}`);
  const posterior = new Posterior(forecast, measured);
  const { ground, unit } = posterior.estimates;
  const scenarios = new Scenarios(posterior, 1, new Random(seed));
  const weight = new Float64Array(1);
  return ground.mapOf((at) => scenarios.drawRow(at, weight)[0] * unit + 0);
}
