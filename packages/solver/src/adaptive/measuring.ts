// The loop that calls a caller's `measure`, whatever decides what to ask.
import { MatroidalError } from "@matroidal/core";
import { describe } from "@matroidal/core/toolkit";
import { checkLimit, demand } from "../problem/checks.js";

// Every runtime has it, but neither the DOM's types nor Node's are in scope here.
declare function setTimeout(callback: () => void): unknown;

type Awaitable<T> = T | PromiseLike<T>;

/** What is needed of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
}

/** `AbortSignal` itself where the program's types have it, so that it can be handed on to `fetch`. */
type RuntimeSignal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : Signal;

/**
 * Gives the values of `elements`, in their order. With one promise for each, every value is kept as it
 * arrives, also when another fails. `signal` is the one in the options, if any.
 */
export type Measure<E> = (elements: E[], signal?: RuntimeSignal) => Awaitable<ArrayLike<Awaitable<number>>>;

/** What a run of `measureInBatches` does with its answers. */
export interface Measuring<E> {
  /**
   * Checks and stores one value, as soon as it arrives. What it throws ends the run, once the batch is in.
   */
  keep(element: E, value: number): void;
  /** Is called, and awaited, after each batch whose values were all kept. */
  onBatch?(): unknown;
  /** Ends the run with its reason, before the next call. */
  readonly signal?: Signal;
}

/** How long a run may keep timers waiting. A turn of the event loop takes 1 to 4 ms. */
const LONGEST_TURN_MS = 20;

/**
 * Calls `measure` with each of `requests` in turn. A request may list an element many times. The next is
 * drawn only once every value of the last is kept, so a generator can plan it from them.
 */
export async function measureInBatches<E>(
  requests: Iterable<readonly E[]>,
  measure: Measure<E>,
  { keep, onBatch, signal }: Measuring<E>,
): Promise<void> {
  if (signal?.aborted) throw signal.reason;
  let turnStart = Date.now();
  for (const elements of requests) {
    // If `measure` never waits, neither does this loop, and the timer of a timeout would never get to fire.
    if (signal && Date.now() - turnStart > LONGEST_TURN_MS) {
      await new Promise<void>((resolve) => setTimeout(resolve));
      turnStart = Date.now();
    }
    if (signal?.aborted) throw signal.reason;
    await keepEach(elements, await measure([...elements], signal as RuntimeSignal), keep);
    await onBatch?.();
  }
}

/** Keeps every value that comes, and only then throws the first element's failure. */
async function keepEach<E>(
  elements: readonly E[],
  answer: ArrayLike<Awaitable<number>>,
  keep: Measuring<E>["keep"],
): Promise<void> {
  const isList = typeof answer === "object" && typeof answer?.length === "number";
  if (!isList || answer.length !== elements.length) {
    if (isList) await Promise.allSettled(Array.from(answer));
    const given = isList ? `a list of ${answer.length}` : describe(answer);
    throw new MatroidalError(
      "invalid-argument",
      `Asked for ${describe(elements)}, \`measure\` must give a list of ${elements.length}, with a weight for each, not ${given}`,
      // Which value is whose cannot be told, so the answer goes back whole.
      { element: elements[0], cause: answer },
    );
  }
  const outcomes = await Promise.allSettled(
    elements.map(async (element, i) => keep(element, await answer[i])),
  );
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** The options that every measuring run has. */
interface SharedOptions {
  readonly batch?: number;
  readonly budget?: number;
  readonly tolerance?: number;
  readonly measured?: Map<unknown, unknown>;
  readonly signal?: Signal;
  readonly onBatch?: unknown;
}

/** Checks `measure`, and the options `batch`, `budget`, `tolerance`, `measured`, `signal` and `onBatch`. */
export function checkMeasuring(measure: unknown, options: SharedOptions): void {
  demand(typeof measure === "function", "measure", "a function", measure);
  const areOptions = typeof options === "object" && options !== null && !(options instanceof Map);
  demand(areOptions, "options", "an object such as { batch, measured }", options);
  const {
    batch = 1,
    budget = 0,
    tolerance = 0,
    measured = new Map(),
    signal = { aborted: false },
    onBatch,
  } = options;
  demand(batch >= 1 && Math.floor(batch) === batch, "batch", "a whole number from 1 up", batch);
  checkLimit(budget, "budget");
  checkLimit(tolerance, "tolerance");
  demand(typeof measured?.set === "function", "measured", "a Map", measured);
  demand(typeof signal?.aborted === "boolean", "signal", "an AbortSignal", signal);
  demand(onBatch === undefined || typeof onBatch === "function", "onBatch", "a function", onBatch);
}
