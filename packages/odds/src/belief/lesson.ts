// What the measured values teach about all the ranges: a posterior over the worlds that the rows may share.
import { firstIndex } from "@matroidal/core/toolkit";
import { type Crowd, FAULTS, type Fault, guessAt, weightAsStated } from "./faults.js";
import { type Fit, fit, type Surprise } from "./fit.js";
import { Random } from "./random.js";
import { oddsFrom, VARIANCE } from "./shape.js";
import { AS_STATED, drifted, meanWorld, offsetIn, type World } from "./world.js";

export interface Lesson {
  /** The weight from which a world's tilt is reckoned. */
  readonly centre: number;
  readonly mean: World;
  /** The mean world, widened to the variance of all worlds together, in which the widest count most. */
  readonly wary: World;
  /** How much wider than in the mean world a weight is, as a share, for not knowing the world. */
  readonly doubt: number;
  /** The world at `share` of the way through the posterior. */
  worldAt(share: number, random: Random): World;
}

export const NO_LESSON: Lesson = {
  centre: 0,
  mean: AS_STATED,
  wary: AS_STATED,
  doubt: 0,
  worldAt: () => AS_STATED,
};

/** The sizes tried of each fault. They close in until half of them have real odds. */
const SIZES = 12;
const MOST_CLOSINGS = 8;
/** A size whose odds are this far below the best one's, in logarithms, has no real odds. */
const NEGLIGIBLE = 9;
const WORLDS_FOR_WIDTH = 200;

export function learn(surprises: readonly Surprise[], crowd: Crowd): Lesson {
  const fits = [
    withPrior(fit({ world: AS_STATED, drifts: [] }, surprises), Math.log(weightAsStated(surprises.length))),
    ...FAULTS.flatMap((fault) => fitSizes(fault, surprises, crowd)),
  ];
  const odds = oddsFrom(fits.map(({ evidence }) => evidence));
  const cumulative = [...odds];
  for (let i = 1; i < odds.length; i++) cumulative[i] += cumulative[i - 1];

  function worldAt(share: number, random: Random): World {
    const { world, drifts, precision } = fits[firstIndex(fits.length - 1, (i) => cumulative[i] >= share)];
    return drifted(world, drifts, precision.scatter(drifts.map(() => random.normal())));
  }

  const mean = meanWorld(
    fits.map(({ world }) => world),
    odds,
  );
  const widths = drawWorlds({ worldAt }, WORLDS_FOR_WIDTH).map((world) => widthAround(mean, world, crowd));
  const doubt = Math.max(widths.reduce((sum, width) => sum + width) / widths.length - 1, 0);
  const widening = Math.max(Math.hypot(...widths) / Math.sqrt(widths.length), 1);
  const wary = { ...mean, stretch: widening * mean.stretch, floor: widening * mean.floor };
  return { centre: crowd.centre, mean, wary, doubt, worldAt };
}

/** Equally likely worlds that cover the posterior evenly. */
export function drawWorlds({ worldAt }: Pick<Lesson, "worldAt">, count: number): World[] {
  const random = new Random(count);
  return Array.from(random.stratify(new Float64Array(count)), (share) => worldAt(share, random));
}

/** A quadrature over the fault's size, on a grid that closes in on where the posterior lies. */
function fitSizes(fault: Fault, surprises: readonly Surprise[], crowd: Crowd): Fit[] {
  const { mean, deviation } = fault.logSize;
  const widest = surprises.reduce(
    (most, { gap, scale }) => Math.max(most, Math.abs(gap) / (fault.isAdded ? crowd.scale : scale)),
    0,
  );
  let [from, to] = [mean - 5 * deviation, Math.max(mean + 4 * deviation, Math.log(widest))];
  for (let closings = 0; ; closings++) {
    const step = (to - from) / SIZES;
    const fits = Array.from({ length: SIZES }, (_, i) => {
      const logSize = from + (i + 0.5) * step;
      const mass = (fault.weight * step) / (deviation * Math.sqrt(2 * Math.PI));
      const prior = Math.log(mass) - ((logSize - mean) / deviation) ** 2 / 2;
      return withPrior(fit(guessAt(fault, Math.exp(logSize), crowd), surprises), prior);
    });
    const best = Math.max(...fits.map(({ evidence }) => evidence));
    const isReal = fits.map(({ evidence }) => evidence >= best - NEGLIGIBLE);
    const [first, last] = [isReal.indexOf(true), isReal.lastIndexOf(true)];
    if (last - first + 1 >= SIZES / 2 || closings === MOST_CLOSINGS) return fits;
    [from, to] = [from + (first - 0.5) * step, from + (last + 1.5) * step];
  }
}

function withPrior(found: Fit, logPrior: number): Fit {
  return { ...found, evidence: found.evidence + logPrior };
}

/** How widely a typical row of `world` lies around its place in the `mean` world, over its width there. */
function widthAround(mean: World, world: World, { scale }: Crowd): number {
  const scaleIn = ({ stretch, floor }: World): number => stretch * scale + floor;
  const offset = offsetIn(world, scale, 0) - offsetIn(mean, scale, 0);
  return Math.hypot(scaleIn(world), offset / Math.sqrt(VARIANCE)) / scaleIn(mean) || 1;
}
