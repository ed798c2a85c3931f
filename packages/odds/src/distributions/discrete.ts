import { type Distribution, type Expansion, type Measurement, softmax } from "./distribution.js";
import { logDensity } from "./logistic.js";
import { normalCdf, normalDensity, normalQuantile } from "./normal.js";

/** One of a few weights. */
export class Discrete implements Distribution {
  readonly mean: number;
  readonly variance: number;
  private readonly values: readonly number[];
  private readonly chances: readonly number[];

  /** `values` ascend, and are equally likely by default. */
  constructor(values: readonly number[], chances: readonly number[] = values.map(() => 1 / values.length)) {
    this.values = values;
    this.chances = chances;
    this.mean = this.average((value) => value);
    this.variance = this.average((value) => (value - this.mean) ** 2);
  }

  quantile(share: number): number {
    let index = share >= 1 ? this.values.length - 1 : 0;
    for (let left = share; index < this.values.length - 1 && left > this.chances[index]; index++)
      left -= this.chances[index];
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

  /** The weight is a staircase in its score, and each step adds its own terms. */
  expand(): Expansion {
    let [slope, bend, below] = [0, 0, 0];
    for (let i = 1; i < this.values.length; i++) {
      below += this.chances[i - 1];
      if (below <= 0 || below >= 1) continue;
      const score = normalQuantile(below);
      const step = (this.values[i] - this.values[i - 1]) * normalDensity(score);
      slope += step;
      bend += (step * score) / 2;
    }
    return { slope, bend, variance: this.variance };
  }

  /** The posterior after a reading. */
  given({ value, error }: Measurement): Discrete {
    const fits = this.values.map((each, i) => Math.log(this.chances[i]) + logDensity((each - value) / error));
    return new Discrete(this.values, softmax(fits));
  }

  /** The same values, once the weight's normal score is known to have this mean and deviation. */
  withScore(mean: number, deviation: number): Discrete {
    const last = this.values.length - 1;
    let [stated, before] = [0, 0];
    const chances = this.chances.map((chance, i) => {
      stated += chance;
      const upTo = i === last ? 1 : normalCdf((normalQuantile(stated) - mean) / deviation);
      const own = upTo - before;
      before = upTo;
      return Math.max(own, Number.MIN_VALUE);
    });
    return new Discrete(this.values, chances);
  }

  private average(of: (value: number) => number): number {
    let total = 0;
    for (let i = 0; i < this.values.length; i++) total += this.chances[i] * of(this.values[i]);
    return total;
  }
}
