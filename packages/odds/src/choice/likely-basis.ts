import { Posterior } from "../inference/posterior.js";
import { withMaps } from "../input/by-element.js";
import type { Forecast } from "../input/forecast.js";
import type { Readings } from "../input/readings.js";
import { type Simulation, sum } from "../simulation/simulation.js";
import { chanceBestIn, simulateChances } from "./chances.js";
import { type Total, totalOf } from "./total.js";
import { type Lesson, lessonOf, type TrackRecord, trackRecordOf } from "./track-record.js";

/** The choice to make now, and its odds. */
export interface LikelyBasis<E> {
  /** The basis with the best expected total. */
  readonly basis: E[];
  /** Each element's chance of being in the best basis. Ties go to `basis`. */
  readonly chances: ReadonlyMap<E, number>;
  /** The chance that no basis is better. It is 1 only if none can be. */
  readonly chanceBest: number;
  /** What `basis` loses to the best one: on average, and at most nine times in ten. */
  readonly loss: { readonly mean: number; readonly p90: number };
  /** What `basis` weighs. */
  readonly total: Total;
  /** The total's 99 percentiles, from P1 to P99. */
  readonly percentiles: readonly number[];
  /** Each element's expected weight. */
  readonly expected: ReadonlyMap<E, number>;
  /** The correlation that the odds rest on: the forecast's, or the default. */
  readonly correlation: number;
  /** Absent without a history. */
  readonly trackRecord?: TrackRecord;
  /** What the measured values taught of the other ranges. With nothing measured, `shift` is 0 and `stretch` 1. */
  readonly lesson: Lesson;
  /** The elements whose readings lie wholly outside their ranges. */
  readonly missed: { readonly above: E[]; readonly below: E[] };
  /** The values to check. */
  readonly outliers: readonly Outlier<E>[];
  /** How many outcomes were simulated. */
  readonly draws: number;
}

export interface Outlier<E> {
  readonly element: E;
  readonly value: number;
  /**
   * A `wild` value lies far from its range and from what other values show. It counts for its own element, and
   * teaches nothing of the rest. One that `disagrees` lies far from its element's other readings.
   */
  readonly kind: "wild" | "disagrees";
  /** Whether it does not count at all, as most of its element's readings agree with each other. */
  readonly isLeftOut: boolean;
}

/** A fifth draw lies within so many deviations above the mean of four, nine times in ten. */
const DEVIATIONS_FOR_FEW = 1.83;

/** The choice with the best expected total, and its odds. The same input gives the same output. */
export function likelyBasis<E>(forecast: Forecast<E>, measured?: Readings<E>): LikelyBasis<E> {
  const posterior = new Posterior(forecast, measured);
  const { ground, unit } = posterior.estimates;
  const { simulation, chances } = simulateChances(posterior);
  const { contest } = simulation;
  const trackRecord = trackRecordOf(posterior);
  const missing = (side: number): E[] =>
    ground.elementsAt(posterior.readings.filter(({ miss }) => miss * unit * side > 0).map(({ at }) => at));
  const figures = {
    basis: ground.elementsAt(contest.basis),
    chanceBest: chanceBestIn(simulation, chances),
    loss: { mean: simulation.lossNow * Math.abs(unit), p90: ninthDecile(simulation) * Math.abs(unit) },
    ...totalOf(posterior, contest.basis),
    correlation: posterior.copula.correlation,
    ...(trackRecord && { trackRecord }),
    lesson: lessonOf(posterior, posterior.byValues),
    missed: { above: missing(1), below: missing(-1) },
    outliers: outliersOf(posterior),
    draws: simulation.draws,
  };
  return withMaps(figures, chances.length, {
    chances: () => ground.mapOf((at) => chances[at]),
    expected: () => ground.mapOf((at) => posterior.expected[at] * unit + 0),
  });
}

function outliersOf<E>({ estimates, readings, wild }: Posterior<E>): Outlier<E>[] {
  return readings.flatMap((reading) => {
    const outlier = (kind: Outlier<E>["kind"], value: number, isLeftOut: boolean): Outlier<E> => {
      return {
        element: estimates.ground.elementAt(reading.at),
        value: value * estimates.unit + 0,
        kind,
        isLeftOut,
      };
    };
    const strays = reading.strays.map(({ value, isLeftOut }) => outlier("disagrees", value, isLeftOut));
    return wild.has(reading) ? [...strays, outlier("wild", reading.value, false)] : strays;
  });
}

function ninthDecile<E>({ losses, draws, longShotLosses }: Simulation<E>): number {
  const rank = Math.ceil(0.9 * (draws + 1));
  const decile = rank <= draws ? losses.toSorted()[rank - 1] : beyondFew(losses);
  return decile > 0 ? decile + sum(longShotLosses) : 0;
}

/** Even the worst of a few draws is passed too often, so this goes by Student's prediction interval as well. */
function beyondFew(losses: Float64Array): number {
  const mean = sum(losses) / losses.length;
  const variance = sum(losses.map((loss) => (loss - mean) ** 2)) / (losses.length - 1);
  return Math.max(...losses, mean + DEVIATIONS_FOR_FEW * Math.sqrt(variance));
}
