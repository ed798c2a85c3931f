import { describe } from "@matroidal/core/toolkit";
import { Beliefs } from "../belief/beliefs.js";
import { byElement } from "../belief/by-element.js";
import { type Forecast, invalid } from "../belief/forecast.js";
import { Random } from "../belief/random.js";
import type { Readings } from "../belief/readings.js";

/** Made-up true weights, drawn from what is believed now. The same whole number `seed` gives the same ones. */
export function drawOutcome<E>(
  forecast: Forecast<E>,
  seed: number,
  measured?: Readings<E>,
): ReadonlyMap<E, number> {
  if (!Number.isInteger(seed)) throw invalid(`The seed must be a whole number, not ${describe(seed)}`);
  const beliefs = new Beliefs(forecast, measured);
  const { ground, unit } = beliefs.estimates;
  const random = new Random(seed);
  const world = beliefs.lesson.worldAt(random.next(), random);
  return byElement(
    ground,
    beliefs.expected.map((_, at) => beliefs.of(at, world).quantile(random.next()) * unit + 0),
  );
}
