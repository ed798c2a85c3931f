// `plan` with a budget, a tolerance or several rounds.
import { formatNumber, formatWeight, lossInWords, type Means } from "@matroidal/io";
import type { GuaranteedQuery } from "@matroidal/solver";
import { type Answer, type FollowUp, jsonNumber } from "../answer.js";
import { nothingToMeasure } from "../choice.js";
import { counted, listing, measuringColumns, simulated, styled } from "../layout.js";
import { drawsFor } from "../simulation.js";
import { type Situation, toleranceOf } from "../situation.js";

type Round = GuaranteedQuery<number>;

/** `planFields` are those of the whole plan, of which the query and the cost are replaced. */
export function planWithin(situation: Situation, planFields: () => object): Answer {
  const { study, flags } = situation;
  const isOpen = !study.choice().isCertain;
  // Once the choice is certain, a share of nothing is no mistake: the rounds have simply gone well.
  const isMoot = (text: string): boolean => !isOpen && study.measured.size > 0 && /^[\d.]+%$/.test(text);
  const means: Means = {
    budget:
      flags.budget === undefined ? undefined : isMoot(flags.budget) ? 0 : study.readBudget(flags.budget),
    tolerance: toleranceOf(situation),
    rounds: flags.rounds,
  };
  const round = study.round(means);
  const { query, cost, regret } = round;
  const isRanked = (means.budget ?? means.tolerance) !== undefined && query.length > 1;
  return {
    sheet: { rows: query, andThen: followUp(situation, means, cost) },
    json: () => ({
      ...planFields(),
      query: query.map(study.table.idOf),
      cost,
      regret: jsonNumber(regret),
      regretNow: jsonNumber(study.choice().regret),
      planCost: study.survey().cost,
      ...means,
    }),
    text: () => [
      [
        styled("bold", headline(situation, means, round)),
        ...(isOpen ? prospects(situation, means, round) : []),
      ],
      [
        ...(isRanked ? ["Most valuable first:"] : []),
        ...listing(situation, query, measuringColumns(situation)),
      ],
    ],
  };
}

function followUp({ study }: Situation, { budget, rounds = 1 }: Means, cost: number): FollowUp {
  if (rounds === 1) return { command: "solve" };
  const left =
    budget === undefined
      ? []
      : [`--budget ${formatWeight(study.table, Number((budget - cost).toPrecision(15)))}`];
  return { command: "plan", words: [`--rounds ${rounds - 1}`, ...left] };
}

function headline(
  situation: Situation,
  { budget, tolerance, rounds = 1 }: Means,
  { query, cost }: Round,
): string {
  const { study } = situation;
  const { isCertain, regret } = study.choice();
  if (query.length > 0) {
    const when = rounds > 1 ? ` in the first of ${rounds} rounds` : "";
    const limit = budget === undefined ? "" : ` of your ${formatNumber(budget)}`;
    const more = study.measured.size > 0 ? " more" : "";
    return `Measure ${formatNumber(query.length)}${more} of ${counted(situation, study.table.matroid.elements.length)}${when}, at a cost of ${formatNumber(cost)}${limit}.`;
  }
  if (!isCertain && regret <= (tolerance ?? -1))
    return `Nothing needs measuring: deciding now is within your tolerance of ${formatNumber(tolerance ?? 0)}.`;
  if (isCertain || study.survey().query.length === 0) return nothingToMeasure(situation);
  return `A budget of ${formatNumber(budget ?? 0)} buys no measurement that matters.`;
}

/** What is guaranteed, and apart from it, what is only likely. */
function prospects(
  { study }: Situation,
  { budget, tolerance, rounds = 1 }: Means,
  { query, regret }: Round,
): string[] {
  const now = study.choice().regret;
  const planCost = study.survey().cost;
  const today = `Deciding now could lose ${lossInWords(now)}`;
  const whole = study.inexact.length > 0 ? "measuring all that matters" : "certainty in one round";
  const context = `${today}, and ${whole} costs ${formatNumber(planCost)}.`;
  if (query.length === 0) return [context];
  if (regret === 0) return ["Guaranteed: whatever they show, the best choice is then certain.", `${today}.`];

  const endsCertain =
    rounds > 1 && study.inexact.length === 0 && !tolerance && (budget ?? Infinity) >= planCost;
  if (endsCertain) {
    return [
      `Guaranteed: the best choice is certain after the last round, for at most ${formatNumber(planCost)} in all. It usually takes less.`,
      `${today}.`,
    ];
  }
  const after = rounds > 1 ? "after this round" : "afterwards";
  const lines = [
    regret < now
      ? `Guaranteed: whatever they show, you can lose ${lossInWords(regret)} ${after}.`
      : `This buys no better guarantee than deciding now${regret > now ? ", so keep today's choice if the results leave more open" : ""}.`,
  ];
  if (tolerance !== undefined && rounds > 1 && budget === undefined && study.inexact.length === 0)
    lines.push(`The last round will bring that within your tolerance of ${formatNumber(tolerance)}.`);
  if (tolerance !== undefined && rounds === 1 && regret > tolerance)
    lines.push(
      `That misses your tolerance of ${formatNumber(tolerance)}, which ${budget === undefined ? "the errors of your values put" : "this budget leaves"} out of reach.`,
    );
  const draws = drawsFor(study);
  if (regret >= now || draws > 2) {
    const typical = study.typicalRegret(query, draws);
    const left = Number.isFinite(typical)
      ? `what you can lose falls to ${simulated(typical)}`
      : "what you can lose has no limit";
    lines.push(`Simulated, not guaranteed: over ${draws} random outcomes, ${left} on average.`);
  }
  return [...lines, context];
}
