// Upper bounds on the regret that `lowRegretBasis` can have after a query, whatever the query shows.
// docs/paper.md derives them. Each is a sum of differences that are not negative, so nothing cancels.
import { flags } from "@matroidal/core/toolkit";
import type { Midpoints } from "../decide/regret.js";
import type { Bounded } from "../problem/instance.js";
import { CompensatedSum, sum } from "../problem/sum.js";
import type { Scaled } from "../problem/units.js";
import { gapBetween, HIGH, LOW, MIDDLE, Scenarios, type SolvedScenario } from "./scenarios.js";

/**
 * A variant of the exchange bound. Some unmeasured elements are chosen on some results only, and it guesses
 * that all or none of them are. It then lets the unchosen weights fall first, or the chosen ones rise first.
 */
interface Variant {
  readonly guess: "all" | "none";
  readonly first: "fall" | "rise";
}

const TIGHT: Variant = { guess: "all", first: "fall" };
const PLAIN: Variant = { guess: "none", first: "fall" };
const MIRRORED: Variant = { guess: "all", first: "rise" };

/** Like the sum of stakes, a `lasting` bound cannot rise when a part of the query shows its values. */
const VARIANTS = {
  quick: [TIGHT],
  usual: [TIGHT, PLAIN],
  lasting: [PLAIN, MIRRORED],
  every: [TIGHT, PLAIN, MIRRORED],
};

/** Lets the work stop early: once a bound is at most `enough`, or is sure to exceed `tooMuch`. */
export interface BoundOptions {
  readonly enough?: number;
  readonly tooMuch?: number;
  readonly bounds?: keyof typeof VARIANTS;
}

/** A query, with the unmeasured elements at their midpoints and its own at either end. */
interface Extremes {
  readonly measured: Uint8Array;
  readonly light: SolvedScenario;
  readonly heavy: SolvedScenario;
}

export class RegretBounds {
  private readonly open: Bounded & Scaled;
  private readonly middle: Float64Array;
  private readonly stakes: Float64Array;
  private readonly scenarios: Scenarios;

  constructor(open: Bounded & Scaled, midpoints: Midpoints, stakes: Float64Array) {
    this.open = open;
    this.middle = midpoints.middle;
    this.stakes = stakes;
    this.scenarios = new Scenarios(open, midpoints);
  }

  /** The least of the bounds for the elements flagged in `measured`. */
  after(measured: Uint8Array, { enough = 0, tooMuch = Infinity, bounds = "usual" }: BoundOptions): number {
    const reported = this.reporterFor(measured);
    let least = reported(sum(measured.length, (at) => (measured[at] ? 0 : this.stakes[at])));
    // With a finite stake, an unbounded element is always on the side where its infinite end does no harm.
    if (least <= enough || least === Infinity) return least;

    const [light, heavy] = [LOW, HIGH].map((place) => this.solved(measured, place, measured, MIDDLE, MIDDLE));
    const isHopeless = (part: number): boolean => reported(part) > Math.min(least, tooMuch);
    for (const variant of VARIANTS[bounds]) {
      least = Math.min(least, reported(this.byExchanges({ measured, light, heavy }, variant, isHopeless)));
      if (least <= enough) break;
    }
    return least;
  }

  /**
   * Turns a bound back from whole units; or else widens it by what rounding, and reading decimals, can hide.
   */
  private reporterFor(measured: Uint8Array): (bound: number) => number {
    const { low, high, scale, isExact } = this.open;
    if (isExact) return (bound) => bound / scale;
    const roundingOf = (end: number): number => (Number.isFinite(end) ? Math.abs(end) * 2 ** -49 : 0);
    const rounding = sum(measured.length, (at) =>
      measured[at] || this.stakes[at] === 0 ? 0 : Math.max(roundingOf(low[at]), roundingOf(high[at])),
    );
    return (bound) => (bound + rounding) * (1 + 2 ** -49);
  }

  /**
   * Unmeasured elements are taken always, never, or only on some results. With a `guess` at how many of
   * those last are taken, the regret is what the others gain by falling to their low ends, plus what the
   * taken lose by rising to their high ends, plus what the guess can be wrong by.
   */
  private byExchanges(
    { measured, light, heavy }: Extremes,
    { guess, first }: Variant,
    isHopeless: (part: number) => boolean,
  ): number {
    const taken = (guess === "all" ? heavy : light).inBasis;
    const halfway = (ofMeasured: number): SolvedScenario =>
      first === "fall"
        ? this.solved(measured, ofMeasured, taken, MIDDLE, LOW)
        : this.solved(measured, ofMeasured, taken, HIGH, MIDDLE);
    const worst = (ofMeasured: number): SolvedScenario => this.solved(measured, ofMeasured, taken, HIGH, LOW);

    const firstMove =
      first === "fall"
        ? gapBetween(heavy, halfway(HIGH), "basis")
        : gapBetween(halfway(LOW), light, "outside");
    if (isHopeless(firstMove)) return Infinity;
    const secondMove =
      first === "fall"
        ? gapBetween(worst(LOW), halfway(LOW), "outside")
        : gapBetween(halfway(HIGH), worst(HIGH), "basis");
    if (isHopeless(firstMove + secondMove)) return Infinity;
    return firstMove + secondMove + this.guessError({ measured, light, heavy }, guess);
  }

  /** The most that a wrong `guess` can add to the regret. */
  private guessError({ measured, light, heavy }: Extremes, guess: Variant["guess"]): number {
    const { matroid, low, high } = this.open;
    const { order, weights } =
      guess === "all"
        ? this.scenarios.scenario(measured, HIGH, heavy.inBasis, HIGH, LOW)
        : this.scenarios.scenario(measured, LOW, light.inBasis, HIGH, LOW);
    const partners = matroid.partners(order);
    const total = new CompensatedSum();
    for (let step = 0; step < order.length; step++) {
      const at = order[step];
      if (measured[at] || light.inBasis[at] || !heavy.inBasis[at]) continue;
      const threshold = partners[step] < 0 ? -Infinity : (weights[partners[step]] ?? Infinity);
      const within = Math.min(Math.max(threshold, low[at]), high[at]);
      // The midpoint less the threshold, if the midpoint was not rounded.
      const ifTaken = high[at] - this.middle[at] - (within - low[at]);
      total.add(Math.max(guess === "all" ? -ifTaken : ifTaken, 0));
    }
    return total.value;
  }

  private solved(...places: Parameters<Scenarios["scenario"]>): SolvedScenario {
    const { order, weights } = this.scenarios.scenario(...places);
    return { order, weights, inBasis: flags(order.length, this.open.matroid.greedy(order)) };
  }
}
