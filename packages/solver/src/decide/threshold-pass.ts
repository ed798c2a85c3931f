import type { Side } from "@matroidal/core";
import { floatArray, type IndexedMatroid, intArray, sortWithKeys } from "@matroidal/core/toolkit";

/**
 * One sort and one partner pass: for each position, the weight below which it is in the lightest basis.
 * Each run overwrites the last one's arrays, so that a simulation can reuse them.
 */
export class ThresholdPass {
  /** Infinite for what is in every basis, or in none. */
  readonly threshold: Float64Array;
  /** The position whose weight is the threshold, or -1. */
  readonly rival: Int32Array;
  readonly isChosen: Uint8Array;
  private readonly matroid: IndexedMatroid;

  constructor(matroid: IndexedMatroid) {
    this.matroid = matroid;
    this.threshold = floatArray(matroid.size);
    this.rival = intArray(matroid.size);
    this.isChosen = new Uint8Array(matroid.size);
  }

  /**
   * Ties go to the earlier in `tieOrder`, which lists all positions. With a `side`, only its thresholds hold.
   */
  run(weights: Float64Array, tieOrder?: Int32Array, side?: Side): this {
    const { threshold, rival, isChosen } = this;
    const { order, keys } = sortWithKeys(weights, tieOrder);
    const partners = this.matroid.partners(order, side);
    for (let step = 0; step < order.length; step++) {
      const at = order[step];
      const partner = partners[step];
      const hasRival = partner >= 0 && partner < order.length;
      threshold[at] = hasRival ? keys[partner] : partner < 0 ? -Infinity : Infinity;
      rival[at] = hasRival ? order[partner] : -1;
      isChosen[at] = Number(partner > step);
    }
    return this;
  }
}
