import type { Distribution, Expansion } from "./distribution.js";
import { excess, HALF_MEAN, quantile, tail, VARIANCE } from "./logistic.js";
import { normalCdf } from "./normal.js";

/** The outer nodes of the Gauss-Hermite rule of three points. */
const NODE = { score: Math.sqrt(3), share: normalCdf(-Math.sqrt(3)) };

/**
 * Two halves of logistic curves that meet at the median. What would lie beyond the floor or the ceiling lies
 * on it. One instance is reset for each row, to spare the heap.
 */
export class SplitLogistic implements Distribution {
  private median = 0.5;
  private below = 0.5;
  private above = 0.5;
  private readonly floor: number;
  private readonly ceiling: number;

  constructor(floor = -Infinity, ceiling = Infinity) {
    this.floor = floor;
    this.ceiling = ceiling;
  }

  /** Both scales are positive, or both are 0 for a known weight, which no floor or ceiling moves. */
  set(median: number, below: number, above: number): this {
    this.median = median;
    this.below = below;
    this.above = above;
    return this;
  }

  get mean(): number {
    if (this.below === 0) return this.median;
    return this.clip(this.uncensoredMean + this.shortOf(this.floor) - this.beyond(this.ceiling));
  }

  /** As if there were no floor or ceiling. */
  get variance(): number {
    const { below, above } = this;
    return (VARIANCE * (below * below + above * above)) / 2 - (HALF_MEAN * (above - below)) ** 2;
  }

  quantile(share: number): number {
    if (this.below === 0) return this.median;
    return this.clip(this.median + (share < 0.5 ? this.below : this.above) * quantile(share));
  }

  chanceBelow(threshold: number, winsTies: boolean): number {
    const gap = threshold - this.median;
    if (this.below === 0) return Number(gap > 0 || (gap === 0 && winsTies));
    if (winsTies ? threshold < this.floor : threshold <= this.floor) return 0;
    if (winsTies ? threshold >= this.ceiling : threshold > this.ceiling) return 1;
    return tail(-gap / (gap < 0 ? this.below : this.above));
  }

  saving(threshold: number): number {
    if (this.below === 0 || threshold <= this.floor || threshold >= this.ceiling) return 0;
    const isAbove = threshold > this.median;
    const inTail = isAbove ? this.beyond(threshold) : this.shortOf(threshold);
    const gap = threshold - this.uncensoredMean;
    const ifLeft = (isAbove ? inTail + gap : inTail) - this.shortOf(this.floor);
    const ifTaken = (isAbove ? inTail : inTail - gap) - this.beyond(this.ceiling);
    return Math.max(Math.min(ifLeft, ifTaken), 0);
  }

  expand(): Expansion {
    const [low, high] = [this.quantile(NODE.share), this.quantile(1 - NODE.share)];
    const slope = (high - low) / (2 * NODE.score);
    const bend = (high + low - 2 * this.quantile(0.5)) / (2 * NODE.score ** 2);
    return { slope, bend, variance: slope ** 2 + 2 * bend ** 2 };
  }

  private get uncensoredMean(): number {
    return this.median + HALF_MEAN * (this.above - this.below);
  }

  /** The mean of what the uncensored weight lacks of `level`. */
  private shortOf(level: number): number {
    if (level === -Infinity) return 0;
    if (level > this.median) return level - this.uncensoredMean + this.beyond(level);
    return this.below * excess((this.median - level) / this.below);
  }

  /** The mean of what the uncensored weight has above `level`. */
  private beyond(level: number): number {
    if (level === Infinity) return 0;
    if (level < this.median) return this.uncensoredMean - level + this.shortOf(level);
    return this.above * excess((level - this.median) / this.above);
  }

  private clip(weight: number): number {
    return Math.min(Math.max(weight, this.floor), this.ceiling);
  }
}
