import { inBatches, split } from "../adaptive/batches.js";
import { inLimitedBatches } from "../adaptive/limited-batches.js";
import { checkMeasuring, type Measure, measureInBatches, type Signal } from "../adaptive/measuring.js";
import { resumeOneAtATime } from "../adaptive/one-at-a-time.js";
import { Progress } from "../adaptive/progress.js";
import { Spending } from "../budget/spending.js";
import { demand } from "../problem/checks.js";
import { type Instance, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { checkMeasured, isUnavailable } from "../problem/reveal.js";
import type { Choice } from "./choice.js";
import { Inquiry } from "./inquiry.js";
import { isMiss } from "./measured.js";

/** How `measureUntilCertain` asks, when it stops, and where it keeps the values. */
export interface MeasureOptions<E> {
  /** The most elements in one call of `measure`: 1 by default. */
  readonly batch?: number;
  /** The most to spend. The values that are in `measured` at the start count towards it. */
  readonly budget?: number;
  /** Stop once the choice can lose no more than this. */
  readonly tolerance?: number;
  /**
   * Your own `Map`, which is read at the start and gets each value as it arrives. Give it again to resume.
   */
  readonly measured?: Map<E, number>;
  /**
   * An `AbortSignal`, which `measure` is handed. A call that is under way is waited for, so that its values
   * are kept.
   */
  readonly signal?: Signal;
  /** Is called, and awaited, after each batch: the place to save the values. */
  readonly onBatch?: (progress: Pick<MeasuredBasis<E>, "measured" | "spent">) => unknown;
  /** Go on after a value outside its area, and list its element in `missed`. */
  readonly acceptOutside?: boolean;
}

/** What `measureUntilCertain` ends with. All of it holds provided that the unmeasured lie in their areas. */
export interface MeasuredBasis<E> {
  /** A best basis of the elements that are available, or the safest one found if a limit stopped the run. */
  readonly basis: E[];
  /** The most that `basis` can lose to the best: 0 when it is certain. */
  readonly regret: number;
  readonly stoppedBy: "certainty" | "tolerance" | "budget";
  readonly measured: Map<E, number>;
  /** What all of `measured` cost. */
  readonly spent: number;
  /** The elements whose values lay outside their areas. If there are any, other areas may be wrong too. */
  readonly missed: E[];
}

/**
 * Calls `measure`, one call at a time, until a basis is certain or a limit is reached. With a batch of 1 and
 * no limit it asks what `adaptiveQueries` would, and has its bound. Any other run costs no more than
 * `minimumCostQuery`. A value of `Infinity`, or `-Infinity` when maximising, marks an element as unavailable.
 */
export async function measureUntilCertain<E>(
  problem: Problem<E>,
  measure: Measure<E>,
  options: MeasureOptions<E> = {},
): Promise<MeasuredBasis<E>> {
  checkMeasuring(measure, options);
  const { acceptOutside = false, signal, onBatch } = options;
  demand(typeof acceptOutside === "boolean", "acceptOutside", "true or false", acceptOutside);
  const run = new Run(problem, options);
  await measureInBatches(run.requests(), measure, {
    keep: (element, value) => run.keep(element, value),
    onBatch: onBatch && (() => onBatch({ measured: run.measured, spent: run.spending.total })),
    signal,
  });
  return run.result();
}

/** The state of one call of `measureUntilCertain`. */
class Run<E> {
  readonly measured: Map<E, number>;
  readonly spending: Spending;
  private readonly problem: Problem<E>;
  private readonly options: MeasureOptions<E>;
  private readonly instance: Instance<E>;
  private readonly progress: Progress<E>;
  /** The weights that were in `measured` at the start, by position. */
  private readonly given = new Map<number, number>();
  private readonly missed: number[] = [];

  constructor(problem: Problem<E>, options: MeasureOptions<E>) {
    this.problem = problem;
    this.options = options;
    this.instance = readProblem(problem);
    this.progress = new Progress(this.instance);
    this.measured = options.measured ?? new Map();
    this.spending = new Spending(this.instance.costAt, options.budget ?? Infinity);
    for (const [element, value] of this.measured) {
      const position = this.instance.ground.positionOf(element);
      this.given.set(position, this.checked(position, value));
      this.spending.add(position);
    }
  }

  *requests(): Generator<E[], void, void> {
    for (const positions of this.batches()) yield this.instance.ground.elementsAt(positions);
  }

  keep(element: E, value: number): void {
    const position = this.instance.ground.positionOf(element);
    // What was paid for is kept before it is judged.
    if (Number.isFinite(value) || isUnavailable(this.problem, value)) this.measured.set(element, value);
    this.progress.record(position, this.checked(position, value));
    this.spending.add(position);
  }

  result(): MeasuredBasis<E> {
    const { instance, progress, measured } = this;
    const isCertain = progress.reduce().matroid.size === 0;
    const { basis, regret } = isCertain
      ? { basis: instance.ground.elementsAt(progress.chosen()), regret: 0 }
      : this.choice();
    const isCutShort =
      regret > (this.options.tolerance ?? 0) || (isCertain && progress.unconfirmed().length > 0);
    return {
      basis,
      regret,
      stoppedBy: isCutShort ? "budget" : isCertain ? "certainty" : "tolerance",
      measured,
      spent: this.spending.total,
      missed: instance.ground.elementsAt(Int32Array.from(this.missed).sort()),
    };
  }

  private *batches(): Generator<Int32Array, void, void> {
    const { progress, spending, given } = this;
    const { batch = 1, budget = Infinity, tolerance = 0 } = this.options;
    const isLimited = budget < Infinity || tolerance > 0;
    if (batch === 1 && !isLimited) {
      for (const position of resumeOneAtATime(progress, given)) yield Int32Array.of(position);
    } else {
      for (const [position, weight] of given) progress.record(position, weight);
      const isGoodEnough = tolerance > 0 ? () => this.choice().regret <= tolerance : undefined;
      yield* isLimited
        ? inLimitedBatches(progress, batch, spending, isGoodEnough)
        : inBatches(progress, batch);
    }
    yield* split(spending.affordable(progress.unconfirmed()), batch);
  }

  private choice(): Choice<E> {
    return new Inquiry(this.problem, this.measured, { acceptOutside: true }).choice();
  }

  /**
   * A value as a weight to be minimised. Throws if it is none, or is outside its area and that is not
   * accepted.
   */
  private checked(position: number, value: number): number {
    const { problem, instance } = this;
    const element = instance.ground.elementAt(position);
    if (!Number.isFinite(value) || !this.options.acceptOutside) checkMeasured(problem, element, value);
    if (isMiss(problem, element, value)) this.missed.push(position);
    return instance.signed(value);
  }
}
