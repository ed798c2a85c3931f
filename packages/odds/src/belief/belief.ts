// What is believed of one weight. All weights here are to be minimised.
import { excess, HALF_MEAN, logDensity, oddsFrom, quantile, tail, VARIANCE } from "./shape.js";

/** A reading with an error: its value, and the scale of the standard shape around it. */
export interface Reading {
  readonly value: number;
  readonly error: number;
}

export interface Belief {
  readonly mean: number;
  readonly variance: number;
  quantile(share: number): number;
  /** The chance of being below `threshold`, or also at it if the weight `winsTies`. */
  chanceBelow(threshold: number, winsTies: boolean): number;
  /** What knowing the weight is expected to save, where it is chosen when below `threshold`. */
  saving(threshold: number): number;
}

/** Two halves of the standard shape that meet at the median. It is reset for each row, to spare the heap. */
export class Curve implements Belief {
  private median = 0.5;
  private below = 0.5;
  private above = 0.5;

  /** Both scales are positive, or both are 0 for a known weight. */
  set(median: number, below: number, above: number): this {
    this.median = median;
    this.below = below;
    this.above = above;
    return this;
  }

  get mean(): number {
    return this.median + HALF_MEAN * (this.above - this.below);
  }

  get variance(): number {
    const { below, above } = this;
    return (VARIANCE * (below * below + above * above)) / 2 - (HALF_MEAN * (above - below)) ** 2;
  }

  quantile(share: number): number {
    return this.median + (share < 0.5 ? this.below : this.above) * quantile(share);
  }

  chanceBelow(threshold: number, winsTies: boolean): number {
    const gap = threshold - this.median;
    if (this.below === 0) return Number(gap > 0 || (gap === 0 && winsTies));
    return tail(-gap / (gap < 0 ? this.below : this.above));
  }

  saving(threshold: number): number {
    if (this.below === 0) return 0;
    const gap = threshold - this.median;
    const scale = gap < 0 ? this.below : this.above;
    const beyond = scale * excess(Math.abs(gap) / scale);
    // Between the median and the mean, it is the other side that would change the choice.
    return beyond + Math.min(0, gap < 0 ? this.mean - threshold : threshold - this.mean);
  }

  /** Moves the mean towards a reading by the best linear rule. The skew fades as the reading takes over. */
  read({ value, error }: Reading): this {
    const { mean, variance, below, above } = this;
    const trust = trustIn(error, variance);
    const even = Math.sqrt(variance / VARIANCE) * trust;
    const left = error / Math.hypot(error, Math.sqrt(variance / VARIANCE));
    this.set(0, left * (below * (1 - trust) + even), left * (above * (1 - trust) + even));
    this.median = mean + trust * (value - mean) - this.mean;
    return this;
  }
}

/** The share of the way that a reading with this `error` moves a belief of this `variance`. */
export function trustIn(error: number, variance: number): number {
  return error === 0 ? 1 : variance / (variance + VARIANCE * error * error) || 0;
}

/** One of a few weights: at equal odds, until a reading favours those near it. */
export class Choice implements Belief {
  readonly mean: number;
  readonly variance: number;
  private readonly values: readonly number[];
  private readonly odds: readonly number[];

  /** `values` ascend. */
  constructor(values: readonly number[], reading?: Reading) {
    const fits = values.map((value) => (reading ? logDensity((value - reading.value) / reading.error) : 0));
    this.values = values;
    this.odds = oddsFrom(fits);
    this.mean = this.average((value) => value);
    this.variance = this.average((value) => (value - this.mean) ** 2);
  }

  quantile(share: number): number {
    let index = 0;
    for (let left = share; index < this.values.length - 1 && left > this.odds[index]; index++)
      left -= this.odds[index];
    return this.values[index];
  }

  chanceBelow(threshold: number, winsTies: boolean): number {
    const isBelow = (value: number): boolean => value < threshold || (winsTies && value === threshold);
    return isBelow(this.values[this.values.length - 1]) ? 1 : this.average((value) => Number(isBelow(value)));
  }

  saving(threshold: number): number {
    const side = this.mean < threshold ? 1 : -1;
    return this.average((value) => Math.max(side * (value - threshold), 0));
  }

  private average(of: (value: number) => number): number {
    let total = 0;
    for (let i = 0; i < this.values.length; i++) total += this.odds[i] * of(this.values[i]);
    return total;
  }
}
