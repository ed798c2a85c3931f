import { formatNumber, type Note, noteOf } from "@matroidal/io";
import type { CompareFigures } from "../words/figures.js";
import { type Means, type ParsedMeans, planCommand } from "../words/means.js";
import type { Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { costsCompare } from "./costs.js";
import { grounds } from "./grounds.js";
import { type Played, play } from "./play.js";

const BUDGETS = ["10%", "25%", "50%"];
/** Each played round is a simulation of its own, so there are fewer outcomes where those have fewer draws. */
const OUTCOMES = { most: 48, fewest: 8, drawsForEach: 20 };
/** A mean is mostly noise if its standard error is above this share of what is at stake. */
const NOISY = 0.25;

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
  const { ways: inSeveral, notes } = inSeveralRounds(odds, limits, outcomes, onProgress);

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
    notes,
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

function nameOf({ batch, worthwhile, rounds = 1 }: ParsedMeans): string {
  const aim = batch ? `batches of ${batch}` : worthwhile ? "what pays for itself" : "nine tenths";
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
    within(nameOf(limits), limits),
  ];
}

/** Two rounds and three, played in the same outcomes. A way is left out if those cannot tell what it does. */
function inSeveralRounds(
  odds: OddsAnalysis,
  limits: RoundLimits,
  outcomes: number,
  onProgress?: (shareDone: number) => void,
): { ways: Way[]; notes: Note[] } {
  const leaving = (ways: Way[], why: string): { ways: Way[]; notes: Note[] } => ({
    ways,
    notes: [noteOf("ways-left-out", why, { isDoubt: false })],
  });
  if (outcomes < OUTCOMES.fewest)
    return leaving([], "the table is too large to play out several rounds, so those ways are left out");

  const inOne = odds.round(limits);
  const [two, three] = [2, 3].map((rounds) => {
    const plays = Array.from({ length: outcomes }, (_, index) => {
      onProgress?.((rounds === 2 ? index : outcomes + 2 * index) / (3 * outcomes));
      return play(odds, { ...limits, rounds }, index + 1);
    });
    const [cost, taken, loss] = (["cost", "rounds", "loss"] as const).map((key) =>
      meanOf(plays.map((one) => one[key])),
    );
    const way = { name: nameOf({ ...limits, rounds }), command: planCommand({ ...limits, rounds }) };
    return {
      way: { ...way, cost: cost.mean, rounds: taken.mean, loss: loss.mean },
      isNoise:
        cost.error > NOISY * Math.max(Math.abs(cost.mean), inOne.cost) || loss.error > NOISY * inOne.lossNow,
    };
  });
  const ways = [two, three].flatMap(({ way, isNoise }) => (isNoise ? [] : way));
  if (ways.length < 2)
    return leaving(
      ways,
      `${outcomes} outcomes are too few to tell what several rounds do, so such ways are left out`,
    );
  // More batches are meant to lower the loss, and more rounds towards an aim the cost.
  const score = ({ cost, loss }: Way): number =>
    limits.worthwhile ? cost + loss : limits.batch ? loss : cost;
  return score(three.way) <= score(two.way)
    ? { ways, notes: [] }
    : leaving([two.way], `a third round gains nothing that ${outcomes} outcomes can show, so it is left out`);
}

/** The mean and its standard error. */
function meanOf(values: readonly number[]): { mean: number; error: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, error: Math.sqrt(squares / (values.length - 1) / values.length) };
}
