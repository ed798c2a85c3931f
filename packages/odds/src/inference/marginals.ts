// Each row's own distribution, as the steps of the inference leave it.
import { Discrete } from "../distributions/discrete.js";
import type { Distribution } from "../distributions/distribution.js";
import { SplitLogistic } from "../distributions/split-logistic.js";
import type { Estimates } from "../input/estimates.js";
import { type Ranges, rangesOf, setRange } from "./ranges.js";

/** A row has a curve, a finite set or a known weight. */
export class Marginals {
  readonly size: number;
  readonly ranges: Ranges;
  private readonly sets = new Map<number, Discrete>();
  /** Quicker to ask than `sets`. */
  private readonly isSet: Uint8Array;
  private readonly curve: SplitLogistic;

  constructor(estimates: Omit<Estimates<unknown>, "forecast" | "ground">) {
    this.size = estimates.matroid.size;
    this.ranges = rangesOf(estimates, estimates.reach);
    this.isSet = new Uint8Array(this.size);
    this.curve = new SplitLogistic(estimates.floor, estimates.ceiling);
    for (const [at, values] of estimates.sets) this.putSet(at, new Discrete(values));
  }

  /** A curve is made `stretch` times as wide, and holds only until the next call. */
  of(at: number, stretch = 1): Distribution {
    const { median, below, above } = this.ranges;
    return this.setAt(at) ?? this.curve.set(median[at], stretch * below[at], stretch * above[at]);
  }

  isKnown(at: number): boolean {
    return !this.isSet[at] && !this.isContinuous(at);
  }

  isContinuous(at: number): boolean {
    return this.ranges.below[at] > 0;
  }

  setAt(at: number): Discrete | undefined {
    return this.isSet[at] ? this.sets.get(at) : undefined;
  }

  putSet(at: number, set: Discrete): void {
    this.sets.set(at, set);
    this.isSet[at] = 1;
    setRange(this.ranges, at, set.mean, 0, 0);
  }

  /** Scales of 0 make the weight known. */
  putCurve(at: number, median: number, below: number, above: number): void {
    this.isSet[at] = 0;
    setRange(this.ranges, at, median, below, above);
  }
}
