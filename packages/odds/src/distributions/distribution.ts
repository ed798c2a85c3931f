// What is asked of a weight's distribution. All weights here are to be minimised.
import { VARIANCE } from "./logistic.js";

export interface Distribution {
  readonly mean: number;
  readonly variance: number;
  quantile(share: number): number;
  /** The chance of being below `threshold`, or also at it if the weight `winsTies`. */
  chanceBelow(threshold: number, winsTies: boolean): number;
  /** The value of perfect information: what knowing the weight saves, where it is chosen when below `threshold`. */
  saving(threshold: number): number;
  /** The weight as a function of its normal score. */
  expand(): Expansion;
}

/** A weight of normal score z is about its mean + `slope` z + `bend` (z² - 1): the start of its Hermite series. */
export interface Expansion {
  readonly slope: number;
  readonly bend: number;
  readonly variance: number;
}

/** A measured value, and the scale of its logistic error. */
export interface Measurement {
  readonly value: number;
  readonly error: number;
}

/** The share of the way that a reading with this `error` moves a mean whose weight has this `variance`. */
export function trustIn(error: number, variance: number): number {
  return error === 0 ? 1 : variance / (variance + VARIANCE * error * error) || 0;
}

/** The saving from news that will move the mean like the weight itself, but only this `share` as far. */
export function partialSaving(weight: Distribution, threshold: number, share: number): number {
  if (share >= 1) return weight.saving(threshold);
  const { mean } = weight;
  return share > 0 ? share * weight.saving(mean + (threshold - mean) / share) : 0;
}

/** Chances that sum to 1, from their logarithms less any constant. */
export function softmax(logarithms: readonly number[]): number[] {
  const best = logarithms.reduce((most, logarithm) => Math.max(most, logarithm));
  const odds = logarithms.map((logarithm) => Math.exp(logarithm - best));
  const all = odds.reduce((total, share) => total + share);
  return odds.map((share) => share / all);
}
