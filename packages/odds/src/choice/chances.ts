// Each row's chance of being in the best choice.
import { flags, where } from "@matroidal/core/toolkit";
import { ThresholdPass } from "@matroidal/solver/internal";
import type { Posterior } from "../inference/posterior.js";
import { findContest } from "../simulation/contest.js";
import { Simulation } from "../simulation/simulation.js";

/** Draws cannot show that a chance is nil. */
const NEARLY_SURE = 1 - 1e-6;
/** What rounding leaves of the own variance of a row that shares all of it. */
const NO_VARIANCE = 1e-9;

/**
 * Averages each row's chance of beating its threshold, which is smoother than counting its wins. In a draw those
 * need not sum to the rank, as on average they must, so their excess serves as a control variate.
 */
export function simulateChances<E>(posterior: Posterior<E>): {
  simulation: Simulation<E>;
  chances: Float64Array;
} {
  const contest = findContest(posterior);
  const { open, now, rank } = contest;
  const pass = new ThresholdPass(contest.matroid);
  const [inDraw, totals, products] = [0, 1, 2].map(() => new Float64Array(open.length));
  // The scenario alone fixes such a row's weight, so there is nothing to average over.
  const isFixed = Uint8Array.from(open, (at) => Number(posterior.copula.ownVariance(at) < NO_VARIANCE));
  let [excesses, squares] = [0, 0];
  const simulation = new Simulation(posterior, contest, (weights, draw, scenarios) => {
    const { threshold, rival, isChosen } = pass.run(weights);
    let excess = -rank;
    for (let row = 0; row < open.length; row++) {
      inDraw[row] = isFixed[row]
        ? isChosen[row]
        : scenarios.chanceBelow(open[row], draw, threshold[row], row < rival[row]);
      excess += inDraw[row];
    }
    for (let row = 0; row < open.length; row++) {
      totals[row] += inDraw[row];
      products[row] += inDraw[row] * excess;
    }
    excesses += excess;
    squares += excess * excess;
    return where(open.length, (row) => isChosen[row] === 1);
  });

  const { draws, longShots } = simulation;
  const chances = new Float64Array(now.isChosen);
  for (const at of longShots)
    chances[at] = posterior.of(at).chanceBelow(now.threshold[at], now.isChosen[at] === 1);
  const meanExcess = excesses / draws;
  const spread = squares - excesses * meanExcess;
  for (let row = 0; row < open.length; row++) {
    const slope = spread > 1e-9 ? (products[row] - totals[row] * meanExcess) / spread : 0;
    const plain = totals[row] / draws;
    // Noise in the slope must not make a row look sure.
    chances[open[row]] = Math.min(Math.max(plain - slope * meanExcess, plain / 4), 1 - (1 - plain) / 4);
  }
  upsetKnownRivals(simulation, chances);
  return { simulation, chances };
}

/** A known weight has no spread of its own to show that a long shot could take its place, or give one up to it. */
function upsetKnownRivals<E>({ posterior, contest, longShots }: Simulation<E>, chances: Float64Array): void {
  const { rival, isChosen } = contest.now;
  const isOpen = flags(chances.length, contest.open);
  for (const at of longShots) {
    const other = rival[at];
    if (other < 0 || isOpen[other] || !posterior.isKnown(other)) continue;
    const upset = Math.abs(isChosen[at] - chances[at]);
    chances[other] += upset * (isChosen[at] - chances[other]);
  }
}

/** The chance that no choice is better than that of now. */
export function chanceBestIn<E>(simulation: Simulation<E>, chances: Float64Array): number {
  const { posterior, contest, losses, draws, longShots } = simulation;
  const { now, open } = contest;
  const { blanks } = posterior.estimates.ground;
  const chanceRight = (at: number): number => (now.isChosen[at] ? chances[at] : 1 - chances[at]);
  const counted = losses.filter((loss) => loss === 0).length / draws;
  const inOpen = open.reduce(
    (least, at) => (at < blanks ? least : Math.min(least, chanceRight(at))),
    counted,
  );
  const chance = longShots.reduce((product, at) => product * chanceRight(at), inOpen);
  const canLose =
    open.length > 0 ||
    longShots.some((at) => posterior.isContinuous(at) && Number.isFinite(now.threshold[at]));
  return canLose ? Math.min(chance, NEARLY_SURE) : chance;
}
