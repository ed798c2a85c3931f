// What this job's own values show of all its ranges, and which of them are too wild to show anything.
import type { RowReading } from "../input/readings.js";
import { type Calibration, calibrate, fitSample, observe } from "./calibration.js";
import type { Copula } from "./copula.js";
import type { Ranges } from "./ranges.js";
import { typicalOf } from "./regression/covariates.js";
import { averageOver } from "./regression/model-average.js";
import type { Observation } from "./regression/regression.js";
import { findSlips } from "./slips.js";

interface MeasuredLesson {
  /** Absent where no value teaches anything. */
  readonly calibration?: Calibration;
  readonly wild: ReadonlySet<RowReading>;
}

/**
 * A value is wild if it lies so many scales from its median, so many times as far as the sound ones do, and has at
 * least this chance of being a blunder.
 */
const WILD = { scales: 8, leap: 3, chance: 0.1 };

export function learnFromValues(ranges: Ranges, copula: Copula, all: readonly RowReading[]): MeasuredLesson {
  const readings = all.filter(({ at }) => ranges.below[at] > 0);
  if (readings.length === 0) return { wild: new Set() };
  const typical = typicalOf(ranges);
  const correlation = readings.reduce((sum, { at }) => sum + copula.tableShareOf(at), 0) / readings.length;
  const observationsOf = (some: readonly RowReading[]): Observation[] => {
    const repeats = sharedWithOthers(copula, some);
    return some.map((reading, i) => observe(ranges, reading.at, reading, typical, 1 / (1 + repeats[i])));
  };

  const observations = observationsOf(readings);
  const models = fitSample(observations, typical, correlation);
  const distances = observations.map(
    ({ residual, scale, error }) => Math.abs(residual) / Math.hypot(scale, error),
  );
  const apart = firstApart(distances);
  const slips = findSlips(ranges, readings);
  const isDoubted = observations.map(
    (each, i) =>
      slips.has(readings[i].at) ||
      (distances[i] >= apart && averageOver(models, (fit) => fit.chanceOfBlunder(each)) > WILD.chance),
  );
  // Far values of one group, on one side, bear each other out.
  const unsupported = [-1, 1].flatMap((side) => {
    const far = readings.filter((_, i) => isDoubted[i] && side * observations[i].residual > 0);
    const support = sharedWithOthers(copula, far);
    return far.filter((_, i) => support[i] === 0);
  });

  const wild = new Set(unsupported);
  const sound = readings.filter((reading) => !wild.has(reading));
  if (sound.length === 0) return { wild };
  if (wild.size === 0) return { calibration: calibrate(observations, typical, correlation, models), wild };
  return { calibration: calibrate(observationsOf(sound), typical, correlation), wild };
}

/** The least of the distances that is far, and far beyond all lesser ones. */
function firstApart(distances: readonly number[]): number {
  const sorted = Float64Array.from(distances).sort();
  return (
    sorted.find((distance, i) => distance > Math.max(WILD.scales, WILD.leap * (sorted[i - 1] ?? 0))) ??
    Infinity
  );
}

/** For each reading, the sum of its groups' shares over the other readings. One more is Kish's design effect. */
function sharedWithOthers({ groupings }: Copula, readings: readonly RowReading[]): Float64Array {
  const shared = new Float64Array(readings.length);
  for (const { share, groupOf, groups } of groupings) {
    const counts = new Int32Array(groups);
    for (const { at } of readings) if (groupOf[at] >= 0) counts[groupOf[at]]++;
    readings.forEach(({ at }, i) => {
      if (groupOf[at] >= 0) shared[i] += share * (counts[groupOf[at]] - 1);
    });
  }
  return shared;
}
