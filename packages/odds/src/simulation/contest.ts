// The best choice as things stand, and the part of the problem that could really change it.
import { concat, type IndexedMatroid, select, where } from "@matroidal/core/toolkit";
import type { Beliefs } from "../belief/beliefs.js";
import { Pass } from "./pass.js";

/**
 * A weight is taken to stay between the quantiles this far from either end, in deciding what to simulate. A row
 * is left out only if its rival must stray as well, and still counts by itself, so large problems can be bolder.
 */
const NO_REAL_CHANCE = { least: 1e-3, most: 1e-2, perRow: 1e-7 };

export interface Contest {
  /** At the expected weights. */
  readonly now: Pass;
  readonly basis: Int32Array;
  /** The positions to simulate. Those of the basis come first, so that they win ties. */
  readonly open: Int32Array;
  /** The minor on `open`, and its rank. */
  readonly matroid: IndexedMatroid;
  readonly rank: number;
}

export function findContest<E>(beliefs: Beliefs<E>): Contest {
  const { matroid } = beliefs.estimates;
  const now = new Pass(matroid).run(beliefs.expected);
  const { isChosen } = now;
  const basis = where(matroid.size, (at) => isChosen[at] === 1);
  const others = where(matroid.size, (at) => isChosen[at] === 0);
  const basisFirst = concat(basis, others);
  const [low, high] = likelyBounds(beliefs);

  const pass = new Pass(matroid);
  const winsTie = (at: number, rival: number): boolean =>
    isChosen[at] === isChosen[rival] ? at < rival : isChosen[at] === 1;
  const winsAt = (weight: number, at: number): boolean =>
    weight < pass.threshold[at] || (weight === pass.threshold[at] && winsTie(at, pass.rival[at]));

  // What wins even at its worst is taken, and what loses even at its best is dropped.
  pass.run(low, basisFirst, "basis");
  const isSafe = (at: number): boolean => pass.isChosen[at] === 1 && winsAt(high[at], at);
  const taken = select(basis, isSafe);
  const defenders = select(basis, (at) => !isSafe(at));
  pass.run(high, basisFirst, "outside");
  const challengers = select(others, (at) => pass.isChosen[at] === 1 || winsAt(low[at], at));
  const open = concat(defenders, challengers);
  return { now, basis, open, matroid: matroid.minor(open, taken), rank: defenders.length };
}

/** The least and the greatest that each weight has a real chance to be. */
function likelyBounds<E>(beliefs: Beliefs<E>): [Float64Array, Float64Array] {
  const { expected, lesson } = beliefs;
  const { least, most, perRow } = NO_REAL_CHANCE;
  const share = Math.min(Math.max(perRow * expected.length, least), most);
  const [low, high] = [expected.slice(), expected.slice()];
  for (let at = 0; at < expected.length; at++) {
    const belief = beliefs.of(at, lesson.wary);
    low[at] = Math.min(belief.quantile(share), expected[at]);
    high[at] = Math.max(belief.quantile(1 - share), expected[at]);
  }
  return [low, high];
}
