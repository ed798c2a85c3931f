import type { MatroidalError } from "@matroidal/core";
import { describe, elementError, select } from "@matroidal/core/toolkit";
import { demand } from "../problem/checks.js";
import { type Instance, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { checkMeasurement } from "../problem/reveal.js";
import { inBatches, split } from "./batches.js";
import { checkMeasuring, type Measure, measureInBatches, type Signal } from "./measuring.js";
import { resumeOneAtATime } from "./one-at-a-time.js";
import { Progress } from "./progress.js";

/** How `measureUntilCertain` asks, and where it keeps the values. */
export interface MeasureOptions<E> {
  /** The most elements in one call of `measure`: 1 by default. */
  readonly batch?: number;
  /** Your own `Map`, which is read at the start and gets each value as it arrives. Give it again to resume. */
  readonly measured?: Map<E, number>;
  /** An `AbortSignal`. A call that is under way is waited for, so that its values are kept. */
  readonly signal?: Signal;
  /** Go on after a value outside its area, and list its element in `missed`. */
  readonly acceptOutside?: boolean;
}

/** What `measureUntilCertain` ends with. */
export interface MeasuredBasis<E> {
  /** A best basis of the elements that are to be had, provided that the unmeasured lie in their areas. */
  readonly basis: E[];
  readonly measured: Map<E, number>;
  /** The elements whose values lay outside their areas. If there are any, other areas may be wrong too. */
  readonly missed: E[];
}

/**
 * Calls `measure`, one call at a time, until a basis is certain. With a batch of 1 it asks what
 * `adaptiveQueries` would, and has its bound. Larger batches never cost more than `minimumCostQuery`.
 */
export async function measureUntilCertain<E>(
  problem: Problem<E>,
  measure: Measure<E>,
  options: MeasureOptions<E> = {},
): Promise<MeasuredBasis<E>> {
  checkMeasuring(measure, options);
  const { batch = 1, measured = new Map<E, number>(), signal, acceptOutside = false } = options;
  demand(typeof acceptOutside === "boolean", "acceptOutside", "true or false", acceptOutside);
  const instance = readProblem(problem);
  const { ground, signed } = instance;
  const missed: number[] = [];

  /** A value as a weight to be minimised, once it is checked. */
  function weightOf(position: number, value: number): number {
    const element = ground.elementAt(position);
    if (!isWeight(instance, value)) throw notAWeight(instance, element, value);
    if (signed(value) === Infinity) {
      if (instance.high[position] < Infinity) missed.push(position);
    } else if (!acceptOutside) checkMeasurement(problem, element, value);
    else if (!instance.givenAreaAt(position).has(value)) missed.push(position);
    return signed(value);
  }

  const known = new Map<number, number>();
  for (const [element, value] of measured) {
    const position = ground.positionOf(element);
    known.set(position, weightOf(position, value));
  }

  const progress = new Progress(instance);
  function* batches(): Generator<E[], void, void> {
    for (const request of requests(progress, known, batch)) yield ground.elementsAt(request);
  }
  function keep(element: E, value: number): void {
    // What was paid for is kept before it is judged.
    if (isWeight(instance, value)) measured.set(element, value);
    const position = ground.positionOf(element);
    progress.record(position, weightOf(position, value));
  }
  await measureInBatches(batches(), measure, { keep, signal });
  return {
    basis: ground.elementsAt(progress.chosen()),
    measured,
    missed: ground.elementsAt(Int32Array.from(missed).sort()),
  };
}

function* requests<E>(
  progress: Progress<E>,
  known: ReadonlyMap<number, number>,
  batch: number,
): Generator<Int32Array, void, void> {
  if (batch === 1) for (const position of resumeOneAtATime(progress, known)) yield Int32Array.of(position);
  else {
    for (const [position, weight] of known) progress.record(position, weight);
    yield* inBatches(progress, batch);
  }
  // The last one left for its place is chosen whatever it weighs. But where others were not to be had, and
  // no bound vouches for this one, it may not be either.
  if (!progress.low.includes(Infinity)) return;
  const unvouched = select(progress.chosen(), (position) => progress.high[position] === Infinity);
  yield* split(unvouched, batch);
}

function isWeight<E>({ signed }: Instance<E>, value: unknown): boolean {
  return typeof value === "number" && signed(value) > -Infinity;
}

function notAWeight<E>({ signed }: Instance<E>, element: E, value: unknown): MatroidalError {
  const wanted = `a finite number, or ${signed(Infinity)} if it is not to be had`;
  const problem = `its measured value must be ${wanted}, not ${describe(value)}`;
  return elementError("invalid-argument", element, problem);
}
