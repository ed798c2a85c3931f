// A round before the last measures the elements that random draws most often show to be needed, since
// measuring any other may prove wasted. How much it spends is chosen by trials, which play both rounds on
// further draws.
import {
  concat,
  firstIndex,
  flags,
  floatArray,
  gather,
  Random,
  sortByKey,
  where,
  workOfPass,
} from "@matroidal/core/toolkit";
import type { QueryEvaluator } from "../budget/evaluator.js";
import { Status, settle } from "../decide/settle.js";
import { straddling } from "../decide/thresholds.js";
import { drawFrom, pointBetween } from "../problem/draw.js";
import { copyOf, Interior, type Part } from "../problem/instance.js";
import { sum } from "../problem/sum.js";
import { passesWithin } from "../problem/work.js";

/** The passes of the open part that draws and trials share. A large problem varies less between draws. */
const PASSES = { fewest: 4, most: 112, work: 20_000_000 };
/** However large the problem, they may take as long as this many passes of all of it. */
const WHOLE_PASSES = 3;
const DRAWS_PER_TRIAL = 8;
/** What the last round but one may spend, as multiples of the mean cost in hindsight. */
const ALLOWANCES = [0.6, 0.75, 0.85, 0.95, 1.1, 1.3];
const DEFAULT_ALLOWANCE = 0.95;
/** How much of that an earlier round spends. */
const EARLIER_SHARE = 0.75;

/** What to measure, as positions of the open part, for a share of what the last round but one would spend. */
type EarlyQuery = (share: number) => Int32Array;

const planned = new WeakMap<object, EarlyQuery>();

/** The part of the plan to measure now, with `rounds` to go. */
export function towardsCertainty<E>(evaluator: QueryEvaluator<E>, rounds: number): Int32Array {
  const { plan, paying } = evaluator;
  if (rounds === 1 || plan.length === paying.length) return plan;
  const earlyQuery = planned.get(evaluator) ?? planEarlyQuery(evaluator);
  planned.set(evaluator, earlyQuery);
  return concat(paying, gather(evaluator.open.origin, earlyQuery(rounds === 2 ? 1 : EARLIER_SHARE))).sort();
}

function planEarlyQuery<E>(evaluator: QueryEvaluator<E>): EarlyQuery {
  const { instance, open, plan } = evaluator;
  const inPlan = gather(flags(instance.low.length, plan), open.origin);
  const costs = Float64Array.from(open.origin, instance.costAt);
  const draw = sampler(evaluator);
  const { draws, trials } = effortFor(evaluator);
  const chances = chancesOfNeed(open, draw, draws);

  // The odds that measuring is wasted, scaled to favour cheap elements, which tell about as much as dear
  // ones.
  const risk = chances.map((chance, at) => ((1 - chance) / (chance + 0.01)) * Math.sqrt(costs[at]) || 0);
  const ranked = sortByKey(
    risk,
    where(costs.length, (at) => inPlan[at] === 1 && costs[at] >= 0),
  );
  const spentBefore = new Float64Array(ranked.length + 1);
  for (let i = 0; i < ranked.length; i++) spentBefore[i + 1] = spentBefore[i] + costs[ranked[i]];
  const costInHindsight = sum(ranked.length, (i) => chances[ranked[i]] * costs[ranked[i]]);
  const within = (allowance: number): Int32Array =>
    ranked.subarray(
      0,
      firstIndex(
        ranked.length,
        (i) => i > 0 && risk[ranked[i]] > 0 && spentBefore[i] >= allowance * costInHindsight,
      ),
    );

  const totals = ALLOWANCES.map(() => 0);
  for (let trial = 0; trial < trials; trial++) {
    const weights = draw();
    ALLOWANCES.forEach((allowance, i) => {
      const first = within(allowance);
      totals[i] += spentBefore[first.length] + lastRoundCost(open, first, weights, ranked, costs);
    });
  }
  const best = trials > 0 ? ALLOWANCES[Math.max(totals.indexOf(Math.min(...totals)), 0)] : DEFAULT_ALLOWANCE;
  return (share) => within(best * share);
}

/**
 * A trial takes a pass for each allowance. One trial alone is too noisy to use, so there are none or several.
 */
function effortFor<E>({ instance, open }: QueryEvaluator<E>): { draws: number; trials: number } {
  const work = Math.max(PASSES.work, WHOLE_PASSES * workOfPass(instance.matroid));
  const passes = passesWithin(open.matroid, { ...PASSES, work });
  const affordable = Math.floor(passes / (DRAWS_PER_TRIAL + ALLOWANCES.length));
  const trials = affordable > 1 ? affordable : 0;
  return { draws: passes - trials * ALLOWANCES.length, trials };
}

/** Gives new made-up weights for the open part at each call, in the same sequence every time. */
function sampler<E>({ instance, open: { low, high, origin } }: QueryEvaluator<E>): () => Float64Array {
  const random = new Random(-1);
  const gapped = Array.from(
    origin,
    (at) => instance.interior[at] !== Interior.full && instance.givenAreaAt(at),
  );
  return () => {
    const weights = floatArray(low.length);
    for (let at = 0; at < weights.length; at++) {
      const area = gapped[at];
      weights[at] = area
        ? instance.signed(drawFrom(area, random))
        : pointBetween(low[at], high[at], random.next());
    }
    return weights;
  };
}

/** For each element, the share of draws in which no proof can do without it. */
function chancesOfNeed(open: Part, draw: () => Float64Array, draws: number): Float64Array {
  const counts = new Float64Array(open.low.length);
  for (let i = 0; i < draws; i++) for (const at of straddling(open, draw())) counts[at]++;
  return counts.map((count) => count / draws);
}

/** What those of `plan` cost that are still undecided once `measured` show their `weights`. */
function lastRoundCost(
  open: Part,
  measured: Int32Array,
  weights: Float64Array,
  plan: Int32Array,
  costs: Float64Array,
): number {
  const [low, high] = [copyOf(open.low), copyOf(open.high)];
  for (const at of measured) low[at] = high[at] = weights[at];
  const status = settle({ matroid: open.matroid, low, high });
  return sum(plan.length, (i) =>
    status[plan[i]] === Status.open && low[plan[i]] < high[plan[i]] ? costs[plan[i]] : 0,
  );
}
