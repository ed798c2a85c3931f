import { flags, gather, once, select, sortByKey, where, workOfPass } from "@matroidal/core/toolkit";
import { byMidpoints, regretOf } from "../decide/regret.js";
import { openPart } from "../decide/settle.js";
import { cheapestQuery, costOfAll, missingFrom } from "../plan/queries.js";
import { findStructure, type Structure } from "../plan/structure.js";
import { type Instance, type Part, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { inUnits } from "../problem/units.js";
import { type BoundOptions, RegretBounds } from "./regret-bounds.js";
import { stakesOf, worthsOf } from "./stakes.js";

/** Positions of the instance to measure, ascending, and what they cost. */
export interface CostedQuery {
  readonly query: Int32Array;
  readonly cost: number;
}

/** A query, and the most that can be lost afterwards. */
export interface BoundedQuery extends CostedQuery {
  readonly regret: number;
  /** The limits leave room for more that is open, but all that was tried would weaken the guarantee. */
  readonly heldBack?: true;
}

/**
 * A problem past both of these tries one ranking and one bound: under half the time, for a slightly weaker
 * guarantee.
 */
const VAST = { size: 20_000, work: 2_000_000 };

/**
 * Works out the cost and the guarantee of any query for one problem. Only its open part matters, since
 * `lowRegretBasis` obeys the rest. Beyond the plan, each thing is worked out when it is first needed.
 */
export class QueryEvaluator<E> {
  readonly instance: Instance<E>;
  readonly structure: Structure;
  /**
   * The elements of negative cost, which every query holds if it has room. Those that pay most come first.
   */
  readonly paying: Int32Array;
  /** The cheapest plan, less what is skipped. */
  readonly plan: Int32Array;
  readonly planCost: number;
  private readonly isSkipped: Uint8Array;

  private readonly part = once(() => openPart(this.instance, this.structure.status));
  private readonly scaled = once(() => ({ matroid: this.open.matroid, ...inUnits(this.open) }));
  private readonly midpoints = once(() => byMidpoints(this.scaled()));
  /** What `lowRegretBasis` takes of the open part. */
  readonly chosen = once(() => this.open.matroid.greedy(this.midpoints().order));
  private readonly today = once(() => regretOf(this.open, this.chosen()));
  private readonly scaledStakes = once(() => stakesOf(this.scaled(), this.midpoints().middle));
  private readonly bounds = once(
    () => new RegretBounds(this.scaled(), this.midpoints(), this.scaledStakes()),
  );
  private readonly worths = once(() =>
    this.isVast
      ? [this.scaledStakes()]
      : worthsOf(this.scaled(), this.midpoints().middle, this.chosen(), this.scaledStakes()),
  );
  private readonly byWorthForCost = once(() => this.ranked(this.worths(), 0));

  constructor(problem: Problem<E>, skip: Iterable<E> = []) {
    const instance = readProblem(problem);
    const isSkipped = flags(instance.low.length, instance.ground.positionsOf(skip));
    const costAt = (at: number): number => (isSkipped[at] ? Infinity : instance.costAt(at));
    this.instance = instance;
    this.isSkipped = isSkipped;
    this.structure = findStructure(instance);
    this.plan = select(cheapestQuery(this.structure, costAt), (at) => !isSkipped[at]);
    this.planCost = costOfAll(instance, this.plan);
    this.paying = select(instance.paying, (at) => !isSkipped[at]).sort(
      (a, b) => costAt(a) - costAt(b) || a - b,
    );
  }

  get open(): Part {
    return this.part();
  }

  private get isVast(): boolean {
    const { matroid } = this.open;
    return matroid.size > VAST.size && workOfPass(matroid) > VAST.work;
  }

  /** The regret of deciding now. */
  get regretNow(): number {
    return this.today();
  }

  /** By position in the open part. */
  get stakes(): Float64Array {
    const { scale } = this.scaled();
    return this.scaledStakes().map((stake) => stake / scale);
  }

  /** `query` with its guarantee. */
  evaluate(
    query: Int32Array,
    cost = costOfAll(this.instance, query),
    options: BoundOptions = {},
  ): BoundedQuery {
    const measured = flags(this.isSkipped.length, query);
    if (missingFrom(this.structure, measured).length === 0) return { query, cost, regret: 0 };
    const { low, high, origin } = this.open;
    const measuredOpen = gather(measured, origin);
    const tellsAnything = measuredOpen.some((is, at) => is && low[at] < high[at]);
    if (!tellsAnything) return { query, cost, regret: this.regretNow };
    const regret = this.bounds().after(measuredOpen, { bounds: this.isVast ? "quick" : "usual", ...options });
    return { query, cost, regret };
  }

  /**
   * The elements worth measuring, by worth for cost, once for each measure of worth; the first is the stake.
   * Where a round holds few measurements, `overhead` is added to each cost for the place that it takes.
   */
  rankings(overhead = 0): Int32Array[] {
    return overhead === 0 ? this.byWorthForCost() : this.ranked(this.worths(), overhead);
  }

  private ranked(worths: Float64Array[], overhead: number): Int32Array[] {
    const { origin } = this.open;
    const stakes = this.scaledStakes();
    const costs = Float64Array.from(origin, this.instance.costAt);
    const useful = where(
      costs.length,
      (at) => stakes[at] > 0 && costs[at] >= 0 && !this.isSkipped[origin[at]],
    );
    // Among infinite stakes, the cheaper go first.
    const byCost = sortByKey(costs, useful);
    return worths.map((worth) => {
      const price = worth.map((value, at) => (overhead === Infinity ? 1 : costs[at] + overhead) / value || 0);
      return gather(origin, sortByKey(price, byCost));
    });
  }
}
