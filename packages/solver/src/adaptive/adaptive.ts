import { MatroidalError } from "@matroidal/core";
import { gather, range, where } from "@matroidal/core/toolkit";
import { openPart, Status, settle, withStatus } from "../decide/settle.js";
import { type Instance, type Part, readProblem } from "../problem/instance.js";
import { pickBetween } from "../problem/pick.js";
import { checkMeasurement, type Problem, reveal } from "../problem/problem.js";
import { type Knowledge, scanCircuits } from "./circuit-scan.js";
import { closedEnds, findUnavoidable } from "./unavoidable.js";

// A fresh look at all that is open follows each such share of it measured, so all looks together cost a
// fixed number of plans.
const SHARE_PER_ROUND = 1 / 16;

/**
 * Measures one element at a time: yields an element, takes its weight by `next(weight)`, and returns a
 * basis that is certainly optimal. With open intervals, single values and positive costs, it pays at
 * most twice the cheapest sufficient set in hindsight. Elements of negative cost come first; no other
 * is asked for once it is certain or coloured. A weight outside its area throws and ends the run, which
 * `nextQuery` can take up again.
 */
export function adaptiveQueries<E>(problem: Problem<E>): Generator<E, E[], number> {
  const instance = readProblem(problem);
  return (function* () {
    const run = measureAdaptively(instance);
    let step = run.next();
    while (!step.done) {
      const element = instance.ground.elements[step.value];
      const weight = yield element;
      checkMeasurement(problem, element, weight);
      step = run.next(instance.signed(weight));
    }
    return instance.ground.elementsAt(step.value);
  })();
}

function* measureAdaptively<E>(instance: Instance<E>): Generator<number, Int32Array, number> {
  const { matroid, costAt } = instance;
  const known: Knowledge = {
    low: instance.low.slice(),
    high: instance.high.slice(),
    unpaid: instance.low.map((_, position) => costAt(position)),
  };
  const closed = closedEnds(instance);
  const inBasis = new Uint8Array(matroid.size);
  let measuredCount = 0;

  function* measure(position: number): Generator<number, void, number> {
    known.low[position] = known.high[position] = yield position;
    measuredCount++;
  }

  /** Brings a part up to date, and takes out of it all that is now decided. */
  function reduce(part: Pick<Part, "matroid" | "origin">): Part {
    const current = { ...part, low: gather(known.low, part.origin), high: gather(known.high, part.origin) };
    const status = settle(current);
    for (const position of withStatus(status, Status.in)) inBasis[part.origin[position]] = 1;
    return openPart(current, status);
  }

  for (const position of instance.paying) yield* measure(position);

  let open = reduce({ matroid, origin: range(matroid.size) });
  while (open.matroid.size > 0) {
    const before = { size: open.matroid.size, measuredCount };
    const share = Math.ceil(before.size * SHARE_PER_ROUND);
    for (const position of gather(open.origin, findUnavoidable(open, closed))) yield* measure(position);
    if (measuredCount - before.measuredCount < share) {
      if (measuredCount > before.measuredCount) open = reduce(open);
      for (const position of scanCircuits(open, known)) {
        yield* measure(position);
        if (measuredCount - before.measuredCount >= share) break;
      }
    }
    open = reduce(open);
    if (measuredCount === before.measuredCount && open.matroid.size === before.size) {
      throw notAMatroid();
    }
  }
  return where(matroid.size, (position) => inBasis[position] === 1);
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
  const now = readProblem(reveal(problem, measured));
  const { ground, costAt } = now;
  const status = settle(now);
  if (!status.includes(Status.open)) return { query: [], unavoidable: false };
  const open = openPart(now, status);
  const unavoidable = gather(open.origin, findUnavoidable(open, closedEnds(now)));
  if (unavoidable.length > 0) return { query: ground.elementsAt(unavoidable), unavoidable: true };

  // The bound rests on what earlier choices charged to whom, so the run is replayed from the start.
  const run = measureAdaptively(readProblem(problem));
  for (let step = run.next(); !step.done; ) {
    const position = step.value;
    const element = ground.elements[position];
    const isWanted = status[position] === Status.open || costAt(position) < 0;
    if (isWanted && !measured.has(element)) return { query: [element], unavoidable: false };
    // Values measured out of turn may have decided this element, and then any of its weights will do.
    step = run.next(pickBetween(now.areaAt(position), -Infinity, Infinity) ?? now.low[position]);
  }
  throw notAMatroid();
}

function notAMatroid(): MatroidalError {
  return new MatroidalError("invalid-oracle", "The oracle contradicts itself, so it is not a matroid");
}
