import { MatroidalError } from "@matroidal/core";
import { flags } from "@matroidal/core/toolkit";
import { type Instance, readProblem } from "../problem/instance.js";
import { pickBetween } from "../problem/pick.js";
import { type Problem, partsOf } from "../problem/problem.js";
import { checkWeight, isUnavailable, reveal } from "../problem/reveal.js";
import { oneAtATime } from "./one-at-a-time.js";
import { notAMatroid, Progress } from "./progress.js";

/**
 * Measures one element at a time: yields an element, takes its weight by `next(weight)`, and returns a
 * basis that is certainly optimal. With open intervals, single values and positive costs, it pays at
 * most twice the cheapest sufficient set in hindsight. Elements of negative cost come first; no other
 * is asked for once it is certain or coloured. A weight outside its area throws and ends the run, and so
 * does every later `next`. `measureUntilCertain` is the same run in a form that can be taken up again.
 */
export function adaptiveQueries<E>(problem: Problem<E>): Generator<E, E[], number> {
  const instance = readProblem(problem);
  let failure: { readonly cause: unknown } | undefined;
  const queries = (function* (): Generator<E, E[], number> {
    try {
      const run = measureAdaptively(instance);
      let step = run.next();
      while (!step.done) {
        const element = instance.ground.elementAt(step.value);
        const weight = yield element;
        checkWeight(problem, element, weight);
        step = run.next(instance.signed(weight));
      }
      return instance.ground.elementsAt(step.value);
    } catch (cause) {
      failure = { cause };
      throw cause;
    }
  })();

  // Left to itself, a generator that has thrown reports that it is done, with `undefined` for a basis.
  const next = queries.next.bind(queries);
  queries.next = (...weight) => {
    if (!failure) return next(...weight);
    const reason = failure.cause instanceof Error ? ` (${failure.cause.message})` : "";
    const remedy = "To go on, give the values so far to measureUntilCertain or nextQuery";
    throw new MatroidalError(
      "invalid-argument",
      `This run has thrown, and has no basis${reason}. ${remedy}`,
      failure,
    );
  };
  return queries;
}

function* measureAdaptively<E>(instance: Instance<E>): Generator<number, Int32Array, number> {
  const progress = new Progress(instance);
  for (const position of oneAtATime(progress)) progress.record(position, yield position);
  return progress.chosen();
}

/** What to measure next, given what has been. */
export interface NextQuery<E> {
  /** The elements to measure now, in any order. It is empty once the best basis is certain. */
  readonly query: E[];
  /** Whether every sufficient set holds them all. Otherwise `query` is one well-chosen element. */
  readonly unavoidable: boolean;
}

/**
 * `adaptiveQueries` without state: `measured` holds all values so far, in turn or not, and `problem` is
 * the one from before any measuring. Following it keeps the same bound on the cost.
 */
export function nextQuery<E>(problem: Problem<E>, measured: ReadonlyMap<E, number>): NextQuery<E> {
  const revealed = reveal(problem, measured);
  const now = readProblem(revealed);
  const { ground, costAt } = now;
  const progress = new Progress(now);
  const open = progress.reduce();
  if (open.matroid.size === 0) {
    const isAnyGone = [...measured.values()].some((value) => isUnavailable(problem, value));
    const query = ground.elementsAt(progress.unconfirmed(isAnyGone));
    return { query, unavoidable: query.length > 0 };
  }
  const unavoidable = progress.unavoidable(open);
  if (unavoidable.length > 0) return { query: ground.elementsAt(unavoidable), unavoidable: true };

  // The bound rests on the charges that earlier steps made, so the run is replayed from the start.
  const isOpen = flags(now.matroid.size, open.origin);
  const run = measureAdaptively(readProblem({ ...partsOf(problem), matroid: revealed.matroid }));
  for (let step = run.next(); !step.done; ) {
    const position = step.value;
    const element = ground.elementAt(position);
    const isWanted = isOpen[position] === 1 || costAt(position) < 0;
    if (isWanted && !measured.has(element)) return { query: [element], unavoidable: false };
    // Values measured out of turn may have decided this element, and then any of its weights will do.
    step = run.next(pickBetween(now.areaAt(position), -Infinity, Infinity) ?? now.low[position]);
  }
  throw notAMatroid();
}
