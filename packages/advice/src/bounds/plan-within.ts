// `plan` with a budget, a tolerance, a batch or several rounds.

import { type Inquiry, simulate } from "@matroidal/solver";
import { jsonNumber, roughly } from "../words/amounts.js";
import type { PlanFigures } from "../words/figures.js";
import type { ParsedMeans } from "../words/means.js";
import type { Result } from "../words/result.js";
import type { BoundsAnalysis } from "./analysis.js";

type Round = ReturnType<Inquiry<number>["round"]>;

/** A larger table is only simulated if its plan guarantees nothing, since simulating takes a while. */
const MOST_SIMULATED = 50_000;

/** `planFigures` gives the figures of the unlimited plan. This round's query and cost replace its own. */
export function planWithin(
  bounds: BoundsAnalysis,
  limits: ParsedMeans,
  planFigures: () => PlanFigures,
): Result<PlanFigures> {
  const { study } = bounds;
  const { budget, tolerance, rounds = 1, batch } = limits;
  const round = bounds.round(limits);
  const { query, cost, regret } = round;
  const isRanked = (budget ?? tolerance ?? batch) !== undefined && query.length > 1;
  return {
    request: {
      rows: query,
      andThen:
        rounds > 1
          ? { question: "plan", means: bounds.meansAfter(limits, cost) }
          : { question: "solve", means: bounds.meansAfter({ tolerance }, cost) },
    },
    figures: () => ({
      ...planFigures(),
      query: bounds.ids(query),
      cost,
      regret: jsonNumber(regret),
      regretNow: jsonNumber(study.choice().regret),
      planCost: study.survey().cost,
      ...limits,
    }),
    words: (list) => ({
      headline:
        query.length > 0 ? `${bounds.order(query.length, cost, limits)}.` : whyNothing(bounds, limits),
      lines: study.choice().isCertain ? [] : prospects(bounds, limits, round),
      sections: [
        {
          lines: isRanked ? ["Most valuable first:"] : [],
          listing: list.rows(query, bounds.measuringColumns),
        },
      ],
    }),
  };
}

function whyNothing(bounds: BoundsAnalysis, { budget, tolerance }: ParsedMeans): string {
  const { study, format, condition } = bounds;
  const { isCertain, regret } = study.choice();
  if (!isCertain && tolerance !== undefined && regret <= tolerance)
    return `Nothing needs measuring: deciding now is within your tolerance of ${format.weight(tolerance)}, ${condition}.`;
  if (isCertain || study.survey().query.length === 0) return bounds.nothingToMeasure;
  return bounds.outOfMoney(budget ?? 0);
}

/** What is guaranteed, and apart from it, what is only likely. */
function prospects(bounds: BoundsAnalysis, limits: ParsedMeans, round: Round): string[] {
  const { study, format, isRough } = bounds;
  const { budget, tolerance, rounds = 1, batch } = limits;
  const { query, regret } = round;
  const now = study.choice().regret;
  const { cost: planCost, query: wholePlan } = study.survey();
  const today = `Deciding now could lose ${format.atMost(now)}`;
  const whole = isRough ? "measuring all that matters" : "certainty in one round";
  const context = `${today}, and ${whole} costs ${format.cost(planCost)}.`;
  const unspent = round.heldBack
    ? ["Measuring more within your limits would only weaken the guarantee."]
    : [];
  if (query.length === 0) return [...unspent, context];
  if (regret === 0)
    return [bounds.guaranteed("whatever they show, the best choice is then certain."), `${today}.`];

  const canFinish =
    rounds > 1 && !isRough && (budget ?? Infinity) >= planCost && (batch ?? Infinity) >= wholePlan.length;
  if (canFinish && !tolerance) {
    const promise = `the best choice is certain after the last round, for at most ${format.cost(planCost)} in all.`;
    return [`${bounds.guaranteed(promise)} It usually takes less.`, `${today}.`];
  }
  const after = rounds > 1 ? "after this round" : "afterwards";
  return [
    regret < now
      ? bounds.guaranteed(`whatever they show, you can lose ${format.atMost(regret)} ${after}.`)
      : noBetterGuarantee(regret, now),
    ...unspent,
    ...(tolerance !== undefined && regret > tolerance ? againstTolerance(bounds, limits, canFinish) : []),
    ...(regret >= now || bounds.size <= MOST_SIMULATED ? [typically(bounds, query)] : []),
    context,
  ];
}

/** `solve` can return to the choice from before any measuring, but not to one between two rounds. */
export function noBetterGuarantee(after: number, now: number): string {
  const keep = after > now ? ", so note today's choice, and keep it if the results leave more open" : "";
  return `This buys no better guarantee than deciding now${keep}.`;
}

function againstTolerance(
  { format }: BoundsAnalysis,
  { budget, tolerance = 0, rounds = 1, batch }: ParsedMeans,
  canFinish: boolean,
): string[] {
  const yours = `your tolerance of ${format.weight(tolerance)}`;
  if (rounds > 1) return canFinish ? [`The last round will bring that within ${yours}.`] : [];
  const limit = budget === undefined ? batch && "this batch leaves" : "this budget leaves";
  return [`That misses ${yours}, which ${limit ?? "the errors of your values put"} out of reach.`];
}

function typically({ study, format }: BoundsAnalysis, query: readonly number[]): string {
  const { draws, means } = simulate(study, [{ query }]);
  const typical = means[0]?.regret ?? Infinity;
  const left =
    typical < Infinity ? `falls to ~${format.weight(roughly(typical))} on average` : "has no limit";
  const outcomes = draws === 1 ? "in one random outcome" : `over ${draws} random outcomes`;
  return `Simulated, not guaranteed: ${outcomes}, what you can lose ${left}.`;
}
