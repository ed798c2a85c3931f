import { MatroidalError } from "@matroidal/core";
import { gather, range, select, where } from "@matroidal/core/toolkit";
import { openPart, Status, settle, withStatus } from "../decide/settle.js";
import { type Instance, type Part, partOf } from "../problem/instance.js";
import { type ClosedEnds, closedEnds, findUnavoidable } from "./unavoidable.js";

/**
 * A problem that shrinks as its weights come in. Positions are those of the instance, and weights are to
 * be minimised. A weight of +∞ says that its element is unavailable.
 */
export class Progress<E> {
  readonly instance: Instance<E>;
  /** A measured element's ends are equal. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly isMeasured: Uint8Array;
  readonly #isChosen: Uint8Array;
  /** Absent until the first `reduce`, and after a weight that voids what was decided. */
  #open: Part | undefined;
  #closed: ClosedEnds | undefined;

  constructor(instance: Instance<E>) {
    this.instance = instance;
    this.low = instance.low.slice();
    this.high = instance.high.slice();
    this.isMeasured = new Uint8Array(instance.low.length);
    this.#isChosen = new Uint8Array(instance.low.length);
  }

  record(position: number, weight: number): void {
    if (weight < this.low[position] || weight > this.high[position]) this.#open = undefined;
    this.low[position] = this.high[position] = weight;
    this.isMeasured[position] = 1;
  }

  /** Takes out all that the recorded weights decide, and gives what is left. */
  reduce(): Part {
    const { matroid, origin } = this.#open ?? this.#startOver();
    const [low, high] = [gather(this.low, origin), gather(this.high, origin)];
    const available = where(low.length, (at) => low[at] < Infinity);
    const current = partOf({ matroid, origin, low, high }, available, new Int32Array(0));
    const status = settle(current);
    for (const at of withStatus(status, Status.in)) this.#isChosen[current.origin[at]] = 1;
    this.#open = openPart(current, status);
    return this.#open;
  }

  #startOver(): Pick<Part, "matroid" | "origin"> {
    this.#isChosen.fill(0);
    this.#closed = undefined;
    return { matroid: this.instance.matroid, origin: range(this.low.length) };
  }

  /** The elements that every sufficient set holds, of what `reduce` has just given. */
  unavoidable(open: Part): Int32Array {
    this.#closed ??= closedEnds(this.instance, open.origin);
    return gather(open.origin, findUnavoidable(open, this.#closed));
  }

  /** What is surely chosen: a uniformly optimal basis, once nothing is open. */
  chosen(): Int32Array {
    return where(this.low.length, (at) => this.#isChosen[at] === 1 && this.low[at] < Infinity);
  }

  /**
   * The last element left for a place is chosen whatever it weighs. But once another has proved unavailable,
   * a chosen one with no upper bound may be unavailable too, and must be asked for.
   */
  unconfirmed(isAnyGone = this.low.includes(Infinity)): Int32Array {
    return isAnyGone ? select(this.chosen(), (at) => this.high[at] === Infinity) : new Int32Array(0);
  }
}

export function notAMatroid(): MatroidalError {
  return new MatroidalError("invalid-oracle", "The oracle contradicts itself, so it is not a matroid");
}
