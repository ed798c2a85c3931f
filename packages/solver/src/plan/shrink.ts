// Makes a part smaller without changing the fate of its hard elements.
import { flags, gather, type IndexedMatroid } from "@matroidal/core/toolkit";
import { type Instance, Interior, type Part } from "../problem/instance.js";

/** The origin of an element that stands in for others. Its area is {−∞, +∞}. */
const STAND_IN = -1;

/** A part and its hard elements, ascending. */
export interface Subproblem {
  readonly part: Part;
  readonly hard: Int32Array;
}

/** A part's positions, by where they lie against the range that its hard elements cover. */
interface Sides {
  readonly below: Int32Array;
  readonly overlapping: Int32Array;
  /** The places in `overlapping` of all but the background, which has one gap around the whole range. */
  readonly foreground: Int32Array;
}

export function interiorOf<E>({ interior }: Instance<E>, origin: number): number {
  return origin === STAND_IN ? Interior.empty : interior[origin];
}

/**
 * Contracts what is below all hard elements, and deletes what is above them. The background is never
 * contracted, deleted or a rival: it only connects others, and the oracle may know a few that do so as well.
 */
export function shrink<E>(instance: Instance<E>, whole: Subproblem, mayCondense: boolean): Subproblem {
  const { matroid, low } = whole.part;
  const isCondensing = mayCondense && matroid.fastPaths.condense !== undefined;
  const { below, overlapping, foreground } = findSides(instance, whole, isCondensing);
  const narrowed = overlapping.length < low.length ? matroid.minor(overlapping, below) : matroid;
  // Condensing costs about as much as a cut, so it must have a fair part to remove.
  const condensed = overlapping.length >= 2 * foreground.length ? narrowed.condense(foreground) : undefined;
  if (condensed && condensed.size < narrowed.size)
    return restrict(whole, gather(overlapping, foreground), condensed);
  return narrowed === matroid ? whole : restrict(whole, overlapping, narrowed);
}

// One plain loop, since areas with gaps come through here some seventy times per element.
function findSides<E>(instance: Instance<E>, { part, hard }: Subproblem, seeksBackground: boolean): Sides {
  const { low, high, origin } = part;
  let [from, to] = [Infinity, -Infinity];
  for (let i = 0; i < hard.length; i++) {
    from = Math.min(from, low[hard[i]]);
    to = Math.max(to, high[hard[i]]);
  }
  const isHard = flags(low.length, hard);
  const below = new Int32Array(low.length);
  const overlapping = new Int32Array(low.length);
  const foreground = new Int32Array(low.length);
  let [belowCount, overlapCount, foregroundCount] = [0, 0, 0];
  for (let at = 0; at < low.length; at++) {
    if (high[at] <= from) below[belowCount++] = at;
    else if (low[at] < to) {
      const isBackground =
        seeksBackground &&
        low[at] <= from &&
        high[at] >= to &&
        isHard[at] === 0 &&
        (interiorOf(instance, origin[at]) === Interior.empty || !instance.areaAt(origin[at]).meets(from, to));
      if (!isBackground) foreground[foregroundCount++] = overlapCount;
      overlapping[overlapCount++] = at;
    }
  }
  return {
    below: below.subarray(0, belowCount),
    overlapping: overlapping.subarray(0, overlapCount),
    foreground: foreground.subarray(0, foregroundCount),
  };
}

/** The subproblem on `matroid`, whose first elements are those `kept`, and whose others are stand-ins. */
function restrict({ part, hard }: Subproblem, kept: Int32Array, matroid: IndexedMatroid): Subproblem {
  const low = new Float64Array(matroid.size).fill(-Infinity, kept.length);
  const high = new Float64Array(matroid.size).fill(Infinity, kept.length);
  const origin = new Int32Array(matroid.size).fill(STAND_IN, kept.length);
  for (let i = 0; i < kept.length; i++) {
    low[i] = part.low[kept[i]];
    high[i] = part.high[kept[i]];
    origin[i] = part.origin[kept[i]];
  }
  return { part: { matroid, low, high, origin }, hard: placesIn(kept, hard) };
}

/** Where each of `some` is in `all`. Both ascend. */
function placesIn(all: Int32Array, some: Int32Array): Int32Array {
  const places = new Int32Array(some.length);
  for (let i = 0, place = 0; i < some.length; i++) {
    while (all[place] < some[i]) place++;
    places[i] = place;
  }
  return places;
}
