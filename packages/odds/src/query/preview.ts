// What planned readings would show, and what each would then be worth.
import { gather } from "@matroidal/core/toolkit";
import { trustIn } from "../belief/belief.js";
import type { Beliefs } from "../belief/beliefs.js";
import type { Random } from "../belief/random.js";
import { quantile } from "../belief/shape.js";
import { hypercube } from "../simulation/draws.js";

export class Preview<E> {
  private readonly beliefs: Beliefs<E>;
  private readonly open: Int32Array;
  private readonly errors: Float64Array | undefined;
  /** The share of the way that each row's reading will move its mean, unless all are exact. */
  private readonly trust: Float64Array | undefined;
  private readonly expected: Float64Array;
  private readonly blend: Float64Array;

  constructor(beliefs: Beliefs<E>, open: Int32Array, errors: Float64Array | undefined) {
    this.beliefs = beliefs;
    this.open = open;
    this.errors = errors;
    this.trust = errors?.map((error, at) => trustIn(error, beliefs.of(at).variance));
    this.expected = gather(beliefs.expected, open);
    this.blend = new Float64Array(open.length);
  }

  /** For each draw of the open rows' `truths`, what their means would become if all were read. */
  read(truths: readonly Float64Array[], random: Random): readonly Float64Array[] {
    const { open, errors, trust, expected } = this;
    if (!errors || !trust) return truths;
    return hypercube(open.length, truths.length, random, (row, draw, share) => {
      const reading = truths[draw][row] + errors[open[row]] * quantile(share);
      return expected[row] + trust[open[row]] * (reading - expected[row]);
    });
  }

  /** The open rows' means if only some are `read`. They hold until the next call. */
  meansAfter(isMeasured: Uint8Array, read: Float64Array): Float64Array {
    const { open, expected, blend } = this;
    for (let row = 0; row < open.length; row++)
      blend[row] = isMeasured[open[row]] ? read[row] : expected[row];
    return blend;
  }

  /** What reading a row is expected to save, where it is chosen when below `threshold`. */
  worth(at: number, threshold: number): number {
    const belief = this.beliefs.of(at);
    if (!this.trust) return belief.saving(threshold);
    // The mean will move like the weight itself, but only this share as far.
    const share = Math.sqrt(this.trust[at]);
    return share && share * belief.saving(belief.mean + (threshold - belief.mean) / share);
  }
}
