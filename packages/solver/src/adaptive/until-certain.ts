import { MatroidalError } from "@matroidal/core";
import { describe, elementError, select } from "@matroidal/core/toolkit";
import { type Instance, readProblem } from "../problem/instance.js";
import { checkMeasurement, type Problem } from "../problem/problem.js";
import { inBatches, split } from "./batches.js";
import { resumeOneAtATime } from "./one-at-a-time.js";
import { Progress } from "./progress.js";

type Awaitable<T> = T | PromiseLike<T>;

/**
 * Gives the weights of `elements`, in their order. With one promise for each, those that succeed are kept
 * when another fails. `Infinity`, or `-Infinity` when maximising, says that an element is not to be had.
 */
export type Measure<E> = (elements: E[]) => Awaitable<ArrayLike<Awaitable<number>>>;

/** How `measureUntilCertain` asks, and where it keeps the values. */
export interface MeasureOptions<E> {
  /** The most elements in one call of `measure`: 1 by default. */
  readonly batch?: number;
  /** Your own `Map`, which is read at the start and gets each value as it arrives. Give it again to resume. */
  readonly measured?: Map<E, number>;
  /** An `AbortSignal`. A call that is under way is waited for, so that its values are kept. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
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
  checkArguments(measure, options);
  const { batch = 1, measured = new Map<E, number>(), signal, acceptOutside } = options;
  const instance = readProblem(problem);
  const { ground, signed } = instance;
  const missed: number[] = [];

  /** A value as a weight to be minimised, once it is checked. */
  function weightOf(position: number, value: number): number {
    const element = ground.elements[position];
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

  if (signal?.aborted) throw signal.reason;
  const progress = new Progress(instance);
  for (const request of requests(progress, known, batch)) {
    if (signal?.aborted) throw signal.reason;
    const elements = ground.elementsAt(request);
    const outcomes = await ask(measure, elements);
    // All that was paid for is kept before any of it is judged.
    outcomes.forEach((outcome, i) => {
      if (outcome.status === "fulfilled" && isWeight(instance, outcome.value))
        measured.set(elements[i], outcome.value);
    });
    outcomes.forEach((outcome, i) => {
      if (outcome.status === "rejected") throw outcome.reason;
      progress.record(request[i], weightOf(request[i], outcome.value));
    });
  }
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

async function ask<E>(measure: Measure<E>, elements: E[]): Promise<PromiseSettledResult<number>[]> {
  const answer = await measure([...elements]);
  const isList = typeof answer === "object" && typeof answer?.length === "number";
  const outcomes = isList ? await Promise.allSettled(Array.from(answer)) : [];
  if (outcomes.length === elements.length) return outcomes;
  const given = isList ? `a list of ${outcomes.length}` : describe(answer);
  throw new MatroidalError(
    "invalid-argument",
    `Asked for ${describe(elements)}, \`measure\` must give a list of ${elements.length}, with a weight for each, not ${given}`,
    // Which value is whose cannot be told, so the answer goes back whole.
    { element: elements[0], cause: answer },
  );
}

function isWeight<E>({ signed }: Instance<E>, value: unknown): boolean {
  return typeof value === "number" && signed(value) > -Infinity;
}

function notAWeight<E>({ signed }: Instance<E>, element: E, value: unknown): MatroidalError {
  const wanted = `a finite number, or ${signed(Infinity)} if it is not to be had`;
  const problem = `its measured value must be ${wanted}, not ${describe(value)}`;
  return elementError("invalid-argument", element, problem);
}

function checkArguments<E>(measure: Measure<E>, options: MeasureOptions<E>): void {
  function demand(holds: boolean, name: string, kind: string, value: unknown): void {
    if (holds) return;
    throw new MatroidalError("invalid-argument", `\`${name}\` must be ${kind}, not ${describe(value)}`);
  }
  demand(typeof measure === "function", "measure", "a function", measure);
  const areOptions = typeof options === "object" && options !== null && !(options instanceof Map);
  demand(areOptions, "options", "an object such as { batch, measured }", options);
  const { batch = 1, measured = new Map(), signal = { aborted: false }, acceptOutside = false } = options;
  demand(batch >= 1 && Math.floor(batch) === batch, "batch", "a whole number from 1 up", batch);
  demand(typeof measured?.set === "function", "measured", "a Map", measured);
  demand(typeof signal?.aborted === "boolean", "signal", "an AbortSignal", signal);
  demand(typeof acceptOutside === "boolean", "acceptOutside", "true or false", acceptOutside);
}
