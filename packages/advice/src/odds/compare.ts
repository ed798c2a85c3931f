import { formatNumber, noteOf } from "@matroidal/io";
import type { CompareFigures } from "../words/figures.js";
import { type Means, type ParsedMeans, planCommand } from "../words/means.js";
import type { Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { costsCompare } from "./costs.js";
import { grounds } from "./grounds.js";
import { missesAim } from "./measuring.js";
import { type Played, play } from "./play.js";

const BUDGETS = ["10%", "25%", "50%"];
/** Each played round is a simulation of its own, so there are fewer outcomes where those have fewer draws. */
const OUTCOMES = { most: 48, fewest: 12, drawsForEach: 20 };
/** A mean is mostly noise if its standard error is above this share of what is at stake. */
const NOISY = 0.15;

/** What holds for every way. Each has its own budget and rounds. */
type RoundLimits = Omit<ParsedMeans, "budget" | "tolerance" | "rounds">;

interface Way extends Played {
  readonly name: string;
  readonly command: string;
}

export function compare(
  odds: OddsAnalysis,
  means: Means,
  onProgress?: (shareDone: number) => void,
): Result<CompareFigures> {
  const { format } = odds;
  const { budget, tolerance, rounds, ...limits } = odds.read(means);
  const { draws } = odds.whole(limits.repeats);
  const outcomes = Math.min(Math.floor(draws / OUTCOMES.drawsForEach), OUTCOMES.most);
  const inOne = inOneRound(odds, limits);
  const { ways: inSeveral, leftOut } = inSeveralRounds(odds, limits, outcomes, onProgress);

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
      `~${formatNumber(Number(rounds.toFixed(1)))}`,
      format.about(loss).replace(/^(?!next)/, "~"),
      command,
    ]),
  ];
  const headings = ["way", "cost", "rounds", "expected loss", "command"];
  return {
    notes: leftOut ? [noteOf("ways-left-out", leftOut, { isDoubt: false })] : [],
    figures: () => ({ draws, ways: [...inOne, ...inSeveral] }),
    words: () => ({
      headline: "What each way of measuring costs, and the loss to expect afterwards.",
      lines: grounds(odds),
      sections: [
        { listing: { headings, cells: cells(), more: 0 } },
        {
          lines:
            inSeveral.length > 0 ? [`Figures with ~ are rough: means over ${outcomes} seeded outcomes.`] : [],
        },
      ],
    }),
  };
}

/** A way is named after its aim, unless the `loss` that it leaves misses that. */
function nameOf(
  odds: OddsAnalysis,
  { batch, worthwhile, repeats, rounds = 1 }: ParsedMeans,
  loss: number,
): string {
  const usual = missesAim(odds, loss, odds.whole(repeats).aim) ? "short of nine tenths" : "nine tenths";
  const aim = batch ? `batches of ${batch}` : worthwhile ? "what pays for itself" : usual;
  return `${aim}, in ${rounds} ${rounds === 1 ? "round" : "rounds"}`;
}

/** The ways that take one round or none, each worked out as the command that it names would. */
function inOneRound(odds: OddsAnalysis, limits: RoundLimits): Way[] {
  const within = (name: string, means: Means): Way => {
    const { query, cost, loss } = odds.round(odds.read(means));
    return { name, command: planCommand(means), cost, rounds: Math.min(query.length, 1), loss };
  };
  const { cost, lossNow } = odds.whole(limits.repeats);
  const canPay = costsCompare(odds) === "yes" && !limits.worthwhile;
  return [
    { name: "decide now", command: "solve", cost: 0, rounds: 0, loss: lossNow },
    ...(cost > 0 ? BUDGETS : []).map((budget) => within(`a budget of ${budget}`, { ...limits, budget })),
    ...(canPay ? [within("what pays for itself", { ...limits, worthwhile: true })] : []),
    within(nameOf(odds, limits, odds.round(limits).loss), limits),
  ];
}

/** Two rounds and three, played in the same outcomes. A way is left out if those cannot tell what it does. */
function inSeveralRounds(
  odds: OddsAnalysis,
  limits: RoundLimits,
  outcomes: number,
  onProgress?: (shareDone: number) => void,
): { ways: Way[]; leftOut?: string } {
  if (outcomes < OUTCOMES.fewest)
    return {
      ways: [],
      leftOut: "the table is too large to play out several rounds, so those ways are left out",
    };

  const inOne = odds.round(limits);
  function playOut(rounds: number): { way: Way; plays: Played[]; isNoise: boolean } {
    const plays = Array.from({ length: outcomes }, (_, index) => {
      onProgress?.((rounds === 2 ? index : outcomes + 2 * index) / (3 * outcomes));
      return play(odds, { ...limits, rounds }, index + 1);
    });
    const [cost, taken, loss] = (["cost", "rounds", "loss"] as const).map((key) =>
      meanOf(plays.map((one) => one[key])),
    );
    const names = {
      name: nameOf(odds, { ...limits, rounds }, loss.mean),
      command: planCommand({ ...limits, rounds }),
    };
    const isNoise =
      cost.error > NOISY * Math.max(Math.abs(cost.mean), inOne.cost) || loss.error > NOISY * inOne.lossNow;
    return { plays, isNoise, way: { ...names, cost: cost.mean, rounds: taken.mean, loss: loss.mean } };
  }

  const tooFew = (what: string): string =>
    `${outcomes} outcomes are too few to tell what ${what} rounds would do, so that is left out`;
  const two = playOut(2);
  if (two.isNoise) return { ways: [], leftOut: tooFew("several") };
  const three = playOut(3);
  if (three.isNoise) return { ways: [two.way], leftOut: tooFew("three") };
  if (isGain(two.plays, three.plays)) return { ways: [two.way, three.way] };
  return {
    ways: [two.way],
    leftOut: `a third round gains nothing that ${outcomes} outcomes can show, so it is left out`,
  };
}

/** Whether `more` rounds are no worse than `fewer` in both cost and loss, or better beyond noise in one. */
function isGain(fewer: readonly Played[], more: readonly Played[]): boolean {
  const gains = (["cost", "loss"] as const).map((key) =>
    meanOf(fewer.map((one, at) => one[key] - more[at][key])),
  );
  return gains.every(({ mean }) => mean >= 0) || gains.some(({ mean, error }) => mean > 2 * error);
}

/** The mean and its standard error. */
function meanOf(values: readonly number[]): { mean: number; error: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, error: Math.sqrt(squares / (values.length - 1) / values.length) };
}
