// Following the commands that `plan --rounds` would print, on made-up outcomes.
import { range } from "@matroidal/core/toolkit";
import { drawOutcome } from "@matroidal/odds";
import { roughQuery } from "@matroidal/odds/internal";
import { interval } from "@matroidal/solver";
import type { ParsedMeans } from "../words/means.js";
import { keepingAim, type OddsAnalysis, type Round } from "./analysis.js";

/** What measuring in rounds came to in one outcome. The loss is the one to expect after the last. */
export interface Played {
  readonly cost: number;
  readonly rounds: number;
  readonly loss: number;
}

/** Plays the rounds of `limits` in the outcome of `seed`. Ways that share a seed meet the same true weights. */
export function play(odds: OddsAnalysis, limits: ParsedMeans, seed: number): Played {
  const weightOf = odds.draw(seed);
  const measured = new Map(odds.readings);
  let round = odds.round(limits);
  const later = keepingAim(limits, round);
  let [cost, rounds] = [0, 0];
  for (let left = (limits.rounds ?? 1) - 1; round.query.length > 0; left--) {
    cost += round.cost;
    rounds++;
    if (left === 0) break;
    for (const [row, reading] of readingsOf(odds, round, weightOf, -(seed * 16 + rounds)))
      measured.set(row, [measured.get(row) ?? [], reading].flat());
    round = roughQuery(odds.forecast, odds.withSkips({ ...later, rounds: left }, measured), measured, seed);
  }
  return { cost, rounds, loss: round.loss };
}

/** Each reading's error is drawn like a weight whose range is the accuracy. */
function readingsOf(
  { forecast: { accuracy, coverage } }: OddsAnalysis,
  { counts }: Round,
  weightOf: (row: number) => number,
  seed: number,
): [row: number, reading: number][] {
  const rows = [...counts].flatMap(([row, count]) => new Array<number>(count).fill(row));
  if (typeof accuracy !== "function") return rows.map((row) => [row, weightOf(row)]);
  const matroid = { elements: [...range(rows.length)], isIndependent: () => true };
  const errors = drawOutcome({ matroid, area: () => interval(-1, 1), coverage, correlation: 0 }, seed);
  return rows.map((row, at) => [row, weightOf(row) + accuracy(row, weightOf(row)) * (errors.get(at) ?? 0)]);
}
