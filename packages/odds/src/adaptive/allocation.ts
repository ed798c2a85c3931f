// Which readings to take next, where many batches are still to come.
import { sortByKey } from "@matroidal/core/toolkit";
import { type Distribution, partialSaving } from "../distributions/distribution.js";
import { countsUpTo, type Lots } from "../query/worths.js";
import type { Evidence } from "./evidence.js";

/**
 * Within a batch, a row's rate falls by this power of the growth in its precision. The power is high, so that a batch
 * is spread widely: the next one can follow up what it shows. Powers from 8 to 16 did best on real and made-up scores.
 */
const DAMPING = 8;

export interface Contender {
  readonly at: number;
  /** The weight below which it is chosen. */
  readonly threshold: number;
  readonly cost: number;
  /** The most readings of it that the budget allows. */
  readonly most: number;
}

/** Lots for a batch of `size` readings, and their order from the best buy down. */
export function rankReadings<E>(
  { posterior, noise }: Evidence<E>,
  contenders: readonly Contender[],
  size: number,
): { lots: Lots; order: Int32Array } {
  const counts = countsUpTo(size, contenders.length);
  const room = contenders.length * counts.length;
  const lots = { rows: new Int32Array(room), sizes: new Int32Array(room), rates: new Float64Array(room) };
  const keys = new Float64Array(room);
  let length = 0;
  for (const { at, threshold, cost, most } of contenders) {
    const weight = posterior.of(at);
    const priorCount = noise[at] / weight.variance;
    const rate = bestRate(weight, threshold, priorCount, most);
    const logPrice = Math.log(cost) - Math.log(Math.max(rate, Number.MIN_VALUE));
    // An exact reading is never repeated.
    for (let step = 0; step < (priorCount > 0 ? counts.length : 1); step++, length++) {
      const before = counts[step - 1] ?? 0;
      const earlier = (before + counts[step] - 1) / 2;
      lots.rows[length] = at;
      lots.sizes[length] = counts[step] - before;
      keys[length] = logPrice + (earlier && DAMPING * Math.log1p(earlier / priorCount));
    }
  }
  return { lots, order: sortByKey(keys.subarray(0, length)) };
}

/** The best average worth of a run of up to `most` readings. One reading may be worth nothing where twenty are worth much. */
function bestRate(weight: Distribution, threshold: number, priorCount: number, most: number): number {
  const whole = weight.saving(threshold);
  let best = 0;
  for (let count = 1; count <= most && whole / count > best; count *= 2) {
    best = Math.max(best, partialSaving(weight, threshold, Math.sqrt(count / (count + priorCount))) / count);
  }
  return best;
}
