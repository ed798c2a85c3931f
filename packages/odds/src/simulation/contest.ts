// The best choice as things stand, and the part of the problem that could really change it.
import { concat, type IndexedMatroid, select, where } from "@matroidal/core/toolkit";
import { ThresholdPass } from "@matroidal/solver/internal";
import type { Posterior } from "../inference/posterior.js";
import { likelyBounds } from "./likely-bounds.js";

export interface Contest {
  /** At the expected weights. */
  readonly now: ThresholdPass;
  readonly basis: Int32Array;
  /** The positions to simulate. Those of the basis come first, so that they win ties. */
  readonly open: Int32Array;
  /** The minor on `open`, and its rank. */
  readonly matroid: IndexedMatroid;
  readonly rank: number;
}

export function findContest<E>(posterior: Posterior<E>): Contest {
  const { matroid } = posterior.estimates;
  const now = new ThresholdPass(matroid).run(posterior.expected);
  const { isChosen } = now;
  const basis = where(matroid.size, (at) => isChosen[at] === 1);
  const others = where(matroid.size, (at) => isChosen[at] === 0);
  const basisFirst = concat(basis, others);
  const [low, high] = likelyBounds(posterior, now);

  const pass = new ThresholdPass(matroid);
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
