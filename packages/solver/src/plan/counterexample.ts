import { concat, elementError, flags, linkingSet, range, where } from "@matroidal/core/toolkit";
import { type Instance, readProblem } from "../problem/instance.js";
import { pickAtLeast, pickAtMost, pickBetween } from "../problem/pick.js";
import type { Problem } from "../problem/problem.js";
import { missingFrom } from "./queries.js";
import { findStructure } from "./structure.js";

/** Two sets of weights from the areas that agree on all that was measured, yet call for different bases. */
export interface Counterexample<E> {
  readonly element: E;
  /** Weights under which `element` is in every optimal basis. */
  readonly chosen: Map<E, number>;
  /** Weights under which `element` is in none. */
  readonly rejected: Map<E, number>;
}

// Each attempt costs about a plan, and fails only on areas a few floating-point numbers wide.
const MOST_ATTEMPTS = 32;

/**
 * Why measuring `subset` is not enough (Lemma 4.12), or `undefined` if it is. Throws a
 * `not-representable` error if it is not, but the weights that show it lie between floating-point numbers.
 */
export function counterexample<E>(problem: Problem<E>, subset: Iterable<E>): Counterexample<E> | undefined {
  const instance = readProblem(problem);
  const { ground, low, high } = instance;
  const measured = flags(low.length, ground.positionsOf(subset));
  const missing = missingFrom(findStructure(instance), measured);
  if (missing.length === 0) return undefined;

  const isNarrow = (at: number): boolean => high[at] - low[at] < 1e-12 * Math.abs(high[at]);
  const attempts = concat(
    missing.filter((position) => !isNarrow(position)),
    missing.filter(isNarrow),
  );
  for (const position of attempts.subarray(0, MOST_ATTEMPTS)) {
    // Only an element with the same ends needs to change sides, unless the range is too narrow to hold any
    // weight.
    const isTwin = (other: number): boolean => low[other] === low[position] && high[other] === high[position];
    const mayJump = (other: number): boolean => !measured[other] && (isTwin(other) || isNarrow(position));
    const outcomes = opposedOutcomes(instance, position, mayJump);
    if (!outcomes) continue;
    const toMap = (weights: Float64Array): Map<E, number> =>
      ground.mapOf((at) => instance.signed(weights[at]));
    return {
      element: ground.elementAt(position),
      chosen: toMap(outcomes.chosen),
      rejected: toMap(outcomes.rejected),
    };
  }
  throw elementError(
    "not-representable",
    ground.elementAt(attempts[0]),
    "must be measured, but no floating-point weights show why: some area is too narrow, or the oracle is no matroid",
  );
}

/** How another element can stand to the subject's range. */
const Relation = { subject: 0, below: 1, above: 2, either: 3, rival: 4 } as const;

/**
 * A rival is lighter than the subject in one outcome and heavier in the other: it has a weight inside
 * the subject's range, or is unmeasured and can jump across it. The elements that can be on either side
 * are placed so that the subject is spanned with the rivals and not without them.
 */
function opposedOutcomes<E>(
  instance: Instance<E>,
  subject: number,
  mayJump: (position: number) => boolean,
): { chosen: Float64Array; rejected: Float64Array } | undefined {
  const size = instance.matroid.size;
  const [from, to] = [instance.low[subject], instance.high[subject]];
  const relations = new Uint8Array(size);
  const chosen = new Float64Array(size);
  const rejected = new Float64Array(size);
  let [leastInside, greatestInside] = [to, from];

  for (let position = 0; position < size; position++) {
    if (position === subject) continue;
    const area = instance.areaAt(position);
    const inside = pickBetween(area, from, to);
    const lighter = inside ?? pickAtMost(area, from);
    const heavier = inside ?? pickAtLeast(area, to);
    const any = lighter ?? heavier;
    if (any === undefined) return undefined;
    chosen[position] = heavier ?? any;
    rejected[position] = any;
    if (heavier === undefined) relations[position] = Relation.below;
    else if (lighter === undefined) relations[position] = Relation.above;
    else relations[position] = inside === undefined && !mayJump(position) ? Relation.either : Relation.rival;
    leastInside = Math.min(leastInside, inside ?? to);
    greatestInside = Math.max(greatestInside, inside ?? from);
  }

  const subjectArea = instance.areaAt(subject);
  const light = pickBetween(subjectArea, -Infinity, leastInside);
  const heavy = pickBetween(subjectArea, greatestInside, Infinity);
  if (light === undefined || heavy === undefined) return undefined;
  chosen[subject] = light;
  rejected[subject] = heavy;

  const having = (relation: number): Int32Array =>
    where(size, (position) => relations[position] === relation);
  const [rivals, either] = [having(Relation.rival), having(Relation.either)];
  const keep = concat([subject], rivals, either);
  const linking = linkingSet(
    instance.matroid.minor(keep, having(Relation.below)),
    0,
    range(1 + rivals.length).subarray(1),
  );
  if (!linking) return undefined;
  const isLight = flags(keep.length, linking);
  for (let index = 1 + rivals.length; index < keep.length; index++) {
    if (isLight[index]) chosen[keep[index]] = rejected[keep[index]];
    else rejected[keep[index]] = chosen[keep[index]];
  }
  return { chosen, rejected };
}
