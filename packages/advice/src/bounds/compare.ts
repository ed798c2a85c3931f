import { formatNumber, noteOf } from "@matroidal/io";
import { type Played, simulate, type Way } from "@matroidal/solver";
import { jsonNumber, roughly } from "../words/amounts.js";
import type { CompareFigures } from "../words/figures.js";
import type { Means } from "../words/means.js";
import { planCommand } from "../words/means.js";
import type { Result } from "../words/result.js";
import type { BoundsAnalysis } from "./analysis.js";

const BUDGETS = ["10%", "25%", "50%"];

interface Compared {
  readonly name: string;
  readonly command: string;
  /** What holds whatever the weights are. */
  readonly guaranteed: Partial<Played> & Pick<Played, "regret">;
  readonly way: Way<number>;
}

export function compare(
  bounds: BoundsAnalysis,
  means: Means,
  onProgress?: (shareDone: number) => void,
): Result<CompareFigures> {
  const { study, format, isRough } = bounds;
  const ways = waysOf(bounds, bounds.read(means).batch);
  const { draws, means: played } = simulate(
    study,
    ways.map(({ way }) => way),
    { onProgress },
  );
  const rows = ways.flatMap((way, index) => (played[index] ? { ...way, simulated: played[index] } : []));
  const leftOut = isRough
    ? "measuring one at a time and hindsight are left out, as they need exact values"
    : rows.length < ways.length && "the audit is too large to work out, so there is no floor to show";

  const cell = (sure: number | undefined, mean: number, say: (value: number) => string): string =>
    sure === undefined ? `~${say(roughly(mean))}` : say(sure);
  const cells = (): string[][] =>
    rows.map(({ name, command, guaranteed, simulated }) => [
      name,
      cell(guaranteed.cost, simulated.cost, (cost) => format.cost(cost)),
      cell(guaranteed.rounds, simulated.rounds, formatNumber),
      format.bound(guaranteed.regret),
      guaranteed.regret === 0 ? "" : `~${format.weight(roughly(simulated.regret))}`,
      command,
    ]);
  const headings = ["way", "cost", "rounds", "loses at most", "typically", "command"];
  return {
    notes: leftOut ? [noteOf("ways-left-out", leftOut, { isDoubt: false })] : [],
    figures: () => ({
      draws,
      ways: rows.map(({ name, command, guaranteed, simulated }) => ({
        name,
        command,
        guaranteed: { ...guaranteed, regret: jsonNumber(guaranteed.regret) },
        simulated: { ...simulated, regret: jsonNumber(simulated.regret) },
      })),
    }),
    words: () => ({
      headline: `What each way of measuring costs and leaves open, ${bounds.condition}.`,
      sections: [
        { listing: { headings, cells: cells(), more: 0 } },
        {
          lines: [
            `Figures with ~ are simulated: means over ${draws} seeded ${draws === 1 ? "draw" : "draws"}, uniform within the ranges. The others follow from the ranges.`,
            `"Typically" is the most that can still be lost once the values are in.${leftOut ? "" : " No way to certainty costs less than hindsight."}`,
          ],
        },
      ],
    }),
  };
}

/** The ways to compare. Each is worked out as the command that it names would, so that their figures agree. */
function waysOf(bounds: BoundsAnalysis, batch: number | undefined): Compared[] {
  const { study, isRough } = bounds;
  const once = (
    name: string,
    command: string,
    { query, cost, regret }: { query: readonly number[]; cost: number; regret: number },
  ): Compared => ({
    name,
    command,
    guaranteed: { cost, rounds: Math.min(query.length, 1), regret },
    way: { query },
  });
  const within = (name: string, means: Means): Compared =>
    once(name, planCommand(means), bounds.round(bounds.read(means)));
  const endsCertain = !isRough && batch === undefined;
  const inRounds = (rounds: number): string =>
    `${endsCertain ? "certain in " : ""}${rounds} ${batch ? "batch" : "round"}${rounds === 1 ? "" : batch ? "es" : "s"}`;
  const several = (rounds: number): Compared => {
    const first = study.round({ rounds, batch });
    return {
      name: inRounds(rounds),
      command: planCommand({ rounds, batch }),
      guaranteed: { regret: endsCertain ? 0 : first.regret },
      way: { query: first.query, rounds, batch },
    };
  };
  const exact: Compared[] = [
    { name: "one at a time", command: "next", guaranteed: { regret: 0 }, way: "one at a time" },
    { name: "hindsight (the floor)", command: "audit", guaranteed: { regret: 0 }, way: "hindsight" },
  ];
  return [
    once("decide now", "solve", { query: [], cost: 0, regret: study.choice().regret }),
    ...(study.survey().cost > 0 ? BUDGETS : []).map((budget) =>
      within(`a budget of ${budget}`, { budget, batch }),
    ),
    within(inRounds(1), { batch }),
    several(2),
    several(3),
    ...(isRough ? [] : exact),
  ];
}
