// Upper bounds on the regret that `lowRegretBasis` can have after a query, whatever the query shows.
// docs/paper.md derives them. Each is a sum of differences that are not negative, so nothing cancels.
import { concat, flags, gather, range, sortWithKeys } from "@matroidal/core/toolkit";
import type { Midpoints } from "../decide/regret.js";
import type { Bounded } from "../problem/instance.js";
import { sum, Total } from "../problem/sum.js";

/** Where in its area an element is put. */
const [LOW, MIDDLE, HIGH] = [0, 1, 2];

/** Positions by ascending weight, with those weights beside them. */
interface Scene {
  readonly order: Int32Array;
  readonly weights: Float64Array;
}

/** A scene with its greedy basis, flagged by position. */
interface SolvedScene extends Scene {
  readonly inBasis: Uint8Array;
}

export class Guarantor {
  private readonly open: Bounded;
  private readonly middle: Float64Array;
  private readonly stakes: Float64Array;
  /** Every low end, midpoint and high end in one ascending list, so that no scene needs a sort. */
  private readonly ladder: Scene & { readonly places: Uint8Array };
  private readonly roundingMargin: number;

  constructor(open: Bounded, { middle, order: byMiddle }: Midpoints, stakes: Float64Array) {
    const { size } = open.matroid;
    // In this order a low end wins its ties and a high end loses them, which the bounds rely on.
    const weights = new Float64Array(3 * size);
    weights.set(open.low);
    weights.set(gather(middle, byMiddle), size);
    weights.set(open.high, 2 * size);
    const { order: rungs, keys } = sortWithKeys(weights);
    const places = new Uint8Array(rungs.length);
    for (let i = 0; i < places.length; i++) places[i] = Math.floor(rungs[i] / size);
    this.ladder = { order: gather(concat(range(size), byMiddle, range(size)), rungs), weights: keys, places };
    this.open = open;
    this.middle = middle;
    this.stakes = stakes;
    const addsExactly = (weight: number): boolean =>
      !Number.isFinite(weight) || (Number.isInteger(weight * 2 ** 10) && Math.abs(weight) * size < 2 ** 40);
    this.roundingMargin = keys.every(addsExactly) ? 1 : 1 + 2 ** -49;
  }

  /** The least of the bounds for the elements flagged in `measured`, or the first that is `enough`. */
  after(measured: Uint8Array, enough = 0): number {
    let least = sum(measured.length, (at) => (measured[at] ? 0 : this.stakes[at])) * this.roundingMargin;
    // With a finite stake, an unbounded element is always on the side where its infinite end does no harm.
    if (least <= enough || least === Infinity) return least;

    const [rivalsLight, rivalsHeavy] = [LOW, HIGH].map((place) =>
      this.solved(this.scene(measured, place, measured, MIDDLE, MIDDLE)),
    );
    for (const guess of ["all", "none"] as const) {
      const bound = this.byExchanges(measured, rivalsLight.inBasis, rivalsHeavy, guess);
      least = Math.min(least, bound * this.roundingMargin);
      if (least <= enough) break;
    }
    return least;
  }

  /**
   * Unmeasured elements are taken `always`, never, or only on some results. With a `guess` at how many of
   * those last are taken, the regret is what the others gain by falling to their low ends, plus what the
   * taken lose by rising to their high ends, plus what the guess can be wrong by.
   */
  private byExchanges(
    measured: Uint8Array,
    always: Uint8Array,
    rivalsHeavy: SolvedScene,
    guess: "all" | "none",
  ): number {
    const { matroid, low, high } = this.open;
    const sometimes = rivalsHeavy.inBasis;
    const scene = (ofMeasured: number, ofTaken: number): Scene =>
      this.scene(measured, ofMeasured, guess === "all" ? sometimes : always, ofTaken, LOW);
    const risen = scene(LOW, HIGH);
    const fall = gapBetween(rivalsHeavy, this.solved(scene(HIGH, MIDDLE)), "basis");
    const rise = gapBetween(this.solved(risen), this.solved(scene(LOW, MIDDLE)), "outside");

    const { order, weights } = guess === "all" ? scene(HIGH, HIGH) : risen;
    const partners = matroid.partners(order);
    const slip = sum(order.length, (step) => {
      const at = order[step];
      if (measured[at] || always[at] || !sometimes[at]) return 0;
      const threshold = partners[step] < 0 ? -Infinity : (weights[partners[step]] ?? Infinity);
      const within = Math.min(Math.max(threshold, low[at]), high[at]);
      // The midpoint less the threshold, if the midpoint was not rounded.
      const ifTaken = sumOf(high[at], -this.middle[at], low[at], -within);
      return Math.max(guess === "all" ? -ifTaken : ifTaken, 0);
    });
    return fall + rise + slip;
  }

  private scene(
    measured: Uint8Array,
    ofMeasured: number,
    taken: Uint8Array,
    ofTaken: number,
    ofRest: number,
  ): Scene {
    const { ladder } = this;
    const places = new Uint8Array(measured.length);
    for (let at = 0; at < places.length; at++)
      places[at] = measured[at] ? ofMeasured : taken[at] ? ofTaken : ofRest;
    const order = new Int32Array(places.length);
    const weights = new Float64Array(places.length);
    for (let rung = 0, step = 0; step < order.length; rung++) {
      order[step] = ladder.order[rung];
      weights[step] = ladder.weights[rung];
      step += Number(places[ladder.order[rung]] === ladder.places[rung]);
    }
    return { order, weights };
  }

  private solved({ order, weights }: Scene): SolvedScene {
    return { order, weights, inBasis: flags(order.length, this.open.matroid.greedy(order)) };
  }
}

function sumOf(...terms: number[]): number {
  return sum(terms.length, (i) => terms[i]);
}

/** How much more one side weighs in a scene where nothing is lighter. Its k-th weights are paired. */
function gapBetween(heavier: SolvedScene, lighter: SolvedScene, side: "basis" | "outside"): number {
  const wanted = Number(side === "basis");
  const total = new Total();
  for (let step = 0, paired = 0; step < heavier.order.length; step++) {
    if (heavier.inBasis[heavier.order[step]] !== wanted) continue;
    while (paired < lighter.order.length && lighter.inBasis[lighter.order[paired]] !== wanted) paired++;
    // A measured element's infinite end is the same in both scenes.
    if (heavier.weights[step] > lighter.weights[paired])
      total.add(heavier.weights[step] - lighter.weights[paired]);
    paired++;
  }
  return total.value;
}
