// What a reading with an error does to its own row's range.
import { type Measurement, trustIn } from "../distributions/distribution.js";
import { HALF_MEAN, logDensity, VARIANCE } from "../distributions/logistic.js";
import { SplitLogistic } from "../distributions/split-logistic.js";
import { BLUNDER, blunderDensity } from "./priors.js";
import { type Ranges, setRange } from "./ranges.js";

/**
 * Moves a row's mean towards a reading by the best linear rule. But the range may be a blunder, and far from
 * the reading it likely is, which leaves the reading alone. Gives the share of the way that the mean moved.
 */
export function takeReading(ranges: Ranges, at: number, { value, error }: Measurement): number {
  const [below, above] = [ranges.below[at], ranges.above[at]];
  const { mean, variance } = new SplitLogistic().set(ranges.median[at], below, above);
  const scale = Math.sqrt(variance / VARIANCE) || below;
  const gap = value - mean;
  const distance = gap / Math.hypot(Math.max(gap < 0 ? below : above, scale), error);
  const ifBlunder = blunderDensity(distance);
  const overruled =
    1 - 1 / (1 + ifBlunder / ((1 - BLUNDER.chance) * Math.exp(logDensity(distance))) || Infinity);

  const linear = trustIn(error, variance);
  const trust = linear + overruled * (1 - linear);
  const left = Math.hypot(
    (Math.sqrt(1 - overruled) * scale * error) / Math.hypot(scale, error),
    Math.sqrt(overruled) * error,
    Math.sqrt((overruled * (1 - overruled)) / VARIANCE) * (1 - linear) * gap,
  );
  // The skew fades as the reading takes over.
  const [newBelow, newAbove] = [below, above].map((side) => left * ((side / scale) * (1 - trust) + trust));
  setRange(ranges, at, mean + trust * gap - HALF_MEAN * (newAbove - newBelow), newBelow, newAbove);
  return trust;
}
