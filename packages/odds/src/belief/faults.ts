// The ways in which a table of ranges is commonly wrong, and how likely each is before any reading.
import type { Guess } from "./fit.js";
import { VARIANCE } from "./shape.js";

/** The ranges of a table, taken together. */
export interface Crowd {
  /** The mean and the variance of the medians. */
  readonly centre: number;
  readonly variance: number;
  /** The middle one of the scales. */
  readonly scale: number;
}

export interface Fault {
  readonly weight: number;
  /** Whether every row has the same error on top of its own, where otherwise its own is multiplied. */
  readonly isAdded: boolean;
  /** The logarithm of that factor, or of the added error over the crowd's scale, is normal. */
  readonly logSize: { readonly mean: number; readonly deviation: number };
  /** The deviation of the drift that rows share, over their true scale. */
  readonly lean: number;
}

/**
 * The weight of having no fault, beside the faults' own. Before any reading the ranges are taken at their word,
 * and this eases away from that, so that one value that fits does not make all the others less sure.
 */
export function weightAsStated(readings: number): number {
  return 0.3 + 4 / readings;
}

export const FAULTS: readonly Fault[] = [
  // Somewhat too wide or too narrow.
  { weight: 0.3, isAdded: false, logSize: { mean: 0, deviation: 0.55 }, lean: 1.1 },
  // Several times too wide.
  { weight: 0.1, isAdded: false, logSize: { mean: -0.9, deviation: 0.5 }, lean: 0.4 },
  // Several times too narrow.
  { weight: 0.07, isAdded: false, logSize: { mean: 1.2, deviation: 1 }, lean: 0.4 },
  // All far too low, or all far too high.
  { weight: 0.03, isAdded: false, logSize: { mean: 0, deviation: 0.5 }, lean: 3 },
  // Blind to a source of error.
  { weight: 0.25, isAdded: true, logSize: { mean: 1.5, deviation: 1 }, lean: 0.4 },
];

/** The deviation of a drift in proportion to the weights, beside that of one in proportion to the widths. */
const OVERRUN = 0.7;

/** Ranges with a fault of this `size` may drift by their widths, by their weights, and towards the centre. */
export function guessAt({ isAdded, lean }: Fault, size: number, crowd: Crowd): Guess {
  const [stretch, floor] = isAdded ? [1, size * crowd.scale] : [size, 0];
  const scale = stretch * crowd.scale + floor;
  const pull = pullToCentre(scale, crowd);
  const overrun = (OVERRUN * lean * scale) / Math.hypot(crowd.centre, Math.sqrt(crowd.variance), scale);
  return {
    world: { shift: 0, lift: 0, tilt: -pull / 2, stretch, floor },
    drifts: [
      { shift: lean * stretch, lift: lean * floor, tilt: 0 },
      { shift: 0, lift: overrun * crowd.centre, tilt: overrun },
      { shift: 0, lift: 0, tilt: pull / 2 },
    ],
  };
}

/** Error that the ranges do not own to may be what made an estimate extreme. This is its share of the variance. */
function pullToCentre(scale: number, crowd: Crowd): number {
  const unstated = VARIANCE * (scale ** 2 - crowd.scale ** 2);
  return unstated > 0 ? unstated / (unstated + crowd.variance) : 0;
}
