import { flags, gather, select, sortByKey, where } from "@matroidal/core/toolkit";
import { byMidpoints, type Midpoints, regretOf } from "../decide/regret.js";
import { openPart } from "../decide/settle.js";
import { thresholdPass } from "../decide/thresholds.js";
import { cheapestQuery, costOfAll, missingFrom } from "../plan/queries.js";
import { findStructure, type Structure } from "../plan/structure.js";
import { type Instance, type Part, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { Guarantor } from "./guarantee.js";
import { stakesBetween, stakesOf } from "./stakes.js";

/** Positions of the instance to measure, what they cost, and the most that can be lost afterwards. */
export interface Purchase {
  readonly query: Int32Array;
  readonly cost: number;
  readonly regret: number;
}

/** What measuring can do for a problem. Only its open part matters, since `lowRegretBasis` obeys the rest. */
export class Outlook<E> {
  readonly instance: Instance<E>;
  readonly open: Part;
  /** The elements of negative cost, which every query holds. */
  readonly paying: Int32Array;
  /** The cheapest plan, less what is skipped. */
  readonly plan: Int32Array;
  readonly planCost: number;
  readonly structure: Structure;
  private readonly isSkipped: Uint8Array;
  private worked: { midpoints: Midpoints; stakes: Float64Array; guarantor: Guarantor } | undefined;
  private ranked: Int32Array[] | undefined;

  constructor(problem: Problem<E>, skip: Iterable<E> = []) {
    const instance = readProblem(problem);
    const isSkipped = flags(instance.low.length, instance.ground.positionsOf(skip));
    const costAt = (at: number): number => (isSkipped[at] ? Infinity : instance.costAt(at));
    this.instance = instance;
    this.isSkipped = isSkipped;
    this.structure = findStructure(instance);
    this.open = openPart(instance, this.structure.status);
    this.plan = select(cheapestQuery(this.structure, costAt), (at) => !isSkipped[at]);
    this.planCost = costOfAll(instance, this.plan);
    this.paying = select(instance.paying, (at) => !isSkipped[at]);
  }

  get stakes(): Float64Array {
    return this.work().stakes;
  }

  /** `query` with its guarantee. The search for a tighter one stops once it is `enough`. */
  buy(query: Int32Array, cost = costOfAll(this.instance, query), enough = 0): Purchase {
    const { open } = this;
    const measured = flags(this.isSkipped.length, query);
    if (missingFrom(this.structure, measured).length === 0) return { query, cost, regret: 0 };
    const measuredOpen = gather(measured, open.origin);
    const regret = measuredOpen.some((is, at) => is && open.low[at] < open.high[at])
      ? this.work().guarantor.after(measuredOpen, enough)
      : regretOf(open, open.matroid.greedy(this.work().midpoints.order));
    return { query, cost, regret };
  }

  /**
   * What is worth its cost, best first, by three ideas of worth. Stakes alone suit a network. Where many
   * compete for few places, what is near the cut-off or in today's worst case matters more.
   */
  rankings(): Int32Array[] {
    if (this.ranked) return this.ranked;
    const { open, instance, isSkipped } = this;
    const { stakes, midpoints } = this.work();
    const atMiddle = thresholdPass(open, midpoints.middle).threshold;
    const nearCutOff = stakesBetween(open, midpoints.middle, atMiddle, atMiddle);
    const worst = open.low.slice();
    for (const at of open.matroid.greedy(midpoints.order)) worst[at] = open.high[at];
    const inWorstCase = thresholdPass(open, worst).threshold.map((threshold, at) => {
      const loss = worst[at] === open.low[at] ? threshold - worst[at] : worst[at] - threshold;
      return Math.min(stakes[at], Math.max(loss || 0, 0));
    });

    const costs = Float64Array.from(open.origin, instance.costAt);
    const useful = where(
      costs.length,
      (at) => stakes[at] > 0 && costs[at] >= 0 && !isSkipped[open.origin[at]],
    );
    // Among infinite stakes, the cheaper go first.
    const byCost = sortByKey(costs, useful);
    this.ranked = [
      stakes,
      stakes.map((stake, at) => stake / 4 + inWorstCase[at]),
      stakes.map((stake, at) => stake / 2 + inWorstCase[at] + nearCutOff[at]),
    ].map((worth) => {
      const price = worth.map((value, at) => costs[at] / value || 0);
      return gather(open.origin, sortByKey(price, byCost));
    });
    return this.ranked;
  }

  private work(): NonNullable<Outlook<E>["worked"]> {
    if (this.worked) return this.worked;
    const midpoints = byMidpoints(this.open);
    const stakes = stakesOf(this.open, midpoints.middle);
    this.worked = { midpoints, stakes, guarantor: new Guarantor(this.open, midpoints, stakes) };
    return this.worked;
  }
}
