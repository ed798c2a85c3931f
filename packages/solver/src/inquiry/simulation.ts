// Ways of measuring, played out on made-up true weights. No guarantee rests on them.
import { isMatroidalError } from "@matroidal/core";
import { indexMatroid } from "@matroidal/core/toolkit";
import { towardsCertainty } from "../adaptive/early-round.js";
import { adaptiveQueries, auditQuery } from "../adaptive/index.js";
import { limitedRound } from "../adaptive/rounds.js";
import { QueryEvaluator } from "../budget/evaluator.js";
import { midpointBasis, regretOf } from "../decide/regret.js";
import { type Area, interval } from "../problem/area.js";
import { drawWeights } from "../problem/draw.js";
import { readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { reveal } from "../problem/reveal.js";
import { passesWithin } from "../problem/work.js";
import type { Inquiry } from "./inquiry.js";

/**
 * A way to measure: `query` now, and any further `rounds` as planned on its results. The two named ways take
 * measurements to be exact. `"hindsight"` is the cheapest proof for someone who knew the weights.
 */
export type Way<E> =
  | { readonly query: readonly E[]; readonly rounds?: number; readonly batch?: number }
  | "one at a time"
  | "hindsight";

/** What a way takes, and the maximum regret that it leaves. */
export interface Played {
  readonly cost: number;
  readonly rounds: number;
  readonly regret: number;
}

/** How `simulate` draws. */
export interface SimulationOptions {
  /** By default up to 40, and fewer where the oracle takes more work. */
  readonly draws?: number;
  onProgress?(shareDone: number): void;
}

type Truth<E> = ReadonlyMap<E, number>;

const DRAWS = { fewest: 1, most: 40, work: 1_500_000 };

/**
 * Each way's means over seeded draws, uniform within the areas. Hindsight has none if its audit is too large.
 */
export function simulate<E>(
  inquiry: Inquiry<E>,
  ways: readonly Way<E>[],
  options: SimulationOptions = {},
): { readonly draws: number; readonly means: (Played | undefined)[] } {
  const problem = inquiry.undecided();
  const { elements } = problem.matroid;
  const { draws = passesWithin(indexMatroid(problem.matroid).indexed, DRAWS), onProgress } = options;
  const played = ways.map((): (Played | undefined)[] => []);
  for (let draw = 0; draw < draws; draw++) {
    const weights = drawWeights(problem, draw + 1);
    const truth = new Map(elements.map((element, at) => [element, weights[at]]));
    ways.forEach((way, index) => {
      onProgress?.((draw + index / ways.length) / draws);
      played[index].push(play(inquiry, way, truth));
    });
  }
  const means = played.map((outcomes) => {
    const mean = (field: keyof Played): number =>
      outcomes.reduce((sum, outcome) => sum + (outcome?.[field] ?? 0), 0) / draws;
    return outcomes.includes(undefined)
      ? undefined
      : { cost: mean("cost"), rounds: mean("rounds"), regret: mean("regret") };
  });
  return { draws, means };
}

function play<E>(inquiry: Inquiry<E>, way: Way<E>, truth: Truth<E>): Played | undefined {
  if (way === "one at a time") return oneAtATime(inquiry, truth);
  return way === "hindsight" ? inHindsight(inquiry.undecided(), truth) : inRounds(inquiry, way, truth);
}

function inRounds<E>(inquiry: Inquiry<E>, way: Exclude<Way<E>, string>, truth: Truth<E>): Played {
  const { rounds = 1, batch } = way;
  const problem = inquiry.undecided();
  const shown = new Map<E, number | Area>();
  const skipped = inquiry.inexact.filter((element) => truth.has(element));
  const planned = (left: number): readonly E[] => {
    const evaluator = new QueryEvaluator(reveal(problem, shown), [...skipped, ...shown.keys()]);
    const query = batch ? limitedRound(evaluator, left, { batch }).query : towardsCertainty(evaluator, left);
    return evaluator.instance.ground.elementsAt(query);
  };
  let used = 0;
  for (; used < rounds; used++) {
    const query = used === 0 ? way.query : planned(rounds - used);
    if (query.length === 0) break;
    for (const element of query) {
      const [weight, error] = [truth.get(element), inquiry.accuracy?.(element) ?? 0];
      if (weight !== undefined) shown.set(element, error ? interval(weight - error, weight + error) : weight);
    }
  }
  const after = readProblem(reveal(problem, shown));
  const atMidpoints = regretOf(after, midpointBasis(after));
  // Today's choice can always be kept.
  const regret =
    atMidpoints > 0 ? Math.min(atMidpoints, regretOf(after, midpointBasis(readProblem(problem)))) : 0;
  return { cost: inquiry.costOf(shown.keys()), rounds: used, regret };
}

function oneAtATime<E>(inquiry: Inquiry<E>, truth: Truth<E>): Played {
  const run = adaptiveQueries(inquiry.undecided());
  const asked: E[] = [];
  for (let step = run.next(); !step.done; step = run.next(truth.get(step.value) ?? Number.NaN))
    asked.push(step.value);
  return { cost: inquiry.costOf(asked), rounds: asked.length, regret: 0 };
}

/** The cheapest proof for someone who knew the truth. */
function inHindsight<E>(problem: Problem<E>, truth: Truth<E>): Played | undefined {
  try {
    const { query, cost } = auditQuery(problem, truth);
    return { cost, rounds: Math.min(query.length, 1), regret: 0 };
  } catch (error) {
    if (isMatroidalError(error) && error.code === "invalid-argument") return undefined;
    throw error;
  }
}
