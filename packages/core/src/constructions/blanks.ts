// Optional picks, as a matroid.

import type { IndexedMatroid } from "../indexed.js";
import { range } from "../tools/positions.js";
import { higgsLift } from "./higgs-lift.js";
import { withFreeElements, withLoops } from "./padding.js";
import { truncated } from "./truncation.js";

/**
 * Makes picks optional. As many blanks as the rank come after the real positions, and a basis is an
 * independent set of `matroid`, filled up with blanks. If the blanks weigh 0, a lightest basis holds a
 * lightest independent set. Where `matroid` has the fast path `required`, the set must also span that matroid.
 */
export function withBlanks(matroid: IndexedMatroid): IndexedMatroid {
  const all = range(matroid.size);
  const rank = matroid.greedy(all).length;
  const padded = withFreeElements(matroid, rank);
  const required = matroid.fastPaths.required && matroid.required();
  const requiredCount = required?.greedy(all).length;
  if (!requiredCount) return truncated(padded, rank);

  return higgsLift(padded, withLoops(required, rank), rank - requiredCount);
}
