import { MatroidalError } from "@matroidal/core";
import {
  concat,
  describe,
  elementError,
  flags,
  gather,
  select,
  sortByKey,
  where,
} from "@matroidal/core/toolkit";
import { openPart, Status, settle, withStatus } from "../decide/settle.js";
import { costOfAll } from "../plan/queries.js";
import { type Bounded, type Instance, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { checkWeight } from "../problem/reveal.js";
import { findConflicts } from "./conflicts.js";
import { cheapestCover } from "./vertex-cover.js";

/** What to check of some claimed weights. */
export interface Audit<E> {
  readonly query: E[];
  /** No set that proves any basis best on these weights costs less. */
  readonly cost: number;
  /** Uniformly optimal if `query` shows its claims, whatever the unchecked elements weigh. */
  readonly basis: E[];
}

/**
 * The cheapest set that proves a basis best, if it shows the `claimed` weights (Diwan, Hellerstein, Megow
 * and Schlöter). Every uncertain element needs a claim within its area. Throws past ten million pairs of
 * rivals of which either could be checked.
 */
export function auditQuery<E>(problem: Problem<E>, claimed: ReadonlyMap<E, number>): Audit<E> {
  const instance = readProblem(problem);
  const { ground, matroid, costAt, paying } = instance;
  const claims = readClaims(problem, instance, claimed);
  const known = { matroid, low: instance.low.slice(), high: instance.high.slice() };
  for (const at of paying) known.low[at] = known.high[at] = claims[at];

  const status = settle(known);
  const open = openPart(known, status);
  const proof = cheapestProof(open, gather(claims, open.origin), Float64Array.from(open.origin, costAt));
  const query = concat(paying, gather(open.origin, proof.query)).sort();
  const basis = concat(withStatus(status, Status.in), gather(open.origin, proof.basis)).sort();
  return {
    query: ground.elementsAt(query),
    cost: costOfAll(instance, query),
    basis: ground.elementsAt(basis),
  };
}

function readClaims<E>(
  problem: Problem<E>,
  instance: Instance<E>,
  claimed: ReadonlyMap<E, number>,
): Float64Array {
  if (typeof claimed?.get !== "function")
    throw new MatroidalError("invalid-argument", `Claims must be a Map, not ${describe(claimed)}`);
  const { ground, low, high } = instance;
  const claims = low.map((weight, at) => (weight === high[at] ? weight : Number.NaN));
  claimed.forEach((weight, element) => {
    const position = ground.positionOf(element);
    checkWeight(problem, element, weight, "claimed");
    claims[position] = instance.signed(weight);
  });
  const missing = claims.findIndex(Number.isNaN);
  if (missing < 0) return claims;
  throw elementError("invalid-argument", ground.elementAt(missing), "is uncertain, but has no claimed value");
}

function cheapestProof(
  open: Bounded,
  claims: Float64Array,
  costs: Float64Array,
): { query: Int32Array; basis: Int32Array } {
  const { matroid, low, high } = open;
  // Among equal claims, one at its high end goes first and one at its low end last, as neither then needs a
  // check.
  const end = claims.map((claim, at) => Number(claim === low[at]) - Number(claim === high[at]));
  const order = sortByKey(claims, sortByKey(end, sortByKey(end.map((side, at) => side * costs[at]))));
  const partners = matroid.partners(order);
  const basis = select(order, (_, step) => partners[step] > step);
  const inBasis = flags(matroid.size, basis);

  const forced = select(order, (at, step) => {
    const rival = claims[order[partners[step]]];
    return low[at] < high[at] && (inBasis[at] ? rival < high[at] : rival > low[at]);
  });
  const isForced = flags(matroid.size, forced);
  const isFree = (at: number): boolean => low[at] < high[at] && !isForced[at];
  const conflicts = findConflicts(
    open,
    select(basis, isFree),
    where(matroid.size, (at) => !inBasis[at] && isFree(at)),
    select(basis, (at) => !isFree(at)),
  );
  return { query: concat(forced, cheapestCover(costs, inBasis, conflicts)), basis };
}
