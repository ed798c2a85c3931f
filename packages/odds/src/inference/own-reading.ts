// What a reading does to its own row.
import { type Measurement, trustIn } from "../distributions/distribution.js";
import { HALF_MEAN, logDensity, VARIANCE } from "../distributions/logistic.js";
import { SplitLogistic } from "../distributions/split-logistic.js";
import type { RowReading } from "../input/readings.js";
import type { Copula } from "./copula.js";
import type { Marginals } from "./marginals.js";
import { BLUNDER, blunderDensity } from "./priors.js";
import { type Ranges, setRange } from "./ranges.js";

export function takeReading(marginals: Marginals, copula: Copula, reading: RowReading): void {
  const trust = moveRow(marginals, reading);
  // The reading's own error is shared with no other row.
  copula.scaleLoadings(reading.at, Math.sqrt(1 - trust));
  copula.widthExposure[reading.at] = 1 - trust;
}

/** Gives the share of the row's new distribution that rests on the reading. */
function moveRow(marginals: Marginals, reading: RowReading): number {
  const { at, value, error, miss } = reading;
  const set = marginals.setAt(at);
  // A known weight or a finite set that its reading rules out was wrong, and leaves only the reading.
  if (error === 0 || (miss !== 0 && !marginals.isContinuous(at))) {
    marginals.putCurve(at, value, error, error);
    return 1;
  }
  if (set) {
    marginals.putSet(at, set.given(reading));
    return trustIn(error, set.variance);
  }
  return marginals.isKnown(at) ? 1 : moveCurve(marginals.ranges, at, reading);
}

/**
 * Moves a row's mean towards a reading by the best linear rule. But the range may be a blunder, and far from
 * the reading it likely is, which leaves the reading alone. Gives the share of the way that the mean moved.
 */
function moveCurve(ranges: Ranges, at: number, { value, error }: Measurement): number {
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
