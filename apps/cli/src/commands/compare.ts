import { formatNumber, formatRegret, type Study } from "@matroidal/io";
import { budgetedQuery, minimumCostQuery, roundQuery } from "@matroidal/solver";
import { type Answer, jsonNumber } from "../answer.js";
import { aligned, simulated } from "../layout.js";
import { setShareDone, setStage } from "../progress.js";
import {
  drawsFor,
  drawTruth,
  inHindsight,
  inRounds,
  type Outcome,
  oneAtATime,
  type Truth,
} from "../simulation.js";
import { costWithRepeats, type Situation, showNotes } from "../situation.js";

const BUDGETS = ["10%", "25%", "50%"];

interface Way {
  readonly name: string;
  readonly command: string;
  /** What holds whatever the weights are. */
  readonly guaranteed: Partial<Outcome> & Pick<Outcome, "regret">;
  play(truth: Truth): Outcome | undefined;
}

export function compare({ study }: Situation): Answer {
  if (study.inexact.length > 0)
    showNotes(["this comparison assumes that the values with errors can be measured again, exactly"]);
  const problem = { ...study.undecided(), cost: costWithRepeats(study) };
  const ways = waysOf(study, problem);
  const draws = drawsFor(study);
  setStage("simulating");
  const outcomes = ways.map((): (Outcome | undefined)[] => []);
  for (let draw = 0; draw < draws; draw++) {
    const truth = drawTruth(problem, draw + 1);
    ways.forEach((way, index) => {
      setShareDone((draw + index / ways.length) / draws);
      outcomes[index].push(way.play(truth));
    });
  }
  const rows = ways.flatMap((way, index) => {
    const played = outcomes[index].filter((outcome) => outcome !== undefined);
    if (played.length < draws) {
      showNotes(["the audit is too large to work out, so there is no floor to show"]);
      return [];
    }
    const mean = (field: keyof Outcome): number =>
      played.reduce((sum, outcome) => sum + outcome[field], 0) / draws;
    return { ...way, means: { cost: mean("cost"), rounds: mean("rounds"), regret: mean("regret") } };
  });

  const cell = (sure: number | undefined, mean: number): string =>
    sure === undefined ? simulated(mean) : formatNumber(sure);
  return {
    json: () => ({
      draws,
      ways: rows.map(({ name, command, guaranteed, means }) => ({
        name,
        command,
        guaranteed: { ...guaranteed, regret: jsonNumber(guaranteed.regret) },
        simulated: { ...means, regret: jsonNumber(means.regret) },
      })),
    }),
    text: () => [
      aligned([
        ["way", "cost", "rounds", "loses at most", "typically", "command"],
        ...rows.map(({ name, command, guaranteed, means }) => [
          name,
          cell(guaranteed.cost, means.cost),
          cell(guaranteed.rounds, means.rounds),
          formatRegret(guaranteed.regret),
          guaranteed.regret === 0 ? "" : simulated(means.regret),
          command,
        ]),
      ]),
      [
        `Figures with ~ are simulated: means over ${draws} seeded draws, uniform within the ranges. The others are guaranteed.`,
        '"Typically" is the most that can still be lost once the values are in. No way to certainty costs less than hindsight.',
      ],
    ],
  };
}

function waysOf(study: Study, problem: ReturnType<Study["undecided"]>): Way[] {
  const once = (
    name: string,
    command: string,
    { query, cost, regret }: { query: number[]; cost: number; regret: number },
  ): Way => ({
    name,
    command,
    guaranteed: { cost, rounds: Math.min(query.length, 1), regret },
    play: (truth) => inRounds(problem, truth, query, 1),
  });
  const several = (rounds: number): Way => {
    const { query } = roundQuery(problem, rounds);
    return {
      name: `certain in ${rounds} rounds`,
      command: `plan --rounds ${rounds}`,
      guaranteed: { regret: 0 },
      play: (truth) => inRounds(problem, truth, query, rounds),
    };
  };
  const budgets = study.survey().cost > 0 ? BUDGETS : [];
  return [
    once("decide now", "solve", { query: [], cost: 0, regret: study.choice().regret }),
    ...budgets.map((share) =>
      once(`a budget of ${share}`, `plan --budget ${share}`, budgetedQuery(problem, study.readBudget(share))),
    ),
    once("certain in 1 round", "plan", { ...minimumCostQuery(problem), regret: 0 }),
    several(2),
    several(3),
    {
      name: "one at a time",
      command: "next",
      guaranteed: { regret: 0 },
      play: (truth) => oneAtATime(problem, truth),
    },
    {
      name: "hindsight (the floor)",
      command: "audit",
      guaranteed: { regret: 0 },
      play: (truth) => inHindsight(problem, truth),
    },
  ];
}
