// The best choice as things stand, and the part of the problem that could really change it.
import { concat, type IndexedMatroid, select, where } from "@matroidal/core/toolkit";
import type { Beliefs } from "./beliefs.js";
import { Pass } from "./pass.js";

/** A weight is taken to stay between the quantiles this far from either end, in deciding what to simulate. */
const NO_REAL_CHANCE = 1e-3;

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
  const { size } = matroid;
  const now = new Pass(matroid).run(beliefs.expected);
  const basis = where(size, (at) => now.isChosen[at] === 1);
  const others = where(size, (at) => now.isChosen[at] === 0);
  const basisFirst = concat(basis, others);
  const pass = new Pass(matroid);

  const [low, high] = [NO_REAL_CHANCE, 1 - NO_REAL_CHANCE].map((share) => extremes(beliefs, share));
  pass.run(low, basisFirst);
  const isSafe = (at: number): boolean => high[at] <= pass.threshold[at];
  const taken = select(basis, isSafe);
  const defenders = select(basis, (at) => !isSafe(at));
  pass.run(high, basisFirst);
  const challengers = select(others, (at) => low[at] < pass.threshold[at]);
  const open = concat(defenders, challengers);
  return { now, basis, open, matroid: matroid.minor(open, taken), rank: defenders.length };
}

function extremes<E>(beliefs: Beliefs<E>, share: number): Float64Array {
  const { expected } = beliefs;
  const further = share < 0.5 ? Math.min : Math.max;
  const ends = new Float64Array(expected.length);
  for (let at = 0; at < ends.length; at++) ends[at] = further(beliefs.of(at).quantile(share), expected[at]);
  return ends;
}
