// Holds the odds to a file of estimates and what came true. docs/odds.md says how to run it, and what it prints.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { Random } from "@matroidal/core/toolkit";
import { type Design, historyFor, jobsFrom } from "./jobs.js";
import { readRecords } from "./records.js";
import { type Score, type Trial, tryJob } from "./scores.js";

const USAGE =
  "Usage: npm run backtest -- FILE --coverage 0.8 [--choose N] [--rows N] [--places N] [--maximize] [--floor X] [--shrink] [--correlation X] [--past N] [--jobs N]";
/** Jobs take turns at these shares of all their fees. */
const BUDGETS = [0.1, 0.25];
const NUMBERS = ["coverage", "choose", "rows", "places", "floor", "correlation", "past", "jobs"];

function run(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...Object.fromEntries(NUMBERS.map((name) => [name, { type: "string" as const }])),
      maximize: { type: "boolean" },
      shrink: { type: "boolean" },
    },
  });
  const number = (name: string): number | undefined => {
    const text = (values as Record<string, unknown>)[name];
    if (text !== undefined && !Number.isFinite(Number(text))) throw new Error(`--${name} needs a number`);
    return text === undefined ? undefined : Number(text);
  };
  const coverage = number("coverage");
  if (positionals.length !== 1 || coverage === undefined) throw new Error(USAGE);
  const { maximize, shrink } = values;
  const design: Design = {
    jobs: number("jobs") ?? 100,
    rows: number("rows") ?? Infinity,
    places: number("places") ?? Infinity,
    choose: number("choose"),
    settings: { coverage, maximize, shrink, floor: number("floor"), correlation: number("correlation") },
  };

  const records = readRecords(resolve(process.env.INIT_CWD ?? ".", positionals[0]));
  const random = new Random(1);
  const jobs = jobsFrom(records, design, random);
  const held = mean(records, ({ low, high, actual }) => low <= actual && actual <= high);
  console.log(`${records.length} rows, of which ${percent(held)} lie within their ranges.\n`);
  console.log("| Past rows | Total holds | Interval score | Loss above its P90 | Loss | Common sense |");
  console.log("| ---: | ---: | ---: | ---: | ---: | ---: |");
  for (const past of new Set([0, number("past") ?? 40])) {
    const trials = jobs.map((job, i) => tryJob(job, historyFor(job, records, past, random), BUDGETS[i % 2]));
    console.log(`| ${[past, ...figuresOf(trials)].join(" | ")} |`);
  }
}

/** A pair of figures is before measuring, and after. */
function figuresOf(trials: readonly Trial[]): string[] {
  const stages = [trials.map(({ before }) => before), trials.map(({ after }) => after)];
  const shares = (holds: (score: Score) => boolean): string =>
    stages.map((scores) => percent(mean(scores, holds))).join(", ");
  const intervalScore = (scores: Score[]): number =>
    mean(scores, ({ interval }) => interval) / mean(scores, ({ plainError }) => plainError);
  const ofLossNow = (loss: (trial: Trial) => number): string =>
    (mean(trials, loss) / mean(trials, ({ lossNow }) => lossNow)).toFixed(2);
  return [
    shares(({ isTotalInside }) => isTotalInside),
    mean(stages, intervalScore).toFixed(1),
    shares(({ isLossAboveP90 }) => isLossAboveP90),
    ofLossNow(({ after }) => after.loss),
    ofLossNow(({ lossByCommonSense }) => lossByCommonSense),
  ];
}

function mean<T>(items: readonly T[], of: (item: T) => number | boolean): number {
  return items.reduce((sum, item) => sum + Number(of(item)), 0) / items.length;
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

try {
  run();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
