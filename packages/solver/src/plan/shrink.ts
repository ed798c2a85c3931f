// Two ways to make a part smaller without changing the fate of its hard elements.
import { flags, gather, where } from "@matroidal/core/toolkit";
import { type Instance, Interior, type Part, partOf } from "../problem/instance.js";

/** The origin of an element that stands in for others. Its area is {−∞, +∞}. */
const STAND_IN = -1;

/** A part, its hard elements, ascending, and the range that they cover. */
export interface Subproblem {
  readonly part: Part;
  readonly hard: Int32Array;
  readonly from: number;
  readonly to: number;
}

export function interiorOf<E>({ interior }: Instance<E>, origin: number): number {
  return origin === STAND_IN ? Interior.empty : interior[origin];
}

/** Contracts what is below all of `hard`, and deletes what is above all of them. */
export function narrow(whole: Part, hard: Int32Array): Subproblem {
  const { low, high } = whole;
  let [from, to] = [Infinity, -Infinity];
  for (let i = 0; i < hard.length; i++) {
    from = Math.min(from, low[hard[i]]);
    to = Math.max(to, high[hard[i]]);
  }
  const keep = where(low.length, (position) => high[position] > from && low[position] < to);
  if (keep.length === low.length) return { part: whole, hard, from, to };
  const contract = where(low.length, (position) => high[position] <= from);
  return { part: partOf(whole, keep, contract), hard: placesIn(keep, hard), from, to };
}

/**
 * An element with one gap around the whole range is never contracted, deleted or a rival. It only connects
 * others, and the oracle may know a few that connect them just as well.
 */
export function condense<E>(instance: Instance<E>, subproblem: Subproblem): Subproblem {
  const { part, hard, from, to } = subproblem;
  const { matroid, low, high, origin } = part;
  if (!matroid.fastPaths.condense) return subproblem;
  const isHard = flags(low.length, hard);
  const kept = where(low.length, (at) => {
    if (low[at] > from || high[at] < to || isHard[at] === 1) return true;
    return interiorOf(instance, origin[at]) !== Interior.empty && instance.areaAt(origin[at]).meets(from, to);
  });
  // Condensing costs about as much as a cut, so it must have a fair part to remove.
  const smaller = low.length >= 2 * kept.length ? matroid.condense(kept) : undefined;
  if (!smaller || smaller.size >= low.length) return subproblem;
  const padded = <T extends Float64Array | Int32Array>(values: T, into: T, padding: number): T => {
    into.fill(padding, kept.length).set(gather(values, kept));
    return into;
  };
  const condensed = {
    matroid: smaller,
    low: padded(low, new Float64Array(smaller.size), -Infinity),
    high: padded(high, new Float64Array(smaller.size), Infinity),
    origin: padded(origin, new Int32Array(smaller.size), STAND_IN),
  };
  return { part: condensed, hard: placesIn(kept, hard), from, to };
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
