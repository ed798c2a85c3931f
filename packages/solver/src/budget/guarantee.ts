// Upper bounds on the regret that `lowRegretBasis` can have after a query, whatever the query shows.
// docs/paper.md derives them. Each is a sum of differences that are not negative, so nothing cancels.
import { flags } from "@matroidal/core/toolkit";
import type { Midpoints } from "../decide/regret.js";
import type { Bounded } from "../problem/instance.js";
import { sum, Total } from "../problem/sum.js";
import type { Scaled } from "../problem/units.js";
import { gapBetween, HIGH, Ladder, LOW, MIDDLE, type SolvedScene } from "./scenes.js";

/** One bound by exchanges: how many of the doubtful elements it takes, and which weights it moves first. */
interface Way {
  readonly guess: "all" | "none";
  readonly first: "fall" | "rise";
}

const TIGHT: Way = { guess: "all", first: "fall" };
const PLAIN: Way = { guess: "none", first: "fall" };
const MIRRORED: Way = { guess: "all", first: "rise" };

/** Like the sum of stakes, a `lasting` bound cannot rise when a part of the query shows its values. */
const WAYS = {
  quick: [TIGHT],
  usual: [TIGHT, PLAIN],
  lasting: [PLAIN, MIRRORED],
  every: [TIGHT, PLAIN, MIRRORED],
};

/** What a caller needs of a guarantee. Up to `enough` and above `tooMuch`, a looser one will do. */
export interface Need {
  readonly enough?: number;
  readonly tooMuch?: number;
  readonly bounds?: keyof typeof WAYS;
}

/** A query, with the unmeasured elements at their midpoints and its own at either end. */
interface Outcomes {
  readonly measured: Uint8Array;
  readonly light: SolvedScene;
  readonly heavy: SolvedScene;
}

export class Guarantor {
  private readonly open: Bounded & Scaled;
  private readonly middle: Float64Array;
  private readonly stakes: Float64Array;
  private readonly ladder: Ladder;

  constructor(open: Bounded & Scaled, midpoints: Midpoints, stakes: Float64Array) {
    this.open = open;
    this.middle = midpoints.middle;
    this.stakes = stakes;
    this.ladder = new Ladder(open, midpoints);
  }

  /** The least of the bounds for the elements flagged in `measured`. */
  after(measured: Uint8Array, { enough = 0, tooMuch = Infinity, bounds = "usual" }: Need): number {
    const stated = this.stating(measured);
    let least = stated(sum(measured.length, (at) => (measured[at] ? 0 : this.stakes[at])));
    // With a finite stake, an unbounded element is always on the side where its infinite end does no harm.
    if (least <= enough || least === Infinity) return least;

    const [light, heavy] = [LOW, HIGH].map((place) => this.solved(measured, place, measured, MIDDLE, MIDDLE));
    const isHopeless = (part: number): boolean => stated(part) > Math.min(least, tooMuch);
    for (const way of WAYS[bounds]) {
      least = Math.min(least, stated(this.byExchanges({ measured, light, heavy }, way, isHopeless)));
      if (least <= enough) break;
    }
    return least;
  }

  /** Turns a bound back from whole units; or else widens it by what rounding, and reading decimals, can hide. */
  private stating(measured: Uint8Array): (bound: number) => number {
    const { low, high, scale, isExact } = this.open;
    if (isExact) return (bound) => bound / scale;
    const dustOf = (end: number): number => (Number.isFinite(end) ? Math.abs(end) * 2 ** -49 : 0);
    const dust = sum(measured.length, (at) =>
      measured[at] || this.stakes[at] === 0 ? 0 : Math.max(dustOf(low[at]), dustOf(high[at])),
    );
    return (bound) => (bound + dust) * (1 + 2 ** -49);
  }

  /**
   * Unmeasured elements are taken always, never, or only on some results. With a `guess` at how many of
   * those last are taken, the regret is what the others gain by falling to their low ends, plus what the
   * taken lose by rising to their high ends, plus what the guess can be wrong by.
   */
  private byExchanges(
    { measured, light, heavy }: Outcomes,
    { guess, first }: Way,
    isHopeless: (part: number) => boolean,
  ): number {
    const taken = (guess === "all" ? heavy : light).inBasis;
    const halfway = (ofMeasured: number): SolvedScene =>
      first === "fall"
        ? this.solved(measured, ofMeasured, taken, MIDDLE, LOW)
        : this.solved(measured, ofMeasured, taken, HIGH, MIDDLE);
    const worst = (ofMeasured: number): SolvedScene => this.solved(measured, ofMeasured, taken, HIGH, LOW);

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
    return firstMove + secondMove + this.slip({ measured, light, heavy }, guess);
  }

  /** What a guess can be wrong by. */
  private slip({ measured, light, heavy }: Outcomes, guess: Way["guess"]): number {
    const { matroid, low, high } = this.open;
    const { order, weights } =
      guess === "all"
        ? this.ladder.scene(measured, HIGH, heavy.inBasis, HIGH, LOW)
        : this.ladder.scene(measured, LOW, light.inBasis, HIGH, LOW);
    const partners = matroid.partners(order);
    const total = new Total();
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

  private solved(...places: Parameters<Ladder["scene"]>): SolvedScene {
    const { order, weights } = this.ladder.scene(...places);
    return { order, weights, inBasis: flags(order.length, this.open.matroid.greedy(order)) };
  }
}
