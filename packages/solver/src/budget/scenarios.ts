// A scenario puts every element at its low end, its midpoint or its high end.
import { concat, floatArray, gather, intArray, range, sortWithKeys } from "@matroidal/core/toolkit";
import type { Midpoints } from "../decide/regret.js";
import type { Bounded } from "../problem/instance.js";
import { CompensatedSum } from "../problem/sum.js";

/** Where in its area an element is put. */
export const [LOW, MIDDLE, HIGH] = [0, 1, 2];

/** Positions by ascending weight, with those weights beside them. */
export interface Scenario {
  readonly order: Int32Array;
  readonly weights: Float64Array;
}

/** A scenario with its greedy basis, flagged by position. */
export interface SolvedScenario extends Scenario {
  readonly inBasis: Uint8Array;
}

/** Every low end, midpoint and high end in one ascending list, so that no scenario needs a sort. */
export class Scenarios {
  private readonly sorted: Scenario;
  private readonly places: Uint8Array;

  constructor({ low, high }: Bounded, { middle, order: byMiddle }: Midpoints) {
    const size = low.length;
    // In this order a low end wins its ties and a high end loses them, which the bounds rely on.
    const weights = floatArray(3 * size);
    weights.set(low);
    weights.set(gather(middle, byMiddle), size);
    weights.set(high, 2 * size);
    const { order, keys } = sortWithKeys(weights);
    this.sorted = { order: gather(concat(range(size), byMiddle, range(size)), order), weights: keys };
    this.places = new Uint8Array(order.length);
    for (let i = 0; i < order.length; i++) this.places[i] = Math.floor(order[i] / size);
  }

  scenario(
    measured: Uint8Array,
    ofMeasured: number,
    taken: Uint8Array,
    ofTaken: number,
    ofRest: number,
  ): Scenario {
    const { sorted } = this;
    const places = new Uint8Array(measured.length);
    for (let at = 0; at < places.length; at++)
      places[at] = measured[at] ? ofMeasured : taken[at] ? ofTaken : ofRest;
    const order = intArray(places.length);
    const weights = floatArray(places.length);
    for (let index = 0, step = 0; step < order.length; index++) {
      order[step] = sorted.order[index];
      weights[step] = sorted.weights[index];
      step += Number(places[sorted.order[index]] === this.places[index]);
    }
    return { order, weights };
  }
}

/** How much more one side weighs in a scenario where nothing is lighter. Its k-th weights are paired. */
export function gapBetween(
  heavier: SolvedScenario,
  lighter: SolvedScenario,
  side: "basis" | "outside",
): number {
  const wanted = Number(side === "basis");
  const total = new CompensatedSum();
  for (let step = 0, paired = 0; step < heavier.order.length; step++) {
    if (heavier.inBasis[heavier.order[step]] !== wanted) continue;
    while (paired < lighter.order.length && lighter.inBasis[lighter.order[paired]] !== wanted) paired++;
    // A measured element's infinite end is the same in both scenarios.
    if (heavier.weights[step] > lighter.weights[paired])
      total.add(heavier.weights[step] - lighter.weights[paired]);
    paired++;
  }
  return total.value;
}
