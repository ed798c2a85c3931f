import { formatNumber, noteOf, readAccuracy } from "@matroidal/io";
import { drawOutcome, type ValuableQuery } from "@matroidal/odds";
import { type Area, interval } from "@matroidal/solver";
import { roughly } from "../words/amounts.js";
import type { CompareFigures } from "../words/figures.js";
import type { Means, ParsedMeans } from "../words/means.js";
import { planCommand } from "../words/means.js";
import type { Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { firstRound, withAim } from "./rounds.js";
import { grounds } from "./solve.js";

const BUDGETS = ["10%", "25%", "50%"];
/** Each simulated round is a simulation of its own, so there are fewer where those have fewer draws. */
const PLAYS = { most: 24, fewest: 6, drawsForEach: 40 };

interface Compared {
  readonly name: string;
  readonly command: string;
  readonly cost: number;
  readonly rounds: number;
  readonly loss: number;
}

export function compare(
  odds: OddsAnalysis,
  means: Means,
  onProgress?: (shareDone: number) => void,
): Result<CompareFigures> {
  const { format } = odds;
  const { batch, worthwhile } = odds.read(means);
  const once = (name: string, within: Means): Compared => {
    const { query, cost, loss } = odds.query(odds.read(within));
    return { name, command: planCommand(within), cost, rounds: Math.min(query.length, 1), loss };
  };
  const { cost: wholeCost, lossNow, draws } = odds.whole();
  const aim = batch ? `batches of ${batch}` : worthwhile ? "what pays for itself" : "nine tenths";
  const inOne = [
    { name: "decide now", command: "solve", cost: 0, rounds: 0, loss: lossNow },
    ...(wholeCost > 0 ? BUDGETS : []).map((budget) =>
      once(`a budget of ${budget}`, { budget, batch, worthwhile }),
    ),
    ...(odds.costsCompare === "yes" && !worthwhile
      ? [once("what pays for itself", { batch, worthwhile: true })]
      : []),
    once(`${aim}, in 1 round`, { batch, worthwhile }),
  ];
  const plays = Math.min(Math.floor(draws / PLAYS.drawsForEach), PLAYS.most);
  const inSeveral = (plays < PLAYS.fewest ? [] : [2, 3]).map((rounds): Compared => {
    const onPlay = (play: number): void =>
      onProgress?.((rounds === 2 ? play : plays + 2 * play) / (3 * plays));
    const played = inRounds(odds, { rounds, batch, worthwhile }, plays, onPlay);
    return {
      name: `${aim}, in ${rounds} rounds`,
      command: planCommand({ rounds, batch, worthwhile }),
      ...played,
    };
  });

  const cells = (): string[][] => [
    ...inOne.map(({ name, cost, rounds, loss, command }) => [
      name,
      format.cost(cost),
      String(rounds),
      format.about(loss),
      command,
    ]),
    ...inSeveral.map(({ name, cost, rounds, loss, command }) => [
      name,
      `~${format.cost(Number(cost.toPrecision(2)))}`,
      `~${formatNumber(Number(roughly(rounds).toFixed(1)))}`,
      `~${format.about(loss)}`,
      command,
    ]),
  ];
  const tooLarge = "the table is too large to play out several rounds, so those ways are left out";
  const legend = `Figures with ~ are rough: means over only ${plays} seeded outcomes.`;
  return {
    notes: inSeveral.length > 0 ? [] : [noteOf("ways-left-out", tooLarge, { isDoubt: false })],
    figures: () => ({ draws, ways: [...inOne, ...inSeveral] }),
    words: () => ({
      headline: "What each way of measuring costs, and the loss to expect afterwards.",
      lines: grounds(odds),
      sections: [
        {
          listing: {
            headings: ["way", "cost", "rounds", "expected loss", "command"],
            cells: cells(),
            more: 0,
          },
        },
        { lines: inSeveral.length > 0 ? [legend] : [] },
      ],
    }),
  };
}

/** Follows the commands that `plan` would print, on made-up outcomes. */
function inRounds(
  odds: OddsAnalysis,
  limits: ParsedMeans,
  plays: number,
  onPlay: (play: number) => void,
): Pick<Compared, "cost" | "rounds" | "loss"> {
  const first = odds.round(limits);
  const later = withAim(limits, first.lossNow);
  const sum = { cost: 0, rounds: 0, loss: 0 };
  for (let play = 0; play < plays; play++) {
    onPlay(play);
    const read = readerFor(odds, play);
    const measured = new Map(odds.measured);
    let round: ValuableQuery<number> = first;
    for (let left = (limits.rounds ?? 1) - 1; round.query.length > 0; left--) {
      sum.cost += round.cost;
      sum.rounds++;
      if (left === 0) break;
      for (const row of round.query) measured.set(row, [measured.get(row) ?? [], read(row, left)].flat());
      round = firstRound({ ...later, rounds: left }, (within) => odds.queryAfter(within, measured));
    }
    sum.loss += round.loss;
  }
  return { cost: sum.cost / plays, rounds: sum.rounds / plays, loss: sum.loss / plays };
}

/** What measuring shows in one made-up outcome. An error is drawn like a weight whose range is the accuracy. */
function readerFor(odds: OddsAnalysis, play: number): (row: number, round: number) => number | Area {
  const { forecast, measured, table, values } = odds;
  const truth = drawOutcome(forecast, play + 1, measured);
  const accuracy = readAccuracy(table, values.accuracy);
  const noise = { ...forecast, area: () => interval(-1, 1), likely: undefined };
  const errors = new Map<number, ReadonlyMap<number, number>>();
  return (row, round) => {
    const weight = truth.get(row) ?? 0;
    if (!accuracy) return weight;
    if (!errors.has(round)) errors.set(round, drawOutcome(noise, -(round * PLAYS.most + play)));
    return accuracy.around(weight + accuracy.at(weight) * (errors.get(round)?.get(row) ?? 0));
  };
}
