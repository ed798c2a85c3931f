import { where } from "@matroidal/core/toolkit";
import { Beliefs } from "../belief/beliefs.js";
import { byElement } from "../belief/by-element.js";
import type { Forecast } from "../belief/forecast.js";
import type { Readings } from "../belief/readings.js";
import { findContest } from "../simulation/contest.js";
import { Pass } from "../simulation/pass.js";
import { Simulation, sum } from "../simulation/simulation.js";
import { type Total, totalOf } from "./total.js";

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
  /** Each element's expected weight. */
  readonly expected: ReadonlyMap<E, number>;
  /**
   * What the measured values taught. On average, the other ranges were raised by `shift` times half their
   * width, and made `stretch` times as wide. With nothing measured, those are 0 and 1.
   */
  readonly lesson: { readonly shift: number; readonly stretch: number };
  /** The elements whose readings lie wholly outside their ranges. */
  readonly missed: { readonly above: E[]; readonly below: E[] };
  /** How many outcomes were simulated. */
  readonly draws: number;
}

/** Draws cannot show that a chance is nil. */
const NEARLY_SURE = 1 - 1e-6;
/** A fifth draw lies within so many deviations above the mean of four, nine times in ten. */
const DEVIATIONS_FOR_FEW = 1.83;

/** The choice with the best expected total, and its odds. The same input gives the same output. */
export function likelyBasis<E>(forecast: Forecast<E>, measured?: Readings<E>): LikelyBasis<E> {
  const beliefs = new Beliefs(forecast, measured);
  const { ground, unit, reach } = beliefs.estimates;
  const { simulation, chances } = simulateChances(beliefs);
  const { basis } = simulation.contest;
  const { shift, stretch } = beliefs.correction;
  const missing = (side: number): E[] =>
    ground.elementsAt(beliefs.readings.filter(({ miss }) => miss * unit * side > 0).map(({ at }) => at));
  return {
    basis: ground.elementsAt(basis),
    chances: byElement(ground, chances),
    chanceBest: chanceBestIn(simulation, chances),
    loss: { mean: simulation.lossNow * Math.abs(unit), p90: ninthDecile(simulation) * Math.abs(unit) },
    total: totalOf(beliefs, basis),
    expected: byElement(
      ground,
      beliefs.expected.map((weight) => weight * unit + 0),
    ),
    lesson: { shift: (Math.sign(unit) * shift) / reach + 0, stretch },
    missed: { above: missing(1), below: missing(-1) },
    draws: simulation.draws,
  };
}

/** Averages each row's chance of beating its threshold, which is smoother than counting its wins. */
function simulateChances<E>(beliefs: Beliefs<E>): { simulation: Simulation<E>; chances: Float64Array } {
  const contest = findContest(beliefs);
  const { open, now } = contest;
  const pass = new Pass(contest.matroid);
  const totals = new Float64Array(open.length);
  const simulation = new Simulation(beliefs, contest, (weights, world) => {
    const { threshold, rival, isChosen } = pass.run(weights);
    for (let row = 0; row < open.length; row++)
      totals[row] += beliefs.of(open[row], world).chanceBelow(threshold[row], row < rival[row]);
    return where(open.length, (row) => isChosen[row] === 1);
  });

  const chances = new Float64Array(now.isChosen);
  for (const at of simulation.longShots)
    chances[at] = beliefs.of(at).chanceBelow(now.threshold[at], now.isChosen[at] === 1);
  for (let row = 0; row < open.length; row++) chances[open[row]] = totals[row] / simulation.draws;
  return { simulation, chances };
}

function chanceBestIn<E>(simulation: Simulation<E>, chances: Float64Array): number {
  const { beliefs, contest, losses, draws, longShots } = simulation;
  const { now, open } = contest;
  const chanceRight = (at: number): number => (now.isChosen[at] ? chances[at] : 1 - chances[at]);
  const counted = losses.filter((loss) => loss === 0).length / draws;
  const inOpen = open.reduce((least, at) => Math.min(least, chanceRight(at)), counted);
  const chance = longShots.reduce((product, at) => product * chanceRight(at), inOpen);
  const canLose =
    open.length > 0 || longShots.some((at) => beliefs.isEndless(at) && Number.isFinite(now.threshold[at]));
  return canLose ? Math.min(chance, NEARLY_SURE) : chance;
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
